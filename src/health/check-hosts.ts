import { setMaxListeners } from 'node:events';
import pLimit from 'p-limit';
import type { Host } from '../host/host.js';
import { type SoftLimit, softLimit } from '../host/soft-limit.js';
import { DEFAULT_CONNECT_TIMEOUT_MS } from '../host/ssh/ssh-arguments.js';
import { type HostTarget, type OpenHostOptions, openHost } from '../open-host.js';
import type { CheckConfig } from '../sources/check-config.js';
import { newFinding } from '../sources/finding.js';
import { causeOf, SolopsError } from '../text/errors.js';
import { formatDuration } from '../text/format.js';
import { CHECKED_SOURCES, loadSnapshot } from './snapshot.js';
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
const PATIENCE_MS = 3000;

/** One promise for each target, in their order. A host that cannot be reached is a report, of severity unknown. */
export function checkHosts(targets: readonly HostTarget[], options: CheckOptions): Promise<HostReport>[] {
  const hosts = pLimit(options.jobs);
  const logins = softLimit(LOGINS_AT_ONCE, PATIENCE_MS);
  const firstReads = CHECKED_SOURCES.flatMap((source) => source.firstReads?.(options.config) ?? []);
  const open = { ...options.open, firstReads };
  return targets.map((target) => hosts(() => checkHost(target, logins, { ...options, open })));
}

async function checkHost(target: HostTarget, logins: SoftLimit, options: CheckOptions): Promise<HostReport> {
  const { timeoutMs, config, iostat } = options;
  let signal: AbortSignal | undefined;
  let host: Host;
  try {
    host = await logins(() => {
      // The clock starts when the host's turn comes.
      signal = AbortSignal.timeout(timeoutMs);
      setMaxListeners(0, signal);
      const connectTimeoutMs = Math.min(timeoutMs, DEFAULT_CONNECT_TIMEOUT_MS);
      return openHost(target, { ...options.open, readOnly: true, signal, connectTimeoutMs });
    });
  } catch (error) {
    if (target.kind !== 'ssh') throw error;
    const late = new SolopsError(`${target.destination} did not answer within ${formatDuration(timeoutMs)}`);
    const name = [target.destination, options.open?.zone].filter(Boolean).join('/');
    return unreachable(name, signal?.aborted ? late : error);
  }
  try {
    return reportOnHost(host, await loadSnapshot(host, { signal, iostat, config }), config);
  } finally {
    await host.runner.close();
  }
}

function unreachable(name: string, error: unknown): HostReport {
  const nextStep = error instanceof SolopsError ? error.help : undefined;
  const finding = newFinding({
    id: 'host:unreachable',
    severity: 'unknown',
    subject: 'host',
    title: causeOf(error),
    nextStep,
  });
  return { name, findings: [finding] };
}
