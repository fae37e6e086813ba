import { canonicalFmri, isFileFmri } from './fmri.js';
import { graphOf, type ServiceGraph } from './graph.js';
import { isDisabled, isRunning, perReading, type Service, type Services } from './model.js';
import type { Dependency, DependencyTarget } from './parse/svcs-long.js';

/** Something that a service is waiting for. */
export interface Blocker {
  fmri: string;
  /** A service state, or `absent`. */
  state: string;
  /** A grouping, `restarter`, or `dependency` when only `svcs -x` told of it. */
  relation: string;
  /** Missing for a file, for a service that does not exist, and for one that a saved output leaves out. */
  service?: Service;
}

/** A target whose state svcs could not tell is not blamed. */
const UNTOLD_STATES = ['-', '?', 'unknown', 'multiple'];

/** What each waiting service waits for, by the rules of svc.startd. */
export const blockersOf = perReading((services): Map<Service, Blocker[]> => {
  const graph = graphOf(services);
  const hopeless = findHopeless(services, graph);
  const waiting = services.services.filter(isWaiting);
  return new Map(waiting.map((service) => [service, findBlockers(graph, service, hopeless)]));
});

function isWaiting(service: Service): boolean {
  const { state, transitioning } = service;
  return (state === 'offline' || state === 'uninitialized') && !transitioning && !isDisabled(service);
}

function findBlockers(graph: ServiceGraph, service: Service, hopeless: Set<Service>): Blocker[] {
  const restarters = service.restarter ? graph.instancesOf(service.restarter, service.zone) : [];
  const blockers = restarters.filter((one) => !isRunning(one)).map((one) => asBlocker(one, 'restarter'));
  const found = blockers.concat(
    (service.dependencies ?? []).flatMap((dependency) => blockersIn(graph, service, dependency, hopeless)),
  );
  return found.length > 0 ? found : service.reasons.flatMap((reason) => blockerInReason(graph, service, reason));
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
  return service ? isRunning(service) : ['online', 'degraded', ...UNTOLD_STATES].includes(state);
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

function blockerInReason(graph: ServiceGraph, from: Service, reason: string): Blocker[] {
  const absent = /^Dependency (.+) is absent\.$/.exec(reason)?.[1];
  if (absent) return [{ fmri: canonicalFmri(absent), state: 'absent', relation: 'dependency' }];
  const [, role, fmri, summary] = /^(Service|Restarter) (svc:\S+) (.*)$/s.exec(reason) ?? [];
  const [service] = fmri ? graph.instancesOf(fmri, from.zone) : [];
  if (!service || service === from) return [];
  if (summary === 'is running.') return [asBlocker(service, 'exclude_all')];
  return isRunning(service) ? [] : [asBlocker(service, role === 'Restarter' ? 'restarter' : 'dependency')];
}

function asBlocker(service: Service, relation: string): Blocker {
  return { fmri: service.fmri, state: service.state, relation, service };
}
