import type { Host } from '../../host/host.js';
import { hostOfZone } from '../../zones/queries.js';
import { zoneWatchOf } from '../../zones/watch.js';
import { HostData } from '../data/host-data.js';

/** A zone as the views see a host. Only its services are read. */
export interface ZoneSession {
  host: Host;
  data: HostData;
}

/** The zones that the Services screen has shown. Only the one on screen is read in full, and as often as a host is. */
export class ZoneSessions {
  readonly #sessions = new Map<string, ZoneSession>();
  #onScreen: string | undefined;

  constructor(
    private readonly host: Host,
    private readonly data: HostData,
  ) {}

  of(name: string): ZoneSession {
    const session = this.#sessions.get(name) ?? this.#open(name);
    // Until the details arrive, what the host's own feed last read is better than an empty list.
    const known = name === this.#onScreen ? undefined : this.#listed(name)?.services;
    if (known) {
      const feed = session.data.feeds.services;
      feed.source = known;
      if (known.status === 'loaded') Object.assign(feed, { lastLoaded: known, loadedAt: this.#watch.readAt(name) });
    }
    return session;
  }

  /** Starts reading this zone, and stops reading the one before. */
  show(name: string | undefined, redraw: () => void): void {
    if (name === this.#onScreen) return;
    this.stop();
    if (name === undefined) return;
    const { data } = this.of(name);
    const feed = data.feeds.services;
    this.#onScreen = name;
    const onReading = () => {
      if (feed.source && this.#watch.accept(name, feed.source)) void this.data.feeds.zones.refresh();
      redraw();
    };
    data.start(onReading, [feed]);
  }

  /** Reads one zone again, after a change in it. */
  async refresh(name: string): Promise<void> {
    // The zone may leave the screen before its own feed answers, so the Overview does not count on that.
    this.#watch.expire(name);
    await Promise.all([this.of(name).data.refresh(), this.data.feeds.zones.refresh()]);
  }

  /** Has every zone read with the host's next reading. */
  expireAll(): void {
    this.#watch.expire();
    if (this.#onScreen !== undefined) void this.of(this.#onScreen).data.refresh();
  }

  stop(): void {
    if (this.#onScreen !== undefined) this.of(this.#onScreen).data.stop();
    this.#onScreen = undefined;
  }

  #open(name: string): ZoneSession {
    const host = hostOfZone(this.host, this.#listed(name) ?? { name, brand: '' });
    const session = { host, data: new HostData(host, this.data.config) };
    this.#sessions.set(name, session);
    return session;
  }

  get #watch() {
    return zoneWatchOf(this.host, this.data.config);
  }

  #listed(name: string) {
    return this.data.feeds.zones.value?.zones.find((zone) => zone.name === name);
  }
}
