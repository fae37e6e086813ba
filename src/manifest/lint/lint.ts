import {
  composedProperty,
  type Entity,
  type Property,
  type PropertyGroup,
  placeOfPropertyValue,
  type ReadContext,
  type ServiceDefinition,
} from '../model/bundle.js';
import { parseFmri } from '../model/fmri.js';
import { isLongerThan } from '../model/names.js';
import { parseCount } from '../model/numbers.js';
import { declaredRestarter } from '../model/restarters.js';
import { MAX_VALUE_BYTES } from '../model/values.js';
import { shown } from '../model/wording.js';
import { lintContext, lintName } from './context.js';
import { lintMethod } from './methods.js';

const TYPES_THAT_GET_CUT = ['astring', 'uri', 'fmri'];

/** Warns of what imports cleanly and then fails. */
export function lintService(service: ServiceDefinition, context: ReadContext): void {
  for (const entity of [service, ...service.instances]) {
    for (const group of entity.groups.values()) lintGroup(group, context);
  }
  // A profile holds only a part of a service, so nothing can be said of what the whole lacks.
  if (context.isProfile) return;
  for (const instance of service.instances) lintInstance(service, instance, context);
  if (awaitsInstances(service)) return;
  lintHiddenProperties(service, context);
  if (service.instances.length > 0) return;
  const help = 'Add <create_default_instance enabled="false"/>, unless instances are created later.';
  context.report('no-instance', service.element, `${shown(service.name)} has no instance, so nothing will run`, help, {
    help: 'List some under `instances`, unless instances are created later.',
  });
}

/** A start method that is told its instance's name shows that instances are added later. */
function awaitsInstances({ groups }: ServiceDefinition): boolean {
  const start = groups.get('start')?.properties.get('exec')?.values[0];
  return start !== undefined && /%[if]/.test(start);
}

/** An empty value on the service only declares the property, and an instance that repeats the value hides nothing. */
function lintHiddenProperties({ groups, instances }: ServiceDefinition, { report }: ReadContext): void {
  const [first] = instances;
  if (!first) return;
  for (const group of groups.values()) {
    if (group.type !== 'application' || group.deleted || !first.groups.has(group.name)) continue;
    for (const property of group.properties.values()) {
      const value = property.values.join(' ');
      const hides = (instance: Entity) => {
        const own = instance.groups.get(group.name)?.properties.get(property.name);
        return own !== undefined && own.values.join(' ') !== value;
      };
      if (value === '' || !instances.every(hides)) continue;
      const who = instances.length === 1 ? `the only instance, ${shown(first.name)},` : 'every instance';
      const message = `${who} sets its own ${shown(`${group.name}/${property.name}`)}, so the service's ${shown(value)} is never used`;
      report('hidden-property', placeOfPropertyValue(property), message, 'Keep the value in one place.');
    }
  }
}

function lintInstance(service: Entity, instance: Entity, { platform, report }: ReadContext): void {
  const restarter = declaredRestarter(instance, platform) ?? declaredRestarter(service, platform) ?? 'startd';
  // Another restarter may read its methods in its own way.
  if (restarter === 'unknown') return;
  for (const entity of [instance, service]) {
    for (const { name, type, properties, deleted } of entity.groups.values()) {
      const exec = type === 'method' && !deleted ? properties.get('exec') : undefined;
      if (exec && exec === composedProperty(service, instance, name, 'exec'))
        lintMethod({ name, exec, service, instance, restarter }, report);
    }
  }
  if (platform !== 'solaris10' || restarter !== 'startd') return;
  for (const name of ['start', 'stop'].filter((method) => !composedProperty(service, instance, method, 'exec'))) {
    const message = `${shown(instance.fmri)} has no \`${name}\` method, and goes to maintenance when it needs one`;
    report('missing-method', service.element, message, `Add an \`exec_method\` named \`${name}\`.`);
  }
}

function lintGroup(group: PropertyGroup, context: ReadContext): void {
  if (group.deleted) return;
  const isContext = group.type === 'method' || group.name === 'method_context';
  for (const property of group.properties.values()) {
    const { name } = property;
    lintValues(property, context);
    if (isContext) lintContext(property, context);
    if (name === 'entities' && group.type === 'dependency') lintDependency(group, property, context);
    if (name === 'restarter' && group.name === 'general') lintRestarter(property, context);
  }
}

function lintValues(property: Property, { report }: ReadContext): void {
  const { type = '', values } = property;
  // A timeout of -1 is the established way to say that there is none.
  const lowest = property.name === 'timeout_seconds' ? -1 : 0;
  for (let index = 0; index < values.length; index += 1) {
    const value = values[index] ?? '';
    if (type === 'count' && Number(value) < lowest && parseCount(value) !== undefined) {
      const message = `a count cannot be negative, so ${shown(value)} is stored as ${parseCount(value)}`;
      report('value-wraps', placeOfPropertyValue(property, index), message, 'Use a number from 0 up.');
    } else if (isLongerThan(value, MAX_VALUE_BYTES) && TYPES_THAT_GET_CUT.includes(type)) {
      const message = `this value will be cut to ${MAX_VALUE_BYTES} bytes`;
      report('value-cut', placeOfPropertyValue(property, index), message, 'Shorten it, or keep it in a file.');
    } else if (type.startsWith('net_address') && /\/\d+\D/.test(value)) {
      const message = `what follows the prefix length in ${shown(value)} is ignored`;
      report('value-cut', placeOfPropertyValue(property, index), message, 'Write a number of bits, as in `/24`.');
    }
  }
}

function lintDependency(group: PropertyGroup, entities: Property, { platform, report }: ReadContext): void {
  const type = group.properties.get('type')?.values[0];
  if (type !== 'service' && type !== 'path') return;
  for (let index = 0; index < entities.values.length; index += 1) {
    const value = entities.values[index] ?? '';
    const isFile = value.startsWith('file:');
    if (isFile) lintName(value, () => placeOfPropertyValue(entities, index), report);
    if (isFile === (type === 'path') || !parseFmri(value, platform)) continue;
    const message = `a dependency of type \`${type}\` names ${isFile ? 'a file' : 'a service'}, which means maintenance`;
    const help = `Write type="${isFile ? 'path' : 'service'}"; files and services need a dependency each.`;
    report('dependency-type', placeOfPropertyValue(entities, index), message, help);
  }
}

function lintRestarter(restarter: Property, { platform, report }: ReadContext): void {
  const [value] = restarter.values;
  const fmri = value === undefined ? undefined : parseFmri(value, platform);
  if (!fmri || (fmri.scheme === 'svc' && fmri.instance !== undefined && fmri.group === undefined)) return;
  const message = `the restarter ${shown(value ?? '')} is not an instance, which means maintenance`;
  report(
    'restarter-fmri',
    placeOfPropertyValue(restarter),
    message,
    'Name an instance, as in `svc:/network/inetd:default`.',
  );
}
