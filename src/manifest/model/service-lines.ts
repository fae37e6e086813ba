import type { Entity, Property, PropertyGroup, ServiceDefinition } from './bundle.js';
import { COMMON_CREDENTIAL_ATTRIBUTES, CONTEXT_ATTRIBUTES } from './method-attributes.js';
import { storedValue } from './values.js';

/** Groups that the system keeps for itself, and that an export and a manifest do not have alike. */
const SYSTEM_GROUPS = ['manifestfiles', 'restarter', 'restarter_actions', 'general_ovr'];
const DEFAULTED: string[] = [...CONTEXT_ATTRIBUTES, ...COMMON_CREDENTIAL_ATTRIBUTES];
const UNORDERED = ['entities', 'environment'];

/**
 * A service as sorted lines for a diff: `group type`, then `group/property type values`. An instance's lines start
 * with `:name`. Whatever import does not store is left out, and values are in their stored form, so that a manifest
 * and the export of its import give the same lines.
 */
export function definitionLines(service: ServiceDefinition): string[] {
  const ofInstances = sortedByName(service.instances).flatMap((instance) => [
    `:${instance.name} instance`,
    ...entityLines(instance).map((line) => `:${instance.name} ${line}`),
  ]);
  return [...entityLines(service), ...ofInstances];
}

function entityLines({ groups, dependents }: Entity): string[] {
  const isStored = (group: PropertyGroup) => !group.deleted && !SYSTEM_GROUPS.includes(group.name);
  const ofGroups = sortedByName(groups.values())
    .filter((group) => isStored(group) && group.element.name !== 'dependent')
    .flatMap((group) => groupLines(group.name, group));
  const ofDependents = sortedByName(dependents.values())
    .filter((dependent) => !dependent.deleted)
    .flatMap(({ name, target, properties }) => [
      `dependents/${name} fmri ${quoted(target)}`,
      ...sortedByName(properties.values())
        .filter((property) => !['entities', 'external', 'type'].includes(property.name))
        .map((property) => propertyLine(`dependents/${name}`, property)),
    ]);
  return [...ofGroups, ...ofDependents];
}

function groupLines(name: string, group: PropertyGroup): string[] {
  const isContext = group.type === 'method' || name === 'method_context';
  const properties = sortedByName(group.properties.values()).filter((property) => !isContext || !isImplied(property));
  if (name === 'method_context' && properties.length === 0) return [];
  return [`${name} ${group.type ?? '-'}`, ...properties.map((property) => propertyLine(name, property))];
}

/** Some releases spell out `:default` in an export, and `use_profile` follows from the other properties. */
function isImplied({ name, values }: Property): boolean {
  return name === 'use_profile' || (DEFAULTED.includes(name) && values[0] === ':default');
}

function propertyLine(groupName: string, { name, type, values }: Property): string {
  const stored = values.map((value) => quoted(storedValue(type, value)));
  return [`${groupName}/${name}`, type ?? '-', ...(UNORDERED.includes(name) ? stored.sort() : stored)].join(' ');
}

function quoted(value: string): string {
  return /^[^\s"\\]+$/.test(value) ? value : JSON.stringify(value);
}

function sortedByName<T extends { name: string }>(items: Iterable<T>): T[] {
  return [...items].sort((first, second) => (first.name < second.name ? -1 : 1));
}
