import { graphOf, type ServiceGraph } from '../graph.js';
import { isDisabled, isRunning, type Service, type Services } from '../model.js';
import type { Dependency } from '../parse/svcs-long.js';

/** The running dependents that svc.startd stops when these stop without an error, or are refreshed. */
export function stoppedWith(services: Services, chosen: Service[], event: 'stop' | 'refresh'): Service[] {
  const graph = graphOf(services);
  const followersOf = (service: Service, restartOn: string[]) =>
    graph
      .dependentsOf(service)
      .filter(({ dependency }) => dependency.grouping !== 'exclude_all' && restartOn.includes(dependency.restartOn))
      .map(({ dependent }) => dependent)
      .filter((dependent) => dependent !== service && isRunning(dependent));
  const onStop = ['restart', 'refresh'];
  const stopped = new Set(
    chosen.filter(isRunning).flatMap((service) => followersOf(service, event === 'stop' ? onStop : ['refresh'])),
  );
  for (const current of stopped) {
    for (const follower of followersOf(current, onStop)) stopped.add(follower);
  }
  // One that was only to be refreshed can be restarted by the refresh of another, and that is news.
  return [...stopped].filter((service) => event === 'refresh' || !chosen.includes(service));
}

/** The enabled services that could not start without these, at the next boot for instance. */
export function strandedWithout(services: Services, chosen: Service[]): Service[] {
  const graph = graphOf(services);
  const gone = new Set(chosen);
  for (const current of gone) {
    for (const { dependent, dependency } of graph.dependentsOf(current)) {
      if (!gone.has(dependent) && !isDisabled(dependent) && isUnmet(graph, dependency, gone)) gone.add(dependent);
    }
  }
  return [...gone].slice(chosen.length);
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
  return [...new Set(excluding.flatMap((service) => [service, ...stoppedWith(services, [service], 'stop')]))];
}

/** What `svcadm enable -r` enables besides these. It passes over a service that has several instances. */
export function enabledWith(services: Services, chosen: Service[]): Service[] {
  const graph = graphOf(services);
  const reached = new Set(chosen);
  for (const { restarter, dependencies } of reached) {
    const required = (dependencies ?? []).filter(leavesNoChoice).flatMap(({ targets }) => targets);
    for (const fmri of [...(restarter ? [restarter] : []), ...required.map((target) => target.fmri)]) {
      const [only, another] = graph.instancesOf(fmri);
      if (only && !another) reached.add(only);
    }
  }
  return [...reached].slice(chosen.length).filter(isDisabled);
}

function leavesNoChoice({ grouping, targets }: Dependency): boolean {
  return grouping === 'require_all' || (grouping === 'require_any' && targets.length === 1);
}
