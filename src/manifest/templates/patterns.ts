import type { PropertyGroup } from '../model/bundle.js';
import { parseCount } from '../model/numbers.js';
import { GROUP_PATTERN, PROPERTY_PATTERN } from '../model/pattern-keys.js';
import type { XmlElement } from '../xml/tree.js';

export interface TemplateGroup {
  /** The name of the group that stores the pattern. */
  key: string;
  /** Empty to match any name, as is `type`. */
  name: string;
  type: string;
  required: boolean;
  /** Whose template it is, for messages. */
  owner: string;
  /** Absent for a built-in pattern. */
  element?: XmlElement;
}

export interface TemplateProperty {
  name: string;
  type: string;
  required: boolean;
  owner: string;
  element?: XmlElement;
  cardinality?: { min: bigint; max: bigint };
  /** The listed values, of which each value must be one. */
  allowed?: readonly string[];
  /** `MIN,MAX`, of which each value must be in one. */
  ranges?: readonly string[];
}

/** The patterns of one level that apply to an instance. */
export interface Template {
  groups: Map<string, TemplateGroup>;
  /** By the key of the group pattern, then by property name. */
  properties: Map<string, Map<string, TemplateProperty>>;
}

const OWNER = 'the template';

export function firstValue(group: PropertyGroup, name: string): string {
  return group.properties.get(name)?.values[0] ?? '';
}

/** A restarter's patterns for its delegates, and the global ones, do not bind the service that defines them. */
export function appliesToOwner(pattern: PropertyGroup): boolean {
  return ['', 'this', 'instance'].includes(firstValue(pattern, 'target'));
}

/** The patterns among an instance's composed groups. */
export function ownTemplate(groups: readonly PropertyGroup[]): Template {
  const template: Template = { groups: new Map(), properties: new Map() };
  for (const group of groups) {
    if (group.type === GROUP_PATTERN && appliesToOwner(group)) {
      template.groups.set(group.name, { key: group.name, ...commonParts(group) });
    } else if (group.type === PROPERTY_PATTERN) {
      const key = firstValue(group, 'pg_pattern');
      const siblings = template.properties.get(key) ?? new Map();
      template.properties.set(key, siblings.set(firstValue(group, 'name'), propertyPattern(group)));
    }
  }
  return template;
}

function commonParts(group: PropertyGroup) {
  const required = firstValue(group, 'required') === 'true';
  return {
    name: firstValue(group, 'name'),
    type: firstValue(group, 'type'),
    required,
    owner: OWNER,
    element: group.element,
  };
}

function propertyPattern(group: PropertyGroup): TemplateProperty {
  const min = parseCount(firstValue(group, 'cardinality_min'));
  const max = parseCount(firstValue(group, 'cardinality_max'));
  const { name, type, required, owner, element } = commonParts(group);
  return {
    name,
    type,
    required,
    owner,
    element,
    cardinality: min === undefined || max === undefined ? undefined : { min, max },
    allowed: group.properties.get('constraint_name')?.values,
    ranges: group.properties.get('constraint_range')?.values,
  };
}
