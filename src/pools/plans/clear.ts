import type { Plan } from '../../host/plan.js';
import { nothingToDo } from '../../host/plan.js';
import { describeErrors, isSuspended } from '../assess.js';
import { poolOperand } from '../commands.js';
import { disksOf, findDisk } from '../find.js';
import type { Pool } from '../model.js';
import type { Vdev } from '../parse/status-table.js';
import { isResilvering, isUp } from '../redundancy.js';
import { flattenVdevs } from '../vdevs.js';
import { poolPlan } from './plan.js';

/** Resets the error counts of a pool or of one device, and tries faulted devices again. Never `-F`. */
export function planPoolClear(pool: Pool, device?: string): Plan {
  const disk = device === undefined ? undefined : findDisk(pool, device).vdev;
  const subject = disk ? `${disk.name} in pool ${pool.name}` : `pool ${pool.name}`;
  const title = `Clear the errors of ${subject}`;
  if (pool.assessment.verdict === 'healthy') return nothingToDo(title, `${pool.name} has no errors to clear.`);
  const { failed, counted } = troubleIn(pool, disk?.name);
  const consequences = [
    ...failed.map(
      ({ name, state }) => `${name} (${state}) is put back to work. If it is failing, it will fault again.`,
    ),
    ...counted.map((vdev) => `The counts of ${vdev.name} are erased: ${describeErrors(vdev)}.`),
  ];
  if (isSuspended(pool) || (!disk && !isUp(pool))) {
    const condition = isUp(pool) ? 'suspended' : pool.state;
    consequences.unshift(`${pool.name} is ${condition}. If its devices are still away, zpool clear can hang.`);
  }
  if (pool.dataErrors) consequences.push('Damaged files stay damaged: clearing repairs nothing.');
  return poolPlan(pool, {
    title,
    args: ['clear', poolOperand(pool.name), ...(disk ? [disk.name] : [])],
    consequences,
    judge(after) {
      const left = troubleIn(after, disk?.name);
      const [stillFailed] = left.failed;
      const [stillCounted] = left.counted;
      if (stillFailed) return { state: 'failed', message: `${stillFailed.name} is still ${stillFailed.state}.` };
      if (stillCounted)
        return { state: 'failed', message: `${stillCounted.name} has ${describeErrors(stillCounted)}.` };
      if (!isUp(after) && !disk) return { state: 'failed', message: `${after.name} is still ${after.state}.` };
      if (isSuspended(after)) return { state: 'failed', message: `The I/O of ${after.name} is still suspended.` };
      return { state: 'done', message: `Cleared ${subject}. The pool is ${after.state}.` };
    },
  });
}

/** What a clear acts on. It leaves a device that was taken offline as it is. */
function troubleIn(pool: Pool, onlyDisk: string | undefined): { failed: Vdev[]; counted: Vdev[] } {
  const inScope = ({ name }: Vdev) => onlyDisk === undefined || name === onlyDisk;
  const isFailed = (disk: Vdev) => disk.state !== 'ONLINE' && disk.state !== 'OFFLINE' && !isResilvering(disk);
  const disks = disksOf(pool).map(({ vdev }) => vdev);
  const all = [pool, ...flattenVdevs<Vdev>(pool).map(({ vdev }) => vdev)];
  return { failed: disks.filter(inScope).filter(isFailed), counted: all.filter(inScope).filter(describeErrors) };
}
