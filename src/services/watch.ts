import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import pLimit from 'p-limit';
import { type Host, isRecorded } from '../host/host.js';
import type { LoadOptions } from '../host/source.js';
import { mapSource, query, type Source } from '../host/source.js';
import { worstServicesFirst } from './build-model.js';
import { estimateClock, type HostClock, overdueStartMs, timeInState } from './clock.js';
import { SERVICE_COMMANDS } from './commands.js';
import { loadProperties } from './inspect.js';
import { InstanceHistory } from './instance-history.js';
import { loadLog } from './log.js';
import { isRunByStartd, isRunning, isStarting, isStopping, type Service, type Services } from './model.js';
import { parseStartdLog } from './parse/startd-log.js';
import { parseSvcs } from './parse/svcs.js';
import { parseWallTime } from './parse/time.js';
import { findEmptyContracts, shouldHaveProcess } from './processes.js';
import { loadServices, type ServiceLoadOptions } from './queries.js';
import { SLOWEST_LOOP_MS } from './restart-loop.js';

// A throttled service restarts once a second, so each pause spans a restart.
const PAUSE_MS = 1200;
const MOST_READINGS = 6;
const JUST_STARTED_MS = 5000;
// While svcs shows no change, the clock and the processes are read only this often.
const REREAD_MS = 60_000;
const MOST_LOGS = 20;
const COMMANDS_AT_ONCE = 4;

/**
 * Like `loadServices`, but it also finds what the states hide: restart loops, empty contracts and overdue starts. It
 * reads again, for a few seconds at most, only while an instance is stopping, has just started or looks broken.
 */
export async function examineServices(host: Host, options: ServiceLoadOptions = {}): Promise<Source<Services>> {
  const watch = new ServiceWatch(host);
  let source = await watch.read(options);
  for (let readings = 1; readings < MOST_READINGS && !watch.isSettled && !isRecorded(host); readings += 1) {
    await sleep(PAUSE_MS, undefined, options).catch(() => undefined);
    const next = await watch.read(options);
    if (next.status !== 'loaded') return mapSource(source, (known) => ({ ...known, gaps: [...known.gaps, next] }));
    source = next;
  }
  return source;
}

/** Reads a host's services again and again, and judges each reading together with the earlier ones. */
export class ServiceWatch {
  /** False when another reading, a moment later, would tell a passing state from a fault. */
  isSettled = true;
  readonly #histories = new Map<string, InstanceHistory>();
  /** The host's wall clock less ours. */
  #clockOffset: number | undefined;
  #emptyContracts = new Set<string>();
  #lastFullReading: { states: Services; at: number } | undefined;
  #lastResult: Services | undefined;

  constructor(private readonly host: Host) {}

  /** While nothing changes, the value is the same object. */
  async read(options: ServiceLoadOptions = {}): Promise<Source<Services>> {
    const source = await loadServices(this.host, options);
    if (source.status !== 'loaded') return source;
    const states = source.value;
    await this.#readClockAndProcesses(states, options);
    const clock = this.#clock(states);

    const watched = states.services.filter(isRunByStartd);
    for (const service of watched) this.#historyOf(service).observe(service, clock.now);
    const suspects = watched.filter((service) => this.#isSuspect(service, clock));
    const newestFirst = suspects.toSorted((a, b) => (parseWallTime(b.since) ?? 0) - (parseWallTime(a.since) ?? 0));
    const toInspect = newestFirst.filter((service, index) => index < MOST_LOGS || this.#looksDown(service));
    const limit = pLimit(COMMANDS_AT_ONCE);
    await Promise.all(toInspect.map((service) => limit(() => this.#inspect(service, clock, options))));

    const services = states.services.map((service) => this.#judge(service, clock));
    this.isSettled = !services.some((service) => this.#needsAnotherReading(service, clock));
    const result = { ...states, services: worstServicesFirst(services) };
    if (!this.#lastResult || !isDeepStrictEqual(result, this.#lastResult)) this.#lastResult = result;
    return { ...source, value: this.#lastResult };
  }

  /** Neither is required: an old recording has no clock, and an unknown process list accuses nobody. */
  async #readClockAndProcesses(states: Services, options: LoadOptions): Promise<void> {
    const last = this.#lastFullReading;
    if (last?.states === states && Date.now() - last.at < REREAD_MS && this.#emptyContracts.size === 0) return;
    this.#lastFullReading = { states, at: Date.now() };
    const [date, listing] = await Promise.all([
      query(this.host, SERVICE_COMMANDS.clock, (text) => parseWallTime(text), options),
      states.services.some(shouldHaveProcess) && query(this.host, SERVICE_COMMANDS.processes, parseSvcs, options),
    ]);
    if (date.status === 'loaded' && date.value !== undefined) this.#clockOffset = date.value - date.loadedAt.getTime();
    this.#emptyContracts =
      listing && listing.status === 'loaded' ? findEmptyContracts(states, listing.value) : new Set();
  }

  #clock(states: Services): HostClock {
    const ours = this.host.runner.now();
    if (this.#clockOffset === undefined) return estimateClock(states, ours);
    return { now: ours.getTime() + this.#clockOffset, doubtMs: 0 };
  }

  #historyOf({ fmri }: Service): InstanceHistory {
    const history = this.#histories.get(fmri) ?? new InstanceHistory();
    this.#histories.set(fmri, history);
    return history;
  }

  #looksDown(service: Service): boolean {
    return isStopping(service) || this.#emptyContracts.has(service.fmri);
  }

  #isSuspect(service: Service, { now, doubtMs }: HostClock): boolean {
    if (!mayBeLooping(service)) return false;
    const age = timeInState(service, now - doubtMs);
    const isRecent = age === undefined ? service.transitioning : age <= SLOWEST_LOOP_MS;
    const { hasChanged, steadyReadings } = this.#historyOf(service);
    return isRecent || this.#looksDown(service) || (hasChanged && steadyReadings === 0);
  }

  async #inspect(service: Service, { now }: HostClock, options: LoadOptions): Promise<void> {
    const history = this.#historyOf(service);
    if (!history.log || service.transitioning) {
      const log = await loadLog(this.host, service, options);
      history.log = log.status === 'loaded' ? parseStartdLog(log.value, now) : [];
    }
    if (!this.#emptyContracts.has(service.fmri) || history.isTransient !== undefined) return;
    // An instance that was made transient while it ran still has its old contract.
    const read = await loadProperties(this.host, service.fmri, options);
    const properties = read.status === 'loaded' ? read.value.properties : [];
    history.isTransient = properties.some(
      ({ name, values }) => name === 'startd/duration' && values[0] === 'transient',
    );
  }

  #judge(service: Service, clock: HostClock): Service {
    const history = this.#historyOf(service);
    const judged = { ...service, overdueStartMs: overdueStartMs(service, clock) };
    // In whole minutes, so that one reading equals the next.
    judged.overdueStartMs &&= judged.overdueStartMs - (judged.overdueStartMs % 60_000);
    if (history.restarts > 0) judged.restartsSeen = history.restarts;
    if (this.#emptyContracts.has(service.fmri) && !history.isTransient) judged.hasNoProcess = true;
    if (mayBeLooping(service)) judged.restartLoop = history.currentLoop(judged, clock);
    return judged;
  }

  #needsAnotherReading(service: Service, { now }: HostClock): boolean {
    if (!isRunByStartd(service) || !mayBeLooping(service)) return false;
    const { hasChanged, steadyReadings, restarts } = this.#historyOf(service);
    if (service.restartLoop) return restarts === 0 && steadyReadings < 2;
    if (hasChanged) return steadyReadings < 2;
    if (steadyReadings > 0) return false;
    const age = timeInState(service, now);
    const hasJustStarted = isRunning(service) && age !== undefined && Math.abs(age) <= JUST_STARTED_MS;
    const isOnItsWay = isStopping(service) || (isStarting(service) && service.overdueStartMs === undefined);
    return hasJustStarted || isOnItsWay || service.hasNoProcess === true;
  }
}

/** A loop passes through `offline` on its way round. */
function mayBeLooping(service: Service): boolean {
  return service.enabled !== false && (isRunning(service) || service.state === 'offline');
}
