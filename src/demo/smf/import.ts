import { attribute, type Element, find } from './element.js';
import {
  editableGroups,
  entitiesMatching,
  findGroup,
  findOrAddGroup,
  findProperty,
  newGroup,
  putProperty,
  refreshSnapshot,
  snapshotOf,
  storedGroups,
  takeSnapshot,
} from './groups.js';
import { groupsOf, verbatimOf } from './read-groups.js';
import {
  type Answer,
  failure,
  type Group,
  instancesOf,
  type Machine,
  newInstance,
  type Repository,
  serviceOf,
  text,
} from './repository.js';
import { setEnabled, settle } from './startd.js';
import { upgrade } from './upgrade.js';

/**
 * `validate`, `import` and `apply`. Of a document's rules it checks only the bundle's type.
 */
export function loadParsedBundle(
  machine: Machine,
  verb: string,
  { path, bundle }: { path: string; bundle: Element },
  onlyParse: boolean = false,
): Answer {
  const type = verb === 'apply' ? 'profile' : 'manifest';
  if (attribute(bundle, 'type') !== type) return failure(`svccfg: document is not a ${type}.`);
  if (onlyParse || verb === 'validate') return {};
  const { repository } = machine;
  const warnings = [];
  for (const service of find(bundle, 'service')) {
    const name = attribute(service, 'name');
    if (repository.denied) {
      return failure(`svccfg: Could not create temporary service "TEMP/${name}" (permission denied).`);
    }
    if (repository.importFails) {
      editableGroups(repository, `svc:/${name}`).push(newGroup('half', 'application'));
      return failure(`svccfg: Import of ${path} failed.  Progress:\nsvccfg:   Service "${name}": created.`);
    }
    if (verb === 'import') warnings.push(...importService(machine, service, path));
    else applyService(machine, service);
  }
  if (!repository.stalled) settle(machine);
  return { stderr: text(warnings) };
}

const SITE_FOLDERS = { import: '/lib/svc/manifest/site', apply: '/etc/svc/profile/site' };

/**
 * What Solaris 11's manifest-import does. It keeps its complaints for its log.
 */
export function loadSiteFolders(
  machine: Machine,
  filesIn: (folder: string) => string[],
  load: (verb: string, path: string) => Answer,
): void {
  for (const [verb, folder] of Object.entries(SITE_FOLDERS)) {
    for (const name of filesIn(folder).filter((one) => one.endsWith('.xml'))) {
      const known = new Set(machine.repository.instances);
      const { stderr } = load(verb, `${folder}/${name}`);
      if (stderr) machine.log('/var/svc/log/system-manifest-import:default.log', stderr.trimEnd());
      for (const instance of machine.repository.instances) {
        if (!known.has(instance)) instance.manifest = `${folder}/${name}`;
      }
    }
  }
}

function instancesIn(service: Element): { element: Element; fmri: string; enabled: string }[] {
  return find(service, 'instance|create_default_instance').map((element) => ({
    element,
    fmri: `svc:/${attribute(service, 'name')}:${attribute(element, 'name') || 'default'}`,
    enabled: attribute(element, 'enabled'),
  }));
}

/** Returns svccfg's warnings. An instance that the manifest leaves out stays. */
function importService(machine: Machine, service: Element, path: string): string[] {
  const { repository } = machine;
  const fmri = `svc:/${attribute(service, 'name')}`;
  const [witness] = instancesOf(repository, fmri);
  const serviceGroups = groupsOf(service);
  const warnings = store(repository, fmri, service, witness?.fmri);
  const created = [];
  for (const { element, fmri: instance } of instancesIn(service)) {
    const exists = instancesOf(repository, instance).length > 0;
    warnings.push(...store(repository, instance, element, exists ? instance : undefined));
    created.push({ instance, groups: groupsOf(element) });
  }
  noteManifestFile(editableGroups(repository, fmri), path);
  defineInstances(machine, service);
  for (const { instance, groups } of created) {
    takeSnapshot(repository, instance, 'last-import', { service: serviceGroups, instance: groups });
  }
  for (const instance of instancesOf(repository, fmri)) takeSnapshot(repository, instance.fmri, 'running');
  return warnings;
}

/** `witness` is the instance whose snapshots tell what the entity had. */
function store(repository: Repository, fmri: string, element: Element, witness?: string): string[] {
  const current = editableGroups(repository, fmri);
  const level = fmri === serviceOf(fmri) ? 'service' : 'instance';
  const [last = [], running = []] = ['last-import', 'running'].map((name) =>
    witness === undefined ? undefined : snapshotOf(repository, witness, name)?.[level],
  );
  const isLayered = repository.platform === 'solaris11';
  const conflicts = upgrade(current, { wanted: groupsOf(element), last, running, isLayered });
  repository.entities[fmri] = { groups: current, verbatim: verbatimOf(element) };
  return conflicts.map((name) => `svccfg: Conflict upgrading ${fmri} (property "${name}" has different values).`);
}

/** Every path that a service was ever imported from stays in this group. */
function noteManifestFile(groups: Group[], path: string): void {
  if (!findGroup(groups, 'manifestfiles')) groups.unshift(newGroup('manifestfiles', 'framework'));
  const name = path.replace(/^\//, '').replace(/[^\w-]/g, '_');
  putProperty(findOrAddGroup(groups, 'manifestfiles', 'framework'), [name, 'astring', path]);
}

/** An instance that exists already keeps its state, and whether it is enabled. */
function defineInstances(machine: Machine, service: Element): void {
  const { repository } = machine;
  for (const { element, fmri, enabled } of instancesIn(service)) {
    const inherited = (path: string) => [element, service].flatMap((one) => find(one, path));
    const method = inherited('exec_method').find((one) => attribute(one, 'name') === 'start');
    const start = attribute(method, 'exec') || ':true';
    const definition = {
      name: inherited('template/common_name/loctext')[0]?.text.trim(),
      start,
      processes: [start],
      dependencies: inherited('dependency').map((dependency) => ({
        grouping: attribute(dependency, 'grouping'),
        restartOn: attribute(dependency, 'restart_on'),
        targets: find(dependency, 'service_fmri').map((target) => attribute(target, 'value')),
      })),
      ...repository.onImport?.[fmri],
    };
    const [existing] = instancesOf(repository, fmri);
    if (existing) {
      Object.assign(existing, definition);
      continue;
    }
    const created = newInstance({ fmri, state: 'disabled', ...definition }, machine.now);
    repository.instances.push(created);
    setEnabled(machine, created, enabled === 'true');
  }
}

/** What does not exist is passed over in silence. */
function applyService(machine: Machine, service: Element): void {
  const { repository } = machine;
  const serviceFmri = `svc:/${attribute(service, 'name')}`;
  for (const { fmri, element, enabled } of [
    { fmri: serviceFmri, element: service, enabled: '' },
    ...instancesIn(service),
  ]) {
    if (entitiesMatching(repository, fmri).length === 0) continue;
    for (const group of groupsOf(element)) applyGroup(repository, fmri, group);
    const [instance] = instancesOf(repository, fmri);
    if (instance && enabled) setEnabled(machine, instance, enabled === 'true');
  }
  for (const { fmri } of instancesOf(repository, serviceFmri)) refreshSnapshot(repository, fmri);
}

/** A type that the profile leaves out is taken from the repository. */
function applyGroup(repository: Repository, fmri: string, { name, type, properties }: Group): void {
  const groups = editableGroups(repository, fmri);
  const inherited = findGroup(storedGroups(repository, serviceOf(fmri)), name);
  const group = findOrAddGroup(groups, name, type || (inherited?.type ?? ''));
  for (const [property, given, ...values] of properties) {
    if (repository.platform === 'solaris11' && group.customised?.includes(property)) continue;
    const known = findProperty(group, property) ?? findProperty(inherited, property);
    putProperty(group, [property, given || (known?.[1] ?? ''), ...values]);
  }
}
