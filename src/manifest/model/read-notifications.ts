import { didYouMean } from '../../text/suggest.js';
import { placeOfValue, type XmlElement } from '../xml/tree.js';
import type { Entity, Property, ReadContext } from './bundle.js';
import { addProperty, groupOf, listProperty, singleProperty } from './groups.js';
import { isLongerThan, MAX_NAME_BYTES } from './names.js';
import { alternatives, shown } from './wording.js';

export const GLOBAL_SERVICE = 'svc:/system/svc/global';
const FAULT_NOTIFIER = 'svc:/system/fm/notify-params:default';
const STATES = ['uninitialized', 'maintenance', 'offline', 'disabled', 'online', 'degraded'];
const TRANSITIONS = [...STATES, 'all'].flatMap((state) => [state, `to-${state}`, `from-${state}`]);
const FAULT_TAGS = new Map([
  ['problem-diagnosed', 'list.suspect'],
  ['problem-updated', 'list.updated'],
  ['problem-repaired', 'list.repaired'],
  ['problem-resolved', 'list.resolved'],
]);
const MOST_FAULT_EVENTS = 25;

/** Each event becomes a group, and each parameter a property named `TYPE,PARAMETER` in all of them. */
export function readNotification(entity: Entity, element: XmlElement, context: ReadContext): void {
  const event = element.child('event');
  if (!event?.attributes.has('value')) return;
  const properties = element.childrenNamed('type').flatMap((type) => readMechanism(type, context));
  for (const name of eventGroupNames(entity, event, context)) {
    const group = groupOf(entity, name, 'notify_params', event, context);
    for (const property of properties) addProperty(group, property, context);
  }
}

function eventGroupNames(entity: Entity, event: XmlElement, { report }: ReadContext): Iterable<string> {
  const refuse = (message: string, help: string) => {
    report('notification', placeOfValue(event, 'value'), message, help);
    return [];
  };
  const tokens = (event.attribute('value') ?? '').split(',').filter((token) => token !== '');
  const faults = tokens.filter(isFaultEvent);
  const unknown =
    tokens.length === 0 ? '' : tokens.find((token) => !TRANSITIONS.includes(token) && !isFaultEvent(token));
  if (unknown !== undefined) {
    const help = `Write STATE, to-STATE or from-STATE, where STATE is ${alternatives([...STATES, 'all'])}.`;
    return refuse(`${shown(unknown)} is not an event`, didYouMean(unknown, TRANSITIONS) ?? help);
  }
  if (faults.length === 0) {
    if (entity.fmri !== GLOBAL_SERVICE) return new Set(tokens.flatMap(transitionsOf));
    return refuse('the global service itself cannot have events', 'Move them into its `default` instance.');
  }
  if (faults.length < tokens.length)
    return refuse('state changes and fault events are mixed', 'Give each kind its own element.');
  if (entity.fmri !== FAULT_NOTIFIER)
    return refuse('fault events do not belong here', `Set them on ${FAULT_NOTIFIER}.`);
  if (faults.length > MOST_FAULT_EVENTS) return refuse(`there are over ${MOST_FAULT_EVENTS} events`, 'Split the list.');
  return faults.map((token) => `${FAULT_TAGS.get(token) ?? token},fmnotify`);
}

function isFaultEvent(token: string): boolean {
  return FAULT_TAGS.has(token) || token.startsWith('list.') || token.startsWith('ireport.');
}

function transitionsOf(token: string): string[] {
  const [, direction, state = ''] = /^(?:(to|from)-)?(.*)$/.exec(token) ?? [];
  const directions = direction === undefined ? ['to', 'from'] : [direction];
  return (state === 'all' ? STATES : [state]).flatMap((each) => directions.map((way) => `${way}-${each}`));
}

function readMechanism(type: XmlElement, { report }: ReadContext): Property[] {
  const refuse = (element: XmlElement, attribute: string, message: string, help: string) => {
    report('notification', placeOfValue(element, attribute), message, help);
    return [];
  };
  const mechanism = type.attribute('name');
  if (!mechanism) return refuse(type, 'name', 'this `type` has no name', 'Name it `smtp`, `snmp` or `syslog`.');
  const parameters = type.children.flatMap((parameter) => {
    const name = `${mechanism},${parameter.attribute('name')}`;
    const isSingle = parameter.name === 'paramval';
    if (!parameter.attribute('name'))
      return refuse(parameter, 'name', 'this parameter has no name', 'Give it one, such as `to`.');
    if (isLongerThan(name, MAX_NAME_BYTES)) {
      return refuse(parameter, 'name', `${shown(name)} is longer than ${MAX_NAME_BYTES} bytes`, 'Shorten the name.');
    }
    if (isSingle && !parameter.attribute('value')) {
      return refuse(
        parameter,
        'value',
        'a `paramval` may not be empty',
        'Give it a value, or use an empty `parameter`.',
      );
    }
    return listProperty(name, 'astring', parameter, isSingle ? [parameter] : parameter.children);
  });
  return [
    singleProperty(`${mechanism},active`, 'boolean', type.attribute('active') ?? 'true', type, 'active'),
    ...parameters,
  ];
}
