import type { Host } from '../../host/host.js';
import { changeStep, type Plan, type ReadBack } from '../../host/plan.js';
import { causeOf } from '../../text/errors.js';
import { ZFS_PROFILE } from '../commands.js';
import type { Pool } from '../model.js';
import { requirePool } from '../queries.js';

type Recheck = (host: Host) => Promise<string | undefined>;

interface PoolChange {
  title: string;
  /** zpool's arguments. */
  args: string[];
  consequences: string[];
  /** Asked after the user has confirmed, just before the command. It gives the reason not to run it, or throws one. */
  recheck?: Recheck;
  /** What the pool, read again, says of the change. */
  judge(after: Pool): Pick<ReadBack, 'state' | 'message'>;
}

// zpool returns once a change is made, so its status has little catching up to do.
const SETTLE_MS = 10_000;

/** One zpool command, after which the pool is read again. The outcome lists whatever is still wrong with it. */
export function poolPlan(pool: Pool, { title, args, consequences, recheck, judge }: PoolChange): Plan {
  const doubt = pool.incomplete ? [`The status of ${pool.name} was not fully understood, so more may follow.`] : [];
  return {
    title,
    steps: [{ ...changeStep(['zpool', ...args]), ...(recheck && { waitFor: onlyIf(recheck) }) }],
    consequences: [...consequences, ...doubt],
    profile: ZFS_PROFILE,
    settleMs: SETTLE_MS,
    async readBack(host) {
      const after = await requirePool(host, pool.name);
      const details = after.assessment.problems.map(({ message }) => `${after.name}: ${message}`);
      if (!after.incomplete && after.vdevs.length > 0) return { ...judge(after), details };
      return { state: 'unknown', message: `The command ran, but the status of ${pool.name} cannot be read.`, details };
    },
  };
}

/** A step's `waitFor` that stops the plan if there is a reason to, or if the host cannot be read. */
export function onlyIf(recheck: Recheck): Plan['readBack'] {
  return async (host) => {
    const reason = await recheck(host).catch(causeOf);
    if (reason === undefined) return { state: 'done', message: 'The host is still as the plan showed.' };
    return { state: 'failed', message: `Refused, and nothing was changed: ${reason}.` };
  };
}
