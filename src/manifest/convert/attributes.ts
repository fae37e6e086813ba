import { InputError } from '../../text/errors.js';
import { scalarOf } from '../../text/yaml-tree.js';
import type { XmlElement } from '../xml/tree.js';

/** A spec in the making. The schema checks it at the end, so enumerations need no narrowing on the way. */
export type Fields = Record<string, unknown>;

/** Leaves out the keys whose value is undefined. */
export function compact(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
}

export function unless<T>(fallback: T, value: T | undefined): T | undefined {
  return value === fallback ? undefined : value;
}

/** True for `name="true"`; nothing for false, which is the DTD's default. */
export function flagOf(element: XmlElement, name: string): true | undefined {
  return element.attribute(name) === 'true' || undefined;
}

export function scalarAttribute(element: XmlElement | undefined, name: string): string | number | boolean | undefined {
  const value = element?.attribute(name);
  return value === undefined ? undefined : scalarOf(value);
}

export function childValue(element: XmlElement, name: string): string | undefined {
  return element.child(name)?.attribute('value');
}

export function valueAttributes(elements: readonly XmlElement[]): string[] {
  return elements.map((element) => element.attribute('value') ?? '');
}

/** Elements as a map by one attribute, or nothing if there are none. */
export function byName(elements: readonly XmlElement[], read: (element: XmlElement) => unknown, key = 'name') {
  const entries = new Map<string, unknown>();
  for (const element of elements) {
    const name = element.attribute(key) ?? '';
    if (entries.has(name)) throw inexpressible(element, `a second \`${element.name}\` called \`${name}\``);
    if (name === '__proto__') throw inexpressible(element, `the name \`${name}\``);
    entries.set(name, read(element));
  }
  return entries.size === 0 ? undefined : Object.fromEntries(entries);
}

export function readEach<T>(elements: readonly XmlElement[], read: (element: XmlElement) => T): T[] | undefined {
  return elements.length === 0 ? undefined : elements.map(read);
}

/** The short form of `{key: value}`, when that is all there is. */
export function shortened(fields: Fields, key: string): unknown {
  const stated = compact(fields);
  return Object.keys(stated).length === 1 && key in stated ? stated[key] : stated;
}

export function inexpressible({ file, line, column }: XmlElement, what: string): InputError {
  return new InputError(`a spec cannot hold ${what}`, { file: file.path, line, column });
}
