import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { XmlDocument } from 'libxml2-wasm';
import { failure, instancesOf, newInstance } from '../../../scripts/smf-simulator/repository.mjs';
import { setEnabled, settle } from '../../../scripts/smf-simulator/startd.mjs';
import { onHost } from './machine.mjs';

const attribute = (element, name) => element?.attr(name)?.value;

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
  for (const service of bundle.find('//service')) {
    const name = attribute(service, 'name');
    if (repository.denied) {
      return failure(`svccfg: Could not create temporary service "TEMP/${name}" (permission denied).`);
    }
    if (repository.importFails) {
      repository.definitions[`svc:/${name}`] = `<service name='${name}' type='service' version='0'/>`;
      return failure(`svccfg: Import of ${path} failed.  Progress:\nsvccfg:   Service "${name}": created.`);
    }
    if (verb === 'import') importService(machine, service);
    else applyService(machine, service);
  }
  if (!repository.stalled) settle(machine);
  return {};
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

/** An instance that exists already keeps its state, and whether it is enabled. */
function importService(machine, service) {
  const { repository } = machine;
  repository.definitions[`svc:/${attribute(service, 'name')}`] = service.toString();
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

function applyService(machine, service) {
  for (const { fmri, enabled } of instancesIn(service)) {
    const [instance] = instancesOf(machine.repository, fmri);
    if (instance && enabled) setEnabled(machine, instance, enabled === 'true');
  }
}
