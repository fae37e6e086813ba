import { isDeepStrictEqual } from 'node:util';
import { dropProperty, findGroup, findProperty, newGroup, putProperty } from './groups.js';
import type { Group } from './repository.js';

/**
 * Lays a manifest's groups over an entity's, and returns the properties that it left as they were because of a conflict.
 * What the manifest changes since the last import is written, unless the running snapshot has changed it too. On
 * Solaris 11 (`isLayered`), what an administrator set always stays, and nothing is said.
 */
export function upgrade(
  current: Group[],
  { wanted, last, running, isLayered }: { wanted: Group[]; last: Group[]; running: Group[]; isLayered: boolean },
): string[] {
  const conflicts = [];
  for (const { name: groupName, type } of [...wanted, ...last.filter(({ name }) => !findGroup(wanted, name))]) {
    const [next, before, live] = [wanted, last, running].map((groups) => findGroup(groups, groupName));
    if (next && !before && !findGroup(current, groupName)) current.push(newGroup(groupName, type));
    const group = findGroup(current, groupName);
    if (!group) continue;
    for (const name of new Set([next, before].flatMap((one) => one?.properties.map(([first]) => first) ?? []))) {
      const [value, old, inUse] = [next, before, live].map((one) => findProperty(one, name));
      if (isDeepStrictEqual(value, old) || (isLayered && group.customised?.includes(name))) continue;
      if (!isDeepStrictEqual(inUse, old) && !isDeepStrictEqual(inUse, value)) conflicts.push(`${groupName}/${name}`);
      else if (value) putProperty(group, value);
      else dropProperty(group, name);
    }
    if (!next && group.properties.length === 0) current.splice(current.indexOf(group), 1);
  }
  return conflicts;
}
