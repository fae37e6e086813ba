import { defineSource } from '../sources/definition.js';
import { counted } from '../text/format.js';
import { ZONE_LIST_CAPTURE } from './captures.js';
import { ZONE_COMMANDS } from './commands.js';
import { stoppedZones, zoneFindings } from './findings.js';
import { ZONE_METRICS } from './metrics.js';
import { healthOf, isOwnZone, type ZoneHealth, type Zones } from './model.js';
import { ZONEADM_LIST } from './outputs.js';
import { loadZones } from './queries.js';
import { ROUND_PAUSE_MS, zoneWatchOf } from './watch.js';

const NO_ZONES = 'no zones';

export const zoneSource = defineSource({
  name: 'zones',
  subject: 'services',
  noun: 'Zones',
  program: 'zoneadm list -cp',
  readFor: 'check',
  captures: [ZONE_LIST_CAPTURE],
  load: loadZones,
  firstReads: ({ skipsZones }) => (skipsZones ? [] : [ZONE_COMMANDS.list]),
  refreshMs: ROUND_PAUSE_MS,
  watch: (host, config) => () => zoneWatchOf(host, config).read(),
  kinds: [ZONEADM_LIST],
  fromSaved: (saved): Zones => {
    const rows = saved.of(ZONEADM_LIST).flatMap(({ zones }) => zones.filter((zone) => !isOwnZone(zone)));
    return { zones: [...new Map(rows.map((zone) => [zone.name, zone])).values()], warnings: [], gaps: [] };
  },
  isRightlyAbsent: ({ status }) => status === 'not-installed' || status === 'skipped',
  absentSummary: NO_ZONES,
  hasContent: ({ zones }) => zones.length > 0,
  findings: zoneFindings,
  losses: stoppedZones,
  summary: summarise,
  blindSpot: (_, value: Zones) => {
    const ignored = value.zones.filter(({ isIgnored }) => isIgnored).length;
    return ignored > 0 ? `ignored zones (${ignored})` : undefined;
  },
  metrics: ZONE_METRICS,
});

/** "12 zones (8 read, 2 not applicable, 2 halted)". */
function summarise({ zones }: Zones): string {
  if (zones.length === 0) return NO_ZONES;
  const having = (health: ZoneHealth) => zones.filter((zone) => healthOf(zone) === health).length;
  const read = zones.filter(({ services }) => services?.status === 'loaded').length;
  const counts = {
    read,
    'not applicable': having('not-applicable'),
    halted: having('halted'),
    ignored: having('ignored'),
    'not read': zones.length - read - having('not-applicable') - having('halted') - having('ignored'),
  };
  const parts = Object.entries(counts).flatMap(([what, count]) => (count > 0 ? `${count} ${what}` : []));
  return `${counted(zones.length, 'zone')} (${parts.join(', ')})`;
}
