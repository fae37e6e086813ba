import type { Host } from '../../../host/host.js';
import { type Source, valueIn } from '../../../host/source.js';
import type { ServiceDefinition as Definition } from '../../../manifest/model/bundle.js';
import { SolopsError } from '../../../text/errors.js';
import { buildServices } from '../../build-model.js';
import type { BundleFile } from '../../bundle-file.js';
import { secretsOfBundle } from '../../bundle-secrets.js';
import { type Comparison, compareService } from '../../compare.js';
import { graphOf } from '../../graph.js';
import type { Services } from '../../model.js';
import { loadServices } from '../../queries.js';
import { findSitePlace, type SitePlace } from './site-folder.js';

/** A service that a file names, and what the host has of it. */
export interface ImportedService {
  definition: Definition;
  isInstalled: boolean;
  comparison: Source<Comparison>;
}

export interface ImportFile extends BundleFile {
  imported: ImportedService[];
  /** Only on Solaris 11 and in a SmartOS global zone. */
  place?: SitePlace;
}

/** The host before an import. */
export interface ImportContext {
  host: Host;
  services: Services;
  files: ImportFile[];
}

export async function loadImportContext(host: Host, files: BundleFile[]): Promise<ImportContext> {
  const manifests = files.filter(({ bundle }) => bundle.type === 'manifest');
  refuseShared(manifests, (file) => file.bundle.services.map(({ fmri }) => fmri), 'define');
  const services = await readServices(host);
  const importFiles: ImportFile[] = [];
  for (const file of files) {
    const imported: ImportedService[] = [];
    for (const definition of file.bundle.services) {
      const comparison = await compareService(host, definition, { isProfile: isProfile(file) });
      const hasInstances = graphOf(services).instancesOf(definition.fmri).length > 0;
      const isInstalled = comparison.status === 'loaded' ? comparison.value.installed !== undefined : hasInstances;
      imported.push({ definition, comparison, isInstalled });
    }
    const place = await findSitePlace(host, services, file);
    importFiles.push({ ...file, imported, place });
  }
  refuseShared(importFiles, ({ place }) => (place ? [place.path] : []), 'would be installed as');
  return { host, services, files: importFiles };
}

/** Where there is no SMF at all, a plan can still be shown. */
async function readServices(host: Host): Promise<Services> {
  const source = await loadServices(host);
  if (source.status === 'loaded') return source.value;
  if (source.status === 'not-installed' || source.status === 'not-recorded') return buildServices({}, [source]);
  throw new SolopsError(source.message, source);
}

function refuseShared<File extends BundleFile>(files: File[], namesOf: (file: File) => string[], verb: string): void {
  const owners = new Map<string, string>();
  for (const file of files) {
    for (const name of namesOf(file)) {
      const owner = owners.get(name);
      if (owner !== undefined) throw new SolopsError(`${owner} and ${file.path} both ${verb} ${name}`);
      owners.set(name, file.path);
    }
  }
}

export function usesManifestImport(files: ImportFile[]): boolean {
  return files.some(({ place }) => place?.loader === 'manifest-import');
}

export function isProfile({ bundle }: BundleFile): boolean {
  return bundle.type === 'profile';
}

export function isProfilesOnly(files: BundleFile[]): boolean {
  return files.every(isProfile);
}

/** What must be taken out of svccfg's complaints and the logs, which cite values. */
export function secretsOf({ bundle, imported }: ImportFile): string[] {
  const protectedOnHost = imported.flatMap(({ comparison }) => [...(valueIn(comparison)?.protectedGroups ?? [])]);
  return secretsOfBundle(bundle, protectedOnHost);
}
