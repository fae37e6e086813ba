/** What zpool prints for a pool or a device (zpool_state_to_name in libzfs_pool.c), and Solaris 11's SUSPENDED. */
export const POOL_STATES = [
  'ONLINE',
  'DEGRADED',
  'FAULTED',
  'OFFLINE',
  'UNAVAIL',
  'REMOVED',
  'SUSPENDED',
  'SPLIT',
  'UNKNOWN',
] as const;

/** `UNKNOWN` also stands for a state that is missing, or that we do not know. */
export type PoolState = (typeof POOL_STATES)[number];

/** A hot spare has two states of its own. */
export const DEVICE_STATES = [...POOL_STATES, 'AVAIL', 'INUSE'] as const;
export type DeviceState = (typeof DEVICE_STATES)[number];

export function asPoolState(word: string | null | undefined): PoolState | undefined {
  return POOL_STATES.find((state) => state === word);
}

export function asDeviceState(word: string | null | undefined): DeviceState | undefined {
  return DEVICE_STATES.find((state) => state === word);
}
