import { isSmartOsGlobalZone } from '../../../host/platform.js';
import { instancesIn } from '../../bundle-file.js';
import { asDiff, type DiffOptions, formatServiceDiff } from '../../diff.js';
import { findInstance, instancesNamed } from '../../graph.js';
import { isDisabled, isRunning, type Service } from '../../model.js';
import {
  afterBoot,
  consequencesOfRestarting,
  consequencesOfStarting,
  consequencesOfStopping,
  type ServiceSet,
  sayOf,
} from '../consequences.js';
import { type ImportContext, type ImportFile, isProfile } from './context.js';

/** What each instance should come to. */
export interface Expectation {
  /** They exist afterwards. */
  present: string[];
  starting: string[];
  stopping: string[];
  /** Those of `starting` that need `svcadm enable`. */
  toEnable: string[];
}

/** A manifest's `enabled` counts only for a new instance; a profile's counts only for an existing one. */
export function expectationOf({ services, files }: ImportContext, enable: boolean): Expectation {
  const wishes = new Map<string, { enabled: boolean | undefined; isForced: boolean }>();
  for (const { bundle } of files) {
    for (const { fmri, enabled } of instancesIn(bundle)) {
      const listed = findInstance(services, fmri);
      const installed = listed?.state === 'absent' ? undefined : listed;
      if (bundle.type === 'profile') {
        if (installed || wishes.has(fmri))
          wishes.set(fmri, { enabled: enabled ?? wishes.get(fmri)?.enabled, isForced: false });
        continue;
      }
      const isEnabled = installed ? installed.enabled === true && !installed.temporary : enabled;
      const starts = enable || (!installed && enabled);
      wishes.set(fmri, { enabled: starts ? true : undefined, isForced: enable && !isEnabled });
    }
  }
  const present = [...wishes.keys()];
  return {
    present,
    starting: present.filter((fmri) => wishes.get(fmri)?.enabled === true),
    stopping: present.filter((fmri) => wishes.get(fmri)?.enabled === false),
    toEnable: present.filter((fmri) => wishes.get(fmri)?.isForced),
  };
}

/** `findings` are what was learned by asking the host. */
export function consequencesOfImport(context: ImportContext, expected: Expectation, findings: string[]): string[] {
  const { host, services, files } = context;
  const alone = (service: Service): ServiceSet => ({ host, services, chosen: [service] });
  const stopping = instancesNamed(services, expected.stopping).filter((service) => !isDisabled(service));
  const named = files.flatMap(({ bundle }) => bundle.services.map(({ fmri }) => fmri));
  const refreshed = [...new Set(instancesNamed(services, named))].filter(
    (one) => isRunning(one) && !stopping.includes(one),
  );
  const starting = expected.starting.filter((fmri) => !instancesNamed(services, [fmri]).some(isRunning));
  const lines = [
    ...stopping.flatMap((service) => consequencesOfStopping(alone(service))),
    ...consequencesOfStarting(context, instancesNamed(services, starting)),
    ...refreshed.flatMap((service) => consequencesOfRestarting(alone(service), 'refresh')),
    ...files.flatMap((file) => consequencesOfFile(context, file, expected)),
    ...findings,
    ...sayOf(stopping, (count) => `Disables ${count}`),
    ...sayOf(asNamed(starting), (count) => `Starts ${count}`),
    ...sayOf(refreshed, (count) => `Refreshes, but does not restart, ${count}`),
    ...(files.every(({ place }) => place) ? [] : afterBoot(host)),
    ...sayOf(
      enabledUntilBoot(context, expected),
      (count) => `The next boot disables again, as the manifest says, ${count}`,
    ),
    ...services.gaps.map(({ message }) => `What is installed is not wholly known: ${message}.`),
  ];
  return [...new Set(lines)];
}

/** In a SmartOS global zone, `--enable` does not outlast a boot. */
function enabledUntilBoot({ host, files }: ImportContext, { starting }: Expectation): { fmri: string }[] {
  if (!isSmartOsGlobalZone(host.facts)) return [];
  const instances = files.filter(({ place }) => place).flatMap(({ bundle }) => instancesIn(bundle));
  return instances.filter(({ fmri, enabled }) => !enabled && starting.includes(fmri));
}

function consequencesOfFile({ services }: ImportContext, file: ImportFile, expected: Expectation): string[] {
  const { bundle, path, place, imported, hostIncludes } = file;
  const inFile = new Set(instancesIn(bundle).map(({ fmri }) => fmri));
  const present = new Set(expected.present);
  const absent = asNamed([...inFile].filter((fmri) => !present.has(fmri)));
  const installed = instancesNamed(
    services,
    imported.map(({ definition }) => definition.fmri),
  );
  const dropped = bundle.type === 'manifest' ? installed.filter(({ fmri }) => !inFile.has(fmri)) : [];
  const entities = bundle.services.flatMap((service) => [service, ...service.instances]);
  const dependents = entities.flatMap((entity) => [...entity.dependents.values()].map(({ target }) => target));
  const conflict =
    place?.loader === 'svccfg'
      ? 'Both are imported at boot: remove one.'
      : 'Where the two disagree it goes into maintenance: use a profile instead.';
  // Only Solaris 11 removes what a changed file no longer delivers. svccfg import never deletes an instance.
  const fate =
    place?.loader === 'manifest-import'
      ? 'which SMF deletes if the old file made them'
      : 'which the import leaves installed';
  return [
    ...(place?.rivals ?? []).map((rival) => `${rival} defines it too. ${conflict}`),
    ...sayOf(dropped, (count) => `${path} leaves out ${count}, ${fate}`),
    ...(place?.replaces ? [`Replaces ${place.path}. A copy is kept on this machine.`] : []),
    ...(place?.loader === 'svccfg'
      ? [`${place.path} is imported again at every boot. Nothing set with svcadm or svccfg outlasts one.`]
      : []),
    ...sayOf(asNamed(dependents), (count) => `Adds a dependency to ${count}`),
    ...sayOf(absent, (count) => `${path} names ${count} that the host does not have`),
    ...hostIncludes.map((href) => `${path} includes the host's own ${href}, which was not checked.`),
  ];
}

/** The differences from what is installed. */
export function describeChanges({ services, files }: ImportContext, options: DiffOptions): string {
  const describe = (file: ImportFile) =>
    file.imported.flatMap(({ definition: { fmri }, isInstalled, comparison }) => {
      if (!isInstalled && isProfile(file)) return [];
      if (!isInstalled && services.services.length > 0) return [`${fmri} is new.`];
      if (comparison.status !== 'loaded') return [`${fmri} cannot be compared: ${comparison.message}`];
      return [formatServiceDiff(asDiff(comparison.value, options), file.path)];
    });
  return files.flatMap(describe).join('\n');
}

function asNamed(fmris: string[]): { fmri: string }[] {
  return [...new Set(fmris)].map((fmri) => ({ fmri }));
}
