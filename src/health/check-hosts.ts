import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import pLimit from 'p-limit';
import type { Host } from '../host/host.js';
import { type HostTarget, type OpenHostOptions, openHost } from '../host/open-host.js';
import { DEFAULT_CONNECT_TIMEOUT_MS } from '../host/ssh/ssh-arguments.js';
import { causeOf, SolopsError } from '../text/errors.js';
import { formatDuration } from '../text/format.js';
import type { CheckConfig } from './config.js';
import { newFinding } from './finding.js';
import { loadSnapshot } from './snapshot.js';
import { type HostReport, reportOnHost } from './verdict.js';

export interface CheckOptions {
  config: CheckConfig;
  open?: OpenHostOptions;
  /** For each host, logging in included. What has answered by then is still judged. */
  timeoutMs: number;
  /** How many hosts at a time. */
  jobs: number;
  iostat?: boolean;
}

// By default an sshd, such as a jump host's, starts to drop logins when ten are under way.
const LOGINS_AT_ONCE = 8;
// A login that takes longer than this is probably to a dead host, which must not hold the others up.
const SLOW_LOGIN_MS = 2000;

/** One promise for each target, in their order. A host that cannot be reached is a report, of severity unknown. */
export function checkHosts(targets: readonly HostTarget[], options: CheckOptions): Promise<HostReport>[] {
  const limitHosts = pLimit(options.jobs);
  const limitLogins = pLimit(LOGINS_AT_ONCE);
  const startChecking = async (target: HostTarget) => {
    const deadline = AbortSignal.timeout(options.timeoutMs);
    // Every command of the host listens to it.
    setMaxListeners(0, deadline);
    const connectTimeoutMs = Math.min(options.timeoutMs, DEFAULT_CONNECT_TIMEOUT_MS);
    const opening = openHost(target, { ...options.open, readOnly: true, signal: deadline, connectTimeoutMs });
    const report = opening.then(
      (host) => examine(host, deadline, options),
      (error) => unreachable(target, error, deadline, options),
    );
    await Promise.race([Promise.allSettled([opening]), sleep(SLOW_LOGIN_MS, undefined, { ref: false })]);
    return { report };
  };
  return targets.map((target) => limitHosts(async () => (await limitLogins(startChecking, target)).report));
}

async function examine(host: Host, signal: AbortSignal, { config, iostat }: CheckOptions): Promise<HostReport> {
  try {
    return reportOnHost(host, await loadSnapshot(host, { signal, iostat }), config);
  } finally {
    await host.runner.close();
  }
}

function unreachable(
  target: HostTarget,
  error: unknown,
  deadline: AbortSignal,
  { timeoutMs }: CheckOptions,
): HostReport {
  if (target.kind !== 'ssh') throw error;
  const name = target.destination;
  const reason = deadline.aborted ? `${name} did not answer within ${formatDuration(timeoutMs)}` : causeOf(error);
  const nextStep = error instanceof SolopsError && !deadline.aborted ? error.help : undefined;
  return {
    name,
    findings: [newFinding({ id: 'host:unreachable', severity: 'unknown', subject: 'host', title: reason, nextStep })],
  };
}
