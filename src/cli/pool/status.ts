import type { Pool } from '../../pools/model.js';
import type { Vdev } from '../../pools/parse/status-table.js';
import { describeScan } from '../../pools/scan.js';
import { describeScrubAge } from '../../pools/scrub-age.js';
import { flattenVdevs } from '../../pools/vdevs.js';
import { formatFields, type LabelledValue } from '../../text/fields.js';
import { formatSize } from '../../text/format.js';
import { printable } from '../../text/printable.js';
import type { GlobalOptions } from '../options.js';
import { print, printJson } from '../output.js';
import { formatTable, type ListColumn } from '../table.js';
import { poolWithIsoTimes } from '../times/with-times.js';
import { readPools } from './read-pools.js';

interface StatusOptions extends GlobalOptions {
  verbose?: boolean;
  unhealthy?: boolean;
}

const LABEL_WIDTH = 9;
const DEVICE_COLUMNS: ListColumn<Vdev>[] = [
  { name: 'name', value: (vdev) => vdev.name },
  { name: 'state', value: (vdev) => vdev.state },
  { name: 'read', value: (vdev) => formatSize(vdev.readErrors), align: 'right' },
  { name: 'write', value: (vdev) => formatSize(vdev.writeErrors), align: 'right' },
  { name: 'cksum', value: (vdev) => formatSize(vdev.checksumErrors), align: 'right' },
  { name: 'note', value: (vdev) => [vdev.class, vdev.note].filter(Boolean).join(', ') || ' ' },
];

export async function showStatus(names: string[], options: StatusOptions): Promise<void> {
  const { pools, warnings, now } = await readPools(names, options);
  const shown = pools.filter((pool) => !options.unhealthy || pool.assessment.verdict !== 'healthy');
  if (options.json) printJson({ pools: shown.map(poolWithIsoTimes), warnings });
  else if (shown.length > 0) print(shown.map((pool) => formatPool(pool, now)).join('\n\n'));
  else if (warnings.length > 0) print('Health is unknown: some of what zpool printed was not understood.');
  else if (pools.length === 0) print('This host has no pools.');
  else print(`Healthy: ${printable(pools.map((pool) => pool.name).join(', '))}`);
}

function formatPool(pool: Pool, now: Date): string {
  const { name, state, assessment, progress, sizeBytes, allocBytes, capacityPercent } = pool;
  const space = `${formatSize(allocBytes)} of ${formatSize(sizeBytes)} used (${capacityPercent}%)`;
  const problems = assessment.problems.filter(({ code }) => code !== 'status-message');
  const fields: LabelledValue[] = [
    ['pool:', name],
    ['state:', state],
    ['health:', [assessment.verdict, ...problems.map(({ message }) => `- ${message}`)]],
    ['space:', capacityPercent === null ? undefined : space],
    ['status:', pool.status],
    ['action:', pool.action],
    ['see:', pool.see],
    ['scan:', progress ? describeScan(progress) : pool.scan],
    ['scrub:', describeScrubAge(pool, now)],
    ...(pool.otherFields ?? []).map(({ key, text }): LabelledValue => [`${key}:`, text.split('\n')]),
    ['errors:', [pool.errors ?? [], pool.damagedFiles ?? []].flat()],
  ];
  const head = formatFields(fields, { width: LABEL_WIDTH, alignRight: true });
  if (pool.vdevs.length === 0) return head;
  const devices = flattenVdevs<Vdev>(pool).map(({ vdev, depth }) => ({
    ...vdev,
    name: `${'  '.repeat(depth + 1)}${vdev.name}`,
  }));
  return [head, '', formatTable([pool, ...devices], DEVICE_COLUMNS).replace(/^/gm, '  ')].join('\n');
}
