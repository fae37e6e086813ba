import { renameSync } from 'node:fs';
import { join } from 'node:path';
import type { StandInHost } from './stand-in-host.js';

export interface StandInPool {
  name: string;
  /** The sides of its one mirror. The errors are read, write and checksum. */
  disks: { name: string; state: string; errors?: [number, number, number] }[];
  scan?: string;
  capacityPercent?: number;
  dataErrors?: number;
}

export interface StandInPools {
  pools?: StandInPool[];
  /** Every command hangs, and so does an iostat that is already running. */
  hangs?: boolean;
  /** Changes are refused for lack of privilege. */
  denied?: boolean;
  /** Changes exit 0 and do nothing. */
  ignoresChanges?: boolean;
  /** Speeds iostat up. The default is 1000. */
  millisecondsPerSecond?: number;
}

/** A synthetic mirror of c2t0d0 and c2t1d0. Give the second disk another state to degrade it. */
export function mirrorPool(name: string, secondState = 'ONLINE', changes: Partial<StandInPool> = {}): StandInPool {
  const errors: [number, number, number] | undefined = secondState === 'FAULTED' ? [3, 120, 0] : undefined;
  const disks = [
    { name: 'c2t0d0', state: 'ONLINE' },
    { name: 'c2t1d0', state: secondState, errors },
  ];
  return { name, disks, ...changes };
}

/** Sets what the stand-in zpool reports, even while it runs. Unseeded, it reports one healthy mirror, `rpool`. */
export function seedPools(host: StandInHost, state: StandInPools) {
  host.write('zpool.json.new', state);
  renameSync(join(host.root, 'zpool.json.new'), join(host.root, 'zpool.json'));
}
