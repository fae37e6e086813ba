import type { PoolProblem } from './assess.js';
import type { Pool } from './model.js';
import { isUp } from './redundancy.js';

const RECONNECT = 'Check the cables, power and controller, and bring the missing devices back';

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
