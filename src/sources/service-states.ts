/** The states that svcs prints (smf(7)). Only Solaris 11 has `incomplete`. */
const SMF_STATES = [
  'online',
  'offline',
  'maintenance',
  'degraded',
  'disabled',
  'uninitialized',
  'incomplete',
  'legacy_run',
] as const;

/** `absent` is an empty instance, which exists only because another manifest names it in a `dependent`. */
export const SERVICE_STATES = [...SMF_STATES, 'absent', 'unknown'] as const;

export type ServiceState = (typeof SERVICE_STATES)[number];

export function isSmfState(word: string | null): word is (typeof SMF_STATES)[number] {
  return SMF_STATES.some((state) => state === word);
}

export function toServiceState(word: string): ServiceState {
  return SERVICE_STATES.find((state) => state === word) ?? 'unknown';
}
