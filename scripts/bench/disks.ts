import { join } from 'node:path';
import { driverText, ERROR_LOG_HEADING, loadText, mediaErrorText, zfsErrorText } from '../../src/demo/output/disks.js';
import { listText, statusText } from '../../src/demo/output/pool-status.js';
import type { DemoPool } from '../../src/demo/pool-layout.js';
import { errorLogCommand } from '../../src/faults/reports/query.js';
import { POOL_COMMANDS } from '../../src/pools/commands.js';
import { DISK_COMMANDS } from '../../src/pools/disks/commands.js';
import { StandInHost } from '../../test/support/stand-in-host.js';
import { type Figure, growthFigure, timeAndMemory } from './measure.js';

const DISKS_IN_VDEV = 10;
const DAY_SECONDS = 86_400;

/** A live check and a `disk list` of a large host, and of one a tenth of its size. */
export async function diskGrowth(): Promise<Figure[]> {
  const [small, large] = [hostWith(50, 20_000), hostWith(500, 200_000)];
  const works = [
    { what: 'check', args: ['check', '--local'], exitCode: 1 },
    { what: 'disk list', args: ['--local', 'disk', 'list'], exitCode: 0 },
  ];
  const figures: Figure[] = [];
  for (const { what, args, exitCode } of works) {
    const measure = ({ env }: StandInHost) => timeAndMemory(args, { env, exitCode });
    figures.push(
      growthFigure(`${what}, 500 disks and 200,000 error reports`, await measure(small), await measure(large)),
    );
  }
  return figures;
}

/** The reports are spread over a day and over every disk. Half are the driver's, and half are ZFS's. */
function hostWith(diskCount: number, reportCount: number): StandInHost {
  const names = Array.from({ length: diskCount }, (_, index) => `c0t5000C500${String(index * 100).padStart(8, '0')}d0`);
  const disks = names.map((name, index) => ({ name, serial: `BENCH${index}` }));
  const reports = Array.from({ length: reportCount / 2 }, (_, index) => {
    const [disk = '', time] = [
      names[index % diskCount],
      1_773_400_000 + Math.floor((index * 2 * DAY_SECONDS) / reportCount),
    ];
    return mediaErrorText(disk, time) + zfsErrorText('tank', disk, time);
  });
  const answers = [
    [POOL_COMMANDS.status, statusText([poolOf(names)])],
    [POOL_COMMANDS.list, listText([poolOf(names)])],
    [DISK_COMMANDS.errors, driverText(disks)],
    [DISK_COMMANDS.firstLook, loadText([disks, disks])],
    [errorLogCommand(), ERROR_LOG_HEADING + reports.join('')],
  ] as const;
  const host = new StandInHost();
  for (const [{ argv }, text] of answers) host.write(join('answers', argv.join(' ')), text);
  for (const program of ['zpool', 'iostat', 'fmdump']) {
    host.program(program, `exec /bin/cat "$STAND_IN_ROOT/answers/${program} $*"`);
  }
  return host;
}

function poolOf(names: string[]): DemoPool {
  const data = Array.from({ length: names.length / DISKS_IN_VDEV }, (_, index) => {
    const members = names.slice(index * DISKS_IN_VDEV, (index + 1) * DISKS_IN_VDEV);
    return { name: `raidz2-${index}`, state: 'ONLINE', members: members.map((name) => ({ name, state: 'ONLINE' })) };
  });
  const load = { read: 0, write: 0, operationBytes: 1 };
  return { name: 'tank', state: 'ONLINE', sizeBytes: 2 ** 50, fullness: 0.5, scan: ['none requested'], data, load };
}
