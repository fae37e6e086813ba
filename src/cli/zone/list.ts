import { loadConfig } from '../../health/config.js';
import type { Host } from '../../host/host.js';
import { requireLoaded, valueIn } from '../../host/source.js';
import { isTrouble } from '../../services/model.js';
import { examineServices } from '../../services/watch.js';
import type { CheckConfig } from '../../sources/check-config.js';
import { describeZone, healthOf, isOwnZone, type Zone, type Zones } from '../../zones/model.js';
import { loadZoneList, requireZonesInRecording, withZoneServices } from '../../zones/queries.js';
import type { GlobalOptions, ListOptions } from '../options.js';
import { note, noteWarnings } from '../output.js';
import { type ListColumn, printList } from '../table.js';
import { withHost } from '../with-host.js';
import { noteUnanswered } from './unanswered.js';

const LONGEST_SUMMARY = 100;

const COLUMNS: ListColumn<Zone>[] = [
  { name: 'id', value: ({ id }) => id, align: 'right', optional: true },
  { name: 'name', value: ({ name }) => name },
  { name: 'state', value: ({ state }) => state },
  { name: 'brand', value: ({ brand }) => brand },
  { name: 'health', value: healthOf },
  { name: 'services', value: (zone) => describeZone(zone).slice(0, LONGEST_SUMMARY) },
  { name: 'path', value: ({ path }) => path, optional: true },
  { name: 'uuid', value: ({ uuid }) => uuid, optional: true },
  { name: 'ip', value: ({ ipType }) => ipType, optional: true },
];

export async function listZones(options: GlobalOptions & ListOptions): Promise<void> {
  const config = await loadConfig(options.config);
  await withHost(options, async (host) => {
    const { zones, warnings, gaps } = await readZones(host.globalZone ?? host, config, host.zone);
    noteWarnings('zoneadm', warnings);
    for (const { message } of gaps) note(`solops: warning: a zone may be missing: ${message}`);
    noteUnanswered(zones);
    printList(zones, COLUMNS, options, (rows) => ({ zones: rows.map(toJson), warnings, gaps }));
  });
}

/** Unlike a check's list, this has the zone that solops is in. */
async function readZones(host: Host, config: CheckConfig, only: string | undefined): Promise<Zones> {
  requireZonesInRecording(host);
  const listed = requireLoaded(await loadZoneList(host, { config }));
  const wanted = listed.zones.filter(({ name }) => only === undefined || name === only);
  const otherZones = wanted.filter((zone) => !isOwnZone(zone));
  const withOwnServices = async (zone: Zone) => ({ ...zone, services: await examineServices(host) });
  const [own, others] = await Promise.all([
    Promise.all(wanted.filter(isOwnZone).map(withOwnServices)),
    withZoneServices(host, otherZones),
  ]);
  return { ...listed, zones: [...own, ...others] };
}

function toJson(zone: Zone) {
  const { services, isIgnored: _, ...row } = zone;
  const instances = valueIn(services)?.services;
  return {
    ...row,
    health: healthOf(zone),
    summary: describeZone(zone),
    serviceCount: instances?.length ?? null,
    trouble: instances?.filter(isTrouble).map(({ fmri, state }) => ({ fmri, state })) ?? null,
    failure: services && services.status !== 'loaded' ? services : null,
  };
}
