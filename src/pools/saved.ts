import type { SavedOutputs } from '../sources/definition.js';
import { buildPools, type Pool } from './model.js';
import { ZPOOL_IOSTAT, ZPOOL_LIST, ZPOOL_STATUS } from './outputs.js';
import type { IostatRow } from './parse/iostat-row.js';
import type { ListRow } from './parse/list.js';

/** Each output may cover other pools, or the same ones at another time, so every report of a pool is kept. */
export function savedPools(saved: SavedOutputs): Pool[] {
  const rows = saved.of(ZPOOL_LIST).flatMap(({ pools }) => pools);
  const rowByName = new Map(rows.map((row) => [row.name, row]));
  const listOf = (row: ListRow) => ({ pools: [row], warnings: [] });
  const withStatus = saved
    .of(ZPOOL_STATUS)
    .flatMap(({ pools }) => pools)
    .flatMap((pool) => {
      const row = rowByName.get(pool.name);
      return buildPools({ status: { pools: [pool], messages: [], warnings: [] }, list: row && listOf(row) }).pools;
    });
  const devicesInTrouble = (pools: Pool[]) =>
    pools.flatMap(({ assessment }) => assessment.problems.flatMap(({ device }) => device ?? []));
  const fromListAlone = rows.flatMap((row) => {
    const alone = buildPools({ list: listOf(row) }).pools;
    const paired = rowByName.get(row.name) === row ? withStatus.filter(({ name }) => name === row.name) : [];
    // `zpool list -v` can show a failed device that an earlier status does not.
    const known = devicesInTrouble(paired);
    return paired.length > 0 && devicesInTrouble(alone).every((device) => known.includes(device)) ? [] : alone;
  });
  return [...withStatus, ...fromListAlone];
}

/** The last sample of each log. The rates of a first sample are averages since boot, so only its capacities count. */
export function savedIostatRows(saved: SavedOutputs): IostatRow[] {
  return saved.of(ZPOOL_IOSTAT).flatMap(({ samples }) => {
    const rows = samples.at(-1)?.pools ?? [];
    if (samples.length > 1) return rows;
    return rows.map((row) => ({ ...row, readOps: null, writeOps: null, readBytes: null, writeBytes: null }));
  });
}
