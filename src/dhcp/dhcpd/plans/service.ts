import { setTimeout as sleep } from 'node:timers/promises';
import { type Host, isRecorded } from '../../../host/host.js';
import { solopsCommand } from '../../../host/origin.js';
import { changeStep, type Plan, type PlanRun, type ReadBack, type Step } from '../../../host/plan.js';
import { type Command, type CommandResult, succeeded } from '../../../host/runner.js';
import { query, requireLoaded } from '../../../host/source.js';
import { SolopsError } from '../../../text/errors.js';
import { SERVICE_PROFILE } from '../../commands.js';
import { parseServiceState, type ServerInstance } from '../../parse/service-state.js';
import { isDhcpdRunning, isEnabled } from '../find-service.js';
import { hostPath } from '../host-files.js';
import type { DhcpdConfig, DhcpdService } from '../model.js';

export interface DhcpdPlanOptions {
  /** How long the server must stay up. dhcpd can fail well after its start method has returned. */
  steadyMs?: number;
}

export type Watched = { verdict: 'up' } | { verdict: 'down' | 'not-restarted'; message: string };

export const NO_ANSWERS = 'Clients get no answer while dhcpd restarts; their leases stay.';
const STEADY_MS = 5000;
const START_MS = 60_000;
const POLL_MS = 250;

/** Restarts dhcpd, or starts it if it is not running. A configuration that fails `dhcpd -t` stops the plan. */
export function planRestartDhcpd(config: DhcpdConfig, options: DhcpdPlanOptions = {}): Plan {
  const service = requireService(config);
  const verb = isEnabled(service) ? startVerb(service.state) : 'enable';
  const starts = `dhcpd is ${service.state} now. It will answer clients, also after a reboot.`;
  return {
    title: `${isDhcpdRunning(service) ? 'Restart' : 'Start'} dhcpd`,
    steps: [testStep(service, hostPath(service.configFile)), ...startSteps(service, verb)],
    consequences: [isDhcpdRunning(service) ? NO_ANSWERS : starts],
    profile: SERVICE_PROFILE,
    async readBack(host, run): Promise<ReadBack> {
      const watched = await watchStart(host, service, stateBefore(service, run), options);
      if (watched.verdict === 'up') return { state: 'done', message: 'dhcpd is running.' };
      const state = watched.verdict === 'down' ? 'failed' : 'unknown';
      return { state, message: watched.message, details: [whereToLook(host, service)] };
    },
  };
}

export function requireService({ service, origin }: DhcpdConfig): DhcpdService {
  if (service) return service;
  if (origin === 'files')
    throw new SolopsError('this configuration was read from files, so there is no server to change');
  throw new SolopsError('dhcpd serves only IPv6 on this host, which solops does not manage');
}

/** `svcadm restart` does nothing to a service in maintenance. */
export function startVerb(state: string): 'clear' | 'restart' {
  return state === 'maintenance' ? 'clear' : 'restart';
}

/** The first notes which process runs now, so that a restart that has not happened yet is not taken for done. */
export function startSteps(service: DhcpdService, verb: string): Step[] {
  return [{ command: stateCommand(service) }, changeStep(['svcadm', verb, service.fmri])];
}

/**
 * `dhcpd -t` repeats a line that it refuses, which can be a key's secret. So its standard error, which the dashboard
 * keeps, goes to standard output, and only the messages are taken from that.
 */
export function testCommand(program: string, file: string): Command {
  return { argv: ['/bin/sh', '-c', 'cd / && exec "$@" 2>&1', 'sh', program, '-t', '-cf', file], privileged: true };
}

export function testStep({ program }: DhcpdService, file: string): Step {
  const failure = (result: CommandResult) =>
    succeeded(result) ? undefined : [`dhcpd -t did not pass ${file}:`, ...testMessages(result)].join('\n');
  return { command: testCommand(program, file), failure };
}

const PLACED_MESSAGE = / line \d+: /;
const OTHER_MESSAGE = /^(?:Can't open |bad range|Address range |lease \S+ is declared twice|sh: |sudo: |pfexec: )/i;

/**
 *     /etc/dhcpd.conf line 4: semicolon expected.
 *       secret "..." }
 *                    ^
 */
function testMessages({ stdout, stderr, exitCode }: CommandResult): string[] {
  const lines = `${stdout}\n${stderr}`.split('\n');
  const isRepeat = (index: number) => PLACED_MESSAGE.test(lines[index - 1] ?? '');
  const messages = lines.filter(
    (line, index) => !isRepeat(index) && (PLACED_MESSAGE.test(line) || OTHER_MESSAGE.test(line)),
  );
  return messages.length > 0 ? messages.slice(0, 6) : [`it exited with status ${exitCode}`];
}

function stateCommand({ fmri }: DhcpdService): Command {
  return { argv: ['svcs', '-l', fmri] };
}

export function stateBefore(service: DhcpdService, { results }: PlanRun): ServerInstance | undefined {
  const noted = results.find(({ argv }) => argv.join() === stateCommand(service).argv.join());
  return noted && parseServiceState(noted.stdout);
}

export async function loadState(host: Host, service: DhcpdService): Promise<ServerInstance> {
  return requireLoaded(await query(host, stateCommand(service), parseServiceState));
}

/** Waits until the service has started anew and has kept that process for a while, or has failed to. */
export async function watchStart(
  host: Host,
  service: DhcpdService,
  before: ServerInstance | undefined,
  { steadyMs = STEADY_MS }: DhcpdPlanOptions,
): Promise<Watched> {
  const began = Date.now();
  let started: { as: string; at: number } | undefined;
  let lastHopeAt = began;
  for (; ; await sleep(POLL_MS)) {
    const { phase, label, startedAs } = await loadState(host, service);
    const now = Date.now();
    const isAsBefore = phase === before?.phase && startedAs === before.startedAs;
    const down = {
      verdict: 'down',
      message: `dhcpd did not stay up: ${service.fmri} is ${describeState(label)}`,
    } as const;
    // A recording has one answer, however often it is asked.
    if (isRecorded(host)) return phase === 'up' ? { verdict: 'up' } : down;
    if (started && phase !== 'up') return down;
    if (started && startedAs !== started.as)
      return { verdict: 'down', message: 'dhcpd did not stay up: it keeps restarting' };
    if (phase === 'up' && !isAsBefore) started ??= { as: startedAs, at: now };
    if (started && now - started.at >= steadyMs) return { verdict: 'up' };
    if (phase === 'maintenance' && !isAsBefore) return down;
    if (phase === 'up' || phase === 'changing') lastHopeAt = now;
    if (now - lastHopeAt >= 2 * steadyMs) return down;
    if (started || now - began < START_MS) continue;
    return phase === 'up' ? { verdict: 'not-restarted', message: 'dhcpd has not restarted after a minute' } : down;
  }
}

function describeState(label: string): string {
  return label === 'maintenance' ? 'in maintenance' : label;
}

export function whereToLook({ origin }: Host, { fmri }: DhcpdService): string {
  return `\`${solopsCommand(origin, 'service', 'log', fmri)}\` and the system log say why.`;
}
