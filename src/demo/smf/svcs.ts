import { parseArgs } from 'node:util';
import {
  type Answer,
  failure,
  fileExists,
  type Instance,
  instancesOf,
  isUp,
  logFileOf,
  longTime,
  type Machine,
  matching,
  type Repository,
  text,
} from './repository.js';
import { unmetTargets } from './startd.js';

const FLAG = { type: 'boolean' } as const;
const OPTIONS = { a: FLAG, H: FLAG, l: FLAG, p: FLAG, v: FLAG, x: FLAG, o: { type: 'string' } } as const;
const ARTICLES = new Map([
  ['illumos', 'http://illumos.org/msg/'],
  ['solaris11', 'http://support.oracle.com/msg/'],
  ['solaris10', 'http://sun.com/msg/'],
]);

export function svcs({ repository, now }: Machine, args: string[]): Answer {
  const { values: flags, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  const unmatched = positionals.find((pattern) => matching(repository, pattern).length === 0);
  if (unmatched) return failure(`svcs: Pattern '${unmatched}' doesn't match any instances`);
  const named = positionals.flatMap((pattern) => matching(repository, pattern));
  if (flags.l) return { stdout: named.map((instance) => text(details(repository, instance))).join('\n') };
  if (flags.x) return { stdout: explain(repository, named) };

  const columns = (flags.o ?? 'state,stime,fmri').split(',');
  const listed = named.length > 0 ? named : repository.instances.filter((one) => flags.a || one.enabled);
  const row = (cell: (column: string) => string) =>
    columns.map((column) => cell(column).padEnd(column === 'stime' ? 8 : 14)).join(' ');
  const rows = listed.flatMap((instance) => {
    const inTransition = instance.nextState !== 'none';
    const cells = new Map([
      ['state', instance.state + (inTransition && !columns.includes('nstate') ? '*' : '')],
      ['nstate', inTransition ? instance.nextState : '-'],
      ['stime', shortTime(instance.since, now)],
      ['fmri', instance.fmri],
    ]);
    return [row((column) => cells.get(column) ?? '-'), ...(flags.p ? processRows(instance, now) : [])];
  });
  const heading = flags.H ? [] : [row((column) => column.toUpperCase())];
  return { stdout: text([...heading, ...rows].map((line) => line.trimEnd())) };
}

function shortTime(time: number, now: number): string {
  const [, day, month, , clock = ''] = new Date(time).toUTCString().split(' ');
  return now - time < 86_400_000 ? clock.replace(/^0/, ' ') : `${month}_${day}`;
}

function processRows(instance: Instance, now: number): string[] {
  const hasProcesses = isUp(instance) && !instance.contractEmpty && !instance.childExits?.exitCode;
  return (hasProcesses ? instance.processes : []).map((command, index) => {
    const pid = String(instance.contractId * 11 + index).padStart(6);
    return `${' '.repeat(15)}${shortTime(instance.since, now).padEnd(8)}   ${pid} ${command.split(' ')[0]?.split('/').at(-1)}`;
  });
}

function details(repository: Repository, instance: Instance): string[] {
  const dependencies = instance.dependencies.map(({ grouping, restartOn, targets }) => {
    const listed = targets.map((target) => `${target} (${targetState(repository, target)})`);
    return ['dependency', `${grouping}/${restartOn} ${listed.join(' ')}`];
  });
  // An empty instance has neither a `general` nor a `restarter` property group.
  if (instance.state === '-') return [`fmri         ${instance.fmri}`, `restarter    ${instance.restarter}`];
  const fields = [
    ['fmri', instance.fmri],
    ['name', instance.name],
    ['enabled', `${instance.enabled}${instance.temporary ? ' (temporary)' : ''}`],
    ['state', instance.state],
    ['next_state', instance.nextState],
    ['state_time', longTime(instance.since)],
    ['logfile', logFileOf(instance)],
    ['restarter', instance.restarter],
    ['contract_id', isUp(instance) && instance.processes.length > 0 ? `${instance.contractId} ` : undefined],
    ['manifest', repository.platform === 'solaris11' ? instance.manifest : undefined],
    ...dependencies,
  ];
  return fields.filter(([, value]) => value !== undefined).map(([key, value]) => `${key?.padEnd(13)}${value}`);
}

function targetState(repository: Repository, target: string): string {
  if (target.startsWith('file:')) return fileExists(repository, target) ? 'online' : 'absent';
  const instances = instancesOf(repository, target);
  return instances.length > 1 ? 'multiple' : (instances[0]?.state ?? 'absent');
}

/** With no operand, only root causes. */
function explain(repository: Repository, named: Instance[]): string {
  const offline = repository.instances.filter((instance) => instance.state === 'offline');
  const unmet = ({ dependencies }: Instance) => dependencies.flatMap((one) => unmetTargets(repository, one));
  const awaited = new Map(offline.map((one) => [one, unmet(one).flatMap((target) => instancesOf(repository, target))]));
  const impactOf = (cause: Instance) => {
    const held = new Set([cause]);
    for (const one of held) for (const [waiter, list] of awaited) if (list.includes(one)) held.add(waiter);
    return [...held].slice(1).map((one) => `        ${one.fmri}`);
  };
  const isRootCause = (one: Instance) => {
    if (one.state === 'disabled') return impactOf(one).length > 0;
    return one.state === 'maintenance' || one.state === 'degraded' || awaited.get(one)?.length === 0;
  };
  const blocks = (named.length > 0 ? named : repository.instances.filter(isRootCause)).map((instance) => {
    const [reason, article] = reasonFor(repository, instance, unmet(instance)[0]);
    const impacted = isUp(instance) ? [] : impactOf(instance);
    const subject = impacted.length === 1 ? 'service is' : 'services are';
    const ownImpact = isUp(instance) ? 'None.' : 'This service is not running.';
    const log = logFileOf(instance);
    return text([
      `${instance.fmri} (${instance.name ?? '?'})`,
      ` State: ${instance.state} since ${longTime(instance.since)}`,
      ...(reason ? [`Reason: ${reason}`, `   See: ${ARTICLES.get(repository.platform)}SMF-8000-${article}`] : []),
      ...(log ? [`   See: ${log}`] : []),
      `Impact: ${impacted.length > 0 ? `${impacted.length} dependent ${subject} not running:` : ownImpact}`,
      ...impacted,
    ]);
  });
  return blocks.join('\n');
}

function reasonFor(
  repository: Repository,
  { state, nextState, reason }: Instance,
  unmet: string | undefined,
): string[] {
  if (state === 'maintenance') return [reason ?? 'Start method exited with $SMF_EXIT_ERR_FATAL.', 'KS'];
  if (state === 'disabled') return ['Disabled by an administrator.', '05'];
  if (state === 'degraded') return ['Degraded by an administrator.', '3P'];
  if (state !== 'offline') return [];
  if (nextState === 'online') return ['Start method is running.', 'C4'];
  if (unmet === undefined) return ['Unknown.', 'AR'];
  const [blocker] = instancesOf(repository, unmet);
  return blocker ? [`Service ${blocker.fmri} is ${blocker.state}.`, 'GE'] : [`Dependency ${unmet} is absent.`, 'E2'];
}

/** `date +%Y-%m-%dT%H:%M:%S`, on the clock that svcs goes by. */
export function date({ now }: Machine): Answer {
  return { stdout: text([new Date(now).toISOString().slice(0, 19)]) };
}
