import { isDeepStrictEqual } from 'node:util';
import type { Loaded, Source } from '../../host/source.js';
import { causeOf } from '../../text/errors.js';

export interface FeedOptions<T> {
  load(): Promise<Source<T>>;
  /** The pause between the end of one reading and the start of the next. Without it, only `refresh` reads. */
  pauseMs?: number;
  /** Called after each reading, which is news if it differs from the one before. */
  onChange(isNews: boolean): void;
  /** It is in this set for as long as it runs. */
  running?: Set<Feed<unknown>>;
}

/** One source, read again and again in the background. Readings never overlap, so a hang does not pile up. */
export class Feed<T> {
  /** The latest answer; undefined until the first one. */
  source: Source<T> | undefined;
  /** The latest data, which is stale if a later reading failed. */
  lastLoaded: Loaded<T> | undefined;
  /** When `lastLoaded` was read, by this machine's clock. */
  loadedAt = 0;
  /** When the reading under way began. */
  readingSince: number | undefined;
  #again = false;
  #stopped = true;
  #timer: NodeJS.Timeout | undefined;

  constructor(private readonly options: FeedOptions<T>) {}

  get value(): T | undefined {
    return this.lastLoaded?.value;
  }

  get isStale(): boolean {
    return this.lastLoaded !== undefined && this.source?.status !== 'loaded';
  }

  start(): void {
    if (!this.#stopped) return;
    this.#stopped = false;
    this.options.running?.add(this);
    void this.refresh();
  }

  stop(): void {
    this.#stopped = true;
    this.options.running?.delete(this);
    clearTimeout(this.#timer);
  }

  async refresh(): Promise<void> {
    // A reading that began before a change may miss it, so another one follows.
    this.#again = this.readingSince !== undefined;
    if (this.#stopped || this.#again) return;
    clearTimeout(this.#timer);
    this.readingSince = Date.now();
    const source = await this.options
      .load()
      .catch((error): Source<T> => ({ status: 'failed', message: causeOf(error) }));
    this.readingSince = undefined;
    if (this.#stopped) return;
    this.#take(source);
    const { pauseMs } = this.options;
    if (this.#again) await this.refresh();
    else if (pauseMs !== undefined) this.#timer = setTimeout(() => void this.refresh(), pauseMs);
  }

  /** Data that has not changed keeps its identity, so that nothing is worked out from it again. */
  #take(source: Source<T>): void {
    const content = (one: Source<T> | undefined) => (one?.status === 'loaded' ? [one.value] : one);
    const isNews = !isDeepStrictEqual(content(source), content(this.source));
    if (isNews) this.source = source;
    if (this.source?.status === 'loaded') {
      this.lastLoaded = this.source;
      this.loadedAt = Date.now();
    }
    this.options.onChange(isNews);
  }
}
