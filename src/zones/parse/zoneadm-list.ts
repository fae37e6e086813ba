import { isZoneName } from '../../host/zone/zone-name.js';
import { notOutputOf, notUnderstood, outputLines, type ParseWarning } from '../../text/lines.js';

export const ZONE_STATES = [
  'configured',
  'incomplete',
  'unavailable',
  'installed',
  'ready',
  'mounted',
  'running',
  'shutting_down',
  'down',
] as const;

export type ZoneState = (typeof ZONE_STATES)[number] | 'unknown';

export interface ZoneRow {
  /** It changes at each boot, and a halted zone can have one. */
  id: number | null;
  name: string;
  state: ZoneState;
  path: string;
  uuid: string | null;
  brand: string;
  /** `shared` or `excl`. Early releases do not say. */
  ipType: string | null;
}

export interface ZoneadmListOutput {
  zones: ZoneRow[];
  warnings: ParseWarning[];
}

const MOST_CHARACTERS_IN_A_ROW = 4096;
// zoneadm.c escapes a colon in the path, but not a backslash, so the path ends where a UUID and a brand can follow.
const ROW = /^(\d+|-):([^:]+):(\w+):((?:\\:|[^:])*):([0-9a-fA-F-]*):([\w.-]+)(?::([^:]*))?(?::|$)/;

/**
 * Reads `zoneadm list -p`, whose fields are `id:name:state:path:uuid:brand:ip-type`:
 *
 *     0:global:running:/::ipkg:shared
 *     -:base:installed:/zones/base:5e1f0000-0000-4000-8000-000000000001:lipkg:excl:12
 *
 * SmartOS, OmniOS and Solaris 11 each add fields of their own, which say nothing of health.
 */
export function parseZoneadmList(text: string): ZoneadmListOutput {
  const lines = outputLines(text);
  const zones: ZoneRow[] = [];
  const warnings: ParseWarning[] = [];
  for (const line of lines) {
    if (line.text.trim() === '') continue;
    const zone = readRow(line.text.trim());
    if (zone) zones.push(zone);
    if (!zone) warnings.push(notUnderstood(line));
    else if (zone.state === 'unknown') warnings.push(notUnderstood(line, 'state not known'));
  }
  if (zones.length === 0) throw notOutputOf('zoneadm list -p', lines);
  return { zones, warnings };
}

function readRow(text: string): ZoneRow | undefined {
  const [, id, name = '', state, path = '', uuid, brand = '', ipType] =
    ROW.exec(text.slice(0, MOST_CHARACTERS_IN_A_ROW)) ?? [];
  if (!isZoneName(name)) return undefined;
  return {
    id: id === '-' ? null : Number(id),
    name,
    state: ZONE_STATES.find((known) => known === state) ?? 'unknown',
    path: path.replaceAll('\\:', ':'),
    uuid: uuid || null,
    brand,
    ipType: ipType || null,
  };
}
