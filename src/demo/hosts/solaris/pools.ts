import { type DemoPool, type DemoVdev, disk, GIGA, group, KILO, MEGA, reassess, TERA } from '../../pool-layout.js';

export const FAILED_DISK = 'c0t5000C500A1B2C3D4d0';

export function demoPools(): DemoPool[] {
  return [backup(), rpool(), tank()].map(reassess);
}

/** Its scrub has found, and repaired, a few bad blocks on one disk. */
function backup(): DemoPool {
  const disks = ['10', '24', '38', '4C', '60', '74'].map(
    (suffix): DemoVdev => ({ ...disk(`c0t5000CCA07E5F01${suffix}d0`), ...(suffix === '38' && { errors: [0, 0, 3] }) }),
  );
  return {
    name: 'backup',
    state: 'ONLINE',
    sizeBytes: 21.8 * TERA,
    fullness: 0.712,
    scan: [
      'scrub in progress since Fri Mar 13 22:00:04 2026',
      '9.73T scanned out of 15.5T at 544M/s, 3h6m to go',
      '96K repaired, 62.70% done',
    ],
    data: [group('raidz2-0', disks)],
    load: { read: 620 * MEGA, write: 3 * MEGA, operationBytes: 120 * KILO },
  };
}

function rpool(): DemoPool {
  return {
    name: 'rpool',
    state: 'ONLINE',
    sizeBytes: 278 * GIGA,
    fullness: 0.231,
    scan: ['scrub repaired 0 in 9m12s with 0 errors on Sun Mar  8 02:09:13 2026'],
    data: [group('mirror-0', [disk('c1t0d0'), disk('c1t1d0')])],
    load: { read: 180 * KILO, write: 900 * KILO, operationBytes: 14 * KILO },
  };
}

function tank(): DemoPool {
  const failed: DemoVdev = { name: FAILED_DISK, state: 'FAULTED', errors: [14, 212, 0], note: 'too many errors' };
  return {
    name: 'tank',
    state: 'DEGRADED',
    sizeBytes: 7.25 * TERA,
    fullness: 0.574,
    scan: ['scrub repaired 0 in 3h41m with 0 errors on Sun Mar  8 05:41:27 2026'],
    data: [
      group('mirror-0', [disk('c0t5000C500A1B2A7F0d0'), disk('c0t5000C500A1B2B15Cd0')]),
      group('mirror-1', [disk('c0t5000C500A1B2BE88d0'), failed]),
    ],
    log: disk('c2t0d0'),
    spare: 'c0t5000C500A1B2D920d0',
    load: { read: 84 * MEGA, write: 46 * MEGA, operationBytes: 48 * KILO },
  };
}
