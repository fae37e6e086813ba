import type { Host } from '../../../host/host.js';
import { query, valueIn } from '../../../host/source.js';
import { listSome } from '../../../text/format.js';
import { snapshotCommand } from '../../commands.js';
import { asProperty, type Comparison, extrasOf } from '../../compare.js';
import { serviceFmriOf, shortName } from '../../fmri.js';
import { graphOf } from '../../graph.js';
import { parseSvcprop } from '../../parse/svcprop.js';
import { type Configuration, propertiesByName } from '../../properties/configuration.js';
import { pendingEdits } from '../../properties/describe.js';
import { loadConfiguration } from '../../properties/load.js';
import { isSameValue } from '../../properties/values.js';
import type { ImportContext } from './context.js';

const INSTANCES_TO_READ = 8;

/**
 * What an update does to edits made on the host. svccfg compares the last manifest, the new one and the running
 * snapshot: a refreshed edit wins, and one that was never refreshed is overwritten without a word.
 */
export async function describeHostEdits({ host, services, files }: ImportContext): Promise<string[]> {
  const updates = files
    .filter(({ bundle }) => bundle.type === 'manifest')
    .flatMap(({ imported }) => imported.filter(({ isInstalled }) => isInstalled));
  if (updates.length === 0) return [];
  const lines: string[] = [];
  for (const { definition, comparison } of updates) {
    if (comparison.status !== 'loaded') continue;
    for (const { fmri } of graphOf(services).instancesOf(definition.fmri).slice(0, INSTANCES_TO_READ)) {
      const configuration = valueIn(await loadConfiguration(host, fmri));
      if (configuration) lines.push(...(await editsOf(host, configuration, comparison.value)));
    }
  }
  const rule =
    host.facts.platform === 'solaris11'
      ? 'Values that were set on the host are in a higher layer, and are kept.'
      : 'A value that was changed on the host is kept if it was refreshed since, and overwritten if it was not.';
  const hasExtras = updates.some(
    ({ comparison }) => comparison.status === 'loaded' && extrasOf(comparison.value).length > 0,
  );
  const extras = hasExtras ? ['A property that the manifest lacks is deleted only if the last manifest made it.'] : [];
  return [...new Set(lines), rule, ...extras];
}

async function editsOf(host: Host, configuration: Configuration, { added }: Comparison): Promise<string[]> {
  const { fmri, properties: own, layers: ownLayers } = configuration.instance;
  const service = serviceFmriOf(fmri);
  const instance = fmri.slice(service.length + 1);
  const changing = added.filter((entry) => entry.kind === 'property' && (entry.instance ?? instance) === instance);
  const isHidden = (name: string) => own.has(name) && !changing.some((one) => one.name === name && one.instance);
  const names = [...new Set(changing.map(({ name }) => name))];
  const reached = names.filter((name) => !isHidden(name));
  const pending = pendingEdits(configuration);

  const isSolaris11 = host.facts.platform === 'solaris11';
  const last =
    reached.length > 0 && !isSolaris11
      ? valueIn(await query(host, snapshotCommand(fmri, 'last-import'), parseSvcprop))
      : undefined;
  const imported = last && propertiesByName(last.properties);
  // What the manifest has not changed since the last import is not written, so even an unrefreshed edit stays.
  const isUntouched = (name: string) =>
    changing.some((one) => one.name === name && isSameValue(asProperty(one), imported?.get(name), { anyOrder: true }));
  const wins = (name: string) =>
    isSolaris11
      ? (own.has(name) ? ownLayers : configuration.service.layers).get(name) === 'admin'
      : imported !== undefined &&
        (isUntouched(name) || !isSameValue(imported.get(name), configuration.running.get(name)));
  const kept = reached.filter(wins);
  const lost = reached.filter((name) => pending.includes(name) && !wins(name));
  const say = (some: string[], sentence: (list: string) => string) =>
    some.length > 0 ? [sentence(listSome(some))] : [];
  return [
    ...say(lost, (list) => `Edits to ${shortName(service)} that were never refreshed are overwritten: ${list}.`),
    ...say(kept, (list) => `SMF will keep what was changed on the host, and not take from the manifest: ${list}.`),
    ...say(names.filter(isHidden), (list) => `${fmri} has values of its own, which hide the manifest's: ${list}.`),
    ...say(
      pending.filter((name) => !reached.includes(name)),
      (list) => `The import refreshes ${shortName(fmri)}, which applies earlier edits to ${list}.`,
    ),
  ];
}
