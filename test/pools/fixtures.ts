import { readFileSync } from 'node:fs';
import { packagePath } from '../../src/files/package-path.js';
import { buildPools } from '../../src/pools/model.js';
import { parseZpoolStatus } from '../../src/pools/parse/status.js';

const fixture = (name: string) => readFileSync(packagePath('test', 'fixtures', 'pools', name), 'utf8');

// All synthetic: `archive` is healthy, and `work` is DEGRADED with a spare in use.
export const STATUS = fixture('status.txt');
export const LIST = fixture('list.txt');
export const IOSTAT = fixture('iostat.txt');

/** The status of a pool `tank` with the given rows. A row that is only a disk's or a group's name is ONLINE. */
export function statusOf(rows: string[], { state = 'ONLINE', head = '', errors = 'No known data errors' } = {}) {
  const fill = (row: string) => (/^ +\S+$/.test(row) ? `${row} ONLINE 0 0 0` : row);
  const table = ['NAME STATE READ WRITE CKSUM', `tank ${state} 0 0 0`, ...rows.map(fill)].join('\n\t');
  return `  pool: tank\n state: ${state}\n${head}\nconfig:\n\n\t${table}\n\nerrors: ${errors}\n`;
}

export function poolOf(...args: Parameters<typeof statusOf>) {
  return buildPools({ status: parseZpoolStatus(statusOf(...args)) }).pools[0];
}

export const MIRROR = ['  mirror-0', '    a', '    b'];
