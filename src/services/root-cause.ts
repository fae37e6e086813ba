import { type Blocker, blockersOf } from './blockers.js';
import { isFileFmri, keyInZone } from './fmri.js';
import { append, graphOf } from './graph.js';
import { isDisabled, isStarting, isTrouble, perReading, type Service, type Services } from './model.js';
import { blamesCycle } from './parse/reason.js';
import { alternativeInUse, brokenSiblingOf } from './siblings.js';

export type CauseKind =
  | 'maintenance'
  /** It fails and is started again, over and over, and so is mostly shown as online. */
  | 'restart-loop'
  /** Online, with a contract that has no process. */
  | 'no-process'
  | 'degraded'
  | 'disabled'
  /** Its start method is running, or it is otherwise between two states. */
  | 'transition'
  | 'absent-service'
  | 'absent-file'
  /** It is there, and an `exclude_all` dependency wants it gone. */
  | 'excluded'
  | 'cycle'
  /** Not running, with nothing in the way that svcs shows. */
  | 'unexplained';

/** The end of a chain: the thing to fix. */
export interface RootCause {
  kind: CauseKind;
  fmri: string;
  zone: string | null;
  state: string;
  /** Missing for a file, for a service that does not exist, and for one that a saved output leaves out. */
  service?: Service;
  /** The services that wait for it, nearest first. */
  heldUp: string[];
  /** Can exceed `heldUp.length`, when `svcs -x` gave only a number. */
  heldUpCount: number;
  /** The FMRIs of a dependency cycle that it is on, starting and ending with it. */
  cycle?: string[];
  /** What `svcs -x` said of it, when a saved output has no entry of its own for it: `is disabled.` */
  summary?: string;
  /** For a disabled instance: the one that is used in its place, beside which it must not run. */
  alternative?: string;
}

export interface Link {
  fmri: string;
  state: string;
  /** What the link before has to do with this one: a grouping or `restarter`. Null on the first. */
  relation: string | null;
}

export interface Trace {
  cause: RootCause;
  /** The shortest way from the service asked about to the cause. */
  chain: Link[];
}

const WORST_FIRST: CauseKind[] = [
  'maintenance',
  'restart-loop',
  'cycle',
  'absent-file',
  'absent-service',
  'disabled',
  'excluded',
  'no-process',
  'degraded',
  'unexplained',
  'transition',
];

/** Every problem among the services, once each and worst first. Each service in trouble is in at least one. */
export function findRootCauses(services: Services): RootCause[] {
  return analyse(services).sorted;
}

/** Why one service is not running well, worst cause first. Empty when it is. */
export function traceRootCauses(services: Services, start: Service): Trace[] {
  const { causes } = analyse(services);
  const first: Blocker = { fmri: start.fmri, state: start.state, relation: '', service: start };
  if (!isTrouble(start) && nextBlockers(services, first).length === 0) {
    if (start.state === 'online' || start.state === 'legacy_run') return [];
    const cause = causes.get(keyOf(first, start.zone)) ?? newCause(services, first, start.zone);
    return [{ cause, chain: [{ fmri: start.fmri, state: start.state, relation: null }] }];
  }
  const traces: Trace[] = [];
  const cameFrom = new Map<Blocker, Blocker | undefined>([[first, undefined]]);
  const seen = new Set([keyOf(first, start.zone)]);
  for (const blocker of cameFrom.keys()) {
    const isEnd = nextBlockers(services, blocker).length === 0;
    const cause =
      causes.get(keyOf(blocker, start.zone)) ?? (isEnd ? newCause(services, blocker, start.zone) : undefined);
    if (cause) traces.push({ cause, chain: chainTo(blocker, cameFrom) });
    for (const next of cause ? [] : nextBlockers(services, blocker)) {
      if (!seen.has(keyOf(next, start.zone))) cameFrom.set(next, blocker);
      seen.add(keyOf(next, start.zone));
    }
  }
  return traces.sort((left, right) => byBadness(left.cause, right.cause));
}

const analyse = perReading((services) => {
  const causes = new Map<string, RootCause>();
  const waiters = new Map<string, Service[]>();
  const explained = new Set<Service>();
  const onPaths = new Map<string, string[]>();
  const consider = (blocker: Blocker, zone: string | null) => {
    const key = keyOf(blocker, zone);
    const isEnd = nextBlockers(services, blocker).length === 0;
    if (isEnd && !causes.has(key)) causes.set(key, newCause(services, blocker, zone));
  };
  const gatherHeldUp = (key: string, cause: RootCause) => {
    const held = new Set(waiters.get(key));
    for (const service of held) {
      explained.add(service);
      for (const waiter of waiters.get(keyOf(selfOf(service), service.zone)) ?? []) held.add(waiter);
    }
    const reported = cause.kind === 'excluded' ? undefined : cause.service;
    const names = new Set([
      ...(onPaths.get(key) ?? []),
      ...[...held].map((service) => service.fmri),
      ...(reported?.impacted ?? []),
    ]);
    names.delete(cause.fmri);
    cause.heldUp = [...names];
    cause.heldUpCount = Math.max(names.size, reported?.impactedCount ?? 0);
  };

  // What is no trouble in itself joins this set, and so this loop, once something in trouble waits for it.
  const involved = new Set(services.services.filter((service) => isTrouble(service) || isBlamed(services, service)));
  for (const service of involved) {
    consider(selfOf(service), service.zone);
    for (const blocker of blockersOf(services).get(service) ?? []) {
      append(waiters, keyOf(blocker, service.zone), service);
      for (const fmri of blocker.via?.toReversed() ?? []) append(onPaths, keyOf(blocker, service.zone), fmri);
      consider(blocker, service.zone);
      if (blocker.service && nextBlockers(services, blocker).length > 0) involved.add(blocker.service);
    }
  }
  for (const [key, cause] of causes) gatherHeldUp(key, cause);
  // What still waits without a cause is on a cycle, or behind one.
  for (const [service, blockers] of blockersOf(services)) {
    if (blockers.length === 0 || explained.has(service) || !involved.has(service)) continue;
    const member = selfOf(firstRepeated(services, service));
    const cause: RootCause = { ...newCause(services, member, service.zone), kind: 'cycle' };
    cause.cycle = cause.service && findCycle(services, cause.service);
    causes.set(keyOf(member, service.zone), cause);
    gatherHeldUp(keyOf(member, service.zone), cause);
  }
  return { causes, sorted: [...causes.values()].sort(byBadness) };
});

/** For a dependency on a whole service, svcs -x blames every instance, even the disabled ones beside a broken one. */
function isBlamed(services: Services, service: Service): boolean {
  if (service.impactedCount === 0) return false;
  const sibling = isDisabled(service) ? brokenSiblingOf(services, service.fmri, service.zone) : undefined;
  return sibling === undefined || service.impacted.includes(sibling);
}

function selfOf(service: Service): Blocker {
  return { fmri: service.fmri, state: service.state, relation: '', service };
}

/** A service and its default instance are one cause. One that is excluded is a different cause from one that is down. */
function keyOf({ fmri, relation }: Blocker, zone: string | null): string {
  const name = fmri.replace(/:default$/, '');
  return keyInZone(relation === 'exclude_all' ? `!${name}` : name, zone);
}

function nextBlockers(services: Services, { service, relation }: Blocker): Blocker[] {
  return (service && relation !== 'exclude_all' && blockersOf(services).get(service)) || [];
}

function newCause(services: Services, blocker: Blocker, zone: string | null): RootCause {
  const { fmri, state, service, summary } = blocker;
  const kind = kindOf(blocker);
  // svc.startd breaks a cycle by putting one member in maintenance.
  const cycle = service?.reasons.some(blamesCycle) ? findCycle(services, service) : undefined;
  const alternative = kind === 'disabled' ? alternativeInUse(services, fmri, zone) : undefined;
  return { kind, fmri, zone, state, service, heldUp: [], heldUpCount: 0, cycle, summary, alternative };
}

function kindOf(blocker: Blocker): CauseKind {
  const { fmri, state, relation, service } = blocker;
  if (relation === 'exclude_all') return 'excluded';
  if (isFileFmri(fmri)) return 'absent-file';
  if (service?.restartLoop) return 'restart-loop';
  if (service?.hasNoProcess) return 'no-process';
  if (state === 'maintenance' || state === 'degraded') return state;
  if (['absent', 'invalid', 'incomplete'].includes(state)) return 'absent-service';
  if (service ? service.transitioning || isStarting(service) : blocker.isStarting) return 'transition';
  return (service ? isDisabled(service) : state === 'disabled') ? 'disabled' : 'unexplained';
}

function firstRepeated(services: Services, start: Service): Service {
  const visited = new Set<Service>();
  let service = start;
  while (!visited.has(service)) {
    visited.add(service);
    service = blockersOf(services).get(service)?.[0]?.service ?? service;
  }
  return service;
}

/** The shortest way along dependencies from a service back to itself. */
function findCycle(services: Services, start: Service): string[] | undefined {
  const graph = graphOf(services);
  const leadsTo = new Map<Service, Service | undefined>([[start, undefined]]);
  for (const service of leadsTo.keys()) {
    for (const { dependent, dependency } of graph.dependentsOf(service)) {
      if (dependency.grouping === 'exclude_all') continue;
      if (dependent === start) return [start, ...follow(service, leadsTo)].map((member) => member.fmri);
      if (!leadsTo.has(dependent)) leadsTo.set(dependent, service);
    }
  }
  return undefined;
}

function chainTo(end: Blocker, cameFrom: Map<Blocker, Blocker | undefined>): Link[] {
  return follow(end, cameFrom)
    .reverse()
    .flatMap(({ fmri, state, relation, via = [] }) => [
      ...via.map((between) => ({ fmri: between, state: 'offline', relation: 'dependency' })),
      { fmri, state, relation: relation || null },
    ]);
}

function follow<Node>(start: Node, next: Map<Node, Node | undefined>): Node[] {
  const path: Node[] = [];
  for (let node: Node | undefined = start; node !== undefined; node = next.get(node)) path.push(node);
  return path;
}

function byBadness(left: RootCause, right: RootCause): number {
  return WORST_FIRST.indexOf(left.kind) - WORST_FIRST.indexOf(right.kind) || right.heldUpCount - left.heldUpCount;
}
