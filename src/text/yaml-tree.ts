import { InputError, type InputPlace } from './errors.js';
import { MEGABYTE } from './format.js';

// The data of a YAML file. It is apart from yaml.ts so that using it does not load the parser.

/** Where a value is in a document, such as `['instances', 'blue', 'user']`. */
export type KeyPath = readonly (string | number)[];

/** Where a key was written: in a file, or in a flag. */
export interface KeyPlace extends InputPlace {
  sourceLine?: string;
}

/** A value and where it was written. For an entry of a map, that is where its key is. */
export interface YamlNode {
  place: KeyPlace;
  value: string | number | boolean | null | YamlNode[] | YamlMap;
}

export type YamlMap = Map<string, YamlNode>;

export const MAX_DEPTH = 64;
const MAX_VALUES = 50_000;
const MAX_CHARACTERS = 8 * MEGABYTE;

/** Aliases and variables multiply a document. This refuses one before it fills the memory. */
export class Budget {
  #values = 0;
  #characters = 0;

  /** `subject` is what messages call the document, such as `spec`. */
  constructor(readonly subject: string) {}

  spend(characters: number, place: InputPlace): void {
    this.#values += 1;
    this.#characters += characters;
    if (this.#values <= MAX_VALUES && this.#characters <= MAX_CHARACTERS) return;
    const limit =
      this.#values > MAX_VALUES ? `${MAX_VALUES} keys and values` : `${MAX_CHARACTERS / MEGABYTE} MB of text`;
    throw new InputError(`the ${this.subject} expands to more than the limit of ${limit}`, place);
  }
}

export function checkDepth(depth: number, place: InputPlace): void {
  if (depth > MAX_DEPTH) throw new InputError(`this is nested deeper than the limit of ${MAX_DEPTH} levels`, place);
}

/** A number or boolean only when that loses nothing: 0644, 1.10 and 64-bit counts stay as they were typed. */
export function scalarOf(source: string): string | number | boolean {
  if (source === 'true' || source === 'false') return source === 'true';
  const number = Number(source);
  return Math.abs(number) <= Number.MAX_SAFE_INTEGER && String(number) === source ? number : source;
}

export function plainValue({ value }: YamlNode): unknown {
  if (Array.isArray(value)) return value.map(plainValue);
  if (value instanceof Map) return Object.fromEntries([...value].map(([key, child]) => [key, plainValue(child)]));
  return value;
}

/** The place of a key or, if it is absent, of the nearest thing around it. */
export function placeOf(root: YamlNode, path: KeyPath): KeyPlace {
  let node = root;
  for (const key of path) {
    const child = childOf(node, key);
    if (!child) break;
    node = child;
  }
  return node.place;
}

function childOf({ value }: YamlNode, key: string | number): YamlNode | undefined {
  if (value instanceof Map) return value.get(String(key));
  return Array.isArray(value) && typeof key === 'number' ? value[key] : undefined;
}

export function showPath(path: KeyPath): string {
  return path.map((key, index) => (typeof key === 'number' ? `[${key}]` : `${index > 0 ? '.' : ''}${key}`)).join('');
}
