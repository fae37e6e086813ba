import { listOf, typedProperty } from '../../../manifest/spec/defaults.js';
import type { Grouping, PropertyScalar, PropertySpec, Spec, ValueType } from '../../../manifest/spec/types.js';
import type { KeyPath } from '../../../text/yaml-tree.js';
import type { FormValues } from '../../widgets/form.js';
import {
  groupingOf,
  hasDefaultDependency,
  readDependencies,
  writeDefaultDependency,
  writeDependencies,
} from './dependency-fields.js';
import { FIELDS, type FieldName, UNSET } from './fields.js';
import { joinWords, splitWords } from './words.js';

/** Between a field's text and its part of a spec. What is written is checked later, with the whole spec. */
interface Binding {
  read(spec: Spec): string;
  write(spec: Spec, text: string): Spec;
}

/** Binds one key. An empty field leaves the key out. */
function keyed<Key extends keyof Spec>(
  key: Key,
  show: (value: NonNullable<Spec[Key]>) => string = String,
  parse: (text: string, old: Spec[Key]) => unknown = (text) => text,
): Binding {
  return {
    read: (spec) => {
      const value = spec[key];
      return value === undefined ? '' : show(value);
    },
    write: (spec, text) => ({ ...spec, [key]: text === '' ? undefined : parse(text, spec[key]) }),
  };
}

function choice(key: keyof Spec, show: (value: unknown) => string = String): Binding {
  const { read, write } = keyed(key, show, scalarOf);
  return { read: (spec) => read(spec) || UNSET, write: (spec, text) => write(spec, text === UNSET ? '' : text) };
}

function method(key: 'start' | 'stop' | 'refresh'): Binding {
  return keyed(
    key,
    (value) => (typeof value === 'object' ? value.exec : value || ''),
    (exec, old) => (typeof old === 'object' ? { ...old, exec } : exec),
  );
}

/** Of text in several languages, the first is edited. */
function localized(key: 'common_name' | 'description'): Binding {
  return keyed(
    key,
    (value) => (typeof value === 'string' ? value : (Object.values(value)[0] ?? '')).replace(/\s+/g, ' ').trim(),
    (text, old) => (typeof old === 'object' ? { ...old, [Object.keys(old)[0] ?? 'C']: text } : text),
  );
}

function dependencies(grouping: Grouping): Binding {
  return {
    read: (spec) => readDependencies(spec, grouping),
    write: (spec, text) => writeDependencies(spec, grouping, text),
  };
}

/** Binds a collection that is shown a word an item. An item whose word is unchanged is kept as it was. */
function collection<Key extends keyof Spec, Item>(
  key: Key,
  way: {
    items(value: NonNullable<Spec[Key]>): Item[];
    word(item: Item): string;
    parse(word: string): Item;
    gather(items: Item[]): unknown;
  },
): Binding {
  return keyed(
    key,
    (value) => joinWords(way.items(value).map(way.word)),
    (text, old) => {
      const known = new Map((old === undefined ? [] : way.items(old)).map((item) => [way.word(item), item]));
      return way.gather(splitWords(text).map((word) => known.get(word) ?? way.parse(word)));
    },
  );
}

const BINDINGS: Record<FieldName, Binding> = {
  name: keyed('name'),
  start: method('start'),
  stop: method('stop'),
  refresh: method('refresh'),
  model: choice('model'),
  timeout: keyed('timeout', String, scalarOf),
  enabled: choice('enabled'),
  single_instance: choice('single_instance'),
  stability: choice('stability'),
  ignore_error: choice('ignore_error', (value) => String(value).split(',').sort().join(',')),
  common_name: localized('common_name'),
  description: localized('description'),
  require_all: dependencies('require_all'),
  require_any: dependencies('require_any'),
  optional_all: dependencies('optional_all'),
  exclude_all: dependencies('exclude_all'),
  multi_user: {
    read: (spec) => (hasDefaultDependency(spec) ? 'yes' : 'no'),
    write: (spec, text) => writeDefaultDependency(spec, text === 'yes'),
  },
  user: keyed('user'),
  group: keyed('group'),
  privileges: keyed('privileges', String, (text) => text.split(/[\s,]+/).filter(Boolean)),
  working_directory: keyed('working_directory'),
  project: keyed('project'),
  environment: collection('environment', {
    items: (value) => (Array.isArray(value) ? value : Object.entries(value).map((pair) => pair.join('='))),
    word: (item) => item,
    parse: (word) => word,
    gather: (items) => items,
  }),
  instances: collection('instances', {
    items: (value): [string, unknown][] => Object.entries(value),
    word: ([name]) => name,
    parse: (name): [string, unknown] => [name, {}],
    gather: Object.fromEntries,
  }),
  properties: collection('properties', {
    items: (value) => Object.entries(value),
    word: propertyWord,
    parse: propertyOf,
    gather: Object.fromEntries,
  }),
  manpages: collection('manpages', {
    items: (value) => listOf(value),
    word: (page) => (typeof page === 'string' ? page : `${page.title}(${page.section})`),
    parse: (word) => word,
    gather: (items) => items,
  }),
};

export function valuesOf(spec: Spec): FormValues<FieldName> {
  return Object.fromEntries(FIELDS.map(({ name }) => [name, BINDINGS[name].read(spec)])) as FormValues<FieldName>;
}

/** The opened spec with the edited fields laid over it. All that the form does not show stays as it was. */
export function specOf(opened: Spec, values: FormValues<FieldName>): Spec {
  const before = valuesOf(opened);
  const edited = FIELDS.filter(({ name }) => values[name] !== before[name]);
  const spec = edited.reduce((result, { name }) => BINDINGS[name].write(result, values[name].trim()), opened);
  return Object.fromEntries(Object.entries(spec).filter(([, value]) => value !== undefined));
}

/** The field that a diagnostic is about, if the form has one. */
export function fieldAt([key, name]: KeyPath, spec: Spec): FieldName | undefined {
  if (key === 'dependencies' || key === 'requires') return groupingOf(spec.dependencies?.[String(name)]);
  return FIELDS.find((field) => field.name === key)?.name;
}

function scalarOf(text: string): PropertyScalar {
  if (text === 'true' || text === 'false') return text === 'true';
  return /^(?:0|-?[1-9]\d{0,14})$/.test(text) ? Number(text) : text;
}

function propertyWord([name, property]: [string, PropertySpec]): string {
  const { type, value } = typedProperty(property);
  return `${name}${type ? `:${type}` : ''}=${listOf(value).join(',')}`;
}

function propertyOf(word: string): [string, PropertySpec] {
  const [, name = '', type, value = ''] = /^([^:=]*)(?::([^=]*))?(?:=(.*))?$/s.exec(word) ?? [];
  return [name, type ? { type: type as ValueType, value } : scalarOf(value)];
}
