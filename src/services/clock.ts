import { isStarting, type Service, type Services } from './model.js';
import { parseWallTime } from './parse/time.js';

/** The time on a host's own wall clock, to compare with the times that svcs prints. */
export interface HostClock {
  now: number;
  /** How much earlier it may really be there. Zero when the host itself gave the time. */
  doubtMs: number;
}

const MINUTE_MS = 60_000;
// Time zones differ by multiples of 15 minutes, and none is more than 12 hours behind UTC.
const ZONE_STEP_MS = 15 * MINUTE_MS;
const FURTHEST_WEST_MS = 12 * 60 * MINUTE_MS;

/** For a host that did not give its time: the zone nearest to UTC in which no state change is in the future. */
export function estimateClock(services: Services, utcNow: Date): HostClock {
  const newest = newestChange(services) ?? Number.NEGATIVE_INFINITY;
  // svcs runs a little after a recording's time is taken.
  const ahead = Math.max(0, newest - utcNow.getTime() - MINUTE_MS);
  const now = utcNow.getTime() + Math.ceil(ahead / ZONE_STEP_MS) * ZONE_STEP_MS;
  return { now, doubtMs: Math.max(0, Math.min(FURTHEST_WEST_MS, now - newest)) };
}

/** The latest time that svcs printed. Saved output was taken no earlier, and that is all that is known of its age. */
export function newestChange({ services }: Services): number | undefined {
  const times = services.flatMap(({ since }) => parseWallTime(since) ?? []);
  return times.length > 0 ? times.reduce((left, right) => Math.max(left, right)) : undefined;
}

/** How long an instance has been in its state, at most. */
export function timeInState({ since }: Service, now: number): number | undefined {
  const then = parseWallTime(since);
  return then === undefined ? undefined : now - then;
}

// Ten times the usual timeout of a start method.
const LONGEST_NORMAL_START_MS = 10 * MINUTE_MS;

/** How long a start method has run at least, if that is too long to wait for. */
export function overdueStartMs(service: Service, { now, doubtMs }: HostClock): number | undefined {
  const elapsed = isStarting(service) ? timeInState(service, now - doubtMs) : undefined;
  return elapsed !== undefined && elapsed >= LONGEST_NORMAL_START_MS ? elapsed : undefined;
}
