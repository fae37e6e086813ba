import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Host, isRecorded } from '../host/host.js';
import { isNonGlobalZone } from '../host/platform.js';
import { sharingShell } from '../host/read-together.js';
import { softLimit } from '../host/soft-limit.js';
import { type LoadOptions, mapSource, query, type Source, type Unavailable, valueIn } from '../host/source.js';
import { zoneHost } from '../host/zone/zone-host.js';
import { needsDetails, type Services } from '../services/model.js';
import { loadServiceStates } from '../services/queries.js';
import { examineServices } from '../services/watch.js';
import type { CheckConfig } from '../sources/check-config.js';
import { SolopsError } from '../text/errors.js';
import { ZONE_COMMANDS } from './commands.js';
import { isBetweenStates, isIgnoredZone, isOwnZone, isToBeRead, type Zone, type Zones } from './model.js';
import { parseZoneadmList, type ZoneRow } from './parse/zoneadm-list.js';

export interface ZoneOptions extends LoadOptions {
  config?: CheckConfig;
}

interface ReaderOptions extends LoadOptions {
  /** Whether a zone needs more than its states even if they show no trouble. */
  wantsDetails?(states: Services): boolean;
}

// A zone that is slow to answer stops counting, so it holds up no other for longer than this.
const PATIENCE_MS = 1000;
const ZONES_AT_ONCE = 100;
const DETAILED_ZONES_AT_ONCE = 8;
// A zone passes through the states between halted and running in a moment.
const SECOND_LOOK_MS = 1500;

/** Every zone that zoneadm lists, this one included, without their services. */
export function loadZoneList(host: Host, { signal, config }: ZoneOptions = {}): Promise<Source<Zones>> {
  const isIgnored = (zone: ZoneRow) => isIgnoredZone(zone.name, config) && !isOwnZone(zone);
  const parse = (stdout: string, { stderr }: { stderr: string }): Zones => {
    const { zones, warnings } = parseZoneadmList(stdout);
    // zoneadm.c leaves out a zone that it cannot look up, says so, and exits 0.
    const complaints = stderr.split('\n').filter((line) => line.trim() !== '');
    return {
      zones: zones.map((zone) => (isIgnored(zone) ? { ...zone, isIgnored: true } : zone)),
      warnings,
      gaps: complaints.map((message): Unavailable => ({ status: 'failed', message })),
    };
  };
  return query(host, ZONE_COMMANDS.list, parse, { signal });
}

/** The zones that can be reached from this one, without their services. Inside a zone there are none. */
export async function loadOtherZones(host: Host, options: ZoneOptions = {}): Promise<Source<Zones>> {
  const none: Source<Zones> = {
    status: 'loaded',
    value: { zones: [], warnings: [], gaps: [] },
    loadedAt: host.runner.now(),
  };
  if (isNonGlobalZone(host.facts)) return none;
  if (options.config?.skipsZones) return { status: 'skipped', message: '--no-zones was given' };
  const list = await loadZoneList(host, options);
  // A host with no zoneadm is excused, but not from the zones that it is required to run.
  if (list.status === 'not-installed' && options.config?.requiredZones?.length) return none;
  return mapSource(list, (all) => ({ ...all, zones: all.zones.filter((zone) => !isOwnZone(zone)) }));
}

/** The other zones with their services. A healthy zone takes one command, and one in trouble is read in full. */
export async function loadZones(host: Host, options: ZoneOptions = {}): Promise<Source<Zones>> {
  let list = await loadOtherZones(host, options);
  if (!isRecorded(host) && valueIn(list)?.zones.some((zone) => !zone.isIgnored && isBetweenStates(zone))) {
    await sleep(SECOND_LOOK_MS, undefined, options).catch(() => undefined);
    list = await loadOtherZones(host, options);
  }
  if (list.status !== 'loaded') return list;
  return { ...list, value: { ...list.value, zones: await withZoneServices(host, list.value.zones, options) } };
}

/** The same zones, with the services of those that are running and have SMF. */
export function withZoneServices(host: Host, zones: Zone[], options: ReaderOptions = {}): Promise<Zone[]> {
  if (options.signal) setMaxListeners(0, options.signal);
  const reader = new ZoneReader(host, options);
  const read = async (zone: Zone): Promise<Zone> => {
    if (!isToBeRead(zone)) return zone;
    return { ...zone, services: await reader.read(zone, () => examineServices(hostOfZone(host, zone), options)) };
  };
  return Promise.all(zones.map(read));
}

export function requireZonesInRecording({ runner }: Host): void {
  if (runner.recordedSources?.includes('zones') === false)
    throw new SolopsError('the recording was made without zones');
}

/** A listed zone as a host, without asking it what it is. Only a solaris10 zone runs another platform than its host. */
export function hostOfZone(host: Host, { name, brand }: Pick<ZoneRow, 'name' | 'brand'>): Host {
  return zoneHost(host, name, brand === 'solaris10' ? { platform: 'solaris10' } : {});
}

/** Reads many zones' services side by side. */
export class ZoneReader {
  /** A host remembers its last listing, so one that has not changed is not parsed again. */
  readonly #zoneHosts = new Map<string, Host>();
  readonly #states = softLimit(ZONES_AT_ONCE, PATIENCE_MS);
  readonly #details = softLimit(DETAILED_ZONES_AT_ONCE, PATIENCE_MS);

  constructor(
    private readonly host: Host,
    private readonly options: ReaderOptions = {},
  ) {}

  /** The states, and the details only if those show trouble. Trouble that was seen stands if the details fail. */
  async read(zone: Zone, readDetails: () => Promise<Source<Services>>): Promise<Source<Services>> {
    const host = this.#zoneHosts.get(zone.name) ?? this.#hostForStates(zone);
    this.#zoneHosts.set(zone.name, host);
    const states = await this.#states(() => loadServiceStates(host, this.options));
    if (states.status !== 'loaded') return states;
    if (!needsDetails(states.value) && !this.options.wantsDetails?.(states.value)) return states;
    const details = await this.#details(readDetails);
    return details.status === 'loaded' ? details : mapSource(states, (known) => ({ ...known, gaps: [details] }));
  }

  /** An ssh connection has only a few channels, so without one shell for all, a few hung zones would hold up the rest. */
  #hostForStates(zone: Zone): Host {
    const host = hostOfZone(this.host, zone);
    return { ...host, runner: sharingShell(host.runner) };
  }
}
