import { formatSize } from '../../text/format.js';
import type { DemoMachine } from '../machine.js';
import { type DemoPool, leavesOf, MEGA, RESILVERING, reassess, vdevsOf } from '../pool-layout.js';
import { longTime } from '../smf/repository.js';
import { removeVdev } from './vdev-tree.js';

const BYTES_PER_SECOND = 310 * MEGA;
/** Each reading of a pool's status shows the next of these, so that a resilver ends without a clock. */
const RESILVER_STAGES = [0.02, 0.27, 0.58, 0.86];
const HALF_WAY = 0.58;

export function isScrubbing({ scan }: DemoPool): boolean {
  return scan[0]?.startsWith('scrub in progress') ?? false;
}

export function startScrub(machine: DemoMachine, pool: DemoPool): void {
  pool.scan = [`scrub in progress since ${longTime(machine.now)}`, ...progress(machine, pool, 0.0001, '0 repaired')];
}

export function startResilver(machine: DemoMachine, pool: DemoPool): void {
  pool.scan = [`resilver in progress since ${longTime(machine.now)}`];
  resilverTo(machine, pool, RESILVER_STAGES[0]);
}

/** A disk that was only away for a while catches up at once. */
export function catchUp(machine: DemoMachine, pool: DemoPool): void {
  if (pool.resilvered === undefined) pool.scan = [finished(machine, pool.load.write * 40)];
}

export function advanceResilvers(machine: DemoMachine): void {
  for (const pool of machine.pools) {
    const { resilvered } = pool;
    if (resilvered === undefined) continue;
    const next = RESILVER_STAGES.find((stage) => stage > resilvered);
    resilverTo(machine, pool, next);
  }
}

/** Between two commands a resilver gets half way, and between the next two it ends. */
export function passTimeBetweenCommands(machine: DemoMachine): void {
  for (const pool of machine.pools) {
    if (pool.resilvered !== undefined) resilverTo(machine, pool, pool.resilvered < HALF_WAY ? HALF_WAY : undefined);
  }
}

/** Without a share, it ends. */
export function resilverTo(machine: DemoMachine, pool: DemoPool, share: number | undefined): void {
  const bytes = (pool.sizeBytes * pool.fullness) / pool.data.length;
  pool.resilvered = share;
  if (share !== undefined) {
    pool.scan = [pool.scan[0] ?? '', ...progress(machine, pool, share, `${formatSize(bytes * share)} resilvered`)];
    return;
  }
  pool.scan = [finished(machine, bytes)];
  for (const disk of leavesOf(pool)) if (disk.note === RESILVERING) disk.note = undefined;
  for (const { name, members: [old] = [] } of vdevsOf(pool))
    if (old && name.startsWith('replacing')) removeVdev(pool, old);
  reassess(pool);
}

function progress(machine: DemoMachine, pool: DemoPool, share: number, mended: string): string[] {
  const total = pool.sizeBytes * pool.fullness;
  const [done, all, rate] = [total * share, total, BYTES_PER_SECOND].map((bytes) => formatSize(bytes));
  const left = `${duration(machine, total * (1 - share))} to go`;
  const summary = `${mended}, ${(share * 100).toFixed(2)}% done`;
  return machine.facts.platform === 'illumos'
    ? [`${done} scanned at ${rate}/s, ${done} issued at ${rate}/s, ${all} total`, `${summary}, ${left}`]
    : [`${done} scanned out of ${all} at ${rate}/s, ${left}`, summary];
}

function finished(machine: DemoMachine, bytes: number): string {
  return `resilvered ${formatSize(bytes)} in ${duration(machine, bytes)} with 0 errors on ${longTime(machine.now)}`;
}

/** How long these bytes take: `0 days 03:41:07` on illumos, and `3h41m` on Solaris. */
function duration({ facts }: DemoMachine, bytes: number): string {
  const time = new Date((bytes / BYTES_PER_SECOND) * 1000);
  if (facts.platform === 'illumos') return `0 days ${time.toISOString().slice(11, 19)}`;
  return `${time.getUTCHours()}h${time.getUTCMinutes()}m`;
}
