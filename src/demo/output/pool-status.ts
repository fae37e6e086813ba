import { formatSize } from '../../text/format.js';
import type { DemoPool, DemoVdev } from '../pool-layout.js';

const NAME_WIDTH = 27;

export function statusText(pools: DemoPool[]): string {
  return pools.map((pool) => `${poolLines(pool).join('\n')}\n`).join('\n');
}

export function listText(pools: DemoPool[]): string {
  const rows = pools.map(({ name, state, sizeBytes, fullness }) => {
    const sizes = [1, fullness, 1 - fullness].map((share) => formatSize(sizeBytes * share).padStart(5));
    return [name.padEnd(6), ...sizes, `${Math.floor(fullness * 100)}%`, '1.00x', state.padStart(8), '-'].join('  ');
  });
  return `${['NAME     SIZE  ALLOC   FREE  CAP  DEDUP    HEALTH  ALTROOT', ...rows].join('\n')}\n`;
}

function poolLines({ name, state, advice = [], scan, data, log, spare, isSpareInUse }: DemoPool): string[] {
  const table = [
    `${'NAME'.padEnd(NAME_WIDTH)}STATE     READ WRITE CKSUM`,
    ...vdevLines({ name, state, members: data }),
  ];
  if (log) table.push('logs', ...vdevLines(log, '  '));
  if (spare) table.push('spares', `${`  ${spare}`.padEnd(NAME_WIDTH)}${isSpareInUse ? 'INUSE' : 'AVAIL'}`);
  return [
    `  pool: ${name}`,
    ` state: ${state}`,
    ...advice,
    `  scan: ${scan.join('\n    ')}`,
    'config:',
    '',
    ...table.map((line) => `\t${line}`),
    '',
    'errors: No known data errors',
  ];
}

function vdevLines({ name, state, errors = [0, 0, 0], note, members = [] }: DemoVdev, indent = ''): string[] {
  const counts = errors.map((count) => String(count).padStart(6)).join('');
  return [
    `${`${indent}${name} `.padEnd(NAME_WIDTH)}${state.padEnd(8)}${counts}${note ? `  ${note}` : ''}`,
    ...members.flatMap((member) => vdevLines(member, `${indent}  `)),
  ];
}
