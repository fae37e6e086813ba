import { operand } from '../host/quote.js';
import type { Command } from '../host/runner.js';
import { isInstanceFmri, serviceFmriOf } from './fmri.js';

/** Each covers the whole host, needs no privilege and prints no secret. */
export const SERVICE_COMMANDS = {
  list: { argv: ['svcs', '-aH', '-o', 'state,nstate,fmri'] },
  details: { argv: ['svcs', '-l', '*'], timeoutMs: 60_000 },
  explanations: { argv: ['svcs', '-xv'], timeoutMs: 60_000 },
  /** These two are run on demand, not by `loadServices`. */
  processes: { argv: ['svcs', '-aHp', '-o', 'state,fmri'] },
  /** The host's local time, in which svcs prints its own. */
  clock: { argv: ['date', '+%Y-%m-%dT%H:%M:%S'] },
} satisfies Record<string, Command>;

export const LOG_TAIL_LINES = 200;

/** Solaris 10's /usr/bin/tail has no -n. */
export function logTailCommand(logFile: string, lines = LOG_TAIL_LINES): Command {
  return { argv: ['tail', `-${lines}`, operand(logFile, 'log file')] };
}

/** One instance as `svcs -l` shows it. */
export function detailsCommand(fmri: string): Command {
  return { argv: ['svcs', '-l', operand(fmri, 'service')] };
}

/** Properties can hold secrets, so this and `exportCommand` do not belong in a recording. */
export function propertiesCommand(fmri: string): Command {
  return { argv: ['svcprop', operand(fmri, 'service')] };
}

/** The current properties of that service or instance alone. For a service, svcprop shows no others. */
export function ownPropertiesCommand(fmri: string, options: string[] = []): Command {
  return { argv: ['svcprop', ...(isInstanceFmri(fmri) ? ['-C'] : []), ...options, operand(fmri, 'service')] };
}

/** An instance's properties as a snapshot has them. */
export function snapshotCommand(fmri: string, snapshot: string): Command {
  return { argv: ['svcprop', '-s', snapshot, operand(fmri, 'service')], privileged: true };
}

/** The property groups of a service or an instance, with their types. */
export function groupsCommand(fmri: string): Command {
  return { argv: ['svccfg', '-s', operand(fmri, 'service'), 'listpg'] };
}

/** Only Solaris 11 has layers. */
export function layersCommand(fmri: string): Command {
  return { argv: ['svccfg', '-s', operand(fmri, 'service'), 'listprop', '-l', 'current'] };
}

/** Runs the svccfg commands on standard input against one service or instance. */
export function scriptArgv(fmri: string): string[] {
  return ['svccfg', '-s', operand(fmri, 'service'), '-f', '-'];
}

/** svccfg exports whole services, never one instance. Protected values need `-a`, and privilege. */
export function exportCommand(fmri: string, { withProtected = false } = {}): Command {
  const service = operand(serviceFmriOf(fmri), 'service');
  return withProtected
    ? { argv: ['svccfg', 'export', '-a', service], privileged: true }
    : { argv: ['svccfg', 'export', service] };
}
