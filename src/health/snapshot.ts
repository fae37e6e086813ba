import type { Host } from '../host/host.js';
import type { Origin } from '../host/origin.js';
import type { HostFacts } from '../host/platform.js';
import { type LoadOptions, type Source, type Unavailable, valueIn } from '../host/source.js';
import type { CheckConfig } from '../sources/check-config.js';
import type { SourceContext, SourceDefinition, SourceValue } from '../sources/definition.js';
import type { Finding } from '../sources/finding.js';
import { SOURCES } from './sources.js';

type Definition = (typeof SOURCES)[number];

/** What each source loads, by its name. */
export type SourceValues = { [Each in Definition as Each['name']]: ReturnType<Each['fromSaved']> };

/** What is known of one host. A source that is absent has not been asked, or has not answered yet. */
export type Snapshot = { [Name in keyof SourceValues]?: Source<SourceValues[Name]> } & {
  now: Date;
  /** Absent when the sources are saved outputs, which may each show only part of a host. */
  facts?: HostFacts;
  /** What a suggested command must say to reach the host. */
  origin?: Origin;
  fileProblems?: FileProblem[];
};

/** A part of a saved output that could not be read or, as a note, one that was skipped. */
export interface FileProblem extends Partial<Pick<Finding, 'severity' | 'details'>> {
  file: string;
  message: string;
  help?: string;
}

export interface SnapshotOptions extends LoadOptions {
  /** Also read what only metrics need: the pools' I/O, which takes two seconds. */
  iostat?: boolean;
  /** Says which zones not to read. */
  config?: CheckConfig;
}

/** The table, for code that treats all sources alike. */
export const ALL_SOURCES: readonly SourceDefinition[] = SOURCES;
export const CHECKED_SOURCES = ALL_SOURCES.filter(({ readFor }) => readFor === 'check');

/** Reads every source at once. One of them failing leaves the others working. */
export async function loadSnapshot(host: Host, { signal, iostat, config }: SnapshotOptions = {}): Promise<Snapshot> {
  const readings = new Map<string, Promise<Source<SourceValue> | undefined>>();
  const read = async (definition: SourceDefinition) => {
    const earlier = ALL_SOURCES.find(({ name }) => name === definition.loadsAfter);
    const value = earlier && valueIn(await readings.get(earlier.name));
    if (earlier && !(value && earlier.hasContent(value))) return undefined;
    return outsideRecording(host, definition) ?? definition.load(host, { signal, config });
  };
  const wanted = ALL_SOURCES.filter(({ readFor }) => readFor === 'check' || (readFor === 'metrics' && iostat));
  for (const definition of wanted) readings.set(definition.name, read(definition));
  const sources = await Promise.all(readings.values());
  return snapshotOf(host, (definition) => sources[wanted.indexOf(definition)]);
}

export function snapshotOf(
  host: Host,
  sourceOf: (definition: SourceDefinition) => Source<SourceValue> | undefined,
): Snapshot {
  return { now: host.runner.now(), facts: host.facts, origin: host.origin, ...sourcesByName(sourceOf) };
}

export function sourcesByName(sourceOf: (definition: SourceDefinition) => Source<SourceValue> | undefined) {
  const entries = ALL_SOURCES.map((definition) => [definition.name, sourceOf(definition)]);
  return Object.fromEntries(entries.filter(([, source]) => source)) as Omit<Snapshot, 'now'>;
}

/** Why a recording cannot answer for a source that is newer than it, or that redaction left out. */
export function outsideRecording(host: Host, { name }: SourceDefinition): Unavailable | undefined {
  if (host.runner.recordedSources?.includes(name) ?? true) return undefined;
  return { status: 'not-recorded', message: 'the recording was made without them', isOutsideRecording: true };
}

export function sourceIn<Value extends SourceValue>(
  snapshot: Snapshot,
  { name }: Pick<SourceDefinition<string, Value>, 'name' | 'fromSaved'>,
): Source<Value> | undefined {
  return snapshot[name as keyof SourceValues] as Source<Value> | undefined;
}

/** Each source that is loaded, with its value. */
export function loadedSources(snapshot: Snapshot): { definition: SourceDefinition; value: SourceValue }[] {
  return ALL_SOURCES.flatMap((definition) => {
    const value = valueIn(sourceIn(snapshot, definition));
    return value ? [{ definition, value }] : [];
  });
}

export function sourceContext(snapshot: Snapshot, config: CheckConfig): SourceContext {
  const { now, facts, origin } = snapshot;
  return { now, facts, origin, config, sourceOf: (other) => sourceIn(snapshot, other) };
}
