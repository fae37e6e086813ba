/** @import { Answer, Instance, Machine, Property } from './repository.mjs' */
import { failure, logFileOf, matching, serviceOf, text } from './repository.mjs';

const PROLOG = `<?xml version='1.0'?>\n<!DOCTYPE service_bundle SYSTEM '/usr/share/lib/xml/dtd/service_bundle.dtd.1'>`;

/** @type {(machine: Machine, args: string[]) => Answer} */
export function svcprop({ repository }, args) {
  const pattern = args.at(-1) ?? '';
  const [instance] = matching(repository, pattern);
  if (!instance) return failure(`svcprop: Pattern '${pattern}' doesn't match any entities`);
  const quote = (/** @type {string} */ value) => value.replace(/[;&()|^<>\n \t\\"'`]/g, '\\$&') || '""';
  const lines = propertiesOf(instance).map(([name, type, ...values]) => [name, type, ...values.map(quote)].join(' '));
  return { stdout: text(lines) };
}

/** @type {(instance: Instance) => Property[]} */
function propertiesOf(instance) {
  /** @type {Property[]} */
  const properties = [['general/enabled', 'boolean', String(instance.enabled)], ...instance.properties];
  for (const [index, { grouping, restartOn, targets }] of instance.dependencies.entries()) {
    const group = dependencyName(targets, index);
    properties.push(
      [`${group}/entities`, 'fmri', ...targets],
      [`${group}/grouping`, 'astring', grouping],
      [`${group}/restart_on`, 'astring', restartOn],
      [`${group}/type`, 'astring', dependencyType(targets)],
    );
  }
  for (const [method, exec] of methodsOf(instance)) {
    properties.push([`${method}/exec`, 'astring', exec], [`${method}/timeout_seconds`, 'count', '60']);
  }
  if (instance.name) properties.push(['tm_common_name/C', 'ustring', instance.name]);
  properties.push(
    ['restarter/logfile', 'astring', logFileOf(instance) ?? ''],
    ['restarter/state', 'astring', instance.state],
    ['restarter/next_state', 'astring', instance.nextState],
    ['restarter/state_timestamp', 'time', (instance.since / 1000).toFixed(6)],
  );
  return properties;
}

/** @type {(machine: Machine, pattern: string) => Answer} */
export function svccfgExport({ repository }, pattern) {
  const instances = matching(repository, pattern).filter(({ fmri }) => !fmri.endsWith(pattern));
  const service = instances[0] ? serviceOf(instances[0].fmri) : pattern;
  const definition = repository.definitions[service] ?? (instances[0] && serviceElement(service, instances));
  if (!definition) return failure(`svccfg: Pattern '${pattern}' doesn't match any services`);
  return { stdout: text([PROLOG, `<service_bundle type='manifest' name='export'>`, definition, '</service_bundle>']) };
}

/** @type {(service: string, instances: Instance[]) => string} */
function serviceElement(service, instances) {
  const body = instances.flatMap((instance) =>
    element('instance', { name: instance.fmri.slice(service.length + 1), enabled: String(instance.enabled) }, [
      ...instance.dependencies.flatMap(({ grouping, restartOn, targets }, index) =>
        element(
          'dependency',
          { name: dependencyName(targets, index), grouping, restart_on: restartOn, type: dependencyType(targets) },
          targets.flatMap((value) => element('service_fmri', { value })),
        ),
      ),
      ...methodsOf(instance).flatMap(([name, exec]) =>
        element('exec_method', { name, type: 'method', exec, timeout_seconds: '60' }),
      ),
      ...propertyGroups(instance),
      ...(instance.name ? template(instance.name) : []),
    ]),
  );
  const lines = element('service', { name: service.slice('svc:/'.length), type: 'service', version: '0' }, body);
  return indent(lines).join('\n');
}

/** @type {(instance: Instance) => string[]} */
function propertyGroups({ properties, processes }) {
  /** @type {Property[]} */
  const all = processes.length > 0 ? properties : [['startd/duration', 'astring', 'transient'], ...properties];
  return [...new Set(all.map(([name]) => name.split('/')[0] ?? ''))].flatMap((group) => {
    const members = all.filter(([name]) => name.startsWith(`${group}/`));
    const values = members.flatMap(([name, type, value = '']) =>
      element('propval', { name: name.slice(group.length + 1), type, value }),
    );
    return element('property_group', { name: group, type: group === 'startd' ? 'framework' : 'application' }, values);
  });
}

/** @type {(name: string) => string[]} */
const template = (name) =>
  element('template', {}, element('common_name', {}, [`<loctext xml:lang='C'>${escapeXml(name)}</loctext>`]));

/** @type {(instance: Instance) => [string, string][]} */
const methodsOf = ({ start, processes }) => [
  ['start', start],
  ['stop', processes.length > 0 ? ':kill' : ':true'],
];

/** @type {(targets: string[], index: number) => string} */
const dependencyName = ([first = ''], index) =>
  `${serviceOf(first).split('/').at(-1)?.replace(/\W/g, '_')}${index > 0 ? `_${index}` : ''}`;

/** @type {(targets: string[]) => string} */
const dependencyType = ([first]) => (first?.startsWith('file:') ? 'path' : 'service');

/** @type {(name: string, attributes: Record<string, string>, children?: string[]) => string[]} */
function element(name, attributes, children = []) {
  const tag = [name, ...Object.entries(attributes).map(([key, value]) => `${key}='${escapeXml(value)}'`)].join(' ');
  return children.length > 0 ? [`<${tag}>`, ...indent(children), `</${name}>`] : [`<${tag}/>`];
}

/** @type {(lines: string[]) => string[]} */
const indent = (lines) => lines.map((line) => `  ${line}`);

/** @type {(value: string) => string} */
const escapeXml = (value) => value.replace(/[&<>']/g, (character) => `&#${character.charCodeAt(0)};`);
