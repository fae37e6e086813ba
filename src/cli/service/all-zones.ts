import { loadConfig } from '../../health/config.js';
import type { Host } from '../../host/host.js';
import { requireLoaded, type Unavailable } from '../../host/source.js';
import type { Services } from '../../services/model.js';
import type { loadServices } from '../../services/queries.js';
import type { CheckConfig } from '../../sources/check-config.js';
import { UsageError } from '../../text/errors.js';
import { listSome } from '../../text/format.js';
import { ownZoneName, type Zones } from '../../zones/model.js';
import { hostOfZone, loadOtherZones, requireZonesInRecording, withZoneServices } from '../../zones/queries.js';
import type { GlobalOptions } from '../options.js';
import { note, noteWarnings } from '../output.js';
import { withHost } from '../with-host.js';
import { noteUnanswered } from '../zone/unanswered.js';

export interface ServicesOfZone {
  zone: string;
  host: Host;
  services: Services;
}

export interface AllZones {
  /** The zone that solops is in comes first. */
  answered: ServicesOfZone[];
  unanswered: ({ zone: string } & Unavailable)[];
  /** Whether no zone is missing from `answered`. */
  isWhole: boolean;
}

interface Reading {
  /** For the zone that solops is in. */
  load: typeof loadServices;
  /** Whether a zone needs more than its states even if they show no trouble. */
  wantsDetails?(states: Services): boolean;
}

/** Reads the services of every zone. What answered is still shown when a zone did not, but the exit status is then 1. */
export async function withAllZones(
  options: GlobalOptions,
  { load, wantsDetails }: Reading,
  work: (all: AllZones) => unknown,
): Promise<void> {
  if (options.zone !== undefined || options.zones === false) {
    throw new UsageError('give only one of --all-zones, --zone and --no-zones');
  }
  const config = await loadConfig(options.config);
  await withHost(options, async (host) => {
    const list = await listZones(host, config);
    const [own, others] = await Promise.all([load(host), withZoneServices(host, list.zones, { wantsDetails })]);
    const zones = [
      { name: ownZoneName(host.facts), host, services: own },
      ...others.map((zone) => ({ name: zone.name, host: hostOfZone(host, zone), services: zone.services })),
    ];
    const all: AllZones = { answered: [], unanswered: [], isWhole: list.warnings.length + list.gaps.length === 0 };
    for (const { name: zone, host, services } of zones) {
      if (services?.status === 'loaded') all.answered.push({ zone, host, services: services.value });
      else if (services) all.unanswered.push({ zone, ...services });
    }
    for (const { zone, services } of all.answered) {
      noteWarnings(`svcs in zone ${zone}`, services.warnings);
      for (const { message } of services.gaps) note(`solops: warning: details of zone ${zone} are missing: ${message}`);
    }
    all.isWhole = noteUnanswered(zones) && all.isWhole;
    if (!all.isWhole) process.exitCode = 1;
    await work(all);
  });
}

async function listZones(host: Host, config: CheckConfig): Promise<Zones> {
  requireZonesInRecording(host);
  const source = await loadOtherZones(host, { config });
  if (source.status === 'not-installed') return { zones: [], warnings: [], gaps: [] };
  const list = requireLoaded(source);
  noteWarnings('zoneadm', list.warnings);
  for (const { message } of list.gaps) note(`solops: a zone may be missing: ${message}`);
  const ignored = list.zones.filter(({ isIgnored }) => isIgnored).map(({ name }) => name);
  if (ignored.length > 0) note(`note: the configuration leaves out ${listSome(ignored)}`);
  return list;
}
