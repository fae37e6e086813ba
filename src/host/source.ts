import { InputError, SolopsError } from '../text/errors.js';
import type { Host } from './host.js';
import { showCommand } from './quote.js';
import { type Command, type CommandResult, succeeded } from './runner.js';

export type UnavailableStatus = 'not-installed' | 'not-permitted' | 'timed-out' | 'failed' | 'not-recorded' | 'skipped';

export interface Loaded<T> {
  status: 'loaded';
  value: T;
  loadedAt: Date;
}

export interface Unavailable {
  status: UnavailableStatus;
  message: string;
  help?: string;
  /** Set when the cause is a daemon that is not running. */
  stoppedDaemon?: { name: string; service: string };
  /** The recording does not cover this source, which says nothing about the host. */
  isOutsideRecording?: true;
}

/** Data from a host, or the reason why there is none. A failure is never passed off as an empty value. */
export type Source<T> = Loaded<T> | Unavailable;

export const STATUS_WORDS: Record<UnavailableStatus, string> = {
  'not-installed': 'not installed',
  'not-permitted': 'needs privilege',
  'timed-out': 'timed out',
  failed: 'failed',
  'not-recorded': 'not in this recording',
  skipped: 'not checked',
};

/** Every loader takes these. */
export interface LoadOptions {
  signal?: AbortSignal;
}

export interface QueryOptions extends LoadOptions {
  /** Whether the output can be used. The default is exit status 0. */
  accept?: (result: CommandResult) => boolean;
  /** The RBAC profile that would allow the command. */
  profile?: string;
}

const PRIVILEGE_REFUSALS = [
  'permission denied',
  'additional privilege',
  'insufficient privileges',
  'lack sufficient privilege',
  'not have authorization',
  'not authorized',
  'must be root',
  'password is required',
  'not in the sudoers',
  'not allowed to execute',
];
const PRIVILEGE_REFUSAL = new RegExp(PRIVILEGE_REFUSALS.join('|'), 'i');
const MOST_CHARACTERS_TO_QUOTE = 2000;
const ZLOGIN_PROFILE = 'Zone Management';

/** Runs a command that reads, and parses what it printed. */
export async function query<T>(
  host: Host,
  command: Command,
  parse: (stdout: string, result: CommandResult) => T,
  { accept = succeeded, profile, signal }: QueryOptions = {},
): Promise<Source<T>> {
  const result = await host.runner.run(command, { signal });
  if (result.ending !== 'exited' || !accept(result)) return explainFailure(host, result, profile);
  try {
    return { status: 'loaded', value: parse(result.stdout, result), loadedAt: host.runner.now() };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { status: 'failed', message: `cannot understand \`${showCommand(command)}\`: ${error.message}` };
  }
}

/** Why a command gave no usable answer. */
export function explainFailure(host: Host, result: CommandResult, profile?: string): Unavailable {
  const shown = `\`${showCommand(result)}\``;
  const said = result.stderr.trim().split('\n').slice(0, 6).join('\n').slice(0, MOST_CHARACTERS_TO_QUOTE);
  switch (result.ending) {
    case 'not-found': {
      const isElsewhere = host.kind === 'local' && host.facts.platform === 'other';
      const help = isElsewhere
        ? 'This machine is not Solaris or illumos: name a host with --host, or try --demo.'
        : undefined;
      return { status: 'not-installed', message: `${result.argv[0]} is not installed`, help };
    }
    case 'not-recorded':
      return { status: 'not-recorded', message: `${shown} is not in the recording` };
    case 'timed-out':
      return { status: 'timed-out', message: `${shown} timed out` };
    case 'stuck':
      return {
        status: 'timed-out',
        message: `${shown} was not started: an earlier ${result.argv[0]} timed out and is still stuck`,
      };
    case 'not-started':
      if (host.zone !== undefined && PRIVILEGE_REFUSAL.test(said)) {
        return { status: 'not-permitted', message: said, help: privilegeHelp(host, ZLOGIN_PROFILE) };
      }
      return { status: 'failed', message: `${shown} was not started: ${said}` };
    case 'disconnected':
      return { status: 'failed', message: `the connection to ${host.name} was lost during ${shown}` };
    case 'interrupted':
      return { status: 'failed', message: `${shown} was interrupted${said && `: ${said}`}` };
    case 'exited': {
      const message = `${shown} exited with status ${result.exitCode}${said && `: ${said}`}`;
      if (!PRIVILEGE_REFUSAL.test(result.stderr)) return { status: 'failed', message };
      // zlogin runs it as the zone's root, so no elevation would help.
      return { status: 'not-permitted', message, help: host.zone ? undefined : privilegeHelp(host, profile) };
    }
  }
}

function privilegeHelp({ elevate }: Host, profile: string | undefined): string {
  const rights = profile ? `the "${profile}" profile` : 'a profile that allows it';
  if (elevate === 'sudo') return 'sudo must allow this command without asking for a password.';
  if (elevate === 'pfexec') return `pfexec was not enough: the user needs ${rights}.`;
  return `Run as root, or pass --elevate sudo, or --elevate pfexec as a user with ${rights}.`;
}

export function mapSource<T, U>(source: Source<T>, convert: (value: T) => U): Source<U> {
  return source.status === 'loaded' ? { ...source, value: convert(source.value) } : source;
}

export function valueIn<T>(source: Source<T> | undefined): T | undefined {
  return source?.status === 'loaded' ? source.value : undefined;
}

/** For callers that cannot go on without the data. */
export function requireLoaded<T>(source: Source<T>): T {
  if (source.status === 'loaded') return source.value;
  throw new SolopsError(source.message, { code: source.status, help: source.help });
}
