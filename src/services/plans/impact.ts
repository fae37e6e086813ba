import { graphOf, type ServiceGraph } from '../graph.js';
import { isDisabled, isRunning, type Service, type Services } from '../model.js';
import type { Dependency } from '../parse/svcs-long.js';

/** The running dependents that svc.startd stops when a service stops without an error, or is refreshed. */
export function stoppedWith(services: Services, service: Service, event: 'stop' | 'refresh'): Service[] {
  if (!isRunning(service)) return [];
  const graph = graphOf(services);
  const stopped = new Set([service]);
  for (const current of stopped) {
    const follows = current === service && event === 'refresh' ? ['refresh'] : ['restart', 'refresh'];
    for (const { dependent, dependency } of graph.dependentsOf(current)) {
      const stops = dependency.grouping !== 'exclude_all' && follows.includes(dependency.restartOn);
      if (stops && isRunning(dependent)) stopped.add(dependent);
    }
  }
  return [...stopped].slice(1);
}

/** The enabled services that could not start without this one, at the next boot for instance. */
export function strandedWithout(services: Services, service: Service): Service[] {
  const graph = graphOf(services);
  const gone = new Set([service]);
  for (const current of gone) {
    for (const { dependent, dependency } of graph.dependentsOf(current)) {
      if (!gone.has(dependent) && !isDisabled(dependent) && isUnmet(graph, dependency, gone)) gone.add(dependent);
    }
  }
  return [...gone].slice(1);
}

function isUnmet(graph: ServiceGraph, { grouping, targets }: Dependency, gone: Set<Service>): boolean {
  const isLost = (instances: readonly Service[]) =>
    instances.some((one) => gone.has(one)) && instances.every((one) => gone.has(one) || !isRunning(one));
  const groups = targets.map((target) => graph.instancesOf(target.fmri));
  return grouping === 'require_all' ? groups.some(isLost) : grouping === 'require_any' && isLost(groups.flat());
}

/** The running services that stop because they exclude one of these, with what follows them. */
export function displacedBy(services: Services, starting: Service[]): Service[] {
  const excluding = starting
    .flatMap((service) => graphOf(services).dependentsOf(service))
    .filter(({ dependency }) => dependency.grouping === 'exclude_all')
    .map(({ dependent }) => dependent)
    .filter(isRunning);
  return [...new Set(excluding.flatMap((service) => [service, ...stoppedWith(services, service, 'stop')]))];
}

/** What `svcadm enable -r` enables besides the service. It passes over a service that has several instances. */
export function enabledWith(services: Services, service: Service): Service[] {
  const graph = graphOf(services);
  const reached = new Set([service]);
  for (const { restarter, dependencies } of reached) {
    const required = (dependencies ?? []).filter(leavesNoChoice).flatMap(({ targets }) => targets);
    for (const fmri of [...(restarter ? [restarter] : []), ...required.map((target) => target.fmri)]) {
      const [only, another] = graph.instancesOf(fmri);
      if (only && !another) reached.add(only);
    }
  }
  return [...reached].slice(1).filter(isDisabled);
}

function leavesNoChoice({ grouping, targets }: Dependency): boolean {
  return grouping === 'require_all' || (grouping === 'require_any' && targets.length === 1);
}
