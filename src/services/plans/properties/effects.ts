import { solopsCommand } from '../../../host/origin.js';
import { listSome } from '../../../text/format.js';
import { shortName } from '../../fmri.js';
import { isRunning } from '../../model.js';
import type { ServiceProperty } from '../../parse/svcprop.js';
import { currentProperty, hidesGroup, inheritedProperty } from '../../properties/configuration.js';
import { pendingEdits } from '../../properties/describe.js';
import { maskProperty, READ_AUTHORIZATION } from '../../properties/masking.js';
import { groupNameOf, propertyNameOf } from '../../properties/names.js';
import { editCommand } from '../../properties/set-command.js';
import { templateOf } from '../../properties/template.js';
import { formatValues, isSameValue } from '../../properties/values.js';
import { afterBoot, consequencesOfRestarting, sayOf } from '../consequences.js';
import { type Edit, protectedGroupsFor, storedAfter } from './edits.js';
import { type ConfiguredInstance, editedEntity, type PropertyTarget, viewOf } from './target.js';

/** Whether the instance takes this property from the edited entity. */
export function follows({ level }: PropertyTarget, { configuration }: ConfiguredInstance, name: string): boolean {
  if (level === 'instance') return true;
  return !configuration.instance.properties.has(name) && !hidesGroup(configuration, groupNameOf(name));
}

/** The old and the new value of each property, as a diff. */
export function describeEdits(target: PropertyTarget, edits: readonly Edit[], { reveal = false } = {}): string {
  const groups = protectedGroupsFor(target, edits);
  const before = viewOf(target);
  const after = storedAfter(target, before, edits);
  const lineOf = (sign: string, name: string, property: ServiceProperty | undefined, isOwn: boolean) => {
    if (!property) return `${sign} ${name} (not set)`;
    const { type, values } = reveal ? property : maskProperty(property, groups);
    return `${sign} ${name} ${type} ${formatValues(values)}${isOwn ? '' : '  (from the service)'}`;
  };
  const lines = edits.flatMap(({ name, after: own }) => [
    lineOf('-', name, currentProperty(before, name), editedEntity(target).properties.has(name)),
    lineOf('+', name, currentProperty(after, name), own !== undefined),
  ]);
  return lines.join('\n');
}

export function consequencesOfEdits(
  target: PropertyTarget,
  edits: readonly Edit[],
  { restart, restarted }: { restart: boolean; restarted: ConfiguredInstance[] },
): string[] {
  const { host, services, instances } = target;
  const running = instances.filter(({ service }) => isRunning(service));
  const affected = instances.filter((one) => edits.some(({ name }) => follows(target, one, name)));
  const servicesOf = (some: ConfiguredInstance[]) => some.map(({ service }) => service);
  const notRestarted = restart ? [] : affected.filter((one) => running.includes(one));
  const lines = [
    ...running.flatMap((one) =>
      consequencesOfRestarting({ host, services, chosen: [one.service] }, restarted.includes(one) ? 'stop' : 'refresh'),
    ),
    ...edits.flatMap((edit) => [...hiding(target, edit), ...cautions(target, edit)]),
    ...instances.flatMap((one) => otherEdits(one, edits)),
    ...sayOf(servicesOf(restarted), (count) => `Stops and starts ${count}`),
    ...sayOf(servicesOf(notRestarted), (count) => `Refreshes, but does not restart, ${count}`),
    ...(notRestarted.length > 0 ? ['A daemon that reads its settings only at its start needs a restart.'] : []),
    ...affected.filter((one) => !running.includes(one)).map((one) => notRunning(target, one)),
    ...afterBoot(host),
  ];
  return [...new Set(lines)];
}

function hiding(target: PropertyTarget, { name, after }: Edit): string[] {
  const { host, level, instances } = target;
  if (level === 'instance') {
    const hides = after && inheritedProperty(instances[0].configuration, name);
    return hides ? [`The instance's own ${name} hides the service's, and any later change to that.`] : [];
  }
  return instances
    .filter((one) => !follows(target, one, name))
    .map(({ service: { fmri }, configuration }) =>
      configuration.instance.properties.has(name)
        ? `${shortName(fmri)} has its own ${name}, which hides the service's. To drop it: ${editCommand(host.origin, 'unset', fmri, [name])}`
        : `${shortName(fmri)} has a group ${groupNameOf(name)} of another type, which hides the service's.`,
    );
}

function cautions(target: PropertyTarget, { name, after }: Edit): string[] {
  const view = viewOf(target);
  const before = currentProperty(view, name);
  const layer = editedEntity(target).layers.get(name);
  const isEnvironment = propertyNameOf(name) === 'environment';
  const expands = (entry: string) => /\$[{A-Za-z_]/.test(entry) && !before?.values.includes(entry);
  const shortens = !isEnvironment && before && after && before.values.length > 1 && after.values.length === 1;
  return [
    before &&
      after &&
      before.type !== after.type &&
      `The type of ${name} changes from ${before.type} to ${after.type}.`,
    shortens && `${name} has ${before.values.length} values, and all are replaced by this one.`,
    templateOf(view, name)?.visibility === 'readonly' && `The template says that ${name} is not meant to be changed.`,
    !after && propertyNameOf(name) === READ_AUTHORIZATION && `Every user may be able to read ${groupNameOf(name)}.`,
    !after && layer && layer !== 'admin' && `${name} comes from the ${layer} layer, so Solaris only masks it.`,
    isEnvironment && after?.values.some(expands) && 'SMF does not expand $VAR in a value: it arrives as it is written.',
  ].filter((line) => typeof line === 'string');
}

function otherEdits({ service, configuration }: ConfiguredInstance, edits: readonly Edit[]): string[] {
  const others = pendingEdits(configuration).filter((name) => !edits.some((edit) => edit.name === name));
  if (others.length === 0) return [];
  return [`The refresh of ${shortName(service.fmri)} also applies earlier edits to ${listSome(others)}.`];
}

function notRunning({ host }: PropertyTarget, { service: { fmri, state } }: ConfiguredInstance): string {
  const clear = state === 'maintenance' ? ` To try it: ${solopsCommand(host.origin, 'service', 'clear', fmri)}` : '';
  return `${shortName(fmri)} is not running, so it gets the change when it next starts.${clear}`;
}

/** Whether the edited entity does not hold this already. */
export function altersEntity(target: PropertyTarget, { name, after }: Edit): boolean {
  return !isSameValue(editedEntity(target).properties.get(name), after);
}
