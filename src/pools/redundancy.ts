import { counted } from '../text/format.js';
import type { Pool } from './model.js';
import type { Vdev } from './parse/status-table.js';
import { isRunningResilver } from './scan.js';
import type { DeviceState } from './states.js';
import { flattenVdevs, isGroup } from './vdevs.js';

/** The fewest disks whose loss would take a vdev down: 0 if it is down already, 1 if it has no redundancy. */
export function failuresToLose(vdev: Vdev, without?: Vdev, unfilled?: ReadonlySet<Vdev>): number {
  if (!vdev.vdevs) return vdev !== without && holdsItsData(vdev) && !unfilled?.has(vdev) ? 1 : 0;
  const members = vdev.vdevs
    .map((member) => failuresToLose(member, without, unfilled))
    .sort((left, right) => left - right);
  const raidz = /^(?:raidz|draid)(\d)?/.exec(vdev.name);
  // A mirror, a `spare` and a `replacing` all last as long as any one member does.
  const fatal = raidz ? members.slice(0, Number(raidz[1] ?? 1) + 1) : members;
  return fatal.reduce((sum, failures) => sum + failures, 0);
}

/** The disks that may not have all their data yet. Older releases show such a disk as ONLINE, at first with no scan. */
export function unfilledDisks(pool: Pool, { trustsSpareWithoutScan = false } = {}): Set<Vdev> {
  const { progress } = pool;
  const isRunning = isRunningResilver(progress);
  // A scrub cannot start while a resilver is due.
  const isSettled =
    progress?.kind === 'scrub' ||
    (progress ? progress.state === 'finished' && !progress.errors : trustsSpareWithoutScan);
  const unfilled = flattenVdevs<Vdev>(pool).filter(({ vdev, ancestors }) => {
    const parent = ancestors.at(-1);
    const isNewest = parent?.vdevs?.at(-1) === vdev;
    if (isNewest && (isGroup(parent, 'replacing') || (isGroup(parent, 'spare') && !isSettled))) return true;
    return isResilvering(vdev) || (isRunning && /resilvered/.test(vdev.note ?? ''));
  });
  return new Set(unfilled.map(({ vdev }) => vdev));
}

/** The end of a sentence, for a vdev that `failures` more failures would take down. */
export function describeRedundancy(pool: Pool, top: Vdev, failures: number): string {
  if (failures > 1) return `${top.name} can survive ${counted(failures - 1, 'disk failure')}.`;
  const loss = top.class === 'log' ? 'the log' : pool.name;
  return `${top.name} has no redundancy: if one more disk of it fails, ${loss} is lost.`;
}

export function isResilvering({ note }: Vdev): boolean {
  return /\((?:resilvering|awaiting resilver)\)/.test(note ?? '');
}

/** A pool or a device that still serves I/O. */
export function isUp({ state }: { state: DeviceState }): boolean {
  return state === 'ONLINE' || state === 'DEGRADED';
}

function holdsItsData(disk: Vdev): boolean {
  return isUp(disk) && !isResilvering(disk);
}
