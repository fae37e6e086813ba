import type { ParseWarning } from '../text/lines.js';
import { assessPool, type PoolAssessment } from './assess.js';
import type { ListRow, ZpoolList } from './parse/list.js';
import type { PoolStatus, ZpoolStatus } from './parse/status.js';
import type { Vdev } from './parse/status-table.js';
import { parseScan, type ScanProgress } from './scan.js';
import { asPoolState } from './states.js';

/** A pool as `zpool status` and `zpool list` show it together. A figure that neither gave is null. */
export interface Pool extends PoolStatus {
  sizeBytes: number | null;
  allocBytes: number | null;
  freeBytes: number | null;
  capacityPercent: number | null;
  fragmentationPercent: number | null;
  dedupRatio: number | null;
  /** The running or last scrub or resilver. */
  progress: ScanProgress | null;
  assessment: PoolAssessment;
}

export interface Pools {
  pools: Pool[];
  /** With any of these, a whole pool may be missing. */
  warnings: ParseWarning[];
}

export interface PoolOutputs {
  status?: ZpoolStatus;
  list?: ZpoolList;
  /** Why the list, though asked for, is missing. */
  listFailure?: string;
}

/** Joins the two outputs, or builds the same model from either alone. */
export function buildPools({ status, list, listFailure }: PoolOutputs): Pools {
  const rows = new Map(list?.pools.map((row) => [row.name, row]));
  const pools = (status?.pools ?? []).map((pool) => {
    const row = rows.get(pool.name);
    const isUnlisted = listFailure !== undefined || (list && !row);
    const gaps = isUnlisted ? [`its capacity is not known: ${listFailure ?? '`zpool list` does not show it'}`] : [];
    // The two commands run a moment apart, and the worse answer stands.
    const state = pool.state === 'ONLINE' ? (asPoolState(row?.health) ?? pool.state) : pool.state;
    return buildPool({ ...pool, state }, row, gaps);
  });
  for (const { name } of pools) rows.delete(name);
  // `zpool status -x` leaves the healthy pools out, and may say so.
  const isGap = status && !status.messages.some((message) => message.endsWith(' healthy'));
  for (const row of rows.values()) {
    const gaps = isGap ? ['`zpool status` does not show it'] : [];
    const state = asPoolState(row.health) ?? 'UNKNOWN';
    pools.push(buildPool({ name: row.name, state, vdevs: devicesOfRow(row) }, row, gaps));
  }
  return { pools, warnings: (status?.warnings ?? []).concat(list?.warnings ?? []) };
}

/** The devices of `zpool list -v`. Older releases give them no health, and those are left out. */
function devicesOfRow({ vdevs = [] }: ListRow): Vdev[] {
  return vdevs.flatMap((row) => {
    const members = devicesOfRow(row);
    const ownClass = row.class === undefined ? {} : { class: row.class };
    if (!row.health) return members.map((member) => ({ ...member, ...ownClass }));
    return { name: row.name, state: row.health, ...ownClass, ...(members.length > 0 && { vdevs: members }) };
  });
}

function buildPool(status: PoolStatus, row: ListRow | undefined, gaps: string[]): Pool {
  return {
    ...status,
    sizeBytes: row?.sizeBytes ?? null,
    allocBytes: row?.allocBytes ?? null,
    freeBytes: row?.freeBytes ?? null,
    capacityPercent: row?.capacityPercent ?? null,
    fragmentationPercent: row?.fragmentationPercent ?? null,
    dedupRatio: row?.dedupRatio ?? null,
    progress: parseScan(status.scan),
    assessment: assessPool(status, gaps),
  };
}
