import type { KeyPath } from '../../text/yaml-tree.js';

export type Attributes = Record<string, string | number | boolean | undefined>;

/** An element that is yet to be written, and the part of the spec that asked for it. */
export interface ElementDraft {
  name: string;
  at: KeyPath;
  attributes: Attributes;
  children: ElementDraft[];
  text?: string;
  /** The keys below `at` that attributes come from, where they are not named alike. `''` is the element itself. */
  keys?: Record<string, string>;
}

type Child = ElementDraft | ElementDraft[] | undefined;

export function draft(name: string, at: KeyPath, attributes: Attributes = {}, children: Child[] = []): ElementDraft {
  return { name, at, attributes, children: children.flatMap((child) => child ?? []) };
}

/** An element that only contains others. It is left out when there are none. */
export function wrapper(name: string, at: KeyPath, children: Child[]): ElementDraft | undefined {
  const element = draft(name, at, {}, children);
  return element.children.length > 0 ? element : undefined;
}

/** An element such as `<stability value="Stable"/>`, if there is a value. */
export function valueElement(name: string, at: KeyPath, value: string | undefined): ElementDraft | undefined {
  return value === undefined ? undefined : draft(name, at, { value });
}

/** Builds something from each entry of a map, given its name and its path. */
export function eachEntry<T>(
  map: Record<string, T> | undefined,
  at: KeyPath,
  build: (name: string, value: T, at: KeyPath) => ElementDraft,
): ElementDraft[] {
  return Object.entries(map ?? {}).map(([name, value]) => build(name, value, [...at, name]));
}

export function eachItem<T>(
  items: readonly T[] | undefined,
  at: KeyPath,
  build: (item: T, at: KeyPath) => ElementDraft,
) {
  return (items ?? []).map((item, index) => build(item, [...at, index]));
}

export function hasAny(attributes: Attributes): boolean {
  return Object.values(attributes).some((value) => value !== undefined);
}
