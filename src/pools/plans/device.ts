import type { Plan } from '../../host/plan.js';
import { nothingToDo } from '../../host/plan.js';
import { SolopsError } from '../../text/errors.js';
import { counted } from '../../text/format.js';
import { describeErrors } from '../assess.js';
import { poolOperand } from '../commands.js';
import { disksOf, findDisk } from '../find.js';
import type { Pool } from '../model.js';
import type { Vdev } from '../parse/status-table.js';
import { failuresToLose, isResilvering, isUp, unfilledDisks } from '../redundancy.js';
import { isRunningResilver } from '../scan.js';
import type { PlacedVdev } from '../vdevs.js';
import { poolPlan } from './plan.js';

export interface OfflineOptions {
  /** Only until the next boot. */
  temporary?: boolean;
}

export function planOnline(pool: Pool, device: string): Plan {
  const placed = findDisk(pool, device);
  const { vdev: disk, class: vdevClass } = placed;
  const title = `Bring ${disk.name} online in pool ${pool.name}`;
  if (disk.state === 'ONLINE') return nothingToDo(title, `${disk.name} is ONLINE already.`);
  const consequences = vdevClass === 'cache' ? [] : ['What was written while it was away is resilvered onto it.'];
  if (disk.state !== 'OFFLINE') {
    consequences.unshift(`${disk.name} is ${disk.state}, not OFFLINE. It may stay so until it is cleared or replaced.`);
  }
  return poolPlan(pool, {
    title,
    args: ['online', poolOperand(pool.name), disk.name],
    consequences,
    // zpool exits 0 even when the device stays faulted.
    judge: (after) => judgeDisk(after, placed, (now) => now.state === 'ONLINE' || isResilvering(now)),
  });
}

/** Refuses to take away the last copy of any data. */
export function planOffline(pool: Pool, device: string, { temporary = false }: OfflineOptions = {}): Plan {
  const placed = findDisk(pool, device);
  const disk = placed.vdev;
  const title = `Take ${disk.name} offline in pool ${pool.name}`;
  if (disk.state === 'OFFLINE') return nothingToDo(title, `${disk.name} is OFFLINE already.`);
  const duration = temporary
    ? 'It stays offline until it is brought online, or until the next boot.'
    : 'It stays offline, across reboots too, until it is brought online.';
  return poolPlan(pool, {
    title,
    args: ['offline', ...(temporary ? ['-t'] : []), poolOperand(pool.name), disk.name],
    consequences: [...costOfLosing(pool, placed), duration],
    judge: (after) => judgeDisk(after, placed, (now) => now.state === 'OFFLINE'),
  });
}

function costOfLosing(pool: Pool, { vdev: disk, ancestors, class: vdevClass }: PlacedVdev<Vdev>): string[] {
  if (vdevClass === 'cache') return ['Reads that it has cached come from the disks again. No data is at risk.'];
  const top = ancestors[0] ?? disk;
  // Older releases forget the last scan at a boot. Unlike a detach, going offline can be undone.
  const unfilled = unfilledDisks(pool, { trustsSpareWithoutScan: true });
  const margin = failuresToLose(top, disk, unfilled);
  if (margin === failuresToLose(top, undefined, unfilled) && !isUp(disk)) {
    return [`${disk.name} is ${disk.state} already, so ${pool.name} loses no more redundancy.`];
  }
  if (vdevClass === 'log') {
    if (margin > 0) return [`The log goes on with the rest of ${top.name}, and ${pool.name} becomes DEGRADED.`];
    return [`Synchronous writes lose this log and may be much slower, and ${pool.name} becomes DEGRADED.`];
  }
  if (margin === 0) {
    throw new SolopsError(`${pool.name} cannot do without ${disk.name}: no other device can supply its data`, {
      help: 'Attach or repair another device first, and let it resilver.',
    });
  }
  const lines = [
    margin === 1
      ? `This takes away the last redundancy of ${top.name}: if one more of its disks fails, ${pool.name} is lost.`
      : `${top.name} can then survive only ${counted(margin - 1, 'more disk failure')}.`,
  ];
  for (const { vdev: other, ancestors: itsAncestors } of disksOf(pool)) {
    const errors = other !== disk && itsAncestors[0] === top && describeErrors(other);
    if (errors) lines.push(`${other.name}, in the same group, has ${errors}.`);
  }
  if (isRunningResilver(pool.progress)) {
    lines.push('A resilver is running, so the other disks may not hold all the data yet.');
  }
  return pool.state === 'ONLINE' ? [...lines, `${pool.name} becomes DEGRADED.`] : lines;
}

function judgeDisk(after: Pool, { vdev: { name }, position }: PlacedVdev<Vdev>, isAsWanted: (disk: Vdev) => boolean) {
  // A missing disk is listed by its GUID, and by its name again once it is back.
  const isSame = (placed: PlacedVdev<Vdev>) =>
    /^\d+$/.test(name) ? placed.position === position : placed.vdev.name === name;
  const now = disksOf(after).find(isSame)?.vdev;
  if (!now) return { state: 'unknown', message: `${after.name} no longer lists a device called ${name}.` } as const;
  if (!isAsWanted(now)) return { state: 'failed', message: `${now.name} is ${now.state}.` } as const;
  return { state: 'done', message: `${now.name} is ${now.state}. The pool is ${after.state}.` } as const;
}
