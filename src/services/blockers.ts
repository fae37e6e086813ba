import { canonicalFmri, INETD, isFileFmri } from './fmri.js';
import { graphOf, type ServiceGraph } from './graph.js';
import { isDisabled, isGoal, isRunning, perReading, type Service, type Services } from './model.js';
import { blamedIn } from './parse/reason.js';
import type { Dependency, DependencyTarget } from './parse/svcs-long.js';
import { brokenSiblingOf } from './siblings.js';

/** Something that a service is waiting for. */
export interface Blocker {
  fmri: string;
  /** A service state, or `absent`. */
  state: string;
  /** A grouping, `restarter`, or `dependency` when only `svcs -x` told of it. */
  relation: string;
  /** Missing for a file, for a service that does not exist, and for one that a saved output leaves out. */
  service?: Service;
  /** For one that only a reason of `svcs -x` names: what that says of it. */
  summary?: string;
  isStarting?: boolean;
  /** The services between the one that waits and this, from the `Path:` of `svcs -xv`. */
  via?: string[];
}

/** A target whose state svcs could not tell is not blamed. */
const UNTOLD_STATES = ['-', '?', 'unknown', 'multiple'];

/** What each waiting service waits for, by the rules of svc.startd. */
export const blockersOf = perReading((services): Map<Service, Blocker[]> => {
  const graph = graphOf(services);
  const hopeless = findHopeless(services, graph);
  const waiting = services.services.filter(isWaiting);
  return new Map(waiting.map((service) => [service, findBlockers(services, service, hopeless)]));
});

function isWaiting(service: Service): boolean {
  const { state, transitioning } = service;
  if (service.restartLoop) return false;
  if (state === 'maintenance') return isGoal(service);
  return (state === 'offline' || state === 'uninitialized') && !transitioning && !isDisabled(service);
}

function findBlockers(services: Services, service: Service, hopeless: Set<Service>): Blocker[] {
  const graph = graphOf(services);
  const restarter = service.restarter ?? (service.hasDisabledRestarter && INETD);
  const restarters = restarter ? graph.instancesOf(restarter, service.zone) : [];
  const blockers = restarters.filter((one) => !isRunning(one)).map((one) => asBlocker(one, 'restarter'));
  const found = blockers.concat(
    (service.dependencies ?? []).flatMap((dependency) => blockersIn(graph, service, dependency, hopeless)),
  );
  if (found.length > 0) return found;
  const blamed = service.reasons.flatMap((reason) => blockerInReason(services, service, reason));
  if (blamed.length > 0 || service.state !== 'maintenance') return blamed;
  // In saved `svcs -xv` output, a goal service may show only among those that its dependency holds up.
  const causes = services.services.filter(
    ({ zone, impacted }) => zone === service.zone && impacted.includes(service.fmri),
  );
  return causes.map((cause) => asBlocker(cause, 'dependency'));
}

function blockersIn(graph: ServiceGraph, from: Service, dependency: Dependency, hopeless: Set<Service>): Blocker[] {
  const { grouping } = dependency;
  const targets = dependency.targets.map((target) => candidates(graph, from, target, grouping));
  switch (grouping) {
    case 'require_all':
      return targets.flatMap(unlessAnyIsUp);
    case 'require_any':
      return unlessAnyIsUp(targets.flat());
    case 'optional_all':
      return targets.flat().filter((one) => (isFileFmri(one.fmri) ? !isUp(one) : mayYetStart(one, hopeless)));
    case 'exclude_all':
      return targets.flat().filter((one) => isPresent(one) && !UNTOLD_STATES.includes(one.state));
    default:
      return [];
  }
}

function candidates(graph: ServiceGraph, from: Service, target: DependencyTarget, relation: string): Blocker[] {
  const instances = graph.instancesOf(target.fmri, from.zone);
  if (instances.length > 0) return instances.map((instance) => asBlocker(instance, relation));
  return [{ fmri: canonicalFmri(target.fmri), state: target.state, relation }];
}

/** Of several that would each do, the enabled ones are the ones that were meant to. */
function unlessAnyIsUp(alternatives: Blocker[]): Blocker[] {
  if (alternatives.some(isUp)) return [];
  const meant = alternatives.filter((one) => one.state === 'maintenance' || isPresent(one));
  return meant.length > 0 ? meant : alternatives;
}

function isUp({ service, state }: Blocker): boolean {
  return service
    ? isRunning(service) && !service.restartLoop
    : ['online', 'degraded', ...UNTOLD_STATES].includes(state);
}

/** Running, or enabled and free to try. */
function isPresent({ service, state }: Blocker): boolean {
  if (service && isDisabled(service)) return false;
  return !['absent', 'invalid', 'disabled', 'maintenance', 'incomplete'].includes(state);
}

function mayYetStart(blocker: Blocker, hopeless: Set<Service>): boolean {
  return isPresent(blocker) && !isUp(blocker) && !(blocker.service && hopeless.has(blocker.service));
}

/** The waiting services that cannot start until an administrator acts. `optional_all` does not wait for those. */
function findHopeless({ services }: Services, graph: ServiceGraph): Set<Service> {
  const hopeless = new Set<Service>();
  const isLost = (one: Blocker) => !isUp(one) && !mayYetStart(one, hopeless);
  const cannotBeMet = (from: Service, { grouping, targets }: Dependency) => {
    const groups = targets.map((target) => candidates(graph, from, target, grouping));
    if (grouping === 'require_all') return groups.some((group) => group.every(isLost));
    if (grouping === 'require_any') return groups.length > 0 && groups.flat().every(isLost);
    if (grouping === 'exclude_all') return groups.flat().some((one) => one.state === 'online');
    return groups.flat().some((one) => isFileFmri(one.fmri) && isLost(one));
  };
  for (const service of services.filter(isWaiting)) {
    if (service.dependencies?.some((dependency) => cannotBeMet(service, dependency))) hopeless.add(service);
  }
  // A Set's iterator also visits what is added on the way.
  for (const service of hopeless) {
    for (const { dependent, dependency } of graph.dependentsOf(service)) {
      if (!hopeless.has(dependent) && isWaiting(dependent) && cannotBeMet(dependent, dependency))
        hopeless.add(dependent);
    }
  }
  return hopeless;
}

function blockerInReason(services: Services, from: Service, reason: string): Blocker[] {
  const blamed = blamedIn(reason);
  if (!blamed) return [];
  const { role, state, summary, isStarting } = blamed;
  const fmri = canonicalFmri(blamed.fmri);
  if (state === 'absent') return [{ fmri, state, relation: role }];
  const graph = graphOf(services);
  const sibling = state === 'disabled' ? brokenSiblingOf(services, fmri, from.zone) : undefined;
  if (sibling && sibling !== from.fmri) return graph.instancesOf(sibling, from.zone).map((one) => asBlocker(one, role));

  const relation = state === 'online' ? 'exclude_all' : role;
  const via = from.paths.find((path) => path.at(-1) === fmri)?.slice(1, -1);
  const [service] = graph.instancesOf(fmri, from.zone);
  if (!service) return state === 'unknown' ? [] : [{ fmri, state, relation, summary, isStarting, via }];
  const hasRecovered = relation !== 'exclude_all' && isRunning(service);
  return service === from || hasRecovered ? [] : [{ ...asBlocker(service, relation), via }];
}

function asBlocker(service: Service, relation: string): Blocker {
  return { fmri: service.fmri, state: service.state, relation, service };
}
