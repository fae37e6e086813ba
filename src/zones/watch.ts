import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { Host } from '../host/host.js';
import { type Source, type Unavailable, valueIn } from '../host/source.js';
import { needsDetails, type Services } from '../services/model.js';
import { ServiceWatch } from '../services/watch.js';
import type { CheckConfig } from '../sources/check-config.js';
import { causeOf } from '../text/errors.js';
import { isToBeRead, type Zone, type Zones } from './model.js';
import { hostOfZone, loadOtherZones, ZoneReader } from './queries.js';

interface WatchedZone {
  /** A zone that has booted again has a new one, and nothing that was read before holds. */
  id: number | null;
  services?: Source<Services>;
  readAt: number;
  /** It is read in the next round, whatever that costs. */
  isUrgent: boolean;
  isBeingRead?: boolean;
  details?: ServiceWatch;
}

/** The pause between rounds. Each round lists the zones, and reads those that have waited longest. */
export const ROUND_PAUSE_MS = 10_000;
const COMMANDS_IN_A_ROUND = 8;
const COMMANDS_FOR_DETAILS = 4;
const SHORTEST_PAUSE_MS = 25_000;
// A round waits this long for a zone. One that answers later is in the next round's result.
const PATIENCE_MS = 4000;
const NO_ANSWER_YET: Unavailable = { status: 'timed-out', message: 'it has not answered yet' };

const watches = new WeakMap<Host, ZoneWatch>();

/** One for each host, so that a screen and the source's feed share what they read. */
export function zoneWatchOf(host: Host, config: CheckConfig | undefined): ZoneWatch {
  const watch = watches.get(host) ?? new ZoneWatch(host, config);
  watches.set(host, watch);
  return watch;
}

/** Keeps a host's zones up to date at a cost that does not grow with their number. */
export class ZoneWatch {
  readonly #zones = new Map<string, WatchedZone>();
  readonly #reader: ZoneReader;

  constructor(
    private readonly host: Host,
    private readonly config?: CheckConfig,
  ) {
    this.#reader = new ZoneReader(host);
  }

  /** One round. */
  async read(): Promise<Source<Zones>> {
    const list = await loadOtherZones(this.host, { config: this.config });
    if (list.status !== 'loaded') return list;
    const running = this.#track(list.value.zones.filter(isToBeRead));
    const readings = due(running).map(([zone, watched]) => this.#readZone(zone, watched));
    await Promise.race([Promise.all(readings), sleep(PATIENCE_MS, undefined, { ref: false })]);
    const zones = list.value.zones.map((zone) => {
      const watched = this.#zones.get(zone.name);
      return watched ? { ...zone, services: watched.services ?? NO_ANSWER_YET } : zone;
    });
    return { ...list, value: { ...list.value, zones } };
  }

  /** Takes a reading that a screen made, which spares the next one. Returns whether it is news. */
  accept(name: string, services: Source<Services>): boolean {
    const watched = this.#zones.get(name);
    return watched !== undefined && take(watched, services);
  }

  /** When a zone was last read, by this machine's clock. */
  readAt(name: string): number {
    return this.#zones.get(name)?.readAt ?? 0;
  }

  /** Has the next round read one zone, or all of them. */
  expire(only?: string): void {
    for (const [name, watched] of this.#zones) if (name === (only ?? name)) watched.isUrgent = true;
  }

  #track(zones: Zone[]): [Zone, WatchedZone][] {
    const tracked = zones.map((zone): [Zone, WatchedZone] => {
      const known = this.#zones.get(zone.name);
      return [zone, known?.id === zone.id ? known : { id: zone.id, readAt: 0, isUrgent: true }];
    });
    this.#zones.clear();
    for (const [{ name }, watched] of tracked) this.#zones.set(name, watched);
    return tracked;
  }

  async #readZone(zone: Zone, watched: WatchedZone): Promise<void> {
    const readDetails = () => {
      watched.details ??= new ServiceWatch(hostOfZone(this.host, zone));
      return watched.details.read({ explains: 'changes' });
    };
    const { readAt, isUrgent } = watched;
    watched.isBeingRead = true;
    watched.isUrgent = false;
    // The states alone would not show a restart loop that is known of.
    const reading = isInTrouble(watched) ? readDetails() : this.#reader.read(zone, readDetails);
    const services = await reading.catch((error): Unavailable => ({ status: 'failed', message: causeOf(error) }));
    watched.isBeingRead = false;
    // A screen may have brought a newer reading meanwhile.
    if (isUrgent || watched.readAt === readAt) take(watched, services);
  }
}

/** Every zone that is urgent, and as many of the others as a round can afford. */
function due(zones: [Zone, WatchedZone][]): [Zone, WatchedZone][] {
  let commands = 0;
  return zones
    .filter(
      ([, { isBeingRead, isUrgent, readAt }]) => !isBeingRead && (isUrgent || Date.now() - readAt >= SHORTEST_PAUSE_MS),
    )
    .sort(([, left], [, right]) => left.readAt - right.readAt)
    .filter(([, watched]) => {
      if (!watched.isUrgent && commands >= COMMANDS_IN_A_ROUND) return false;
      commands += isInTrouble(watched) ? COMMANDS_FOR_DETAILS : 1;
      return true;
    });
}

function isInTrouble({ services }: WatchedZone): boolean {
  const value = valueIn(services);
  return value !== undefined && needsDetails(value);
}

/** A reading that says nothing new is dropped, so that nothing is worked out from it again. */
function take(watched: WatchedZone, services: Source<Services>): boolean {
  const content = (source: Source<Services> | undefined) => valueIn(source) ?? source;
  const isNews = !isDeepStrictEqual(content(services), content(watched.services));
  if (isNews) watched.services = services;
  watched.readAt = Date.now();
  return isNews;
}
