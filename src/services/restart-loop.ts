import type { LogEvent } from './parse/startd-log.js';

/** Restarts that came close enough together to be a loop. */
export interface RestartSeries {
  count: number;
  /** The longest time between two of the latest restarts. */
  periodMs: number;
  lastAt: number;
}

export interface LoopRule {
  restarts: number;
  /** The most time that may pass between one and the next. */
  gapMs: number;
}

/** svc.startd gives up on a contract service that starts five times, this far apart or less (startd.h). */
export const SLOWEST_LOOP_MS = 600_000;

const RULES: LoopRule[] = [
  { restarts: 3, gapMs: 60_000 },
  { restarts: 5, gapMs: SLOWEST_LOOP_MS },
];
// A login prompt exits at every logout, so only a pace that no person keeps up counts.
const LOGIN_RULES: LoopRule[] = [{ restarts: 3, gapMs: 10_000 }];
const THROTTLE_MS = 1000;

export function loopRulesFor(fmri: string): LoopRule[] {
  return fmri.startsWith('svc:/system/console-login:') ? LOGIN_RULES : RULES;
}

/** The loop that these times, oldest first, end in. */
export function trailingSeries(times: readonly number[], rules: LoopRule[]): RestartSeries | undefined {
  const newestFirst = times.toReversed();
  const [lastAt] = newestFirst;
  if (lastAt === undefined) return undefined;
  const gaps = newestFirst.slice(1).map((time, index) => Math.abs((newestFirst[index] ?? time) - time));
  for (const { restarts, gapMs } of rules) {
    const firstLongGap = gaps.findIndex((gap) => gap > gapMs);
    const count = firstLongGap === -1 ? times.length : firstLongGap + 1;
    if (count >= restarts) return { count, periodMs: Math.max(...gaps.slice(0, restarts - 1)), lastAt };
  }
  return undefined;
}

/** The loop that a log ends in. Whether it still goes on is for the caller to judge, from the time. */
export function loopInLog(events: readonly LogEvent[], rules: LoopRule[]): RestartSeries | undefined {
  const recent = events.slice(events.findLastIndex(({ kind }) => kind === 'requested') + 1);
  const times = recent.filter(({ kind }) => kind === 'failure').map(({ time }) => time);
  const lastStop = recent.findLast(({ kind }) => kind !== 'start');
  const lastEntry = recent.at(-1);
  // A start long after the last failure was caused by something else, such as a boot.
  if (!lastStop || !lastEntry || Math.abs(lastEntry.time - lastStop.time) > SLOWEST_LOOP_MS) return undefined;
  const series = trailingSeries(times, rules);
  if (series || lastStop.kind !== 'throttled') return series;
  // svc.startd throttles only after five quick starts, which a wordy service may have pushed out of the log's tail.
  return { count: 5, periodMs: THROTTLE_MS, lastAt: lastStop.time };
}
