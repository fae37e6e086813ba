import type { Entity, Property, PropertyGroup, ServiceDefinition } from './bundle.js';
import { COMMON_CREDENTIAL_ATTRIBUTES, CONTEXT_ATTRIBUTES } from './method-attributes.js';
import { storedValue } from './values.js';

/** One thing that an import stores. */
export interface DefinitionEntry {
  /** The name of the instance that has it; undefined for the service itself. */
  instance: string | undefined;
  kind: 'instance' | 'group' | 'property' | 'dependent';
  /** `group`, `group/property` or `dependents/name`. Empty for an instance. */
  name: string;
  /** Undefined for an instance, and where a profile leaves it out. */
  type: string | undefined;
  /** In their stored form. */
  values: string[];
  /** `svccfg export` may leave it out although the repository has it. */
  mayBeUnexported?: boolean;
}

type Entry = Omit<DefinitionEntry, 'instance'>;

/** What the system keeps for itself, and an export and a manifest do not have alike. */
const SYSTEM_GROUPS = ['manifestfiles', 'restarter', 'restarter_actions', 'general_ovr'];
const SYSTEM_PROPERTIES = ['general/comment', 'general/complete', 'general/package'];
/** They have no element of their own, so an export shows them only through their properties. */
const IMPLICIT_GROUPS = ['general', 'method_context'];
const TEXT_GROUPS = ['tm_common_name', 'tm_description'];
const DEFAULTED: string[] = [...CONTEXT_ATTRIBUTES, ...COMMON_CREDENTIAL_ATTRIBUTES];
const UNORDERED = ['entities', 'environment'];

/**
 * What an import stores of a service, sorted, and in such a form that a manifest and the export of its import give the
 * same entries. The quirks of an export are those of the export_ functions in svccfg_libscf.c.
 */
export function definitionEntries(service: ServiceDefinition): DefinitionEntry[] {
  const ofInstances = sortedByName(service.instances).flatMap((instance) => {
    const itself: Entry = { kind: 'instance', name: '', type: undefined, values: [] };
    const entries = [itself, ...groupEntries(instance), ...dependentEntries(instance, isBareDefault(instance))];
    return entries.map((entry) => ({ ...entry, instance: instance.name }));
  });
  const own = [...groupEntries(service), ...dependentEntries(service, false)];
  return [...own.map((entry) => ({ ...entry, instance: undefined })), ...ofInstances];
}

/** A service as lines for a diff: `group type`, then `group/property type values`. An instance's start with `:name`. */
export function definitionLines(service: ServiceDefinition): string[] {
  return definitionEntries(service).map(formatDefinitionEntry);
}

export function formatDefinitionEntry({ instance, kind, name, type = '-', values }: DefinitionEntry): string {
  const words = kind === 'instance' ? ['instance'] : [name, type, ...values.map(quoted)];
  return [...(instance === undefined ? [] : [`:${instance}`]), ...words].join(' ');
}

function groupEntries({ groups }: Entity): Entry[] {
  const isStored = (group: PropertyGroup) =>
    !group.deleted && !SYSTEM_GROUPS.includes(group.name) && group.element.name !== 'dependent';
  return sortedByName(groups.values())
    .filter(isStored)
    .flatMap((group) => {
      const properties = sortedByName(group.properties.values()).filter((property) => !isImplied(group, property));
      if (IMPLICIT_GROUPS.includes(group.name) && properties.length === 0) return [];
      // An export takes such a dependency for another service's dependent.
      const isExternal = group.type === 'dependency' && group.properties.get('external')?.values[0] === 'true';
      const entries = properties.map((property) => ({
        ...propertyEntry(group.name, property),
        mayBeUnexported: isExternal || isLostFromContext(group, property),
      }));
      const mayBeUnexported = entries.length > 0 && entries.every((entry) => entry.mayBeUnexported);
      return [{ kind: 'group' as const, name: group.name, type: group.type, values: [], mayBeUnexported }, ...entries];
    });
}

function dependentEntries({ dependents }: Entity, mayBeUnexported: boolean): Entry[] {
  return sortedByName(dependents.values())
    .filter((dependent) => !dependent.deleted)
    .flatMap(({ name, target, properties }) => [
      { name: `dependents/${name}`, type: 'fmri', values: [target] },
      ...sortedByName(properties.values())
        .filter((property) => !['entities', 'external', 'type'].includes(property.name))
        .map((property) => propertyEntry(`dependents/${name}`, property)),
    ])
    .map((entry) => ({ ...entry, kind: 'dependent', mayBeUnexported }));
}

/** With nothing else to show, it is exported as `create_default_instance`, which loses its dependents. */
function isBareDefault(instance: Entity): boolean {
  const isBare = groupEntries(instance).every(({ name }) => name === 'general' || name === 'general/enabled');
  return instance.name === 'default' && isBare;
}

function isContext({ name, type }: PropertyGroup): boolean {
  return type === 'method' || name === 'method_context';
}

/** Some releases spell out `:default` in an export, and `use_profile` follows from the other properties. */
function isImplied(group: PropertyGroup, { name, values }: Property): boolean {
  const path = `${group.name}/${name}`;
  if (SYSTEM_PROPERTIES.includes(path) || (path === 'general/single_instance' && values[0] === 'false')) return true;
  return isContext(group) && (name === 'use_profile' || (DEFAULTED.includes(name) && values[0] === ':default'));
}

function isLostFromContext(group: PropertyGroup, { name }: Property): boolean {
  if (!isContext(group)) return false;
  // Older releases take this attribute and do not store it.
  if (name === 'security_flags') return true;
  const isCredential = COMMON_CREDENTIAL_ATTRIBUTES.some((attribute) => attribute === name) || name === 'profile';
  if (isCredential) return !group.properties.has('use_profile');
  const hasNoAttribute = !DEFAULTED.includes(name) && name !== 'environment';
  return group.name === 'method_context' && hasNoAttribute && group.properties.has('environment');
}

function propertyEntry(groupName: string, { name, type, values }: Property): Entry {
  // An export writes `'` for each `"` that is outside an attribute.
  const asExported = (value: string) => (TEXT_GROUPS.includes(groupName) ? value.replaceAll('"', "'") : value);
  const stored = values.map((value) => asExported(storedValue(type, value)));
  const ordered = UNORDERED.includes(name) ? stored.sort() : stored;
  return { kind: 'property', name: `${groupName}/${name}`, type, values: ordered };
}

function quoted(value: string): string {
  return /^[^\s"\\]+$/.test(value) ? value : JSON.stringify(value);
}

function sortedByName<T extends { name: string }>(items: Iterable<T>): T[] {
  return [...items].sort((first, second) => (first.name < second.name ? -1 : 1));
}
