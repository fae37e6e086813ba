import { canonicalFmri } from './fmri.js';
import { graphOf, type ServiceGraph } from './graph.js';
import { type Service, type Services, stateLabel } from './model.js';

/** One line of a tree, in the order in which they are drawn. */
export interface TreeRow {
  /** 1 for what the service itself depends on, or what depends on it directly. */
  depth: number;
  fmri: string;
  state: string;
  grouping: string;
  restartOn: string;
  /** It has branches of its own, which are drawn elsewhere in the tree. */
  repeated: boolean;
}

export type TreeDirection = 'dependencies' | 'dependents';

type Branch = Omit<TreeRow, 'depth' | 'repeated'> & { service?: Service };

/** Each service is opened once, where it is nearest the top, so a cycle ends and the size stays linear. */
export function serviceTree(services: Services, root: Service, direction: TreeDirection): TreeRow[] {
  const graph = graphOf(services);
  const branchesOf = direction === 'dependencies' ? dependencyBranches : dependentBranches;
  const branches = new Map([[root, branchesOf(graph, root)]]);
  const opened = new Set<Branch>();
  for (const list of branches.values()) {
    for (const branch of list) {
      if (!branch.service || branches.has(branch.service)) continue;
      branches.set(branch.service, branchesOf(graph, branch.service));
      opened.add(branch);
    }
  }
  const rows: TreeRow[] = [];
  const pending = (branches.get(root) ?? []).map((branch) => ({ branch, depth: 1 })).reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { service, ...row } = next.branch;
    const below = (service && branches.get(service)) ?? [];
    const isOpened = opened.has(next.branch);
    rows.push({ depth: next.depth, ...row, repeated: !isOpened && below.length > 0 });
    if (isOpened) for (const branch of below.toReversed()) pending.push({ branch, depth: next.depth + 1 });
  }
  return rows;
}

function dependencyBranches(graph: ServiceGraph, from: Service): Branch[] {
  return (from.dependencies ?? []).flatMap(({ grouping, restartOn, targets }) =>
    targets.flatMap((target): Branch[] => {
      const instances = graph.instancesOf(target.fmri, from.zone);
      if (instances.length === 0)
        return [{ fmri: canonicalFmri(target.fmri), state: target.state, grouping, restartOn }];
      return instances.map((service) => branchTo(service, grouping, restartOn));
    }),
  );
}

function dependentBranches(graph: ServiceGraph, to: Service): Branch[] {
  return graph.dependentsOf(to).map(({ dependent, dependency }) => {
    return branchTo(dependent, dependency.grouping, dependency.restartOn);
  });
}

function branchTo(service: Service, grouping: string, restartOn: string): Branch {
  return { fmri: service.fmri, state: stateLabel(service), grouping, restartOn, service };
}
