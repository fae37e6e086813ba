import { type Origin, solopsCommand } from '../host/origin.js';
import type { PoolProblem } from './assess.js';
import { disksOf } from './find.js';
import type { Pool } from './model.js';
import { isUp } from './redundancy.js';
import { sparesOf } from './replace/members.js';
import { isGroup } from './vdevs.js';

const RECONNECT = 'Check the cables, power and controller, and bring the missing devices back';

const BEFORE_REPLACING: PoolProblem['code'][] = ['suspended', 'resilvering', 'incomplete'];

const ADVICE: Record<PoolProblem['code'], string> = {
  suspended: `${RECONNECT}; then clear the pool to resume its I/O.`,
  'pool-state': 'Find the device that has failed, and bring it back or replace it.',
  'device-state': 'Bring the device back, or replace it if it has failed.',
  'data-errors': 'List the damaged files with -v, restore them from a backup, and then scrub.',
  'device-errors': 'Watch whether the counts grow. If they do, replace the device; if not, scrub and clear them.',
  'spare-in-use': 'Replace the device that the spare stands in for, so that the spare is free again.',
  resilvering: 'Let the resilver finish, and remove no other device until it has.',
  'scan-errors': 'Scrub again, to see whether the errors remain.',
  'status-message': 'Read what zpool says of it.',
  incomplete: 'Look at its devices.',
};

/** The advice with its command, which for a failed disk is the one that replaces it. */
export function nextStepForPool(pool: Pool, origin: Origin | undefined): string {
  const advice = adviceFor(pool);
  const failed = disksOf(pool).find((member) => !isUp(member.vdev) && member.class !== 'cache');
  const isReplaceable =
    failed && isUp(pool) && !pool.assessment.problems.some(({ code }) => BEFORE_REPLACING.includes(code));
  if (!isReplaceable) return `${advice} (${solopsCommand(origin, 'pool', 'status', pool.name)})`;
  const hasStandIn = isGroup(failed.ancestors.at(-1), 'spare');
  const spare = sparesOf(pool).find(({ state }) => state === 'AVAIL' && !hasStandIn && failed.class !== 'log');
  const guided = `${hasStandIn ? ADVICE['spare-in-use'] : advice} On the Pools screen, r guides you.`;
  const { name } = failed.vdev;
  if (spare) return `${guided} (${solopsCommand(origin, 'pool', 'replace', pool.name, name, spare.name)})`;
  return `${guided} Or find the drive, and give a new one to \`pool replace\`. (${solopsCommand(origin, 'disk', 'show', name)})`;
}

/** Our own next step. zpool's can be to destroy a pool that a reseated cable would bring back whole. */
export function adviceFor(pool: Pool): string {
  const { state, assessment } = pool;
  const isSuspended = state === 'SUSPENDED' || assessment.problems.some(({ code }) => code === 'suspended');
  if (isSuspended) return ADVICE.suspended;
  if (!isUp(pool) && state !== 'UNKNOWN') return `${RECONNECT}. The data may still be whole, so destroy nothing.`;
  const isResilvering = assessment.problems.some(({ code }) => code === 'resilvering');
  const [worst] = assessment.problems.filter(({ code }) => code !== 'pool-state' || assessment.problems.length === 1);
  if (isResilvering && worst?.code !== 'data-errors') return ADVICE.resilvering;
  return ADVICE[state === 'UNKNOWN' ? 'incomplete' : (worst?.code ?? 'incomplete')];
}
