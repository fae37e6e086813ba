import { VERDICTS } from '../../pools/assess.js';
import type { Pool } from '../../pools/model.js';
import { describeScan } from '../../pools/scan.js';
import { describeScrubAge, scrubAgeSeconds } from '../../pools/scrub-age.js';
import { formatSize } from '../../text/format.js';
import type { GlobalOptions, ListOptions } from '../options.js';
import { type ListColumn, printList } from '../table.js';
import { poolWithIsoTimes } from '../times/with-times.js';
import { readPools } from './read-pools.js';

const percent = (value: number) => `${value}%`;

const columnsAt = (now: Date): ListColumn<Pool>[] => [
  { name: 'name', value: (pool) => pool.name },
  numberColumn('size', (pool) => pool.sizeBytes, formatSize),
  numberColumn('alloc', (pool) => pool.allocBytes, formatSize),
  numberColumn('free', (pool) => pool.freeBytes, formatSize),
  numberColumn('cap', (pool) => pool.capacityPercent, percent),
  { ...numberColumn('frag', (pool) => pool.fragmentationPercent, percent), optional: true },
  { ...numberColumn('dedup', (pool) => pool.dedupRatio, formatRatio), optional: true },
  { name: 'state', value: (pool) => pool.state },
  {
    name: 'health',
    value: ({ assessment }) => assessment.verdict,
    sortBy: ({ assessment }) => VERDICTS.indexOf(assessment.verdict),
  },
  { name: 'scan', value: ({ progress }) => progress && describeScan(progress), optional: true },
  {
    name: 'scrubbed',
    value: (pool) => describeScrubAge(pool, now),
    sortBy: (pool) => scrubAgeSeconds(pool, now),
    optional: true,
  },
  { name: 'note', value: noteOn },
];

export async function listPools(names: string[], options: GlobalOptions & ListOptions): Promise<void> {
  const { pools, warnings, now } = await readPools(names, options);
  printList(pools, columnsAt(now), options, (sorted) => ({ pools: sorted.map(poolWithIsoTimes), warnings }));
}

function numberColumn(name: string, read: (pool: Pool) => number | null, format: (value: number) => string) {
  const value = (pool: Pool) => {
    const number = read(pool);
    return number === null ? null : format(number);
  };
  return { name, value, sortBy: read, align: 'right' } as const;
}

function formatRatio(value: number): string {
  return `${value.toFixed(2)}x`;
}

/** The worst problem that the state column does not show already, or else a scrub in progress. */
function noteOn({ assessment, progress }: Pool): string | undefined {
  const problem = assessment.problems.find(({ code }) => code !== 'pool-state');
  return problem?.message ?? (progress?.state === 'running' ? describeScan(progress) : undefined);
}
