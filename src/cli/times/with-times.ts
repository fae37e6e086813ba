import type { FaultCase } from '../../faults/model.js';
import type { Host } from '../../host/host.js';
import { query, valueIn } from '../../host/source.js';
import type { Pool } from '../../pools/model.js';
import { SERVICE_COMMANDS } from '../../services/commands.js';
import { parseWallTime } from '../../services/parse/time.js';
import { isoTime } from './iso-time.js';

type Printed<Key extends string> = { [Each in Key]?: string | null };

/** For JSON: a copy of a record with `sinceIso` beside `since`, and so on for each of the keys that it has. */
export function withIsoTimes<Key extends string, Row extends Printed<Key>>(
  row: Row,
  keys: Key[],
  hostClock?: number,
): Row {
  return { ...row, ...isoTimesOf(row, keys, hostClock) };
}

export function isoTimesOf<Key extends string>(row: Printed<Key>, keys: Key[], hostClock?: number) {
  const present = keys.filter((key) => row[key] !== undefined);
  return Object.fromEntries(present.map((key) => [`${key}Iso`, isoTime(row[key], hostClock)]));
}

/** The host's wall clock, which tells the year that fmadm and fmdump leave out. Only JSON needs it. */
export async function clockForJson(host: Host, { json }: { json?: boolean }): Promise<number | undefined> {
  return json ? valueIn(await query(host, SERVICE_COMMANDS.clock, (text) => parseWallTime(text))) : undefined;
}

export function caseWithIsoTimes(fault: FaultCase, hostClock?: number): FaultCase {
  const repeats = fault.repeats.map((repeat) => withIsoTimes(repeat, ['time'], hostClock));
  return { ...withIsoTimes(fault, ['time'], hostClock), repeats };
}

export function poolWithIsoTimes(pool: Pool): Pool {
  return { ...pool, progress: pool.progress && withIsoTimes(pool.progress, ['startedAt', 'endedAt']) };
}
