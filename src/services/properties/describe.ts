import type { Host } from '../../host/host.js';
import { type LoadOptions, mapSource, type Source } from '../../host/source.js';
import type { ParseWarning } from '../../text/lines.js';
import { sortRows } from '../../text/sort.js';
import { loadProperties } from '../inspect.js';
import type { ServiceProperty } from '../parse/svcprop.js';
import { type Configuration, currentProperty, protectedGroupsOf, type Stored, storedGroup } from './configuration.js';
import { loadConfiguration } from './load.js';
import { maskProperty, protectedGroupsIn, READ_AUTHORIZATION, secretsIn } from './masking.js';
import { groupNameOf, RESTARTER_GROUPS } from './names.js';
import { templateOf } from './template.js';
import { isSameValue } from './values.js';

/** One property for a person to read. `values` are the current ones, which the next refresh would give. */
export interface DescribedProperty extends ServiceProperty {
  /** Null if it is not known, or if the property is deleted and only the running snapshot has it. */
  from: 'service' | 'instance' | null;
  /** Only on Solaris 11. */
  layer: string | null;
  groupType: string | null;
  /** The service's values, where the instance's own hide them. */
  hides: string[] | null;
  /** Null if the running snapshot lacks it. */
  running: string[] | null;
  /** The edit that waits for a refresh. */
  pending: 'added' | 'changed' | 'deleted' | null;
  description: string | null;
  /** It holds a secret, which is masked unless `reveal` was given. */
  secret: boolean;
  /** It is protected, and this user may not read it, so `values` is empty. */
  unreadable: boolean;
}

export interface PropertyListing {
  /** The service's own settings come first, then what SMF reads, then state and templates. */
  properties: DescribedProperty[];
  warnings: ParseWarning[];
  /** Why only the running values are known, as in a recording. */
  gap?: string;
}

export interface DescribeOptions extends LoadOptions {
  /** Show secrets. */
  reveal?: boolean;
  /** Only what the service itself holds. */
  service?: boolean;
}

const STATE_GROUPS = [...RESTARTER_GROUPS, 'manifestfiles'];
const FRAMEWORK_TYPES = ['framework', 'method', 'dependency'];

/** An instance's properties, with where each comes from and whether it waits for a refresh. */
export async function describeProperties(
  host: Host,
  fmri: string,
  options: DescribeOptions = {},
): Promise<Source<PropertyListing>> {
  return mapSource(await loadListings(host, fmri, options), (both) => (options.reveal ? both.revealed : both.masked));
}

/** One reading, with its secrets masked and shown. */
export async function loadListings(
  host: Host,
  fmri: string,
  options: Omit<DescribeOptions, 'reveal'> = {},
): Promise<Source<Record<'masked' | 'revealed', PropertyListing>>> {
  const both = (list: (options: DescribeOptions) => PropertyListing) => ({
    masked: list({ ...options, reveal: false }),
    revealed: list({ ...options, reveal: true }),
  });
  const loaded = await loadConfiguration(host, fmri, options);
  if (loaded.status !== 'not-recorded' || options.service) {
    return mapSource(loaded, (configuration) => both((form) => describeConfiguration(configuration, form)));
  }
  return mapSource(await loadProperties(host, fmri, options), ({ properties, warnings }) => {
    const groups = protectedGroupsIn(properties);
    const gap = 'the recording has only the running values';
    return both((form) => ({ properties: properties.map((one) => describeRunning(one, groups, form)), warnings, gap }));
  });
}

function describeConfiguration(configuration: Configuration, options: DescribeOptions = {}): PropertyListing {
  const { service, instance, running, warnings } = configuration;
  const seen = options.service ? withoutInstance(configuration) : configuration;
  const groups = protectedGroupsOf([configuration]);
  const shown = (property?: ServiceProperty) =>
    property ? (options.reveal ? property : maskProperty(property, groups)).values : null;
  const names = [
    ...service.properties.keys(),
    ...(options.service ? [] : [...instance.properties.keys(), ...running.keys()]),
  ];
  const described = [...new Set(names)].flatMap((name): DescribedProperty[] => {
    const current = currentProperty(seen, name);
    const property = current ?? running.get(name);
    if (!property) return [];
    const owner = seen.instance.properties.has(name) ? 'instance' : 'service';
    const hidden = owner === 'instance' ? service.properties.get(name) : undefined;
    const versions = [property, running.get(name), hidden].flatMap((version) => version ?? []);
    return [
      {
        name,
        type: property.type,
        values: shown(current) ?? [],
        from: current ? owner : null,
        layer: (current && seen[owner].layers.get(name)) ?? null,
        groupType: storedGroup(seen, groupNameOf(name))?.type ?? null,
        hides: shown(hidden),
        running: options.service ? null : shown(running.get(name)),
        pending: options.service ? null : pendingEdit(configuration, name),
        description: templateOf(seen, name)?.description ?? null,
        secret: versions.some((version) => secretsIn(version, groups).length > 0),
        unreadable: isUnreadable(configuration, groupNameOf(name)) && property.values.length === 0,
      },
    ];
  });
  const byKind = { value: (property: DescribedProperty) => rankOf(configuration, property) };
  return { properties: sortRows(described, [byKind, { value: ({ name }) => name }]), warnings };
}

function describeRunning(property: ServiceProperty, groups: Set<string>, { reveal }: DescribeOptions) {
  const { name, type, values } = reveal ? property : maskProperty(property, groups);
  const unknown = { from: null, layer: null, groupType: null, hides: null, pending: null, description: null };
  const secret = secretsIn(property, groups).length > 0;
  return { name, type, values, ...unknown, running: values, secret, unreadable: false };
}

export function withoutInstance({ service, instance }: Stored): Stored {
  return { service, instance: { ...instance, groups: new Map(), properties: new Map() } };
}

/** Whoever may not read a protected group sees no value even in its `read_authorization`. */
export function isUnreadable(stored: Stored, group: string): boolean {
  const inGroup = [stored.service, stored.instance]
    .flatMap(({ properties }) => [...properties.values()])
    .filter(({ name }) => groupNameOf(name) === group);
  const isProtected = inGroup.some(({ name }) => name === `${group}/${READ_AUTHORIZATION}`);
  return isProtected && inGroup.every(({ values }) => values.length === 0);
}

/** Template groups are named by svccfg, always with this prefix. */
export function isTemplateProperty({ name }: Pick<ServiceProperty, 'name'>): boolean {
  return name.startsWith('tm_');
}

/** What SMF changes by itself, and reads without a snapshot, never waits for a refresh. */
function pendingEdit(configuration: Configuration, name: string): DescribedProperty['pending'] {
  const group = groupNameOf(name);
  const isState = storedGroup(configuration, group)?.isPersistent === false || STATE_GROUPS.includes(group);
  if (isState || name === 'general/enabled' || name === 'general/comment' || isTemplateProperty({ name })) return null;
  const [current, running] = [currentProperty(configuration, name), configuration.running.get(name)];
  if (isSameValue(current, running)) return null;
  if (!current) return 'deleted';
  return running ? 'changed' : 'added';
}

/** The names of the properties whose edits wait for a refresh. */
export function pendingEdits(configuration: Configuration): string[] {
  const { service, instance, running } = configuration;
  const names = new Set([...service.properties.keys(), ...instance.properties.keys(), ...running.keys()]);
  return [...names].filter((name) => pendingEdit(configuration, name) !== null);
}

function rankOf(stored: Stored, property: DescribedProperty): number {
  if (isTemplateProperty(property)) return 3;
  if (storedGroup(stored, groupNameOf(property.name))?.isPersistent === false) return 2;
  return FRAMEWORK_TYPES.includes(property.groupType ?? '') ? 1 : 0;
}
