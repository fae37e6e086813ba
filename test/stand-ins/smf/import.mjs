import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { XmlDocument } from 'libxml2-wasm';
import {
  editableGroups,
  entitiesMatching,
  findGroup,
  findProperty,
  newGroup,
  putProperty,
  refreshSnapshot,
  snapshotOf,
  storedGroups,
  takeSnapshot,
} from '../../../scripts/smf-simulator/groups.mjs';
import { failure, instancesOf, newInstance, serviceOf, text } from '../../../scripts/smf-simulator/repository.mjs';
import { setEnabled, settle } from '../../../scripts/smf-simulator/startd.mjs';
import { onHost } from './machine.mjs';
import { attribute, groupsOf, verbatimOf } from './read-groups.mjs';
import { upgrade } from './upgrade.mjs';

/** `validate`, `import` and `apply`. Of a document's rules it checks only the syntax and the bundle's type. */
export function loadBundle(machine, verb, path, onlyParse = false) {
  if (!existsSync(path)) return failure(`svccfg: Unable to stat file ${path}.`);
  const bundle = parse(path);
  const type = verb === 'apply' ? 'profile' : 'manifest';
  if (!bundle) return failure("svccfg: couldn't parse document");
  if (bundle.get("//*[local-name()='include']"))
    return failure("svccfg: couldn't handle XInclude statements in document");
  if (attribute(bundle, 'type') !== type) return failure(`svccfg: document is not a ${type}.`);
  if (onlyParse || verb === 'validate') return {};
  const { repository } = machine;
  const warnings = [];
  for (const service of bundle.find('//service')) {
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

/** What Solaris 11's manifest-import does. It keeps its complaints for its log. */
export function loadSiteFolders(machine) {
  const folders = { import: '/lib/svc/manifest/site', apply: '/etc/svc/profile/site' };
  for (const [verb, folder] of Object.entries(folders)) {
    const names = existsSync(onHost(folder)) ? readdirSync(onHost(folder)) : [];
    for (const name of names.filter((one) => one.endsWith('.xml'))) {
      const known = new Set(machine.repository.instances);
      const { stderr } = loadBundle(machine, verb, onHost(`${folder}/${name}`));
      if (stderr) machine.log('/var/svc/log/system-manifest-import:default.log', stderr.trimEnd());
      for (const instance of machine.repository.instances) {
        if (!known.has(instance)) instance.manifest = `${folder}/${name}`;
      }
    }
  }
}

function parse(path) {
  try {
    return XmlDocument.fromBuffer(readFileSync(path)).root;
  } catch {
    return undefined;
  }
}

function instancesIn(service) {
  return service.find('instance | create_default_instance').map((element) => ({
    element,
    fmri: `svc:/${attribute(service, 'name')}:${attribute(element, 'name') ?? 'default'}`,
    enabled: attribute(element, 'enabled'),
  }));
}

/** Returns svccfg's warnings. An instance that the manifest leaves out stays. */
function importService(machine, service, path) {
  const { repository } = machine;
  const fmri = `svc:/${attribute(service, 'name')}`;
  const [witness] = instancesOf(repository, fmri);
  const serviceGroups = groupsOf(service);
  const warnings = store(repository, fmri, service, witness?.fmri);
  const created = [];
  for (const { element, fmri: instance } of instancesIn(service)) {
    const exists = instancesOf(repository, instance).length > 0;
    warnings.push(...store(repository, instance, element, exists ? instance : undefined));
    created.push([instance, groupsOf(element)]);
  }
  noteManifestFile(editableGroups(repository, fmri), path);
  defineInstances(machine, service);
  for (const [instance, groups] of created) {
    takeSnapshot(repository, instance, 'last-import', { service: serviceGroups, instance: groups });
  }
  for (const instance of instancesOf(repository, fmri)) takeSnapshot(repository, instance.fmri, 'running');
  return warnings;
}

/** `witness` is the instance whose snapshots tell what the entity had. */
function store(repository, fmri, element, witness) {
  const current = editableGroups(repository, fmri);
  const level = fmri === serviceOf(fmri) ? 'service' : 'instance';
  const [last, running] = ['last-import', 'running'].map(
    (name) => (witness && snapshotOf(repository, witness, name)?.[level]) ?? [],
  );
  const isLayered = repository.platform === 'solaris11';
  const conflicts = upgrade(current, { wanted: groupsOf(element), last, running, isLayered });
  repository.entities[fmri].verbatim = verbatimOf(element);
  return conflicts.map((name) => `svccfg: Conflict upgrading ${fmri} (property "${name}" has different values).`);
}

/** Every path that a service was ever imported from stays in this group. */
function noteManifestFile(groups, path) {
  if (!findGroup(groups, 'manifestfiles')) groups.unshift(newGroup('manifestfiles', 'framework'));
  const name = path.replace(/^\//, '').replace(/[^\w-]/g, '_');
  putProperty(findGroup(groups, 'manifestfiles'), [name, 'astring', path]);
}

/** An instance that exists already keeps its state, and whether it is enabled. */
function defineInstances(machine, service) {
  const { repository } = machine;
  for (const { element, fmri, enabled } of instancesIn(service)) {
    const find = (path) => [...element.find(path), ...service.find(path)];
    const start = attribute(find("exec_method[@name='start']")[0], 'exec') ?? ':true';
    const definition = {
      name: find('template/common_name/loctext')[0]?.content.trim(),
      start,
      processes: [start],
      dependencies: find('dependency').map((dependency) => ({
        grouping: attribute(dependency, 'grouping'),
        restartOn: attribute(dependency, 'restart_on'),
        targets: dependency.find('service_fmri').map((target) => attribute(target, 'value')),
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
function applyService(machine, service) {
  const { repository } = machine;
  const serviceFmri = `svc:/${attribute(service, 'name')}`;
  for (const { fmri, element, enabled } of [{ fmri: serviceFmri, element: service }, ...instancesIn(service)]) {
    if (entitiesMatching(repository, fmri).length === 0) continue;
    for (const group of groupsOf(element)) applyGroup(repository, fmri, group);
    if (enabled) setEnabled(machine, instancesOf(repository, fmri)[0], enabled === 'true');
  }
  for (const { fmri } of instancesOf(repository, serviceFmri)) refreshSnapshot(repository, fmri);
}

/** A type that the profile leaves out is taken from the repository. */
function applyGroup(repository, fmri, { name, type, properties }) {
  const groups = editableGroups(repository, fmri);
  const inherited = findGroup(storedGroups(repository, serviceOf(fmri)), name);
  if (!findGroup(groups, name)) groups.push(newGroup(name, type ?? inherited?.type));
  const group = findGroup(groups, name);
  for (const [property, given, ...values] of properties) {
    if (repository.platform === 'solaris11' && group.customised?.includes(property)) continue;
    const known = findProperty(group, property) ?? findProperty(inherited, property);
    putProperty(group, [property, given ?? known?.[1], ...values]);
  }
}
