import type { Host } from '../host/host.js';
import type { Origin } from '../host/origin.js';
import type { HostFacts } from '../host/platform.js';
import type { Command } from '../host/runner.js';
import type { LoadOptions, Source, Unavailable } from '../host/source.js';
import type { KindOfOutput, Parsed } from '../paste/output-kind.js';
import type { Capture } from '../recording/contents.js';
import type { CheckConfig } from './check-config.js';
import type { Finding, Subject } from './finding.js';
import type { Metrics } from './metrics.js';

/** What every source loads. Either list, if it has entries, makes a finding of severity unknown. */
export interface SourceValue extends Parsed {
  /** Commands that failed while the others answered. */
  gaps?: Unavailable[];
}

/** Everything about one source. `check`, `parse`, the reports, recordings and the dashboard are derived from these. */
export interface SourceDefinition<
  Name extends string = string,
  Value extends SourceValue = SourceValue,
  Kind extends KindOfOutput = KindOfOutput,
> {
  /** Its key in a snapshot, and its name in JSON, metrics, ids and recordings. */
  name: Name;
  /** The screen that deals with it. */
  subject: Subject;
  /** In the plural, to start a sentence: "Pools". */
  noun: string;
  /** What to run on the host to see it. */
  program: string;
  /** A verdict rests on `check` sources. The others are read from a host only for metrics, or for a screen. */
  readFor: 'check' | 'metrics' | 'screen';
  /** A source that fails for the same reasons, so that one finding is enough for both. */
  failsWith?: string;

  /** Every command that it reads, with the rule for redacting each. The first is the one that it cannot do without. */
  captures: [Capture, ...Capture[]];
  load(host: Host, options: LoadOptions & { config?: CheckConfig }): Promise<Source<Value>>;
  /** The commands that `load` runs at once, before it has any answer. A check over ssh sends them all together. */
  firstReads?(config: CheckConfig): Command[];
  /** For a source that must wait for another of its subject, and is worth reading only if that has content. */
  loadsAfter?: string;
  /** The dashboard's pause between readings. */
  refreshMs: number;
  /** Makes the dashboard's loader, for a source that judges each reading with the earlier ones. */
  watch?(host: Host, config?: CheckConfig): () => Promise<Source<Value>>;

  kinds: readonly Kind[];
  /** Called when any of its kinds was given. The parsers' warnings are reported with their files, so leave them out. */
  fromSaved(saved: SavedOutputs): Value;

  /** Whether this host has no such thing, as opposed to one that does not answer. */
  isRightlyAbsent(failure: Unavailable, context: HostContext): boolean;
  /** For something that most hosts lack. The summary then says this, and there is no note. */
  absentSummary?: string;
  /** False when it loaded but shows nothing to check, as with no pools. */
  hasContent(value: Value): boolean;

  findings(value: Value, context: SourceContext): Finding[];
  /** What a baseline had and the host no longer has. */
  losses?(baseline: Value, current: Value, context: SourceContext): Finding[];
  /** How much was checked: "3 pools". */
  summary(value: Value): string;
  /** What an OK verdict must admit that it did not see, although the source loaded. */
  blindSpot?(facts: HostFacts, value: Value): string | undefined;
  metrics: Metrics<NoInfer<Value>>;
}

/** Keeps the name, the value and the kinds as types, from which a snapshot's type is derived. */
export function defineSource<const Name extends string, Value extends SourceValue, Kind extends KindOfOutput>(
  definition: SourceDefinition<Name, Value, Kind>,
) {
  return definition;
}

export interface SourceContext {
  now: Date;
  config: CheckConfig;
  /** Absent for saved outputs, which may each show only part of a host. */
  facts?: HostFacts;
  origin?: Origin;
  /** Another source of the same subject, if it was read. */
  sourceOf<Value extends SourceValue>(other: SourceDefinition<string, Value>): Source<Value> | undefined;
}

export interface HostContext {
  facts: HostFacts;
  /** Undefined while the services are not known. */
  isServiceEnabled(fmri: string): boolean | undefined;
}

export interface SavedOutputs {
  now: Date;
  /** The outputs of one kind, in the order in which they were given. */
  of<Result extends Parsed>(kind: KindOfOutput<string, Result>): (Result & SavedPlace)[];
}

export interface SavedPlace {
  savedAt: {
    file: string;
    line: number;
    /** What was typed at the prompt above it. */
    command?: string;
  };
}
