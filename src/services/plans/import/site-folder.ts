import { basename, dirname, resolve } from 'node:path/posix';
import type { Host } from '../../../host/host.js';
import { isSmartOsGlobalZone, SMARTOS_MANIFESTS } from '../../../host/platform.js';
import { operand } from '../../../host/quote.js';
import { query, requireLoaded } from '../../../host/source.js';
import type { Bundle } from '../../../manifest/model/bundle.js';
import { readBundle } from '../../../manifest/model/read-bundle.js';
import { readXml } from '../../../manifest/xml/read.js';
import { InputError, SolopsError } from '../../../text/errors.js';
import type { BundleFile } from '../../bundle-file.js';
import { instancesNamed } from '../../graph.js';
import type { Services } from '../../model.js';
import { listed } from '../consequences.js';
import { fileNameOf } from '../plan.js';
import { loadExists } from './host-files.js';

/** Where Solaris 11 or a SmartOS global zone keeps a bundle, and what is there now. */
export interface SitePlace {
  path: string;
  /** What reads the file into the repository. */
  loader: 'manifest-import' | 'svccfg';
  /** The file to import is that very file, so there is nothing to copy. */
  isInPlace: boolean;
  /** Another file is there already. */
  replaces: boolean;
  needsFolder: boolean;
  /** Manifests elsewhere that define one of the same services. */
  rivals: string[];
}

export const MANIFEST_IMPORT = 'svc:/system/manifest-import:default';

const SITE_FOLDERS = { manifest: '/lib/svc/manifest/site', profile: '/etc/svc/profile/site' };
const STANDARD_MANIFEST = /^\/(?:lib|var)\/svc\/manifest\/.*\.xml$/;
const SITE_MANIFEST = /^\/(?:lib|var)\/svc\/manifest\/site\//;

/** How one platform keeps one type of bundle. */
interface SiteLayout {
  folder: string;
  loader: SitePlace['loader'];
  /** Whether the host reads a bundle at this path by itself. */
  isStandard(path: string): boolean;
  /** Whether the file is the site's own, and so may be replaced. */
  isSite(path: string): boolean;
  /** The manifests that may define these services. */
  candidates(fmris: string[]): Promise<string[]>;
}

function layoutFor(host: Host, services: Services, { type }: Bundle): SiteLayout | undefined {
  if (type === 'manifest' && isSmartOsGlobalZone(host.facts)) {
    // svccfg cannot take a path with blanks or quotes.
    const isSite = (path: string) => dirname(path) === SMARTOS_MANIFESTS && /^[\w.-]+\.xml$/.test(basename(path));
    const candidates = () => manifestsIn(host, SMARTOS_MANIFESTS);
    return { folder: SMARTOS_MANIFESTS, loader: 'svccfg', isStandard: isSite, isSite, candidates };
  }
  if (host.facts.platform !== 'solaris11') return undefined;
  return {
    folder: SITE_FOLDERS[type],
    loader: 'manifest-import',
    isStandard: (path) => (type === 'manifest' ? STANDARD_MANIFEST.test(path) : dirname(path) === SITE_FOLDERS.profile),
    isSite: (path) => SITE_MANIFEST.test(path),
    // `svcs -l` also lists the manifests of services that only name this one as a dependent.
    candidates: async (fmris) =>
      instancesNamed(services, fmris)
        .flatMap(({ manifests }) => manifests)
        .filter((path) => STANDARD_MANIFEST.test(path)),
  };
}

/**
 * Undefined where the repository itself keeps what is imported. A service that came from the site folder is updated in
 * the file that it came from, since a second file would conflict.
 */
export async function findSitePlace(host: Host, services: Services, file: BundleFile): Promise<SitePlace | undefined> {
  const layout = layoutFor(host, services, file.bundle);
  if (!layout) return undefined;
  const { loader } = layout;
  const sources = file.bundle.type === 'manifest' ? await findSources(host, layout, file.bundle) : [];
  const own = resolve(file.path);
  if (host.kind === 'local' && layout.isStandard(own) && (await contains(host, own, file))) {
    const rivals = sources.filter((source) => source !== own);
    return { path: own, loader, isInPlace: true, replaces: false, needsFolder: false, rivals };
  }
  const path = sources.find(layout.isSite) ?? `${layout.folder}/${defaultName(file)}`;
  const replaces = await exists(host, path);
  if (replaces && file.bundle.type === 'manifest') await refuseIfShared(host, path, file);
  return {
    path,
    loader,
    isInPlace: false,
    replaces: replaces === true,
    needsFolder: !replaces && (await exists(host, dirname(path))) === false,
    rivals: sources.filter((source) => source !== path),
  };
}

/** The path is only a name for the text, which may have been edited since it was read. */
async function contains(host: Host, path: string, { source }: BundleFile): Promise<boolean> {
  const read = await query(host, { argv: ['cat', path] }, (text) => text);
  return read.status === 'loaded' && read.value === Buffer.from(source).toString();
}

function defaultName({ bundle, path }: BundleFile): string {
  const [service] = bundle.type === 'manifest' ? bundle.services : [];
  const name = service
    ? fileNameOf(service.fmri)
    : basename(path)
        .replace(/\.(?:xml|ya?ml|json)$/, '')
        .replace(/^\W+|[^\w.-]/g, '_');
  return `${name}.xml`;
}

async function manifestsIn(host: Host, folder: string): Promise<string[]> {
  if (!(await exists(host, folder))) return [];
  const names = requireLoaded(
    await query(host, { argv: ['ls', folder], privileged: true }, (text) => text.split('\n')),
  );
  return names.filter((name) => name.endsWith('.xml')).map((name) => `${folder}/${name}`);
}

async function findSources(host: Host, layout: SiteLayout, bundle: Bundle): Promise<string[]> {
  const fmris = bundle.services.map(({ fmri }) => fmri);
  const sources: string[] = [];
  for (const path of new Set(await layout.candidates(fmris))) {
    const defined = await servicesDefinedIn(host, path);
    const mayDefine = defined.status !== 'loaded' || defined.value.some((fmri) => fmris.includes(fmri));
    if (mayDefine) sources.push(path);
  }
  return sources;
}

/** What a changed file no longer defines is removed: at once on Solaris 11, and at the next boot on SmartOS. */
async function refuseIfShared(host: Host, path: string, file: BundleFile): Promise<void> {
  const defined = await servicesDefinedIn(host, path);
  if (defined.status !== 'loaded')
    throw new SolopsError(`cannot tell what ${path} defines: ${defined.message}`, defined);
  const lost = defined.value.filter((fmri) => !file.bundle.services.some((service) => service.fmri === fmri));
  if (lost.length === 0) return;
  throw new SolopsError(`${file.path} would replace ${path}, and so delete what else that defines: ${listed(lost)}`, {
    help: 'Put those services in the manifest too, or move them to a file of their own on the host.',
  });
}

function servicesDefinedIn(host: Host, path: string) {
  return query(host, { argv: ['cat', operand(path, 'manifest')], privileged: true }, (text) => {
    try {
      return readBundle(readXml(text).root, { platform: 'solaris11' }).services.map(({ fmri }) => fmri);
    } catch (error) {
      // svccfg cannot read it either, so it defines nothing.
      if (error instanceof InputError) return [];
      throw error;
    }
  });
}

/** Undefined for a recording, which cannot say and on which nothing will be written. */
async function exists(host: Host, path: string): Promise<boolean | undefined> {
  const answer = await loadExists(host, path);
  if (answer.status === 'loaded') return answer.value;
  if (answer.status === 'not-recorded') return undefined;
  throw new SolopsError(`cannot tell whether ${path} exists: ${answer.message}`, answer);
}
