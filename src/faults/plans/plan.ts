import type { Host } from '../../host/host.js';
import { changeStep, type Plan } from '../../host/plan.js';
import { faultProfile } from '../commands.js';

interface FaultChange extends Pick<Plan, 'title' | 'consequences' | 'readBack' | 'afterFailure'> {
  /** fmadm's arguments. */
  args: string[];
}

// fmd closes a case a moment after fmadm has returned.
const SETTLE_MS = 10_000;

/** One fmadm command. */
export function faultPlan({ facts }: Host, { args, ...change }: FaultChange): Plan {
  return { ...change, steps: [changeStep(['fmadm', ...args])], profile: faultProfile(facts), settleMs: SETTLE_MS };
}
