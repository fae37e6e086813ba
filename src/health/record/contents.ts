import { DHCP_COMMANDS, networkTableCommand } from '../../dhcp/commands.js';
import { FAULT_COMMANDS } from '../../faults/commands.js';
import type { Command } from '../../host/runner.js';
import { POOL_COMMANDS, VERBOSE_STATUS_COMMAND } from '../../pools/commands.js';
import { logTailCommand, propertiesCommand, SERVICE_COMMANDS } from '../../services/commands.js';

/** A command to run for each name in another's output. The patterns mean the same to sed and to JavaScript. */
export interface FollowUp {
  /** The word before the name on its line, if there is one. */
  label: string;
  /** Matches only names that need no quoting, in a shell or in JSON. */
  name: string;
  command(name: string): Command;
}

export interface Capture {
  command: Command;
  followUps: FollowUp[];
}

export interface ContentOptions {
  /** Also every service's properties, which can hold passwords. */
  properties?: boolean;
}

const PLAIN = '[A-Za-z0-9_./:,+@%=-]*';

const LOGS: FollowUp = { label: 'logfile', name: `/${PLAIN}`, command: (file) => logTailCommand(file) };
const PROPERTIES: FollowUp = { label: 'fmri', name: `svc:/${PLAIN}`, command: propertiesCommand };
const NETWORK_TABLES: FollowUp = { label: '', name: '[0-9][0-9.]*', command: networkTableCommand };

/** What a recording holds, whether solops makes it or the script does. */
export function recordingContents({ properties }: ContentOptions = {}): Capture[] {
  const followUps = new Map<Command, FollowUp[]>([
    [SERVICE_COMMANDS.details, properties ? [LOGS, PROPERTIES] : [LOGS]],
    [DHCP_COMMANDS.networks, [NETWORK_TABLES]],
  ]);
  const subjects = [SERVICE_COMMANDS, FAULT_COMMANDS, { ...POOL_COMMANDS, VERBOSE_STATUS_COMMAND }, DHCP_COMMANDS];
  return subjects
    .flatMap((commands): Command[] => Object.values(commands))
    .map((command) => ({ command, followUps: followUps.get(command) ?? [] }));
}

/** The names that a follow-up is run for, sorted, each once. */
export function namesIn(output: string, { label, name }: FollowUp): string[] {
  const lines = output.matchAll(new RegExp(`^${label}[ \\t]*(${name})[ \\t]*$`, 'gm'));
  return [...new Set(Array.from(lines, ([, found = '']) => found))].sort();
}
