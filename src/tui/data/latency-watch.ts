import type { Host } from '../../host/host.js';
import type { Unavailable } from '../../host/source.js';
import type { DeviceLoad, LoadSample } from '../../pools/disks/parse/iostat-extended.js';
import { watchDisks } from '../../pools/disks/watch.js';

const SAMPLES_TO_GRAPH = 200;
const SAMPLES_TO_JUDGE = 10;
const SAMPLES_UNSEEN = 3;
const RETRY_MS = 5000;

/** The recent latency of every disk, from a streaming `iostat -xn` that runs only while it is on screen. */
export class LatencyWatch {
  /** Oldest first. */
  recent: LoadSample[] = [];
  latest = new Map<string, DeviceLoad>();
  /** Milliseconds, a value a second. */
  history = new Map<string, number[]>();
  failure: Unavailable | undefined;
  #nextStartAt = 0;
  #unseen = 0;

  constructor(
    private readonly host: Host,
    private readonly onChange: () => void,
  ) {}

  /** Called for each frame that shows it. */
  keepRunning(): void {
    this.#unseen = 0;
    if (Date.now() >= this.#nextStartAt) void this.#watch();
  }

  async #watch(): Promise<void> {
    this.#nextStartAt = Number.POSITIVE_INFINITY;
    const stop = new AbortController();
    const onSample = (sample: LoadSample) => {
      this.#unseen += 1;
      if (this.#unseen > SAMPLES_UNSEEN) stop.abort();
      else if (!sample.sinceBoot) this.#add(sample);
    };
    this.failure = await watchDisks(this.host, { intervalSeconds: 1, signal: stop.signal, onSample });
    // A recording that has played to its end stays on screen.
    if (!this.failure && !stop.signal.aborted) return;
    // The graphs have no way to show a gap, and old figures must not pass for current ones.
    Object.assign(this, { recent: [], latest: new Map(), history: new Map() });
    this.#nextStartAt = Date.now() + (this.failure ? RETRY_MS : 0);
    if (this.failure) this.onChange();
  }

  #add(sample: LoadSample): void {
    const extended = ({ name, serviceMs }: DeviceLoad) => [...(this.history.get(name) ?? []), serviceMs];
    this.failure = undefined;
    this.recent = [...this.recent, sample].slice(-SAMPLES_TO_JUDGE);
    this.latest = new Map(sample.devices.map((load) => [load.name, load]));
    this.history = new Map(sample.devices.map((load) => [load.name, extended(load).slice(-SAMPLES_TO_GRAPH)]));
    this.onChange();
  }
}
