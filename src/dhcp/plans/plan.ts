import type { Host } from '../../host/host.js';
import type { Plan, PlanRun, ReadBack, Step } from '../../host/plan.js';
import { changeStep } from '../../host/plan.js';
import { type CommandResult, succeeded } from '../../host/runner.js';
import { causeOf, SolopsError } from '../../text/errors.js';
import { suggest, sunOnly } from '../advice.js';
import { DHCP_PROFILE, SERVICE_PROFILE, TOOL_TIMEOUT_MS } from '../commands.js';
import type { DhcpConfig } from '../model.js';
import { loadDaemon } from '../queries.js';
import { requireAscii } from './tool-text.js';

/** Reads the host again, and lists each way in which it differs from what was planned. */
export type Check = (host: Host) => Promise<string[]>;

/** A part of a plan. A set-up plan joins several. */
export interface Change {
  steps: Step[];
  consequences?: string[];
  checks?: Check[];
  /** For a change that starts the daemon with svcadm: whether it is up, and stays up. */
  awaitDaemon?: Plan['readBack'];
}

export const NO_CHANGE: Change = { steps: [] };

interface PlanText extends Pick<Plan, 'title' | 'confirmWord' | 'details'> {
  /** Said once the checks have passed. */
  done: string;
}

const DAEMON_SETTLE_MS = 60_000;
const NOT_SIGNALLED = 'Unable to signal the daemon';

export function dhcpPlan({ done, ...wording }: PlanText, ...changes: Change[]): Plan {
  const checks = changes.flatMap((change) => change.checks ?? []);
  const awaitDaemon = changes.find((change) => change.awaitDaemon)?.awaitDaemon;
  return {
    ...wording,
    steps: changes.flatMap((change) => change.steps),
    consequences: [...new Set(changes.flatMap((change) => change.consequences ?? []))],
    // The tables were read to make the plan, so the user already has the DHCP profile.
    profile: awaitDaemon ? SERVICE_PROFILE : DHCP_PROFILE,
    settleMs: DAEMON_SETTLE_MS,
    async readBack(host, run): Promise<ReadBack> {
      const daemon = await awaitDaemon?.(host, run);
      if (daemon && daemon.state !== 'done') return daemon;
      const details: string[] = [];
      for (const check of checks) details.push(...(await check(host)));
      if (details.length > 0)
        return { state: 'failed', message: 'the commands ran, but the host is not as planned', details };
      const unheard = run.results.some(wasNotSignalled)
        ? ['The daemon is not running; it reads this when it starts.']
        : [];
      return { state: 'done', message: done, details: unheard };
    },
    afterFailure: (host, run) => describeStateAfterFailure(host, run, changes),
  };
}

/** The tools never roll back, so the parts that were started are read again. */
async function describeStateAfterFailure(host: Host, run: PlanRun, changes: Change[]): Promise<string[]> {
  const lines: string[] = [];
  let stepsLeft = run.results.length;
  for (const { steps, checks = [] } of changes) {
    const started = steps.slice(0, Math.max(0, stepsLeft));
    stepsLeft -= steps.length;
    if (!started.some(({ command }) => command.changes)) continue;
    for (const check of checks) lines.push(...(await check(host).catch((error) => [causeOf(error)])));
  }
  const daemon = changes.some((change) => change.awaitDaemon) ? await loadDaemon(host) : undefined;
  if (daemon?.status === 'loaded' && !daemon.value.running) {
    lines.push(`The DHCP daemon is not running. ${suggest({ hostOrigin: host.origin }, 'restart')} starts it.`);
  }
  return lines;
}

export function toolStep(...argv: string[]): Step {
  for (const word of argv) requireAscii(word);
  return changeStep(argv, { timeoutMs: TOOL_TIMEOUT_MS });
}

/** With `-g` the daemon rereads the dhcptab. If it is down the change is kept, though the tool reports a failure. */
export function reloadingStep(...argv: string[]): Step {
  const failure = (result: CommandResult) =>
    succeeded(result) || wasNotSignalled(result) ? undefined : toolSaid(result);
  return { ...toolStep(...argv, '-g'), failure };
}

export function toolSaid({ argv, exitCode, stderr }: CommandResult): string {
  return stderr.trim().split('\n').slice(0, 6).join('\n') || `${argv[0]} exited with status ${exitCode}`;
}

function wasNotSignalled({ stderr }: CommandResult): boolean {
  return stderr.includes(NOT_SIGNALLED);
}

/** For what only the Sun server can do. */
export function requireServer(config: DhcpConfig): void {
  const { mode } = config;
  if (config.server === 'dhcpd') throw sunOnly(config);
  if (mode === 'relay') throw new SolopsError('this host is a BOOTP relay, so it has no DHCP tables');
  if (mode === 'unconfigured') {
    throw new SolopsError('the DHCP server is not configured', { help: `${suggest(config, 'setup')} configures it.` });
  }
}

/** Treats an empty form field like a flag that was left out. */
export function given(text: string | undefined): string | undefined {
  return text?.trim() || undefined;
}
