import { operand } from '../host/quote.js';
import type { Command } from '../host/runner.js';
import { serviceFmriOf } from './fmri.js';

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

/** svccfg exports whole services, never one instance. */
export function exportCommand(fmri: string): Command {
  return { argv: ['svccfg', 'export', operand(serviceFmriOf(fmri), 'service')] };
}
