import { basename } from 'node:path';
import type { Host } from '../../../host/host.js';
import { hostCommand, solopsCommand } from '../../../host/origin.js';
import type { PlanRun, ReadBack } from '../../../host/plan.js';
import { withoutSecrets } from '../../../text/secrets.js';
import { type Comparison, compareService } from '../../compare.js';
import { findInstance, instancesNamed } from '../../graph.js';
import { loadLog } from '../../log.js';
import { isDisabled, isRunning, type Service, type Services } from '../../model.js';
import { listed } from '../consequences.js';
import { fileNameOf } from '../plan.js';
import { describeState, failureOf, hasMovedSince, judgeRunning, stillIn } from '../read-back.js';
import { judgeContents, wasSoAlready } from './contents.js';
import {
  type ImportContext,
  type ImportedService,
  type ImportFile,
  isProfile,
  isProfilesOnly,
  secretsOf,
  usesManifestImport,
} from './context.js';
import type { Expectation } from './effects.js';
import { MANIFEST_IMPORT } from './site-folder.js';

export interface ImportReading {
  host: Host;
  run: PlanRun;
  now: Services;
}

/** The runs that loaded every file. For the others, `describeAftermath` gives the way back from what is left. */
const loadedRuns = new WeakSet<PlanRun>();

/** Whether the definitions are in the repository. On Solaris 11 they get there some time after the last command. */
export async function judgeDefinitions(
  context: ImportContext,
  expected: Expectation,
  reading: ImportReading,
): Promise<ReadBack> {
  const { host, run, now } = reading;
  const importer = usesManifestImport(context.files) ? findInstance(now, MANIFEST_IMPORT) : undefined;
  const noted = run.results.findLast(({ argv }) => argv[0] === 'svcs');
  const isBusy =
    importer &&
    importer.state !== 'maintenance' &&
    (!isRunning(importer) || importer.transitioning || !hasMovedSince(noted, importer));
  if (isBusy) return { state: 'pending', message: 'manifest-import has not finished.' };

  // manifest-import tells only its log of a file that it could not load.
  const importerLog = async () => {
    const log = importer && (await loadLog(host, importer, { lines: 10 }));
    if (log?.status !== 'loaded') return [];
    return [`The end of ${importer?.logFile}:`, ...masked(context, log.value).map((line) => `  ${line}`)];
  };
  const trouble = async (state: ReadBack['state'], message: string): Promise<ReadBack> => {
    const details = [...(await importerLog()), ...(await describeAftermath(host, context.files, run))];
    return { state, message, details };
  };
  const missing = expected.present.filter((fmri) => !findInstance(now, fmri));
  if (missing.length > 0) return trouble('failed', `The import did not create ${listed(missing)}.`);
  const empty = expected.present.filter((fmri) => findInstance(now, fmri)?.state === 'absent');
  if (importer?.state === 'maintenance') return trouble('failed', `${describeState(importer)}.`);
  if (empty.length > 0) return { state: 'pending', message: `svc.startd has not yet taken up ${listed(empty)}.` };
  loadedRuns.add(run);
  const contents = await judgeContents(host, context, run);
  if (contents.state !== 'failed') return contents;
  return { ...contents, details: [...(contents.details ?? []), ...(await importerLog())] };
}

/** Whether each instance has come to the state that it should. */
export async function judgeStates(
  context: ImportContext,
  expected: Expectation,
  reading: ImportReading,
): Promise<ReadBack> {
  const { host, now } = reading;
  const lead = isProfilesOnly(context.files) ? 'Applied' : 'Imported';
  const instances = instancesNamed(now, expected.present);
  const [starting, stopping] = [new Set(expected.starting), new Set(expected.stopping)];
  const judge = (service: Service) => {
    const before = findInstance(context.services, service.fmri);
    if (!stopping.has(service.fmri)) {
      return starting.has(service.fmri) || (before && isRunning(before)) ? judgeRunning(host, now, service) : undefined;
    }
    if (isDisabled(service)) return undefined;
    return service.enabled ? failureOf(host, now, service) : stillIn(service);
  };
  for (const service of instances) {
    const verdict = await judge(service);
    if (!verdict || verdict.state === 'done') continue;
    return { ...verdict, message: `${lead}, but ${verdict.message}`, details: masked(context, verdict.details ?? []) };
  }
  const paths = context.files.map(({ path }) => path).join(', ');
  const keptState = instances.every((one) => findInstance(context.services, one.fmri)?.state === one.state);
  const isNoChange = wasSoAlready(context) && keptState;
  const message = isNoChange ? `Nothing changed: the host already had all that ${paths} sets.` : `${lead} ${paths}.`;
  return { state: 'done', message, details: instances.map((service) => `${describeState(service)}.`) };
}

function masked({ files }: ImportContext, logLines: string[]): string[] {
  const secrets = files.flatMap(secretsOf);
  return logLines.map((line) => withoutSecrets(line, secrets));
}

/** After a failure: what is left of each service, and the way back. */
export async function describeAftermath(host: Host, files: ImportFile[], { saved }: PlanRun): Promise<string[]> {
  const copyOf = (name: string) => saved.find((path) => basename(path) === name);
  const lines: string[] = [];
  for (const file of files) {
    const { imported, place } = file;
    if (place) {
      const copy = copyOf(copyNameOf(place.path));
      const undo = copy ? `put ${copy} back as ${place.path}` : `remove ${place.path}`;
      const action = place.isInPlace ? `undo your change to ${place.path}` : undo;
      if (place.loader === 'manifest-import') {
        const reload = hostCommand(host.origin, { argv: ['svcadm', 'restart', MANIFEST_IMPORT], privileged: true });
        lines.push(`To go back, ${action} on the host, then: ${reload}`);
        continue;
      }
      lines.push(`The next boot imports ${place.path}. To prevent that, ${action} on the host.`);
    }
    for (const service of imported) {
      const copy = copyOf(`${fileNameOf(service.definition.fmri)}.xml`);
      lines.push(describeRemains(host, service, await changeIn(host, file, service), copy));
    }
  }
  return lines;
}

/** The commands that take an import back. A profile has none, since importing an export would not undo it. */
export function undoImport({ host, files }: ImportContext, run: PlanRun): string[] {
  if (!loadedRuns.has(run)) return [];
  const { saved } = run;
  const reimport = (name: string) =>
    saved.filter((path) => basename(path) === name).map((path) => solopsCommand(host.origin, 'import', path));
  return files
    .filter((file) => !isProfile(file))
    .flatMap(({ imported, place }) => {
      if (place?.replaces) return reimport(copyNameOf(place.path));
      return imported.flatMap(({ definition, isInstalled }) => {
        if (isInstalled) return place ? [] : reimport(`${fileNameOf(definition.fmri)}.xml`);
        return definition.instances.map(({ fmri }) => solopsCommand(host.origin, 'service', 'delete', fmri));
      });
    });
}

/** What the copy of a replaced site file is called. */
export function copyNameOf(path: string): string {
  return `replaced-${basename(path).replace(/[^\w.-]/g, '_')}`;
}

type Change = 'none' | 'whole' | 'part' | 'unknown';

async function changeIn(host: Host, file: ImportFile, service: ImportedService): Promise<Change> {
  const before = service.comparison;
  const after = await compareService(host, service.definition, { isProfile: isProfile(file) });
  if (after.status !== 'loaded' || before.status !== 'loaded') return 'unknown';
  const held = ({ installed }: Comparison) => JSON.stringify(installed && [...installed.values()]);
  if (held(after.value) === held(before.value)) return 'none';
  return after.value.added.length === 0 ? 'whole' : 'part';
}

function describeRemains(
  { origin }: Host,
  { definition: { fmri }, isInstalled }: ImportedService,
  change: Change,
  copy: string | undefined,
): string {
  if (change === 'none') return `${fmri} was not ${isInstalled ? 'changed' : 'created'}.`;
  const states = isInstalled
    ? { whole: 'was updated', part: 'is partly changed', unknown: 'may be partly changed' }
    : { whole: 'was created', part: 'is half created', unknown: 'may be half created' };
  const remove = hostCommand(origin, { argv: ['svccfg', 'delete', '-f', fmri], privileged: true });
  if (!isInstalled) return `${fmri} ${states[change]}. To remove it: ${remove}`;
  return `${fmri} ${states[change]}.${copy ? ` To go back: ${solopsCommand(origin, 'import', copy)}` : ''}`;
}
