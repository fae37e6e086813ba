import type { Host } from '../host/host.js';
import type { LoadOptions, Source } from '../host/source.js';
import { type NextStep, nextStepFor, reasonOf } from './advice.js';
import { loadLog } from './log.js';
import type { Service, Services } from './model.js';
import { findRootCauses, type Trace, traceRootCauses } from './root-cause.js';

/** A root cause with all that an operator needs to act on it. */
export interface Diagnosis extends Trace {
  reason: string;
  nextStep: NextStep;
  /** The end of the cause's log. Missing when it has none, or the log has nothing to do with it. */
  log?: Source<string[]>;
}

const LOG_LINES = 10;
const LOGS_TO_READ = 5;

/** Why a service is not running well, worst cause first. Without a service, every root cause on the host. */
export function diagnose(
  host: Host,
  services: Services,
  service?: Service,
  options: LoadOptions = {},
): Promise<Diagnosis[]> {
  const traces = service
    ? traceRootCauses(services, service)
    : findRootCauses(services).map((cause) => ({ cause, chain: [] }));
  const explain = async (trace: Trace, index: number): Promise<Diagnosis> => {
    const { cause } = trace;
    const isLogged = index < LOGS_TO_READ && cause.kind !== 'excluded' && cause.kind !== 'cycle';
    const logged = isLogged && cause.service?.logFile ? cause.service : undefined;
    const log = logged && (await loadLog(host, logged, { ...options, lines: LOG_LINES }));
    return { ...trace, reason: reasonOf(cause), nextStep: nextStepFor(cause, host.origin), log };
  };
  return Promise.all(traces.map(explain));
}
