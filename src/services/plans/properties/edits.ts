import { solopsCommand } from '../../../host/origin.js';
import { isLongerThan, isName, MAX_NAME_BYTES } from '../../../manifest/model/names.js';
import { SolopsError } from '../../../text/errors.js';
import { didYouMean } from '../../../text/suggest.js';
import type { ServiceProperty } from '../../parse/svcprop.js';
import { platformOf } from '../../platform-of.js';
import { checkPropertyValues } from '../../properties/check-value.js';
import {
  currentProperties,
  currentProperty,
  inheritedProperty,
  protectedGroupsOf,
  type Stored,
} from '../../properties/configuration.js';
import { isUnreadable } from '../../properties/describe.js';
import { environmentPropertyOf, variableNameOf } from '../../properties/environment.js';
import { protectedGroupsIn, secretsIn } from '../../properties/masking.js';
import { groupNameOf, propertyNameOf, RESTARTER_GROUPS } from '../../properties/names.js';
import { editCommand } from '../../properties/set-command.js';
import { groupTypeOf, templateOf } from '../../properties/template.js';
import { editedEntity, type PropertyTarget, viewOf } from './target.js';

export interface PropertyAssignment {
  /** `group/property`. */
  name: string;
  values: string[];
  /** By default the type that the property has, or else the template's. */
  type?: string;
}

export interface EnvironmentChanges {
  set?: Record<string, string>;
  unset?: string[];
}

/** What one property of the edited entity is to become. Without `after` it is deleted. */
export interface Edit {
  name: string;
  after?: ServiceProperty;
}

// Solaris 11 takes more in a name, but wants it percent-encoded.
const ENCODED_NAME = /^[\w.,~%-]+(?:\/[\w.,~%-]+)+$/;

/** The groups that are protected before the edits or after them. */
export function protectedGroupsFor({ instances }: PropertyTarget, edits: readonly { name: string }[]): Set<string> {
  const before = protectedGroupsOf(instances.map(({ configuration }) => configuration));
  return new Set([...before, ...protectedGroupsIn(edits)]);
}

/** Every secret that the service has before the edits or after them. */
export function secretsOfEdits(target: PropertyTarget, edits: readonly Edit[]): string[] {
  const groups = protectedGroupsFor(target, edits);
  const before = target.instances.flatMap(({ configuration: { service, instance, running } }) =>
    [service.properties, instance.properties, running].flatMap((properties) => [...properties.values()]),
  );
  return [...before, ...edits.flatMap(({ after }) => after ?? [])].flatMap((property) => secretsIn(property, groups));
}

export function editsToSet(target: PropertyTarget, assignments: readonly PropertyAssignment[]): Edit[] {
  const view = viewOf(target);
  const groups = protectedGroupsFor(target, assignments);
  const named = new Set<string>();
  return assignments.map(({ name, values, type: wantedType }) => {
    checkEditable(target, name);
    if (named.has(name)) throw new SolopsError(`${name} is given twice`);
    named.add(name);
    const views = [view, ...target.instances.map(({ configuration }) => configuration)];
    const known = views.map((one) => currentProperty(one, name)?.type || templateOf(one, name)?.type).find(Boolean);
    const type = wantedType ?? known;
    if (!type) {
      const help = [similarTo(view, name), 'To add it, give its type, as in --type astring.'].filter(Boolean).join(' ');
      throw new SolopsError(`${editedEntity(target).fmri} has no property ${name}`, { code: 'not-found', help });
    }
    const property = { name, type, values };
    const isSecret = secretsIn(property, groups).length > 0;
    // An instance may have a template of its own, which binds what it inherits.
    const bound = views.filter((one) => one === view || !one.instance.properties.has(name));
    for (const one of bound) {
      checkPropertyValues({ property, template: templateOf(one, name), platform: platformOf(target.host), isSecret });
    }
    return { name, after: property };
  });
}

export function editsToUnset(target: PropertyTarget, names: readonly string[]): Edit[] {
  const view = viewOf(target);
  const entity = editedEntity(target);
  return [...new Set(names)].map((name) => {
    checkEditable(target, name);
    const inherited = target.level === 'instance' ? inheritedProperty(view, name) : undefined;
    if (!entity.properties.has(name)) {
      const help = inherited
        ? `It comes from the service: ${editCommand(target.host.origin, 'unset', view.service.fmri, [name])}`
        : similarTo(view, name);
      throw new SolopsError(`${entity.fmri} has no property ${name}${inherited ? ' of its own' : ''}`, {
        code: 'not-found',
        help,
      });
    }
    const left = target.instances.filter(
      ({ configuration }) =>
        !inherited && (target.level === 'instance' || !configuration.instance.properties.has(name)),
    );
    const required = left.map(({ configuration }) => templateOf(configuration, name)).find((one) => one?.required);
    if (required) throw new SolopsError(`${name} cannot be removed: ${required.owner} requires it`);
    return { name };
  });
}

/** The whole list is written with setprop, since setenv stores its quotes and may edit the service instead. */
export function editsToEnvironment(target: PropertyTarget, { set = {}, unset = [] }: EnvironmentChanges): Edit[] {
  const view = viewOf(target);
  const name = environmentPropertyOf(view);
  const before = currentProperty(view, name)?.values ?? [];
  const wanted = new Map(Object.entries(set));
  for (const variable of wanted.keys()) checkVariableName(variable, unset);
  const missing = unset.find((variable) => !before.some((entry) => variableNameOf(entry) === variable));
  if (missing !== undefined) {
    const help = didYouMean(missing, before.map(variableNameOf));
    throw new SolopsError(`${name} has no variable ${variableNameOf(missing)}`, { code: 'not-found', help });
  }
  const entryFor = (variable: string) => `${variable}=${wanted.get(variable)}`;
  const kept = before
    .filter((entry) => !unset.includes(variableNameOf(entry)))
    .map((entry) => (wanted.has(variableNameOf(entry)) ? entryFor(variableNameOf(entry)) : entry));
  const values = [...new Set([...kept, ...[...wanted.keys()].map(entryFor)])];
  // An empty list is kept only where deleting it would let another list through.
  const emptied = storedAfter(target, view, [{ name }]);
  const isLast = values.length === 0 && !currentProperty(emptied, environmentPropertyOf(emptied));
  return isLast && before.length > 0
    ? editsToUnset(target, [name])
    : editsToSet(target, [{ name, values, type: 'astring' }]);
}

/** What the repository will hold once the edits are made. */
export function storedAfter(target: PropertyTarget, stored: Stored, edits: readonly Edit[]): Stored {
  const entity = stored[target.level];
  const [groups, properties] = [new Map(entity.groups), new Map(entity.properties)];
  for (const { name, after } of edits) {
    const group = groupNameOf(name);
    if (after && !groups.has(group)) groups.set(group, { type: newGroupType(target, group), isPersistent: true });
    if (after) properties.set(name, after);
    else properties.delete(name);
  }
  return { ...stored, [target.level]: { ...entity, groups, properties } };
}

/** Service and instance must agree on a group's type, or the instance's hides the whole of the service's. */
export function newGroupType({ instances: [{ configuration }] }: PropertyTarget, group: string): string {
  return groupTypeOf(configuration, group);
}

function checkEditable(target: PropertyTarget, name: string): void {
  const { host, instances } = target;
  const platform = platformOf(host);
  const [group, property] = [groupNameOf(name), propertyNameOf(name)];
  const isStrict = [group, property].every(
    (part) => isName(part, 'property', platform) && !isLongerThan(part, MAX_NAME_BYTES),
  );
  if (platform === 'solaris11' ? !ENCODED_NAME.test(name) : !isStrict) {
    const help = 'Write GROUP/PROPERTY. Each starts with a letter, and goes on with letters, digits, `_` and `-`.';
    throw new SolopsError(`"${name}" is not the name of a property`, { help });
  }
  if (name === 'general/enabled') {
    const help = `Use \`${solopsCommand(host.origin, 'service', 'enable', instances[0].service.fmri)}\`, or disable.`;
    throw new SolopsError('general/enabled starts or stops the service', { help });
  }
  if (RESTARTER_GROUPS.includes(group)) throw new SolopsError(`${name} is state that SMF keeps, not a setting`);
  if (isUnreadable(instances[0].configuration, group)) {
    const help = 'Run as root, or pass --elevate.';
    throw new SolopsError(`${group} is protected and cannot be read, so a change could not be read back`, { help });
  }
}

function checkVariableName(variable: string, unset: readonly string[]): void {
  if (!/^[A-Za-z_][\w.-]*$/.test(variable)) throw new SolopsError(`"${variable}" is not the name of a variable`);
  if (variable.startsWith('SMF_')) throw new SolopsError(`${variable} starts with SMF_, which SMF keeps for itself`);
  if (unset.includes(variable)) throw new SolopsError(`${variable} is both set and unset`);
}

function similarTo(view: Stored, name: string): string | undefined {
  return didYouMean(
    name,
    currentProperties(view).map((property) => property.name),
  );
}
