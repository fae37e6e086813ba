import type { Host } from '../host/host.js';
import { type Source, valueIn } from '../host/source.js';
import type { ServiceDefinition } from '../manifest/model/bundle.js';
import { type DefinitionEntry, formatDefinitionEntry } from '../manifest/model/service-lines.js';
import { listSome } from '../text/format.js';
import { sortRows } from '../text/sort.js';
import { asProperty, type Comparison, compareService } from './compare.js';
import { findInstance } from './graph.js';
import { maskProperty } from './properties/masking.js';
import { loadServices } from './queries.js';

/** How a service in a manifest differs from the one installed, as one line for each group or property. */
export interface ServiceDiff {
  fmri: string;
  installed: boolean;
  /** Only on the host. */
  removed: string[];
  /** Only in the manifest. */
  added: string[];
  /** The protected properties that this user may not read, and that were therefore not compared. */
  unreadable: string[];
}

export interface DiffOptions {
  /** Show secrets. Without it, one that differs is listed with both values masked. */
  reveal?: boolean;
}

const LINE_NAME = /^(?::\S+ )?\S+/;

export async function diffService(
  host: Host,
  wanted: ServiceDefinition,
  options: DiffOptions = {},
): Promise<Source<ServiceDiff>> {
  const compared = await compareService(host, wanted);
  if (compared.status !== 'loaded') return compared;
  return { ...compared, value: asDiff(await withoutEmptyInstances(host, compared.value), options) };
}

/** Another manifest's `dependent` makes an empty instance, which is exported like a disabled one. Only svcs can tell. */
async function withoutEmptyInstances(host: Host, comparison: Comparison): Promise<Comparison> {
  const { fmri, removed } = comparison;
  const services = removed.some(({ kind }) => kind === 'instance') ? valueIn(await loadServices(host)) : undefined;
  if (!services) return comparison;
  const isEmpty = ({ instance }: DefinitionEntry) => findInstance(services, `${fmri}:${instance}`)?.state === 'absent';
  return { ...comparison, removed: removed.filter((entry) => !entry.instance || !isEmpty(entry)) };
}

export function asDiff(comparison: Comparison, options: DiffOptions = {}): ServiceDiff {
  const { fmri, installed, removed, added, unreadable } = comparison;
  const lines = (entries: DefinitionEntry[]) => entries.map((entry) => entryLine(comparison, entry, options));
  return {
    fmri,
    installed: installed !== undefined,
    removed: lines(removed),
    added: lines(added),
    unreadable: unreadable.map(entryName),
  };
}

function entryLine({ protectedGroups }: Comparison, entry: DefinitionEntry, { reveal }: DiffOptions = {}) {
  return formatDefinitionEntry(
    reveal ? entry : { ...entry, values: maskProperty(asProperty(entry), protectedGroups).values },
  );
}

/** `config/port`, or `:blue config/port` for an instance's. */
export function entryName({ instance, name }: DefinitionEntry): string {
  return [instance === undefined ? '' : `:${instance}`, name].filter(Boolean).join(' ');
}

/** What could not be compared is not known to be the same. */
export function isSame({ installed, removed, added, unreadable }: ServiceDiff): boolean {
  return installed && removed.length === 0 && added.length === 0 && unreadable.length === 0;
}

/** The old and the new line of a property are next to each other. */
export function formatServiceDiff(diff: ServiceDiff, path: string): string {
  if (isSame(diff)) return `${diff.fmri} is installed as ${path} defines it.`;
  const lines = [...diff.removed.map((line) => `- ${line}`), ...diff.added.map((line) => `+ ${line}`)];
  const byName = sortRows(lines, [
    { value: (line) => Number(line[2] === ':') },
    { value: (line) => LINE_NAME.exec(line.slice(2))?.[0].replace(/ instance$/, '') },
  ]);
  const unknown = `Not compared, because reading them needs root or --elevate: ${listSome(diff.unreadable)}.`;
  return [
    `--- ${diff.fmri} (${diff.installed ? 'installed' : 'not installed'})`,
    `+++ ${path}`,
    ...byName,
    ...(diff.unreadable.length > 0 ? [unknown] : []),
  ].join('\n');
}
