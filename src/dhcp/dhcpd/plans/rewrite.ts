import { randomBytes } from 'node:crypto';
import { type Host, isRecorded } from '../../../host/host.js';
import { hostCommand, solopsCommand } from '../../../host/origin.js';
import { changeStep, type Plan, type PlanRun, type ReadBack, type Step } from '../../../host/plan.js';
import { requireLoaded } from '../../../host/source.js';
import { SolopsError } from '../../../text/errors.js';
import { listSome } from '../../../text/format.js';
import { suggest } from '../../advice.js';
import { groupBy } from '../../group.js';
import { isDhcpdRunning } from '../find-service.js';
import type { DhcpdConfig, DhcpdService } from '../model.js';
import type { ConfFile } from '../parse/conf-files.js';
import { loadDhcpd } from '../queries.js';
import { diffOf, type TextEdit } from './edits.js';
import { inspectOriginal } from './originals.js';
import {
  draftSteps,
  includersOf,
  type Replacement,
  replacementOf,
  sameOwnerStep,
  testCopies,
  unchangedStep,
} from './rewrite-steps.js';
import { removeFiles, restoreFiles, rollBack } from './roll-back.js';
import {
  type DhcpdPlanOptions,
  NO_ANSWERS,
  requireService,
  startSteps,
  stateBefore,
  testStep,
  watchStart,
} from './service.js';

/** A change to dhcpd's configuration, as a pure planner gives it. */
export interface ConfChange {
  title: string;
  /** Said once it has been read back. */
  done: string;
  edits: TextEdit[];
  consequences: string[];
  /** Each way in which the server's files, read again, differ from what was planned. */
  check(after: DhcpdConfig): string[];
}

/** What is not understood, or not read, may be the very thing that a change would clash with. */
export function requireWhollyKnown(config: DhcpdConfig): void {
  requireService(config);
  const [warning] = config.warnings;
  if (warning) {
    const help = 'solops changes a configuration only if it understands all of it, and its lease file.';
    throw new SolopsError(`${warning.origin}:${warning.line}: ${warning.message}`, { help });
  }
  requireLoaded(config.leaseFile);
}

/** The plan that makes a change: copy, edit, test, back up, rename, restart, and go back if dhcpd does not stay up. */
export async function rewritingPlan(
  host: Host,
  config: DhcpdConfig,
  change: ConfChange,
  options: DhcpdPlanOptions,
): Promise<Plan> {
  const { conf } = config;
  const service = requireService(config);
  const id = copyId(host);
  const inspect = (path: string) => inspectOriginal(host, conf.files.find((file) => file.path === path) as ConfFile);
  const editsByFile = groupBy(change.edits, ({ file }) => file);
  const replacements = await Promise.all(
    [...editsByFile].map(async ([path, edits]) => replacementOf(await inspect(path), edits, id)),
  );
  const includers = await Promise.all([...includersOf(conf, [...editsByFile.keys()])].map(inspect));
  const { copies, entry } = testCopies(conf, replacements, includers, id);
  const testFiles = copies.map(({ draft }) => draft);

  const backups = replacements.map(({ original, backup }) => changeStep(['cp', '-p', original.realPath, backup]));
  const renames = replacements.map(({ original, draft }) => changeStep(['mv', '-f', draft, original.realPath]));
  const steps: Step[] = [
    ...[...replacements, ...copies].flatMap(draftSteps),
    ...replacements.map(sameOwnerStep),
    testStep(service, entry),
    ...(testFiles.length > 0 ? [changeStep(['rm', '-f', ...testFiles])] : []),
    ...backups,
    ...replacements.map(unchangedStep),
    ...renames,
    ...(isDhcpdRunning(service) ? startSteps(service, 'restart') : []),
  ];
  return {
    title: change.title,
    steps,
    details: replacements.map(({ original, edits }) => diffOf(original, edits)).join('\n'),
    consequences: [...change.consequences, ...consequencesOf(config, service)],
    readBack: (current, run) => readBack(current, run, { service, replacements, change, options }),
    undo(_, status) {
      const putBack = ({ original, backup }: Replacement) =>
        hostCommand(host.origin, { argv: ['mv', '-f', backup, original.realPath], privileged: true });
      const restart = isDhcpdRunning(service) ? [solopsCommand(host.origin, 'dhcp', 'restart')] : [];
      return status === 'failed' ? [] : [...replacements.map(putBack), ...restart];
    },
    async afterFailure(current, { results }) {
      // The last result is that of the step that failed.
      const renamed = replacements.filter((_, index) => steps.indexOf(renames[index] as Step) < results.length - 1);
      const untouched = replacements.filter((one) => !renamed.includes(one));
      const problems = await restoreFiles(current, renamed);
      const litter = await removeFiles(current, [
        ...testFiles,
        ...untouched.flatMap(({ draft, backup }) => [draft, backup]),
      ]);
      const state = renamed.length === 0 ? 'The configuration was not changed.' : 'The old configuration was put back.';
      return [...(problems.length > 0 ? problems : [state]), ...litter];
    },
  };
}

/** The random part keeps two changes in one second apart. A recording can answer only names that it knows. */
function copyId(host: Host): string {
  const time = host.runner
    .now()
    .toISOString()
    .replace(/[-:]|\.\d+/g, '');
  return isRecorded(host) ? time : `${time}-${randomBytes(2).toString('hex')}`;
}

function consequencesOf(config: DhcpdConfig, service: DhcpdService): string[] {
  const peers = config.conf.failoverPeers;
  const failover = `The failover peer (${listSome(peers)}) needs the same edit: peers do not share host declarations.`;
  const restart = isDhcpdRunning(service)
    ? [NO_ANSWERS, 'If dhcpd does not stay up, the old file is put back and dhcpd is started again.']
    : [`dhcpd is ${service.state}, and is left so. ${suggest(config, 'restart')} starts it.`];
  return [...(peers.length > 0 ? [failover] : []), ...restart];
}

interface Rewrite {
  service: DhcpdService;
  replacements: Replacement[];
  change: ConfChange;
  options: DhcpdPlanOptions;
}

async function readBack(host: Host, run: PlanRun, rewrite: Rewrite): Promise<ReadBack> {
  const { service, replacements, change, options } = rewrite;
  const kept = replacements.map(({ backup }) => `The old file is kept as ${backup}`);
  if (isDhcpdRunning(service)) {
    const watched = await watchStart(host, service, stateBefore(service, run), options);
    if (watched.verdict === 'down') {
      return {
        state: 'failed',
        message: watched.message,
        details: await rollBack(host, service, replacements, options),
      };
    }
    if (watched.verdict === 'not-restarted') {
      return { state: 'unknown', message: `the file is changed, but ${watched.message}`, details: kept };
    }
  }
  const differences = change.check(requireLoaded(await loadDhcpd(host, { reuseLeases: true })));
  if (differences.length > 0) {
    const message = 'the commands ran, but the host is not as planned';
    return { state: 'failed', message, details: [...differences, ...kept] };
  }
  const unheard = isDhcpdRunning(service) ? [] : ['dhcpd is not running; it reads this when it starts.'];
  return { state: 'done', message: change.done, details: [...unheard, ...kept] };
}
