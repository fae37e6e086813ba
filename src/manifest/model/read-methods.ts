import { placeOfValue, type XmlElement } from '../xml/tree.js';
import type { Entity, PropertyGroup, ReadContext } from './bundle.js';
import { addAttributes, addProperty, groupOf, readGroupContent, singleProperty } from './groups.js';
import { CONTEXT_ATTRIBUTES, CREDENTIAL_ATTRIBUTES } from './method-attributes.js';
import { PERIODIC_RESTARTER } from './restarters.js';
import { shown } from './wording.js';

/** From long to short. Each constraint below the interval needs one on every level between. */
const SCHEDULE_LEVELS = [
  { intervals: ['year'], constraints: ['year'] },
  { intervals: ['month', 'week'], constraints: ['month', 'week_of_year'] },
  { intervals: ['day', 'day_of_month'], constraints: ['day', 'day_of_month', 'weekday_of_month'] },
  { intervals: ['hour'], constraints: ['hour'] },
  { intervals: ['minute'], constraints: ['minute'] },
];

export function readExecMethod(entity: Entity, element: XmlElement, context: ReadContext): void {
  const name = element.attribute('name');
  if (name === undefined) return;
  const group = groupOf(entity, name, 'method', element, context);
  addAttributes(group, element, ['type'], context);
  readMethod(group, element, context);
}

/** Solaris 11: the element becomes a start method, a group that says when, and a choice of restarter. */
export function readTimedMethod(entity: Entity, element: XmlElement, context: ReadContext): void {
  const start = groupOf(entity, 'start', 'method', element, context);
  addProperty(start, singleProperty('type', 'astring', 'method', element), context);
  readMethod(start, element, context);

  const kind = element.name.replace('_method', '');
  const timing = groupOf(entity, kind, kind, element, context);
  addAttributes(timing, element, ['period', 'delay', 'jitter', 'frequency'], context, 'count');
  addAttributes(timing, element, ['persistent', 'recover'], context, 'boolean');
  const constraints = SCHEDULE_LEVELS.flatMap((level) => level.constraints);
  addAttributes(timing, element, ['interval', 'timezone', ...constraints], context);
  checkSchedule(element, context);

  const general = groupOf(entity, 'general', 'framework', element, context);
  if (general.properties.has('restarter')) return;
  addProperty(general, singleProperty('restarter', 'fmri', PERIODIC_RESTARTER, element), context);
}

function checkSchedule(element: XmlElement, { report }: ReadContext): void {
  const interval = SCHEDULE_LEVELS.findIndex(({ intervals }) =>
    intervals.includes(element.attribute('interval') ?? ''),
  );
  if (interval === -1) return;
  let skipped: string | undefined;
  for (const { constraints } of SCHEDULE_LEVELS.slice(interval + 1)) {
    const given = constraints.find((constraint) => element.attributes.has(constraint));
    if (given === undefined) skipped ??= constraints[0];
    if (given === undefined || skipped === undefined) continue;
    const message = `\`${given}\` is set, but \`${skipped}\`, which lies between it and the interval, is not`;
    report('schedule', placeOfValue(element, given), message, `Set \`${skipped}\` too, or remove \`${given}\`.`);
    return;
  }
}

function readMethod(group: PropertyGroup, element: XmlElement, context: ReadContext): void {
  addAttributes(group, element, ['exec'], context);
  addAttributes(group, element, ['timeout_seconds'], context, 'count');
  const methodContext = element.child('method_context');
  if (methodContext) readMethodContext(group, methodContext, context);
  readGroupContent(group, element, context);
}

export function readMethodContext(group: PropertyGroup, element: XmlElement, context: ReadContext): void {
  addAttributes(group, element, CONTEXT_ATTRIBUTES, context);
  for (const child of element.children) {
    if (child.name === 'method_environment') {
      readEnvironment(group, child, context);
    } else if (child.name === 'method_profile') {
      addProperty(group, singleProperty('use_profile', 'boolean', 'true', child), context);
      addProperty(group, singleProperty('profile', 'astring', child.attribute('name') ?? '', child, 'name'), context);
    } else if (child.name === 'method_credential') {
      addProperty(group, singleProperty('use_profile', 'boolean', 'false', child), context);
      addAttributes(group, child, CREDENTIAL_ATTRIBUTES, context);
    }
  }
}

function readEnvironment(group: PropertyGroup, element: XmlElement, context: ReadContext): void {
  const valueElements = element.childrenNamed('envvar');
  for (const variable of valueElements) checkVariableName(variable, context);
  const values = valueElements.map((variable) => `${variable.attribute('name')}=${variable.attribute('value')}`);
  addProperty(
    group,
    { name: 'environment', type: 'astring', values, element, attribute: 'value', valueElements },
    context,
  );
}

function checkVariableName(variable: XmlElement, { report }: ReadContext): void {
  const name = variable.attribute('name');
  const refuse = (message: string, help: string) =>
    report('environment-name', placeOfValue(variable, 'name'), message, help);
  if (name === '') refuse('the name of an environment variable is empty', 'Give it a name.');
  else if (name?.includes('=')) refuse(`the variable name ${shown(name)} holds \`=\``, 'Put the value in `value`.');
  else if (name?.startsWith('SMF_'))
    refuse(`${shown(name)} starts with \`SMF_\`, which is reserved`, 'Rename the variable.');
}
