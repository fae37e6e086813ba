import { InputError, UsageError } from '../../text/errors.js';
import { didYouMean } from '../../text/suggest.js';
import { type Budget, scalarOf, type YamlMap, type YamlNode } from '../../text/yaml-tree.js';
import { merged } from './merge.js';
import { escapeVariables, Variables } from './variables.js';

const NESTING_KEYS = new Set(['services', 'bundles']);

/** Replaces variables and makes instances from lists, which leaves only keys that the schema knows. */
export function expandSpec(root: YamlNode, settings: Readonly<Record<string, string>>, budget: Budget): YamlNode {
  const declared = variablesOf(root);
  const given: YamlMap = new Map();
  for (const [name, text] of Object.entries(settings)) given.set(name, settingNode(name, text, declared.get(name)));
  const variables = new Variables(declared, budget).with(given);
  const expanded = expandService(without(root, 'vars', '$schema'), variables);

  const unused = [...given.keys()].find((name) => !declared.has(name) && !variables.used.has(name));
  if (unused === undefined) return expanded;
  const help = didYouMean(unused, [...declared.keys(), ...variables.used]);
  throw new UsageError(`--set ${unused}: the spec has no such variable`, { help });
}

function settingNode(name: string, text: string, declared: YamlNode | undefined): YamlNode {
  const nodeOf = (part: string) => ({ place: { file: `--set ${name}` }, value: scalarOf(escapeVariables(part)) });
  if (!Array.isArray(declared?.value)) return nodeOf(text);
  return { ...nodeOf(text), value: splitList(text).map(nodeOf) };
}

function expandService(service: YamlNode, variables: Variables): YamlNode {
  if (!(service.value instanceof Map)) return variables.substitute(service);
  const common = service.value.get('each_instance');
  if (common && !service.value.has('instances')) {
    throw new InputError('`each_instance` needs `instances` beside it', common.place);
  }
  const entries: YamlMap = new Map();
  for (const [written, child] of service.value) {
    if (written === 'each_instance') continue;
    const key = variables.newKey(written, child.place, entries);
    if (key === 'instances') {
      entries.set(key, expandInstances(child, common, variables));
    } else if (NESTING_KEYS.has(key) && Array.isArray(child.value)) {
      entries.set(key, { place: child.place, value: child.value.map((item) => expandService(item, variables)) });
    } else {
      entries.set(key, variables.substitute(child));
    }
  }
  return { place: service.place, value: entries };
}

function expandInstances(list: YamlNode, common: YamlNode | undefined, variables: Variables): YamlNode {
  if (common && !(common.value instanceof Map)) throw new InputError('`each_instance` must be a map', common.place);
  const instances: YamlMap = new Map();
  for (const [written, own] of instanceEntries(variables.dereference(list))) {
    const { place } = own;
    const name = variables.newKey(written, place, instances);
    const whole = common ? merged(common, withEnabledKey(variables.dereference(own))) : own;
    const builtIn: YamlMap = new Map([['instance', { place, value: scalarOf(escapeVariables(name)) }]]);
    instances.set(name, variables.with(builtIn).with(variablesOf(whole)).substitute(without(whole, 'vars')));
  }
  return { place: list.place, value: instances };
}

function instanceEntries({ place, value }: YamlNode): [string, YamlNode][] {
  if (value instanceof Map) return [...value];
  if (Array.isArray(value)) return value.map(listedInstance);
  if (value === null || typeof value === 'boolean') throw new InputError('`instances` must be a map or a list', place);
  return splitList(String(value)).map((name) => listedInstance({ place, value: name }));
}

function listedInstance(item: YamlNode): [string, YamlNode] {
  const name = item.value instanceof Map ? item.value.get('name')?.value : item.value;
  if (name === undefined || typeof name === 'object') {
    throw new InputError('an instance in a list is a name, or a map with `name`', item.place);
  }
  return [String(name), item.value instanceof Map ? without(item, 'name') : { place: item.place, value: new Map() }];
}

/** `blue: false` is short for `blue: {enabled: false}`. */
function withEnabledKey(instance: YamlNode): YamlNode {
  if (typeof instance.value === 'object') return instance;
  return { place: instance.place, value: new Map([['enabled', instance]]) };
}

function variablesOf({ value }: YamlNode): YamlMap {
  const variables = value instanceof Map ? value.get('vars') : undefined;
  if (!variables) return new Map();
  if (variables.value instanceof Map) return variables.value;
  throw new InputError('`vars` must be a map of names to values', variables.place);
}

export function without(node: YamlNode, ...keys: string[]): YamlNode {
  if (!(node.value instanceof Map)) return node;
  return { place: node.place, value: new Map([...node.value].filter(([key]) => !keys.includes(key))) };
}

function splitList(text: string): string[] {
  return text === '' ? [] : text.split(',').map((item) => item.trim());
}
