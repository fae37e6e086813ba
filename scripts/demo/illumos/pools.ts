import { POOL_COMMANDS, VERBOSE_STATUS_COMMAND } from '../../../src/pools/commands.js';
import type { RecordedCommand } from '../../../src/recording/recording.js';
import { iostatText } from '../pool-iostat.js';
import type { DemoPool, DemoVdev } from '../pool-layout.js';
import { listText, statusText } from '../pool-status.js';

const KILO = 1024;
const MEGA = KILO ** 2;
const GIGA = KILO ** 3;

const POOLS: DemoPool[] = [
  {
    name: 'rpool',
    state: 'ONLINE',
    sizeBytes: 222 * GIGA,
    fullness: 0.12,
    scan: ['scrub repaired 0 in 0 days 00:01:52 with 0 errors on Sun Mar  8 02:01:52 2026'],
    data: [mirror(0, 'c1t0d0', 'c1t1d0')],
    load: { read: 40 * KILO, write: 210 * KILO, operationBytes: 12 * KILO },
  },
  {
    name: 'zones',
    state: 'ONLINE',
    sizeBytes: 3712 * GIGA,
    fullness: 0.46,
    scan: ['scrub repaired 0 in 0 days 02:14:09 with 0 errors on Sun Mar  8 04:14:09 2026'],
    data: [mirror(0, 'c2t0d0', 'c2t1d0'), mirror(1, 'c2t2d0', 'c2t3d0')],
    load: { read: 9 * MEGA, write: 14 * MEGA, operationBytes: 48 * KILO },
  },
];

export function poolCommands(): RecordedCommand[] {
  return [
    { argv: POOL_COMMANDS.status.argv, stdout: statusText(POOLS) },
    { argv: VERBOSE_STATUS_COMMAND.argv, stdout: statusText(POOLS) },
    { argv: POOL_COMMANDS.list.argv, stdout: listText(POOLS) },
    { argv: POOL_COMMANDS.iostat.argv, stdout: iostatText(POOLS) },
  ];
}

function mirror(index: number, ...disks: string[]): DemoVdev {
  return { name: `mirror-${index}`, state: 'ONLINE', members: disks.map((name) => ({ name, state: 'ONLINE' })) };
}
