import type { Host } from '../../../host/host.js';
import type { ReadBack } from '../../../host/plan.js';
import { shortName } from '../../fmri.js';
import type { ServiceProperty } from '../../parse/svcprop.js';
import { type Configuration, currentProperty } from '../../properties/configuration.js';
import { loadConfiguration } from '../../properties/load.js';
import { maskProperty } from '../../properties/masking.js';
import { formatValues, isSameValue } from '../../properties/values.js';
import { unreadable } from '../read-back.js';
import { type Edit, protectedGroupsFor, storedAfter } from './edits.js';
import { follows } from './effects.js';
import { editedEntity, type PropertyTarget } from './target.js';

/** Done once the entity holds each edit, and every instance's running snapshot has what follows from that. */
export async function readValuesBack(host: Host, target: PropertyTarget, edits: readonly Edit[]): Promise<ReadBack> {
  const show = shownBy(target, edits);
  // Solaris 10 does not promise to keep the order of a list.
  const comparison = { anyOrder: host.facts.platform === 'solaris10' };
  const details: string[] = [];
  for (const one of target.instances) {
    const { fmri } = one.service;
    const now = await loadConfiguration(host, fmri);
    if (now.status !== 'loaded') return unreadable(now);
    const expected = storedAfter(target, one.configuration, edits);
    for (const { name, after } of edits) {
      const held = now.value[target.level].properties.get(name);
      if (!isSameValue(held, after, comparison)) {
        return { state: 'failed', message: `svccfg reported no error, but ${name} is ${show(held)}.` };
      }
      const running = now.value.running.get(name);
      if (!isSameValue(running, currentProperty(expected, name), comparison)) {
        return { state: 'pending', message: `${fmri} is not refreshed: its running ${name} is ${show(running)}.` };
      }
      const own = follows(target, one, name) ? '' : ", which hides the service's";
      details.push(`${shortName(fmri)}: ${name} is ${show(running)}${own}.`);
    }
  }
  return { state: 'done', message: `Changed ${editedEntity(target).fmri}.`, details };
}

/** svccfg stops at its first error and keeps what came before, so this says how each property stands. */
export async function describeLeftovers(host: Host, target: PropertyTarget, edits: readonly Edit[]) {
  const now = await loadConfiguration(host, target.instances[0].service.fmri);
  if (now.status !== 'loaded') return { lines: [`What was changed is not known: ${now.message}`], made: edits };
  const before = editedEntity(target).properties;
  const held = (configuration: Configuration, name: string) => configuration[target.level].properties.get(name);
  const made = edits.filter(({ name }) => !isSameValue(held(now.value, name), before.get(name)));
  const show = shownBy(target, edits);
  const lines = made.map(({ name }) => {
    const isLive = isSameValue(now.value.running.get(name), currentProperty(now.value, name));
    return `${name} is now ${show(held(now.value, name))}${isLive ? '' : ', and waits for a refresh'}.`;
  });
  return { lines: made.length > 0 ? lines : ['No property was changed.'], made };
}

function shownBy(target: PropertyTarget, edits: readonly Edit[]) {
  const groups = protectedGroupsFor(target, edits);
  return (property: ServiceProperty | undefined) =>
    property ? formatValues(maskProperty(property, groups).values) : 'not set';
}
