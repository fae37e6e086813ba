export interface DemoVdev {
  name: string;
  state: string;
  /** Read, write and checksum. */
  errors?: [number, number, number];
  note?: string;
  members?: DemoVdev[];
}

export interface DemoPool {
  name: string;
  state: string;
  sizeBytes: number;
  fullness: number;
  advice?: string[];
  scan: string[];
  data: DemoVdev[];
  log?: DemoVdev;
  spare?: string;
  isSpareInUse?: boolean;
  /** How much of a running resilver is done, from 0 to 1. */
  resilvered?: number;
  /** Typical bytes a second, and the size of one operation. */
  load: { read: number; write: number; operationBytes: number };
}

export const KILO = 1024;
export const MEGA = KILO ** 2;
export const GIGA = KILO ** 3;
export const TERA = KILO ** 4;
export const RESILVERING = '(resilvering)';

const ADVICE = {
  resilvering: [
    'status: One or more devices is currently being resilvered.  The pool will',
    '\tcontinue to function, possibly in a degraded state.',
    'action: Wait for the resilver to complete.',
  ],
  faulted: [
    'status: One or more devices are faulted in response to persistent errors.',
    '\tSufficient replicas exist for the pool to continue functioning in a',
    '\tdegraded state.',
    "action: Replace the faulted device, or use 'zpool clear' to mark the device",
    '\trepaired.',
  ],
  errors: [
    'status: One or more devices has experienced an unrecoverable error.  An',
    '\tattempt was made to correct the error.  Applications are unaffected.',
    'action: Determine if the device needs to be replaced, and clear the errors',
    "\tusing 'zpool clear' or replace the device with 'zpool replace'.",
  ],
  offline: [
    'status: One or more devices has been taken offline by the administrator.',
    '\tSufficient replicas exist for the pool to continue functioning in a',
    '\tdegraded state.',
    "action: Online the device using 'zpool online' or replace the device with",
    "\t'zpool replace'.",
  ],
};

export function disk(name: string): DemoVdev {
  return { name, state: 'ONLINE' };
}

export function group(name: string, members: DemoVdev[]): DemoVdev {
  return { name, state: 'ONLINE', members };
}

export function isWorking({ state }: DemoVdev): boolean {
  return state === 'ONLINE' || state === 'DEGRADED';
}

/** Every vdev of a pool, each group before its members. */
export function vdevsOf({ data, log }: DemoPool): DemoVdev[] {
  const withMembers = (vdev: DemoVdev): DemoVdev[] => [vdev, ...(vdev.members ?? []).flatMap(withMembers)];
  return [...data, ...(log ? [log] : [])].flatMap(withMembers);
}

export function leavesOf(pool: DemoPool): DemoVdev[] {
  return vdevsOf(pool).filter(({ members }) => !members);
}

/** Works out what follows from the disks: the state of each group and of the pool, and zpool's advice. */
export function reassess(pool: DemoPool): DemoPool {
  const stateOf = (members: DemoVdev[]) => (members.every(({ state }) => state === 'ONLINE') ? 'ONLINE' : 'DEGRADED');
  for (const vdev of vdevsOf(pool).reverse()) if (vdev.members) vdev.state = stateOf(vdev.members);
  const disks = leavesOf(pool);
  pool.state = stateOf(disks);
  pool.isSpareInUse = disks.some(({ name }) => name === pool.spare);
  pool.advice = adviceOn(disks);
  return pool;
}

function adviceOn(disks: DemoVdev[]): string[] | undefined {
  if (disks.some(({ note }) => note === RESILVERING)) return ADVICE.resilvering;
  if (disks.some(({ state }) => state === 'FAULTED')) return ADVICE.faulted;
  if (disks.some(({ errors }) => errors)) return ADVICE.errors;
  return disks.some(({ state }) => state === 'OFFLINE') ? ADVICE.offline : undefined;
}
