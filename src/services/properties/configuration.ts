import type { ParseWarning } from '../../text/lines.js';
import type { ServiceProperty } from '../parse/svcprop.js';
import { protectedGroupsIn } from './masking.js';
import { groupNameOf } from './names.js';

export interface StoredGroup {
  type: string;
  /** False for the state that a restarter keeps, which no snapshot holds. */
  isPersistent: boolean;
}

/** What a service or an instance itself holds now, whether or not it has been refreshed. */
export interface EntityProperties {
  fmri: string;
  groups: Map<string, StoredGroup>;
  /** By `group/property`. */
  properties: Map<string, ServiceProperty>;
  /** On Solaris 11, the layer that gives each property its value. */
  layers: Map<string, string>;
  warnings: ParseWarning[];
}

/** The properties of one instance, as they are stored and as it runs with them. They can hold secrets. */
export interface Configuration {
  service: EntityProperties;
  instance: EntityProperties;
  /** The running snapshot, by `group/property`. */
  running: Map<string, ServiceProperty>;
  warnings: ParseWarning[];
}

export type Stored = Pick<Configuration, 'service' | 'instance'>;

export function propertiesByName(properties: readonly ServiceProperty[]): Map<string, ServiceProperty> {
  return new Map(properties.map((property) => [property.name, property]));
}

/** An instance's group of another type hides all of the service's group. */
export function hidesGroup({ service, instance }: Stored, group: string): boolean {
  const [own, inherited] = [instance.groups.get(group), service.groups.get(group)];
  return own !== undefined && inherited !== undefined && own.type !== inherited.type;
}

/** What the instance would get from its service, were it to have no value of its own. */
export function inheritedProperty(stored: Stored, name: string): ServiceProperty | undefined {
  return hidesGroup(stored, groupNameOf(name)) ? undefined : stored.service.properties.get(name);
}

/** What the next refresh would give the instance. */
export function currentProperty(stored: Stored, name: string): ServiceProperty | undefined {
  return stored.instance.properties.get(name) ?? inheritedProperty(stored, name);
}

export function currentProperties(stored: Stored): ServiceProperty[] {
  const names = new Set([...stored.instance.properties.keys(), ...stored.service.properties.keys()]);
  return [...names].flatMap((name) => currentProperty(stored, name) ?? []);
}

export function storedGroup({ service, instance }: Stored, group: string): StoredGroup | undefined {
  return instance.groups.get(group) ?? service.groups.get(group);
}

/** A group that is protected anywhere, even if only in the running snapshot, is masked everywhere. */
export function protectedGroupsOf(configurations: readonly Configuration[]): Set<string> {
  return protectedGroupsIn(
    configurations.flatMap(({ service, instance, running }) => [
      ...service.properties.values(),
      ...instance.properties.values(),
      ...running.values(),
    ]),
  );
}
