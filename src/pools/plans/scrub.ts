import type { Plan } from '../../host/plan.js';
import { nothingToDo } from '../../host/plan.js';
import { SolopsError } from '../../text/errors.js';
import { formatSize } from '../../text/format.js';
import { isSuspended } from '../assess.js';
import { poolOperand } from '../commands.js';
import type { Pool } from '../model.js';
import { isUp } from '../redundancy.js';
import { describeScan, formatPercentDone, isRunningResilver } from '../scan.js';
import { poolPlan } from './plan.js';

/** Starts a scrub, or resumes a paused one. */
export function planScrub(pool: Pool): Plan {
  const { name, state, progress, allocBytes } = pool;
  const title = `Scrub pool ${name}`;
  refuseDuringResilver(pool, 'A scrub can start once that has finished.');
  // Older releases would start again from the beginning.
  if (progress?.state === 'running') return nothingToDo(title, `${name} is being scrubbed: ${describeScan(progress)}.`);
  if (isSuspended(pool)) throw new SolopsError(`the I/O of ${name} is suspended, so it cannot be scrubbed`);
  if (!isUp(pool)) throw new SolopsError(`${name} is ${state}, so it cannot be scrubbed`);
  const amount = allocBytes === null ? 'all the data' : `all ${formatSize(allocBytes)}`;
  const consequences = [`It reads ${amount} in ${name}, and other I/O is slower until it ends.`];
  if (progress?.state === 'paused') consequences.push('The paused scrub goes on from where it was.');
  if (state === 'DEGRADED') consequences.unshift(`${name} is DEGRADED, and a scrub is hard on the disks that remain.`);
  return poolPlan(pool, {
    title,
    args: ['scrub', poolOperand(name)],
    consequences,
    judge(after) {
      // A small pool is done before zpool returns; only a new scan line tells that from an earlier scrub.
      const hasRun = after.progress?.state === 'finished' && after.scan !== pool.scan;
      if (after.progress?.kind !== 'scrub' || !(after.progress.state === 'running' || hasRun)) {
        return { state: 'pending', message: `${name} shows no new scrub` };
      }
      return { state: 'done', message: `${name}: ${describeScan(after.progress)}.` };
    },
  });
}

export function planStopScrub(pool: Pool): Plan {
  const { name, progress } = pool;
  const title = `Stop the scrub of pool ${name}`;
  refuseDuringResilver(pool, 'A resilver restores redundancy, so solops does not stop one.');
  if (!isBeingScrubbed(pool) && !pool.incomplete) return nothingToDo(title, `${name} is not being scrubbed.`);
  const done = progress?.percentDone === undefined ? '' : ` (${formatPercentDone(progress.percentDone)})`;
  return poolPlan(pool, {
    title,
    args: ['scrub', '-s', poolOperand(name)],
    consequences: [`Its progress${done} is lost: the next scrub starts from the beginning.`],
    judge(after) {
      if (isBeingScrubbed(after)) return { state: 'pending', message: `${name} is still being scrubbed` };
      return { state: 'done', message: `${name}: ${after.progress ? describeScan(after.progress) : 'no scrub runs'}.` };
    },
  });
}

/** True of a paused scrub too. */
export function isBeingScrubbed({ progress }: Pool): boolean {
  return progress?.kind === 'scrub' && (progress.state === 'running' || progress.state === 'paused');
}

function refuseDuringResilver({ name, progress }: Pool, help: string): void {
  if (!isRunningResilver(progress)) return;
  throw new SolopsError(`${name} is being resilvered (${describeScan(progress)})`, { help });
}
