import { setTimeout as sleep } from 'node:timers/promises';
import type { Host } from '../../host/host.js';
import type { IostatRow } from '../../pools/parse/iostat-row.js';
import { type LiveSample, type WatchEnding, watchIostat } from '../../pools/watch-iostat.js';

export const RATES = ['readOps', 'writeOps', 'readBytes', 'writeBytes'] as const;
export type Rate = (typeof RATES)[number];

export interface PoolIo {
  latest: IostatRow;
  /** Oldest first, a value a second. */
  history: Record<Rate, number[]>;
}

const SAMPLES_TO_KEEP = 300;
const RETRY_MS = 5000;
const LONGEST_RETRY_MS = 60_000;
const GRACE_MS = 3000;

/** The recent I/O of every pool, from a streaming `zpool iostat`. */
export class IoWatch {
  pools = new Map<string, PoolIo>();
  /** Why there are no new samples, until there are again. */
  ending: WatchEnding | undefined;
  #running: AbortController | undefined;
  #stopTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly host: Host,
    private readonly onChange: () => void,
  ) {}

  start(): void {
    clearTimeout(this.#stopTimer);
    if (this.#running) return;
    this.#running = new AbortController();
    void this.#watch(this.#running.signal);
  }

  /** A glance at the help, or a step from one screen with graphs to the other, does not cost the graphs. */
  stopSoon(): void {
    clearTimeout(this.#stopTimer);
    this.#stopTimer = setTimeout(() => this.stop(), GRACE_MS).unref();
  }

  stop(): void {
    clearTimeout(this.#stopTimer);
    this.#running?.abort();
    this.#running = undefined;
    this.pools = new Map();
    this.ending = undefined;
  }

  /** The first sample is an average since boot, which would set the scale of every graph. */
  add({ sinceBoot, pools }: LiveSample): void {
    if (sinceBoot) return;
    const isFirst = this.pools.size === 0;
    this.ending = undefined;
    this.pools = new Map(pools.map((latest) => [latest.name, { latest, history: this.#extended(latest) }]));
    // The screen is drawn once a second anyway, which is as often as samples come.
    if (isFirst) this.onChange();
  }

  async #watch(signal: AbortSignal): Promise<void> {
    let pauseMs = 0;
    while (!signal.aborted) {
      const ending = await watchIostat(this.host, {
        intervalSeconds: 1,
        signal,
        onSample: (sample) => this.add(sample),
      });
      if (signal.aborted) return;
      // A zpool that fails at once is asked less and less often.
      pauseMs = this.pools.size > 0 ? RETRY_MS : Math.min(pauseMs * 2 || RETRY_MS, LONGEST_RETRY_MS);
      this.ending = ending;
      if (ending.status === 'finished') return;
      // The graphs have no way to show a gap, and old rates must not pass for current ones.
      this.pools = new Map();
      this.onChange();
      await sleep(pauseMs, undefined, { signal }).catch(() => undefined);
    }
  }

  #extended(latest: IostatRow): PoolIo['history'] {
    const earlier = this.pools.get(latest.name)?.history;
    const entries = RATES.map((rate) => [
      rate,
      [...(earlier?.[rate] ?? []), latest[rate] ?? 0].slice(-SAMPLES_TO_KEEP),
    ]);
    return Object.fromEntries(entries);
  }
}
