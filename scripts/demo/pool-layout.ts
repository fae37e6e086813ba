export const FAILED_DISK = 'c0t5000C500A1B2C3D4d0';
export const SPARE_DISK = 'c0t5000C500A1B2D920d0';
export const POOL_CHANGES = ['clear-tank', 'repair-disk', 'scrub-tank', 'scrub-rpool', 'stop-backup-scrub'] as const;
/** The replacement of the failed disk, in order. A reading of the pool's status moves the resilver on. */
export const REPLACEMENT = [
  'replace-disk',
  'resilver-1',
  'resilver-2',
  'resilver-3',
  'resilvered',
  'detach-disk',
] as const;
export type PoolChange = (typeof POOL_CHANGES)[number] | (typeof REPLACEMENT)[number];

export interface DemoVdev {
  name: string;
  state: string;
  /** Read, write and checksum. */
  errors?: [number, number, number];
  note?: string;
  members?: DemoVdev[];
}

export interface DemoPool {
  name: string;
  state: string;
  sizeBytes: number;
  fullness: number;
  advice?: string[];
  scan: string[];
  data: DemoVdev[];
  log?: DemoVdev;
  spare?: string;
  isSpareInUse?: boolean;
  /** Typical bytes a second, and the size of one operation. */
  load: { read: number; write: number; operationBytes: number };
}

const KILO = 1024;
const MEGA = KILO ** 2;
const GIGA = KILO ** 3;
const TERA = KILO ** 4;

const FAULT_ADVICE = [
  'status: One or more devices are faulted in response to persistent errors.',
  '\tSufficient replicas exist for the pool to continue functioning in a',
  '\tdegraded state.',
  "action: Replace the faulted device, or use 'zpool clear' to mark the device",
  '\trepaired.',
];

/** The demo's pools once the given changes have been played. */
export function demoPools(played: readonly PoolChange[]): DemoPool[] {
  return [backup(played), rpool(played), played.includes('replace-disk') ? tankWithSpare(played) : tank(played)];
}

function backup(played: readonly PoolChange[]): DemoPool {
  const disks = ['10', '24', '38', '4C', '60', '74'].map((suffix) => disk(`c0t5000CCA07E5F01${suffix}d0`));
  const running = [
    'scrub in progress since Fri Mar 13 22:00:04 2026',
    '11.6T scanned out of 18.5T at 648M/s, 3h6m to go',
    '0 repaired, 62.70% done',
  ];
  return {
    name: 'backup',
    state: 'ONLINE',
    sizeBytes: 21.8 * TERA,
    fullness: 0.852,
    scan: played.includes('stop-backup-scrub') ? ['scrub canceled on Sat Mar 14 03:12:40 2026'] : running,
    data: [group('raidz2-0', disks)],
    load: { read: 620 * MEGA, write: 3 * MEGA, operationBytes: 120 * KILO },
  };
}

function rpool(played: readonly PoolChange[]): DemoPool {
  const finished = ['scrub repaired 0 in 9m12s with 0 errors on Sun Mar  8 02:09:13 2026'];
  return {
    name: 'rpool',
    state: 'ONLINE',
    sizeBytes: 278 * GIGA,
    fullness: 0.231,
    scan: played.includes('scrub-rpool') ? freshScrub('64.2G', '9m08s') : finished,
    data: [group('mirror-0', [disk('c1t0d0'), disk('c1t1d0')])],
    load: { read: 180 * KILO, write: 900 * KILO, operationBytes: 14 * KILO },
  };
}

function tank(played: readonly PoolChange[]): DemoPool {
  // ZFS clears a disk that the fault manager is told is sound.
  const cleared = played.includes('clear-tank') || played.includes('repair-disk');
  const failed: DemoVdev = cleared
    ? disk(FAILED_DISK)
    : { name: FAILED_DISK, state: 'FAULTED', errors: [14, 212, 0], note: 'too many errors' };
  const lastScan = cleared
    ? 'resilvered 1.84G in 21s with 0 errors on Sat Mar 14 03:12:40 2026'
    : 'scrub repaired 0 in 3h41m with 0 errors on Sun Mar  8 05:41:27 2026';
  return {
    name: 'tank',
    state: cleared ? 'ONLINE' : 'DEGRADED',
    sizeBytes: 7.25 * TERA,
    fullness: 0.574,
    advice: cleared ? undefined : FAULT_ADVICE,
    scan: played.includes('scrub-tank') ? freshScrub('4.16T', '3h40m') : [lastScan],
    data: [
      group('mirror-0', [disk('c0t5000C500A1B2A7F0d0'), disk('c0t5000C500A1B2B15Cd0')]),
      group('mirror-1', [disk('c0t5000C500A1B2BE88d0'), failed]),
    ],
    log: disk('c2t0d0'),
    spare: SPARE_DISK,
    load: { read: 84 * MEGA, write: 46 * MEGA, operationBytes: 48 * KILO },
  };
}

function tankWithSpare(played: readonly PoolChange[]): DemoPool {
  const before = tank([]);
  const [first, { members: [good, failed] = [] } = {}] = before.data;
  if (!first || !good || !failed) throw new Error('tank has lost its second mirror');
  const isResilvered = played.includes('resilvered');
  const share = [0.02, 0.27, 0.58, 0.86][REPLACEMENT.findLastIndex((change) => played.includes(change))] ?? 1;
  const running = [
    'resilver in progress since Sat Mar 14 03:12:40 2026',
    `${(share * 4.16).toFixed(2)}T scanned out of 4.16T at 310M/s, ${Math.round((1 - share) * 235)}m to go`,
    `${(share * 2.08).toFixed(2)}T resilvered, ${(share * 100).toFixed(2)}% done`,
  ];
  const lastScan = isResilvered ? ['resilvered 2.08T in 3h55m with 0 errors on Sat Mar 14 03:12:40 2026'] : running;
  const scan = played.includes('scrub-tank') && isResilvered ? freshScrub('4.16T', '3h40m') : lastScan;
  const spare = { ...disk(SPARE_DISK), note: isResilvered ? undefined : '(resilvering)' };
  if (played.includes('detach-disk')) {
    return {
      ...before,
      state: 'ONLINE',
      advice: undefined,
      spare: undefined,
      scan,
      data: [first, group('mirror-1', [good, spare])],
    };
  }
  return {
    ...before,
    isSpareInUse: true,
    scan,
    data: [first, group('mirror-1', [good, group('spare-1', [failed, spare])])],
  };
}

function freshScrub(total: string, remaining: string): string[] {
  return [
    'scrub in progress since Sat Mar 14 03:12:40 2026',
    `120M scanned out of ${total} at 120M/s, ${remaining} to go`,
    '0 repaired, 0.01% done',
  ];
}

function disk(name: string): DemoVdev {
  return { name, state: 'ONLINE' };
}

function group(name: string, members: DemoVdev[]): DemoVdev {
  return { name, state: members.every(({ state }) => state === 'ONLINE') ? 'ONLINE' : 'DEGRADED', members };
}
