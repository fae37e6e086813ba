import type { Pool } from '../../pools/model.js';
import type { Vdev } from '../../pools/parse/status-table.js';
import { describeScan } from '../../pools/scan.js';
import { flattenVdevs } from '../../pools/vdevs.js';
import { formatSize } from '../../text/format.js';
import { printable } from '../../text/printable.js';
import type { GlobalOptions } from '../options.js';
import { print, printJson } from '../output.js';
import { type Column, formatTable } from '../table.js';
import { readPools } from './read-pools.js';

interface StatusOptions extends GlobalOptions {
  verbose?: boolean;
  unhealthy?: boolean;
}

const LABEL_WIDTH = 8;
const DEVICE_COLUMNS: Column<Vdev>[] = [
  { name: 'name', value: (vdev) => vdev.name },
  { name: 'state', value: (vdev) => vdev.state },
  { name: 'read', value: (vdev) => formatSize(vdev.readErrors), align: 'right' },
  { name: 'write', value: (vdev) => formatSize(vdev.writeErrors), align: 'right' },
  { name: 'cksum', value: (vdev) => formatSize(vdev.checksumErrors), align: 'right' },
  { name: 'note', value: (vdev) => [vdev.class, vdev.note].filter(Boolean).join(', ') || ' ' },
];

export async function showStatus(names: string[], options: StatusOptions): Promise<void> {
  const { pools, warnings } = await readPools(names, options);
  const shown = pools.filter((pool) => !options.unhealthy || pool.assessment.verdict !== 'healthy');
  if (options.json) printJson({ pools: shown, warnings });
  else if (shown.length > 0) print(shown.map(formatPool).join('\n\n'));
  else if (warnings.length > 0) print('Health is unknown: some of what zpool printed was not understood.');
  else if (pools.length === 0) print('This host has no pools.');
  else print(`Healthy: ${printable(pools.map((pool) => pool.name).join(', '))}`);
}

function formatPool(pool: Pool): string {
  const { name, state, assessment, progress, sizeBytes, allocBytes, capacityPercent } = pool;
  const space = `${formatSize(allocBytes)} of ${formatSize(sizeBytes)} used (${capacityPercent}%)`;
  const problems = assessment.problems.filter(({ code }) => code !== 'status-message');
  const lines = [
    ...labelled('pool', [name]),
    ...labelled('state', [state]),
    ...labelled('health', [assessment.verdict, ...problems.map(({ message }) => `- ${message}`)]),
    ...labelled('space', [capacityPercent === null ? undefined : space]),
    ...labelled('status', [pool.status]),
    ...labelled('action', [pool.action]),
    ...labelled('see', [pool.see]),
    ...labelled('scan', [progress ? describeScan(progress) : pool.scan]),
    ...(pool.otherFields ?? []).flatMap(({ key, text }) => labelled(key, text.split('\n'))),
    ...labelled('errors', [pool.errors, ...(pool.damagedFiles ?? [])]),
  ];
  if (pool.vdevs.length === 0) return lines.join('\n');
  const devices = flattenVdevs<Vdev>(pool).map(({ vdev, depth }) => ({
    ...vdev,
    name: `${'  '.repeat(depth + 1)}${vdev.name}`,
  }));
  return [...lines, '', formatTable([pool, ...devices], DEVICE_COLUMNS).replace(/^/gm, '  ')].join('\n');
}

function labelled(label: string, texts: (string | undefined)[]): string[] {
  return texts
    .filter((text) => text !== undefined)
    .map((text, index) => `${(index === 0 ? `${label}:` : '').padStart(LABEL_WIDTH)} ${printable(text)}`);
}
