import type { Unavailable } from '../host/source.js';
import type { ParseWarning } from '../text/lines.js';
import type { Dependency } from './parse/svcs-long.js';

/** One instance, with all that svcs said about it. Null is "svcs did not say". */
export interface Service {
  fmri: string;
  name: string | null;
  /** Only in saved output that covers several zones. */
  zone: string | null;
  /** As svcs names it, or `unknown`. */
  state: string;
  transitioning: boolean;
  nextState: string | null;
  /** The host's local time, as svcs printed it. */
  since: string | null;
  enabled: boolean | null;
  temporary: boolean;
  restarter: string | null;
  logFile: string | null;
  contractIds: number[];
  manifests: string[];
  dependencies: Dependency[] | null;
  /** These four come from `svcs -x`, which speaks only of root causes. */
  reasons: string[];
  see: string[];
  impacted: string[];
  impactedCount: number;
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

const WORST_FIRST = ['maintenance', 'degraded', 'offline', 'uninitialized'];
const QUIET_STATES = ['online', 'legacy_run', 'incomplete', 'disabled'];

export function isRunning({ state }: Service): boolean {
  return state === 'online' || state === 'degraded' || state === 'legacy_run';
}

/** An instance whose restarter never ran stays `uninitialized` even when it is not enabled. */
export function isDisabled({ state, enabled }: Service): boolean {
  return state === 'disabled' ? enabled !== true : state === 'uninitialized' && enabled === false;
}

/** It should be running well and is not, or nobody knows. */
export function isTrouble(service: Service): boolean {
  return !QUIET_STATES.includes(service.state) && !isDisabled(service);
}

/** For sorting: the worse the state, the lower. */
export function stateRank(service: Service): number {
  if (isTrouble(service)) return WORST_FIRST.includes(service.state) ? WORST_FIRST.indexOf(service.state) : 4;
  return 5 + QUIET_STATES.indexOf(isDisabled(service) ? 'disabled' : service.state);
}

/** The state as svcs shows it, with `*` during a transition. */
export function stateLabel({ state, transitioning }: Service): string {
  return transitioning ? `${state}*` : state;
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
