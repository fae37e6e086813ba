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

/** The recent I/O of every pool, from a streaming `zpool iostat`. */
export class IoWatch {
  pools = new Map<string, PoolIo>();
  /** Why there are no new samples, until there are again. */
  ending: WatchEnding | undefined;
  #running: AbortController | undefined;

  constructor(
    private readonly host: Host,
    private readonly onChange: () => void,
  ) {}

  start(): void {
    if (this.#running) return;
    this.#running = new AbortController();
    void this.#watch(this.#running.signal);
  }

  stop(): void {
    this.#running?.abort();
  }

  /** The first sample is an average since boot, which would set the scale of every graph. */
  add({ sinceBoot, pools }: LiveSample): void {
    if (sinceBoot) return;
    this.ending = undefined;
    this.pools = new Map(pools.map((latest) => [latest.name, { latest, history: this.#extended(latest) }]));
    this.onChange();
  }

  async #watch(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      this.ending = await watchIostat(this.host, {
        intervalSeconds: 1,
        signal,
        onSample: (sample) => this.add(sample),
      });
      if (this.ending.status === 'finished') return;
      // The graphs have no way to show a gap, and old rates must not pass for current ones.
      this.pools = new Map();
      this.onChange();
      await sleep(RETRY_MS, undefined, { signal }).catch(() => undefined);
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
