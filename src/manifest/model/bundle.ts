import type { Platform } from '../../text/platform-names.js';
import type { SpecWording } from '../diagnostic.js';
import type { RuleName } from '../rules.js';
import type { Place } from '../xml/source-file.js';
import { placeOfValue, type XmlElement } from '../xml/tree.js';

/** A bundle as svccfg sees it: every element has become a property group or a property. */
export interface Bundle {
  type: 'manifest' | 'profile';
  name: string;
  /** Those of nested bundles too. */
  services: ServiceDefinition[];
}

export interface Entity {
  name: string;
  fmri: string;
  element: XmlElement;
  /** By name. Groups of one name are merged. */
  groups: Map<string, PropertyGroup>;
  /** The dependency groups that import puts into other services, by name. */
  dependents: Map<string, Dependent>;
}

export interface ServiceDefinition extends Entity {
  instances: Entity[];
}

export interface PropertyGroup {
  name: string;
  /** Undefined only in a profile, or in a manifest that is not valid. */
  type: string | undefined;
  element: XmlElement;
  properties: Map<string, Property>;
  /** `delete="true"`: import removes the group instead of creating it. */
  deleted: boolean;
}

export interface Dependent extends PropertyGroup {
  target: string;
}

export interface Property {
  name: string;
  /** One of the fourteen value types, or undefined as for a group. */
  type: string | undefined;
  /** As written. */
  values: string[];
  element: XmlElement;
  /** The attribute that holds a value: on `element`, or on each of `valueElements`. */
  attribute: string | undefined;
  valueElements: XmlElement[] | undefined;
}

/** Takes note of a problem. The message says what is wrong, and the help what to do. */
export type Report = (rule: RuleName, place: Place, message: string, help: string, inSpec?: SpecWording) => void;

export interface ReadContext {
  platform: Platform;
  isProfile: boolean;
  report: Report;
}

export function placeOfPropertyValue({ element, valueElements, attribute }: Property, index = 0): Place {
  return placeOfValue(valueElements?.[index] ?? element, attribute);
}

/** The groups that an instance runs with: its own laid over its service's. Only groups of one type combine. */
export function composedGroups(service: Entity, instance: Entity): PropertyGroup[] {
  const composed: PropertyGroup[] = [];
  for (const own of instance.groups.values()) {
    const inherited = service.groups.get(own.name);
    if (!inherited || inherited.type !== own.type) composed.push(own);
    else composed.push(laidOver(inherited, own));
  }
  for (const inherited of service.groups.values()) {
    const own = instance.groups.get(inherited.name);
    if (!own || own.type !== inherited.type) composed.push(inherited);
  }
  return composed;
}

function laidOver(inherited: PropertyGroup, own: PropertyGroup): PropertyGroup {
  const properties = new Map(inherited.properties);
  for (const property of own.properties.values()) properties.set(property.name, property);
  return { name: own.name, type: own.type, element: own.element, properties, deleted: own.deleted };
}

/** A property as an instance sees it. */
export function composedProperty(service: Entity, instance: Entity, group: string, name: string): Property | undefined {
  return instance.groups.get(group)?.properties.get(name) ?? service.groups.get(group)?.properties.get(name);
}
