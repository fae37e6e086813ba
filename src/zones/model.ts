import type { HostFacts } from '../host/platform.js';
import type { Source, Unavailable } from '../host/source.js';
import { GLOBAL_ZONE } from '../host/zone/zone-name.js';
import { hiddenTroubleOf, isTrouble, type Services } from '../services/model.js';
import type { CheckConfig } from '../sources/check-config.js';
import { tally } from '../sources/metrics.js';
import type { ParseWarning } from '../text/lines.js';
import { matchesWildcard } from '../text/wildcard.js';
import type { ZoneRow, ZoneState } from './parse/zoneadm-list.js';

export interface Zone extends ZoneRow {
  /** The configuration leaves it out. */
  isIgnored?: true;
  /** Set for a running zone that has SMF. Unless it is in trouble, only the states of its services are known. */
  services?: Source<Services>;
}

/** A host's zones, without the global one. */
export interface Zones {
  zones: Zone[];
  warnings: ParseWarning[];
  /** Zones that zoneadm could not look up, and left out. */
  gaps: Unavailable[];
}

export type ZoneHealth = 'ok' | 'trouble' | 'unknown' | 'stuck' | 'halted' | 'not-applicable' | 'ignored';

/** These run another operating system. Any other brand, known or not, is tried. */
export const BRANDS_WITHOUT_SMF = ['lx', 'bhyve', 'kvm'];

const STUCK_STATES: ZoneState[] = ['ready', 'mounted', 'shutting_down', 'down', 'unavailable'];

/** Inside a zone, zoneadm lists that zone alone, with the path `/`. */
export function isOwnZone({ name, path }: ZoneRow): boolean {
  return name === GLOBAL_ZONE || path === '/';
}

export function isIgnoredZone(name: string, config: CheckConfig | undefined): boolean {
  return config?.ignoredZones?.some((pattern) => matchesWildcard(pattern, name)) ?? false;
}

export function runsSmf({ state, brand }: ZoneRow): boolean {
  return state === 'running' && !BRANDS_WITHOUT_SMF.includes(brand);
}

export function isToBeRead(zone: Zone): boolean {
  return runsSmf(zone) && !zone.isIgnored;
}

/** The zone that a host's commands run in. */
export function ownZoneName({ zone }: HostFacts): string {
  return zone ?? GLOBAL_ZONE;
}

/** Neither running nor properly halted. */
export function isBetweenStates({ state }: ZoneRow): boolean {
  return STUCK_STATES.includes(state);
}

export function healthOf(zone: Zone): ZoneHealth {
  const { state, services } = zone;
  if (zone.isIgnored) return 'ignored';
  if (isBetweenStates(zone)) return 'stuck';
  if (state === 'unknown') return 'unknown';
  if (state !== 'running') return 'halted';
  if (!runsSmf(zone)) return 'not-applicable';
  if (services?.status !== 'loaded') return 'unknown';
  if (services.value.services.some(isTrouble)) return 'trouble';
  return services.value.warnings.length + services.value.gaps.length > 0 ? 'unknown' : 'ok';
}

/** How a zone's services are, in a few words: "1 maintenance, 2 offline, 14 online". */
export function describeZone(zone: Zone): string {
  const { services } = zone;
  if (zone.isIgnored) return 'left out by the configuration';
  if (healthOf(zone) === 'not-applicable') return 'not applicable: it has no SMF';
  if (!services) return '';
  if (services.status !== 'loaded') return services.message.split('\n')[0] ?? '';
  const wanted = services.value.services.filter((one) => isTrouble(one) || one.state === 'online');
  const labels = wanted.map((service) => hiddenTroubleOf(service) ?? service.state);
  return [...tally(labels, [])].map(([label, count]) => `${count} ${label}`).join(', ');
}

const HEALTH_WORDS: Record<ZoneHealth, string> = {
  trouble: 'in trouble',
  unknown: 'unknown',
  stuck: 'stuck',
  ok: 'healthy',
  'not-applicable': 'not applicable',
  halted: 'halted',
  ignored: 'ignored',
};

/** The worst first: "1 in trouble, 7 healthy, 2 halted". */
export function describeZones({ zones }: Zones): string {
  const counts = tally(zones.map(healthOf), []);
  return Object.entries(HEALTH_WORDS)
    .flatMap(([health, words]) => (counts.has(health) ? `${counts.get(health)} ${words}` : []))
    .join(', ');
}
