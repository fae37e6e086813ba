import { type HostClock, timeInState } from './clock.js';
import { isRunning, isStopping, type RestartLoop, type Service } from './model.js';
import type { LogEvent } from './parse/startd-log.js';
import { loopInLog, loopRulesFor, type RestartSeries, trailingSeries } from './restart-loop.js';

// A loop has ended once the instance has stayed up for this many of its periods.
const PERIODS_TO_RECOVER = 3;
// A single reading is given more room, since svcs and the clock are not read at one instant.
const SHORTEST_RECOVERY_MS = { seenOnce: 30_000, seenSteady: 3000 };
const WIDEST_ZONE_GAP_MS = 26 * 3_600_000;
const RESTARTS_TO_KEEP = 100;

/** What successive readings, and its log, have shown of one instance. */
export class InstanceHistory {
  /** How many restarts the readings have shown. Several between two readings count as one. */
  restarts = 0;
  /** How many readings in a row have shown no change. */
  steadyReadings = 0;
  /** Whether any reading differed from the one before. */
  hasChanged = false;
  /** Each is read on demand, and forgotten when the instance changes. */
  log: LogEvent[] | undefined;
  isTransient: boolean | undefined;
  #latest: Service | undefined;
  #latestRunning: Service | undefined;
  #restartTimes: number[] = [];

  /** Takes in a reading, made at the wall-clock time `now`. */
  observe(service: Service, now: number): void {
    if (this.#latest && isSameMoment(this.#latest, service)) {
      this.steadyReadings += 1;
    } else {
      this.hasChanged = this.#latest !== undefined;
      this.steadyReadings = 0;
      this.log = undefined;
      this.isTransient = undefined;
    }
    this.#latest = service;
    if (service.state === 'disabled' || service.state === 'maintenance') {
      this.#latestRunning = undefined;
      this.#restartTimes = [];
    }
    if (!isRunning(service)) return;
    if (this.#latestRunning && hasRestarted(this.#latestRunning, service)) {
      this.restarts += 1;
      this.#restartTimes = [...this.#restartTimes.slice(-RESTARTS_TO_KEEP), now];
    }
    this.#latestRunning = service;
  }

  /** The loop that the instance is in now. The log tells more, so the readings count only where it shows none. */
  currentLoop(service: Service, clock: HostClock): RestartLoop | undefined {
    const rules = loopRulesFor(service.fmri);
    const log = this.log ?? [];
    const lastStop = log.findLast(({ kind }) => kind === 'failure' || kind === 'requested');
    const lastFailure = lastStop?.kind === 'failure' ? lastStop.message : null;
    const logged = loopInLog(log, rules);
    if (logged && this.#goesOn(logged, service, clock)) return { restarts: logged.count, lastFailure };

    const seen = trailingSeries(this.#restartTimes, rules);
    const wasRequested = lastStop?.kind === 'requested' && Math.abs(clock.now - lastStop.time) < WIDEST_ZONE_GAP_MS;
    if (!seen || wasRequested || clock.now - seen.lastAt > this.#recoveryMs(seen)) return undefined;
    return { restarts: seen.count, lastFailure };
  }

  /** The log may be in another time zone than svcs, so the time since the last restart is taken from svcs. */
  #goesOn(series: RestartSeries, service: Service, { now, doubtMs }: HostClock): boolean {
    const uptime = timeInState(service, now);
    const loggedAfterState = series.lastAt - (now - (uptime ?? 0));
    if (Math.min(Math.abs(loggedAfterState), Math.abs(series.lastAt - now)) > WIDEST_ZONE_GAP_MS) return false;
    const recoveryMs = this.#recoveryMs(series);
    const lastSeenAt = this.#restartTimes.at(-1) ?? Number.NEGATIVE_INFINITY;
    if (isStopping(service) || now - lastSeenAt <= recoveryMs) return true;
    const isDown = !isRunning(service) || service.hasNoProcess === true;
    if (uptime === undefined) return isDown;
    // The log is read after the state, so a later failure in it came while we were looking.
    const failedSince = loggedAfterState > 0 && loggedAfterState <= SHORTEST_RECOVERY_MS.seenOnce;
    if (failedSince && this.steadyReadings === 0) return true;
    // A state change far in the future means that the clock has since been set back.
    if (uptime < -SHORTEST_RECOVERY_MS.seenOnce) return isDown;
    return uptime - (isDown ? doubtMs : 0) <= recoveryMs;
  }

  #recoveryMs({ periodMs }: RestartSeries): number {
    const shortest = this.steadyReadings > 0 ? SHORTEST_RECOVERY_MS.seenSteady : SHORTEST_RECOVERY_MS.seenOnce;
    return Math.max(shortest, PERIODS_TO_RECOVER * periodMs);
  }
}

function isSameMoment(before: Service, after: Service): boolean {
  const isSameState = before.state === after.state && before.transitioning === after.transitioning;
  return isSameState && before.since === after.since && before.contractIds[0] === after.contractIds[0];
}

/** Every start gets a new contract. Without one, the time has to do, though it also moves when a stop begins. */
function hasRestarted(before: Service, after: Service): boolean {
  const [[oldContract], [newContract]] = [before.contractIds, after.contractIds];
  if (oldContract !== undefined && newContract !== undefined) return oldContract !== newContract;
  const hasBegunToStop = after.transitioning && !before.transitioning;
  return before.since !== null && after.since !== null && before.since !== after.since && !hasBegunToStop;
}
