// The property groups of services and instances, and their snapshots. Until something edits a service, its groups
// follow from the fields of its instances, so reading never alters the repository.

/** @import { Group, Instance, Property, Repository, Snapshot } from './repository.mjs' */
import { instancesOf, logFileOf, serviceOf } from './repository.mjs';

/** @type {(name: string, type: string, ...properties: Property[]) => Group} */
export const newGroup = (name, type, ...properties) => ({ name, type, properties });

/** @type {(groups: Group[], name: string) => Group | undefined} */
export const findGroup = (groups, name) => groups.find((group) => group.name === name);

/** @type {(group: Group | undefined, name: string) => Property | undefined} */
export const findProperty = (group, name) => group?.properties.find(([one]) => one === name);

/** A property that is written moves to the end of its group. @type {(group: Group, property: Property) => void} */
export function putProperty(group, property) {
  dropProperty(group, property[0]);
  group.properties.push(property);
}

/** @type {(group: Group, name: string) => void} */
export function dropProperty(group, name) {
  group.properties = group.properties.filter(([one]) => one !== name);
}

/** @type {(repository: Repository, fmri: string) => Instance | undefined} */
export const instanceNamed = ({ instances }, fmri) => instances.find((instance) => instance.fmri === fmri);

/** The FMRIs of the services or instances that an operand names. @type {(repository: Repository, pattern: string) => string[]} */
export function entitiesMatching({ instances, entities }, pattern) {
  const ending = pattern.startsWith('svc:') ? pattern : `/${pattern}`;
  const fmris = instances.map(({ fmri }) => fmri).filter((fmri) => fmri.startsWith('svc:'));
  if (pattern.endsWith(':*')) return fmris.filter((fmri) => serviceOf(fmri).endsWith(ending.slice(0, -2)));
  const all = new Set([...fmris, ...fmris.map(serviceOf), ...Object.keys(entities)]);
  return [...all].filter((fmri) => fmri.endsWith(ending));
}

/** @type {(repository: Repository, fmri: string) => Group[]} */
export function storedGroups(repository, fmri) {
  const stored = repository.entities[fmri];
  if (stored) return stored.groups;
  const instance = instanceNamed(repository, fmri);
  return instance ? seededGroups(instance) : asGroups(instancesOf(repository, fmri)[0]?.serviceProperties ?? []);
}

/** What the entity holds now, with the state that svcadm and svc.startd keep. @type {(repository: Repository, fmri: string) => Group[]} */
export function currentGroups(repository, fmri) {
  const instance = instanceNamed(repository, fmri);
  const groups = storedGroups(repository, fmri);
  return byType(instance ? [...withEnabled(groups, instance), restarterGroup(instance)] : groups);
}

/** The groups to alter. Each instance first gets the snapshots that it would have had. @type {(repository: Repository, fmri: string) => Group[]} */
export function editableGroups(repository, fmri) {
  for (const instance of instancesOf(repository, serviceOf(fmri))) {
    if (repository.snapshots[instance.fmri]) continue;
    for (const name of ['last-import', 'running']) takeSnapshot(repository, instance.fmri, name);
  }
  const entity = repository.entities[fmri] ?? { groups: structuredClone(storedGroups(repository, fmri)), verbatim: [] };
  repository.entities[fmri] = entity;
  return entity.groups;
}

/** @type {(repository: Repository, fmri: string) => Snapshot} */
function snapshotNow(repository, fmri) {
  const kept = (/** @type {string} */ one) => storedGroups(repository, one).filter((group) => !group.isNonPersistent);
  return structuredClone({ service: kept(serviceOf(fmri)), instance: kept(fmri) });
}

/** @type {(repository: Repository, fmri: string, name: string, snapshot?: Snapshot) => void} */
export function takeSnapshot(repository, fmri, name, snapshot = snapshotNow(repository, fmri)) {
  repository.snapshots[fmri] = { ...repository.snapshots[fmri], [name]: snapshot };
}

/** What a refresh does. An instance that was never edited needs none. @type {(repository: Repository, fmri: string) => void} */
export function refreshSnapshot(repository, fmri) {
  if (repository.snapshots[fmri]) takeSnapshot(repository, fmri, 'running');
}

/** @type {(repository: Repository, fmri: string, name: string) => Snapshot | undefined} */
export function snapshotOf(repository, fmri, name) {
  const taken = repository.snapshots[fmri];
  if (taken) return taken[name];
  return name === 'running' || name === 'last-import' ? snapshotNow(repository, fmri) : undefined;
}

/** An instance's groups over its service's. A group of another type hides the service's. @type {(snapshot: Snapshot) => Group[]} */
export function composed({ service, instance }) {
  const own = byType(instance).map((group) => {
    const inherited = findGroup(service, group.name);
    const others = inherited?.type === group.type ? inherited.properties : [];
    return { ...group, properties: [...group.properties, ...others.filter(([name]) => !findProperty(group, name))] };
  });
  return [...own, ...byType(service).filter(({ name }) => !findGroup(instance, name))];
}

/** @type {(groups: Group[], instance: Instance) => Group[]} */
export function withEnabled(groups, { enabled }) {
  const general = structuredClone(findGroup(groups, 'general')) ?? newGroup('general', 'framework');
  putProperty(general, ['enabled', 'boolean', String(enabled)]);
  return [general, ...groups.filter(({ name }) => name !== 'general')];
}

/** The repository lists groups by type. @type {(groups: Group[]) => Group[]} */
const byType = (groups) =>
  groups.toSorted((first, second) => Number(first.type > second.type) - Number(first.type < second.type));

/** @type {(instance: Instance) => Group} */
function restarterGroup(instance) {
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

/** @type {(instance: Instance) => Group[]} */
function seededGroups({ dependencies, start, processes, properties, name }) {
  const method = (/** @type {string} */ methodName, /** @type {string} */ exec) =>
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

/** @type {[RegExp, string][]} */
const SEEDED_TYPES = [
  [/^(?:startd|general|method_context|manifestfiles)$/, 'framework'],
  [/^tm_pgpat/, 'template_pg_pattern'],
  [/^tm_proppat/, 'template_prop_pattern'],
];

/** Sorts properties named `group/property` into groups. @type {(properties: Property[]) => Group[]} */
function asGroups(properties) {
  /** @type {Group[]} */
  const groups = [];
  for (const [path, ...rest] of properties) {
    const [name = '', property = ''] = path.split('/');
    const type = SEEDED_TYPES.find(([form]) => form.test(name))?.[1] ?? 'application';
    if (!findGroup(groups, name)) groups.push(newGroup(name, type));
    findGroup(groups, name)?.properties.push([property, ...rest]);
  }
  return groups;
}
