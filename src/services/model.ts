import type { Unavailable } from '../host/source.js';
import type { ServiceState } from '../sources/service-states.js';
import type { ParseWarning } from '../text/lines.js';
import { STARTD } from './fmri.js';
import { mentionsGoal, saysStarting } from './parse/reason.js';
import type { Dependency } from './parse/svcs-long.js';

/** One instance, with all that svcs said about it. Null is "svcs did not say". */
export interface Service {
  fmri: string;
  name: string | null;
  /** Only in saved output that covers several zones. */
  zone: string | null;
  state: ServiceState;
  transitioning: boolean;
  nextState: ServiceState | null;
  /** The host's local time, as svcs printed it. */
  since: string | null;
  enabled: boolean | null;
  temporary: boolean;
  restarter: string | null;
  logFile: string | null;
  contractIds: number[];
  manifests: string[];
  dependencies: Dependency[] | null;
  /** These five come from `svcs -x`, which speaks only of root causes. */
  reasons: string[];
  paths: string[][];
  see: string[];
  impacted: string[];
  impactedCount: number;
  /** It is uninitialized only because its restarter, usually inetd, is disabled. */
  hasDisabledRestarter?: true;
  /** How long its start method has run at least, once that is too long. */
  overdueStartMs?: number;
  /** The rest come from `examineServices` and the dashboard, since one reading of the states cannot show them. */
  restartLoop?: RestartLoop;
  restartsSeen?: number;
  /** It is online with a contract that has no process. */
  hasNoProcess?: true;
}

export interface RestartLoop {
  /** How many in a row are known of. There may have been more. */
  restarts: number;
  /** Why it last stopped, in svc.startd's words. */
  lastFailure: string | null;
}

/** The services of one host at one moment. Treat it as immutable: what is worked out from it is cached. */
export interface Services {
  /** Trouble first, then by FMRI. */
  services: Service[];
  /** Lines that were cut off or not understood: there may be trouble that `services` does not show. */
  warnings: ParseWarning[];
  /** Commands that gave no answer, while another did. States are known; dependencies or reasons may not be. */
  gaps: Unavailable[];
}

const WORST_FIRST: ServiceState[] = ['maintenance', 'degraded', 'offline', 'uninitialized'];
const QUIET_STATES: ServiceState[] = ['online', 'legacy_run', 'incomplete', 'disabled', 'absent'];

export function isRunning({ state }: Service): boolean {
  return state === 'online' || state === 'degraded' || state === 'legacy_run';
}

export function isStarting({ state, transitioning, nextState, reasons }: Service): boolean {
  return state === 'offline' && ((transitioning && (nextState ?? 'online') === 'online') || reasons.some(saysStarting));
}

/** A refresh is a transition too, but from `online` to `online`. */
export function isStopping(service: Service): boolean {
  return isRunning(service) && service.transitioning && service.nextState !== service.state;
}

/** True too when svcs did not name the restarter. */
export function isRunByStartd({ state, restarter }: Service): boolean {
  return state !== 'legacy_run' && (restarter ?? STARTD) === STARTD;
}

/** A goal service of Solaris 11.4 is in maintenance while a dependency is down, and leaves it by itself. */
export function isGoal({ fmri, reasons }: Pick<Service, 'fmri' | 'reasons'>): boolean {
  return fmri.startsWith('svc:/milestone/goals:') || reasons.some(mentionsGoal);
}

/** An instance whose restarter never ran stays `uninitialized` even when it is not enabled. */
export function isDisabled({ state, enabled }: Service): boolean {
  return state === 'disabled' ? enabled !== true : state === 'uninitialized' && enabled === false;
}

/** It should be running well and is not, or nobody knows. */
export function isTrouble(service: Service): boolean {
  if (service.restartLoop || service.hasNoProcess) return true;
  return !QUIET_STATES.includes(service.state) && !isDisabled(service) && !service.hasDisabledRestarter;
}

/** Whether the states alone leave something to explain. */
export function needsDetails({ services }: Services): boolean {
  return services.some((service) => isTrouble(service) || service.transitioning);
}

/** For sorting: the worse the state, the lower. */
export function stateRank(service: Service): number {
  if (service.restartLoop) return 0;
  if (isTrouble(service)) return WORST_FIRST.includes(service.state) ? WORST_FIRST.indexOf(service.state) : 4;
  return 5 + QUIET_STATES.indexOf(isDisabled(service) || service.hasDisabledRestarter ? 'disabled' : service.state);
}

/** The state as svcs shows it, with `*` during a transition. */
export function stateLabel({ state, transitioning }: Service): string {
  return transitioning ? `${state}*` : state;
}

/** What the state alone would hide. */
export function hiddenTroubleOf({ restartLoop, hasNoProcess }: Service): string | undefined {
  if (restartLoop) return 'restart loop';
  return hasNoProcess && 'no process';
}

/** Works something out once for each reading of the services. */
export function perReading<T>(compute: (services: Services) => T): (services: Services) => T {
  const results = new WeakMap<Services, T>();
  return (services) => {
    const result = results.get(services) ?? compute(services);
    results.set(services, result);
    return result;
  };
}
