// What the stand-in zpool prints. Every pool holds 100G.
const WIDTH = 26;
const RULE = `${'-'.repeat(WIDTH)}${'  -----'.repeat(6)}\n`;
const HEADING = `${' '.repeat(WIDTH)}     capacity     operations    bandwidth
${'pool'.padEnd(WIDTH)}  alloc   free   read  write   read  write
${RULE}`;

export function statusText(pools) {
  return pools.map(poolStatus).join('\n');
}

export function listText(pools) {
  const row = (pool) => `${pool.name}  100G  ${space(pool).join('  ')}  ${used(pool)}%  1.00x  ${stateOf(pool)}  -\n`;
  return `NAME  SIZE  ALLOC  FREE  CAP  DEDUP  HEALTH  ALTROOT\n${pools.map(row).join('')}`;
}

/** Sample 0, the average since boot, writes 999M a second. Sample N writes N times 10M, up to 90M. */
export function iostatText(pools, index, verbose) {
  const rates = [5, 80, '1M', index === 0 ? '999M' : `${(((index - 1) % 9) + 1) * 10}M`];
  const row = (name, cells) => `${name.padEnd(WIDTH)}${cells.map((cell) => String(cell).padStart(7)).join('')}\n`;
  const poolRow = (pool) => row(pool.name, [...space(pool), ...rates]);
  if (!verbose) return `${index === 0 ? HEADING : ''}${pools.map(poolRow).join('')}${pools.length > 1 ? RULE : ''}`;
  const diskRow = (disk) => row(`    ${disk.name}`, ['-', '-', ...(disk.state === 'ONLINE' ? rates : [0, 0, 0, 0])]);
  const tree = (pool) => poolRow(pool) + row('  mirror', [...space(pool), ...rates]) + pool.disks.map(diskRow).join('');
  return `${HEADING}${pools.map((pool) => tree(pool) + RULE).join('')}`;
}

function poolStatus(pool) {
  const row = (name, state, errors = [0, 0, 0]) =>
    `\t${name.padEnd(WIDTH)}  ${state.padEnd(8)}${errors.map((count) => String(count).padStart(6)).join('')}\n`;
  const disks = pool.disks.map((disk) => row(`    ${disk.name}`, disk.state, disk.errors));
  return `  pool: ${pool.name}
 state: ${stateOf(pool)}
  scan: ${pool.scan ?? 'none requested'}
config:

\t${'NAME'.padEnd(WIDTH)}  STATE     READ WRITE CKSUM
${row(pool.name, stateOf(pool))}${row('  mirror-0', stateOf(pool))}${disks.join('')}
errors: ${pool.dataErrors ? `${pool.dataErrors} data errors, use '-v' for a list` : 'No known data errors'}
`;
}

function stateOf({ disks }) {
  return disks.every((disk) => disk.state === 'ONLINE') ? 'ONLINE' : 'DEGRADED';
}

function used(pool) {
  return pool.capacityPercent ?? 40;
}

function space(pool) {
  return [`${used(pool)}G`, `${100 - used(pool)}G`];
}
