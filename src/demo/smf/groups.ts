// The property groups of services and instances, and their snapshots. Until something edits a service, its groups
// follow from the fields of its instances, so reading never alters the repository.

import {
  type Group,
  type Instance,
  instancesOf,
  logFileOf,
  type Property,
  type Repository,
  type Snapshot,
  serviceOf,
} from './repository.js';

export const newGroup = (name: string, type: string, ...properties: Property[]): Group => ({ name, type, properties });

export const findGroup = (groups: Group[], name: string): Group | undefined =>
  groups.find((group) => group.name === name);

export function findOrAddGroup(groups: Group[], name: string, type: string): Group {
  const group = findGroup(groups, name) ?? newGroup(name, type);
  if (!groups.includes(group)) groups.push(group);
  return group;
}

export const findProperty = (group: Group | undefined, name: string): Property | undefined =>
  group?.properties.find(([one]) => one === name);

/** A property that is written moves to the end of its group. */
export function putProperty(group: Group, property: Property): void {
  dropProperty(group, property[0]);
  group.properties.push(property);
}

export function dropProperty(group: Group, name: string): void {
  group.properties = group.properties.filter(([one]) => one !== name);
}

export const instanceNamed = ({ instances }: Repository, fmri: string): Instance | undefined =>
  instances.find((instance) => instance.fmri === fmri);

/** The FMRIs of the services or instances that an operand names. */
export function entitiesMatching({ instances, entities }: Repository, pattern: string): string[] {
  const ending = pattern.startsWith('svc:') ? pattern : `/${pattern}`;
  const fmris = instances.map(({ fmri }) => fmri).filter((fmri) => fmri.startsWith('svc:'));
  if (pattern.endsWith(':*')) return fmris.filter((fmri) => serviceOf(fmri).endsWith(ending.slice(0, -2)));
  const all = new Set([...fmris, ...fmris.map(serviceOf), ...Object.keys(entities)]);
  return [...all].filter((fmri) => fmri.endsWith(ending));
}

export function storedGroups(repository: Repository, fmri: string): Group[] {
  const stored = repository.entities[fmri];
  if (stored) return stored.groups;
  const instance = instanceNamed(repository, fmri);
  return instance ? seededGroups(instance) : asGroups(instancesOf(repository, fmri)[0]?.serviceProperties ?? []);
}

/** What the entity holds now, with the state that svcadm and svc.startd keep. */
export function currentGroups(repository: Repository, fmri: string): Group[] {
  const instance = instanceNamed(repository, fmri);
  const groups = storedGroups(repository, fmri);
  return byType(instance ? [...withEnabled(groups, instance), restarterGroup(instance)] : groups);
}

/** The groups to alter. Each instance first gets the snapshots that it would have had. */
export function editableGroups(repository: Repository, fmri: string): Group[] {
  for (const instance of instancesOf(repository, serviceOf(fmri))) {
    if (repository.snapshots[instance.fmri]) continue;
    for (const name of ['last-import', 'running']) takeSnapshot(repository, instance.fmri, name);
  }
  const entity = repository.entities[fmri] ?? { groups: structuredClone(storedGroups(repository, fmri)), verbatim: [] };
  repository.entities[fmri] = entity;
  return entity.groups;
}

function snapshotNow(repository: Repository, fmri: string): Snapshot {
  const kept = (one: string) => storedGroups(repository, one).filter((group) => !group.isNonPersistent);
  return structuredClone({ service: kept(serviceOf(fmri)), instance: kept(fmri) });
}

export function takeSnapshot(
  repository: Repository,
  fmri: string,
  name: string,
  snapshot: Snapshot = snapshotNow(repository, fmri),
): void {
  repository.snapshots[fmri] = { ...repository.snapshots[fmri], [name]: snapshot };
}

/** What a refresh does. An instance that was never edited needs none. */
export function refreshSnapshot(repository: Repository, fmri: string): void {
  if (repository.snapshots[fmri]) takeSnapshot(repository, fmri, 'running');
}

export function snapshotOf(repository: Repository, fmri: string, name: string): Snapshot | undefined {
  const taken = repository.snapshots[fmri];
  if (taken) return taken[name];
  return name === 'running' || name === 'last-import' ? snapshotNow(repository, fmri) : undefined;
}

/** An instance's groups over its service's. A group of another type hides the service's. */
export function composed({ service, instance }: Snapshot): Group[] {
  const own = byType(instance).map((group) => {
    const inherited = findGroup(service, group.name);
    const others = inherited?.type === group.type ? inherited.properties : [];
    return { ...group, properties: [...group.properties, ...others.filter(([name]) => !findProperty(group, name))] };
  });
  return [...own, ...byType(service).filter(({ name }) => !findGroup(instance, name))];
}

export function withEnabled(groups: Group[], { enabled }: Instance): Group[] {
  const general = structuredClone(findGroup(groups, 'general')) ?? newGroup('general', 'framework');
  putProperty(general, ['enabled', 'boolean', String(enabled)]);
  return [general, ...groups.filter(({ name }) => name !== 'general')];
}

/** The repository lists groups by type. */
const byType = (groups: Group[]): Group[] =>
  groups.toSorted((first, second) => Number(first.type > second.type) - Number(first.type < second.type));

function restarterGroup(instance: Instance): Group {
  const group = newGroup(
    'restarter',
    'framework',
    ['logfile', 'astring', logFileOf(instance) ?? ''],
    ['next_state', 'astring', instance.nextState],
    ['state', 'astring', instance.state],
    ['state_timestamp', 'time', `${(instance.since / 1000).toFixed(3)}000000`],
  );
  return { ...group, isNonPersistent: true };
}

function seededGroups({ dependencies, start, processes, properties, name }: Instance): Group[] {
  const method = (methodName: string, exec: string) =>
    newGroup(
      methodName,
      'method',
      ['exec', 'astring', exec],
      ['timeout_seconds', 'count', '60'],
      ['type', 'astring', 'method'],
    );
  const hasModel = processes.length > 0 || properties.some(([one]) => one === 'startd/duration');
  return [
    ...dependencies.map(({ grouping, restartOn, targets }, index) =>
      newGroup(
        `${serviceOf(targets[0] ?? '')
          .split('/')
          .at(-1)
          ?.replace(/\W/g, '_')}${index > 0 ? `_${index}` : ''}`,
        'dependency',
        ['entities', 'fmri', ...targets],
        ['grouping', 'astring', grouping],
        ['restart_on', 'astring', restartOn],
        ['type', 'astring', targets[0]?.startsWith('file:') ? 'path' : 'service'],
      ),
    ),
    method('start', start),
    method('stop', processes.length > 0 ? ':kill' : ':true'),
    ...asGroups(hasModel ? properties : [['startd/duration', 'astring', 'transient'], ...properties]),
    ...(name ? [newGroup('tm_common_name', 'template', ['C', 'ustring', name])] : []),
  ];
}

const SEEDED_TYPES: [RegExp, string][] = [
  [/^(?:startd|general|method_context|manifestfiles)$/, 'framework'],
  [/^tm_pgpat/, 'template_pg_pattern'],
  [/^tm_proppat/, 'template_prop_pattern'],
];

/** Sorts properties named `group/property` into groups. */
function asGroups(properties: Property[]): Group[] {
  const groups: Group[] = [];
  for (const [path, ...rest] of properties) {
    const [name = '', property = ''] = path.split('/');
    const type = SEEDED_TYPES.find(([form]) => form.test(name))?.[1] ?? 'application';
    findOrAddGroup(groups, name, type).properties.push([property, ...rest]);
  }
  return groups;
}
