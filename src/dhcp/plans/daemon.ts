import { setTimeout as sleep } from 'node:timers/promises';
import { type Host, isRecorded } from '../../host/host.js';
import { solopsCommand } from '../../host/origin.js';
import type { Plan, PlanRun, ReadBack, Step } from '../../host/plan.js';
import { query, requireLoaded } from '../../host/source.js';
import { DHCP_SERVICE, SERVICE_STATE_COMMAND } from '../commands.js';
import type { DhcpConfig } from '../model.js';
import { parseServiceState, type ServerInstance } from '../parse/service-state.js';
import { loadDaemon } from '../queries.js';
import { type Change, dhcpPlan, requireServer, toolStep } from './plan.js';

const RUNNING = 'The DHCP daemon is running.';
const STEADY_MS = 1000;

/** Restarts the daemon, or enables it if it is not running. */
export function planRestartDhcp(config: DhcpConfig): Plan {
  if (config.mode !== 'relay') requireServer(config);
  const title = `${isDaemonStopped(config) ? 'Enable' : 'Restart'} the DHCP server`;
  return dhcpPlan({ title, done: RUNNING }, restartDaemon(config));
}

/**
 * This never runs `dhcpconfig -S -r`, which disables the service without waiting and then enables it only if it has
 * already stopped (Bridge_startup in dhcpmgr's service.c).
 */
export function restartDaemon(config: DhcpConfig): Change {
  // `-S -e` disables nothing. It sets DAEMON_ENABLED, which the Sun tools report as the server's state.
  const markEnabled = isMarkedDisabled(config) ? [{ ...toolStep('dhcpconfig', '-S', '-e'), waitFor: isOnline }] : [];
  if (isDaemonStopped(config)) {
    // The refresh makes SMF look again for dhcpsvc.conf, on which the service depends.
    const steps = [dhcpServiceStep('refresh'), dhcpServiceStep('enable'), ...markEnabled];
    const starts = 'The server is stopped now. It will answer clients, also after a reboot.';
    return { steps, awaitDaemon, consequences: [starts] };
  }
  // svcadm restarts only a service that is online. Its contract is noted, so that a new one proves the restart.
  const steps = [{ command: SERVICE_STATE_COMMAND, waitFor: isOnline }, dhcpServiceStep('restart'), ...markEnabled];
  const pause = 'Clients get no answer while the daemon restarts; their leases stay.';
  return { steps, awaitDaemon, consequences: config.mode === 'unconfigured' ? [] : [pause] };
}

export function dhcpServiceStep(...words: string[]): Step {
  return toolStep('svcadm', ...words, DHCP_SERVICE);
}

export function isDaemonStopped({ daemon }: DhcpConfig): boolean {
  return daemon?.status === 'loaded' && !daemon.value.running;
}

/** Whether dhcpsvc.conf says that the daemon is disabled. SMF may say otherwise. */
export function isMarkedDisabled({ daemon }: DhcpConfig): boolean {
  return daemon?.status === 'loaded' && !daemon.value.enabled;
}

async function isOnline(host: Host): Promise<ReadBack> {
  const state = await loadServiceState(host);
  return state.phase === 'up' ? { state: 'done', message: RUNNING } : notRunning(host, state);
}

/** Done once the service is online, has restarted if the plan restarts it, and is still that daemon a moment later. */
export async function awaitDaemon(host: Host, { results }: PlanRun): Promise<ReadBack> {
  const first = await loadServiceState(host);
  if (first.phase !== 'up') return notRunning(host, first);
  // A recording has one answer, however often it is asked.
  if (isRecorded(host)) return { state: 'done', message: RUNNING };
  const noted = results.find(({ argv }) => argv.join() === SERVICE_STATE_COMMAND.argv.join());
  if (noted && parseServiceState(noted.stdout).startedAs === first.startedAs) {
    return pending(host, 'the DHCP daemon has not restarted yet');
  }
  const [daemon] = await Promise.all([loadDaemon(host), sleep(STEADY_MS)]);
  const second = await loadServiceState(host);
  if (second.phase !== 'up') return notRunning(host, second);
  if (second.startedAs !== first.startedAs) return pending(host, 'the DHCP daemon keeps restarting');
  if (!requireLoaded(daemon).running) return pending(host, 'the DHCP daemon is not running');
  return { state: 'done', message: RUNNING };
}

async function loadServiceState(host: Host): Promise<ServerInstance> {
  return requireLoaded(await query(host, SERVICE_STATE_COMMAND, parseServiceState));
}

function notRunning(host: Host, { phase, label }: ServerInstance): ReadBack {
  const state = phase === 'maintenance' ? 'in maintenance' : label;
  const waiting = pending(host, `the DHCP daemon is not running: ${DHCP_SERVICE} is ${state}`);
  return phase === 'maintenance' ? { ...waiting, state: 'failed' } : waiting;
}

function pending({ origin }: Host, message: string): ReadBack {
  return {
    state: 'pending',
    message,
    details: [`\`${solopsCommand(origin, 'service', 'why', DHCP_SERVICE)}\` says why.`],
  };
}
