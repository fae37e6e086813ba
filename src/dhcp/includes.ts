import { includesOf, MAX_NESTING } from './macros.js';
import type { Macro } from './model.js';

export interface IncludeProblem {
  kind: 'missing' | 'loop' | 'too-deep';
  macro: string;
  /** The missing macro, or the macros of the loop. */
  involves: string[];
  message: string;
}

interface Visit {
  name: string;
  targets: string[];
  height: number;
}

/** Includes that name no macro, come back to their start, or nest beyond the daemon's limit. */
export function findIncludeProblems(macros: readonly Macro[]): IncludeProblem[] {
  const byName = new Map(macros.map((macro) => [macro.name, macro]));
  const problems: IncludeProblem[] = [];
  const heights = new Map<string, number>();
  // An explicit stack, since a chain of Includes can be longer than the call stack allows.
  const path: Visit[] = [];
  const placeOnPath = new Map<string, number>();
  const enter = (name: string) => {
    placeOnPath.set(name, path.length);
    path.push({ name, targets: [...new Set(includesOf(byName.get(name)))], height: 0 });
  };
  // In name order, so that a loop is reported under the same macro however the table is ordered.
  for (const start of [...byName.keys()].sort()) {
    if (!heights.has(start)) enter(start);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const target = visit.targets.at(-1);
      if (target === undefined) {
        if (visit.height === MAX_NESTING + 1) problems.push(tooDeep(visit.name));
        heights.set(visit.name, visit.height);
        placeOnPath.delete(visit.name);
        path.pop();
        continue;
      }
      const loopStart = placeOnPath.get(target);
      const height = heights.get(target);
      if (!byName.has(target)) problems.push(missing(visit.name, target));
      else if (loopStart !== undefined) problems.push(loop(target, path.slice(loopStart, loopStart + MAX_NESTING)));
      else if (height !== undefined) visit.height = Math.max(visit.height, height + 1);
      else {
        enter(target);
        continue;
      }
      visit.targets.pop();
    }
  }
  return problems;
}

function missing(macro: string, target: string): IncludeProblem {
  return {
    kind: 'missing',
    macro,
    involves: [target],
    message: `macro ${macro} includes ${target}, which does not exist`,
  };
}

function loop(macro: string, members: Visit[]): IncludeProblem {
  const involves = [...members.map(({ name }) => name), macro];
  return { kind: 'loop', macro, involves, message: `macro ${macro} includes itself: ${involves.join(' > ')}` };
}

function tooDeep(macro: string): IncludeProblem {
  const message = `macro ${macro} nests Includes more than ${MAX_NESTING} deep, and the daemon goes no further`;
  return { kind: 'too-deep', macro, involves: [], message };
}
