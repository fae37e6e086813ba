import {
  type Dependency,
  fileExists,
  type Instance,
  instancesOf,
  isUp,
  logFileOf,
  longTime,
  type Machine,
  type Repository,
} from './repository.js';

export function logEvent(machine: Machine, instance: Instance, message: string): void {
  logLine(machine, instance, `[ ${longTime(machine.now).slice(4, 19)} ${message} ]`);
}

function logLine(machine: Machine, instance: Instance, line: string): void {
  const path = logFileOf(instance);
  if (path) machine.log(path, line);
}

/** The targets that keep a dependency from being met. */
export function unmetTargets(repository: Repository, { grouping, targets }: Dependency): string[] {
  const isMet = (target: string) =>
    target.startsWith('file:') ? fileExists(repository, target) : instancesOf(repository, target).some(isUp);
  if (grouping === 'exclude_all') return targets.filter(isMet);
  if (grouping === 'require_any' && targets.some(isMet)) return [];
  if (grouping !== 'optional_all') return targets.filter((target) => !isMet(target));
  return targets.filter((target) => instancesOf(repository, target).some((one) => one.nextState === 'online'));
}

export function moveTo(machine: Machine, instance: Instance, state: string): void {
  Object.assign(instance, { state, nextState: 'none', since: machine.now });
}

/** Stops it, and first the dependents that follow it. */
export function stop(machine: Machine, instance: Instance, why: string): void {
  if (!isUp(instance)) return;
  moveTo(machine, instance, 'offline');
  stopDependents(machine, instance, ['restart', 'refresh']);
  logEvent(machine, instance, `Stopping because ${why}.`);
  logEvent(machine, instance, 'Executing stop method (:kill).');
}

export function stopDependents(machine: Machine, instance: Instance, restartOns: string[]): void {
  const follows = ({ grouping, restartOn, targets }: Dependency) =>
    grouping !== 'exclude_all' &&
    restartOns.includes(restartOn) &&
    targets.some((target) => `${instance.fmri}:`.startsWith(`${target}:`));
  for (const dependent of machine.repository.instances) {
    if (dependent.dependencies.some(follows)) stop(machine, dependent, 'dependency activity requires stop');
  }
}

/** Starts whatever can start, until nothing more can. */
export function settle(machine: Machine): void {
  const { repository } = machine;
  const canStart = ({ state, nextState, dependencies }: Instance) =>
    state === 'offline' && nextState === 'none' && dependencies.every((one) => !unmetTargets(repository, one).length);
  for (let next = repository.instances.find(canStart); next; next = repository.instances.find(canStart)) {
    start(machine, next);
  }
}

function start(machine: Machine, instance: Instance): void {
  logEvent(machine, instance, `Executing start method ("${instance.start}").`);
  if (instance.startHangs) {
    instance.nextState = 'online';
    return;
  }
  if (instance.childExits) {
    for (let starts = 1; starts <= UNTHROTTLED_STARTS; starts += 1) {
      if (starts > 1) logEvent(machine, instance, `Executing start method ("${instance.start}").`);
      failChild(machine, instance, instance.childExits, starts);
    }
    return;
  }
  if (instance.startFails) logLine(machine, instance, instance.startFails);
  logEvent(machine, instance, `Method "start" exited with status ${instance.startFails ? 95 : 0}.`);
  moveTo(machine, instance, instance.startFails ? 'maintenance' : 'online');
  machine.repository.lastContractId += 1;
  instance.contractId = machine.repository.lastContractId;
}

const THROTTLE_MS = 1000;
const UNTHROTTLED_STARTS = 5;
const MOST_ROUNDS = 100;

/**
 * Plays the restarts that looping children have had since the last command. After an error exit svc.startd pauses for a
 * second, in `online` with next state `offline`. After exit 0 it does not pause, which is cut to a round a second here.
 */
export function runLoops(machine: Machine): void {
  for (const instance of machine.repository.instances.filter(isUp)) {
    const { childExits } = instance;
    if (!childExits) continue;
    const end = Math.min(machine.now, childExits.until ?? machine.now);
    const first = Math.max(instance.since + THROTTLE_MS, end - MOST_ROUNDS * THROTTLE_MS);
    for (let now = first; now <= end; now += THROTTLE_MS) {
      logEvent({ ...machine, now }, instance, `Executing start method ("${instance.start}").`);
      failChild({ ...machine, now }, instance, childExits, UNTHROTTLED_STARTS);
    }
    if (end !== childExits.until) continue;
    instance.childExits = undefined;
    start({ ...machine, now: end }, instance);
  }
}

function failChild(
  machine: Machine,
  instance: Instance,
  { exitCode, says }: NonNullable<Instance['childExits']>,
  starts: number,
): void {
  if (says) logLine(machine, instance, says);
  const why = exitCode === 0 ? 'all processes in service exited' : 'service exited with an error';
  logEvent(machine, instance, `Stopping because ${why}.`);
  if (exitCode !== 0 && starts >= UNTHROTTLED_STARTS) logEvent(machine, instance, 'Failing too quickly, throttling.');
  moveTo(machine, instance, 'online');
  if (exitCode !== 0) instance.nextState = 'offline';
  machine.repository.lastContractId += 1;
  instance.contractId = machine.repository.lastContractId;
}

export function setEnabled(machine: Machine, instance: Instance, enabled: boolean, temporary: boolean = false): void {
  const lasting = instance.temporary ? !instance.enabled : instance.enabled;
  Object.assign(instance, { enabled, temporary: temporary && enabled !== lasting });
  if (machine.repository.stalled) return;
  if (enabled && instance.state === 'disabled') {
    logEvent(machine, instance, 'Enabled.');
    moveTo(machine, instance, 'offline');
  } else if (!enabled && instance.state !== 'disabled') {
    stop(machine, instance, 'service disabled');
    moveTo(machine, instance, 'disabled');
  }
}
