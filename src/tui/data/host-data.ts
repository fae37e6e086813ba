import { findProblems } from '../../health/findings.js';
import {
  ALL_SOURCES,
  CHECKED_SOURCES,
  outsideRecording,
  type Snapshot,
  type SourceValues,
  snapshotOf,
} from '../../health/snapshot.js';
import type { Host } from '../../host/host.js';
import type { Source } from '../../host/source.js';
import type { CheckConfig } from '../../sources/check-config.js';
import type { SourceDefinition, SourceValue } from '../../sources/definition.js';
import { type Finding, worstFindingsFirst } from '../../sources/finding.js';
import { Feed, type FeedOptions } from './feed.js';
import { IoWatch } from './io-watch.js';
import { StateClock } from './state-clock.js';

type Feeds = { readonly [Name in keyof SourceValues]: Feed<SourceValues[Name]> };

/** All that the dashboard knows of one host, each source refreshing on its own. */
export class HostData {
  /** Those that no verdict rests on are read only while a screen shows them, as `io` is. */
  readonly feeds: Feeds;
  readonly io: IoWatch;
  readonly clock: StateClock;
  readonly #running = new Set<Feed<unknown>>();
  readonly #feeds: Map<string, Feed<SourceValue>>;
  #findings: Finding[] | undefined;
  #onChange: ((isNews: boolean) => void) | undefined;

  constructor(
    private readonly host: Host,
    readonly config: CheckConfig,
  ) {
    const onChange = (isNews: boolean) => {
      if (isNews) this.#findings = undefined;
      this.#onChange?.(isNews);
    };
    const feedOf = (definition: SourceDefinition) =>
      this.newFeed({ load: loaderOf(host, definition, config), pauseMs: definition.refreshMs, onChange });
    this.#feeds = new Map(ALL_SOURCES.map((definition) => [definition.name, feedOf(definition)]));
    this.feeds = Object.fromEntries(this.#feeds) as unknown as Feeds;
    this.io = new IoWatch(host, () => this.#onChange?.(true));
    this.clock = new StateClock(host);
  }

  /** A feed that, while it runs, is refreshed and stopped with the host's own. */
  newFeed<T>(options: FeedOptions<T>): Feed<T> {
    return new Feed({ ...options, running: this.#running });
  }

  /** Until this is true, an empty list of findings means nothing. */
  get hasHeardFromAll(): boolean {
    return this.#judged.every((feed) => feed.source);
  }

  get findings(): Finding[] {
    this.#findings ??= this.#findProblems();
    return this.#findings;
  }

  /** `onChange` is called after each reading, which is news if it differs from the one before. */
  start(onChange: (isNews: boolean) => void, feeds = this.#judged): void {
    this.#onChange = onChange;
    for (const feed of feeds) feed.start();
  }

  async refresh(): Promise<void> {
    await Promise.all([...this.#running].map((feed) => feed.refresh()));
  }

  stop(): void {
    for (const source of [...this.#running, this.io]) source.stop();
  }

  get #judged(): Feed<unknown>[] {
    return CHECKED_SOURCES.flatMap(({ name }) => this.#feeds.get(name) ?? []);
  }

  /** A problem does not go away because its source stopped answering: it stays, marked as old. */
  #findProblems(): Finding[] {
    const current = findProblems(
      this.#snapshot((feed) => feed.source),
      this.config,
    );
    if (!this.#judged.some((feed) => feed.isStale)) return current;
    const ids = new Set(current.flatMap(({ id, symptoms }) => [id, ...symptoms.map((symptom) => symptom.id)]));
    const lastKnown = findProblems(
      this.#snapshot((feed) => feed.lastLoaded ?? feed.source),
      this.config,
    );
    const old = lastKnown.filter(({ id }) => !ids.has(id)).map((one) => ({ ...one, title: `Old data: ${one.title}` }));
    return worstFindingsFirst([...current, ...old]);
  }

  #snapshot(pick: <T>(feed: Feed<T>) => Source<T> | undefined): Snapshot {
    return snapshotOf(this.host, ({ name, readFor }) => {
      const feed = readFor === 'check' ? this.#feeds.get(name) : undefined;
      return feed && pick(feed);
    });
  }
}

function loaderOf(host: Host, definition: SourceDefinition, config: CheckConfig): () => Promise<Source<SourceValue>> {
  const outside = outsideRecording(host, definition);
  if (outside) return async () => outside;
  return definition.watch?.(host, config) ?? (() => definition.load(host, { config }));
}
