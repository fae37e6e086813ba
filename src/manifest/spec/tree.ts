import type { KeyPath, SpecPlace } from './problem.js';

type Scalar = string | number | boolean | null;

/** A spec's data, in which every value remembers where it was written. In a map, that is where its key is. */
export interface SpecNode {
  place: SpecPlace;
  value: Scalar | SpecNode[] | SpecMap;
}

export type SpecMap = Map<string, SpecNode>;

const METHOD_KEYS = new Set(['start', 'stop', 'refresh']);
const FREELY_NAMED = new Set(['properties', 'environment', 'vars', 'instances', 'dependencies', 'dependents']);

/** A number or boolean only when that loses nothing: 0644, 1.10 and 64-bit counts stay as they were typed. */
export function scalarOf(source: string): string | number | boolean {
  if (source === 'true' || source === 'false') return source === 'true';
  const number = Number(source);
  return Math.abs(number) <= Number.MAX_SAFE_INTEGER && String(number) === source ? number : source;
}

export function plainValue({ value }: SpecNode): unknown {
  if (Array.isArray(value)) return value.map(plainValue);
  if (value instanceof Map) return Object.fromEntries([...value].map(([key, child]) => [key, plainValue(child)]));
  return value;
}

/** The place of a key or, if it is absent, of the nearest thing around it. */
export function placeOf(root: SpecNode, path: KeyPath): SpecPlace {
  let node = root;
  for (const key of path) {
    const child = childOf(node, key);
    if (!child) break;
    node = child;
  }
  return node.place;
}

function childOf({ value }: SpecNode, key: string | number): SpecNode | undefined {
  if (value instanceof Map) return value.get(String(key));
  return Array.isArray(value) && typeof key === 'number' ? value[key] : undefined;
}

/** Maps merge key by key, null removes a key, and anything else replaces what was there. */
export function merged(base: SpecNode, over: SpecNode, ownKey = ''): SpecNode {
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

/** So that `start: {timeout: 5}` can refine `start: COMMAND`, and the other way round. */
function inFull(method: SpecNode): SpecNode {
  return typeof method.value === 'string' ? { place: method.place, value: new Map([['exec', method]]) } : method;
}
