import type { YamlNode } from '../../text/yaml-tree.js';

const METHOD_KEYS = new Set(['start', 'stop', 'refresh']);
const FREELY_NAMED = new Set(['properties', 'environment', 'vars', 'instances', 'dependencies', 'dependents']);

/** Maps merge key by key, null removes a key, and anything else replaces what was there. */
export function merged(base: YamlNode, over: YamlNode, ownKey = ''): YamlNode {
  if (!(base.value instanceof Map && over.value instanceof Map)) return over;
  const entries = new Map(base.value);
  for (const [key, child] of over.value) {
    const inherited = entries.get(key);
    const isMethod = ownKey === 'methods' || (METHOD_KEYS.has(key) && !FREELY_NAMED.has(ownKey));
    if (!inherited) entries.set(key, child);
    else if (child.value === null && ownKey !== 'vars') entries.delete(key);
    else entries.set(key, isMethod ? merged(inFull(inherited), inFull(child)) : merged(inherited, child, key));
  }
  return { place: over.place, value: entries };
}

/** Expands `start: COMMAND` to a map, so that it can be merged with `start: {timeout: 5}`. */
function inFull(method: YamlNode): YamlNode {
  return typeof method.value === 'string' ? { place: method.place, value: new Map([['exec', method]]) } : method;
}
