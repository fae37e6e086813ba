import type { Host } from '../../host/host.js';
import type { Plan } from '../../host/plan.js';
import type { Pool } from '../../pools/model.js';
import type { Disk } from '../disks/model.js';
import type { HostDisks } from '../disks/query.js';

/** What the host cannot tell. A replacement can be resumed without any of it. */
export interface ReplacementNotes {
  /** The member that the user chose. The default is the one that is worst off. */
  device?: string;
  /** The old disk as it was before it went offline, after which its serial and bay may no longer be listed. */
  oldDisk?: Disk;
  /** The user is swapping it in its bay. A faulted disk can stay FAULTED once it is offline. */
  isSwapping?: boolean;
  isBootStepDone?: boolean;
}

/** What a step is worked out from. */
export interface Situation {
  host: Host;
  pool: Pool;
  disks: HostDisks;
  notes: ReplacementNotes;
}

export interface ReplacementChoice {
  name: string;
  about: string;
  /** Reads the host again. Without it, choosing only makes the notes. */
  prepare?(): Promise<Plan>;
  /** What to note once the plan is done. */
  notes?: ReplacementNotes;
}

export interface ReplacementStep {
  stage: 'choose' | 'swap' | 'resilver' | 'spare' | 'boot-blocks' | 'close-case' | 'stuck' | 'done';
  headline: string;
  lines: string[];
  /** Of a running resilver. */
  percentDone?: number;
  /** The one to recommend comes first. */
  choices: ReplacementChoice[];
}
