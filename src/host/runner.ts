export type Elevation = 'pfexec' | 'sudo';

/** A program and its arguments. It is never a shell string. */
export interface Command {
  argv: readonly string[];
  /** Standard input. Without it the program reads end of file. */
  input?: string;
  /**
   * A file that the program needs on the host. The runner writes it to a private folder, puts its path in place of
   * the argument that equals `name`, and removes it afterwards. The name holds only letters, digits and `._-`.
   */
  attachment?: { name: string; content: string | Uint8Array };
  /** Runs behind `--elevate`. */
  privileged?: boolean;
  /**
   * Alters the host, so it is refused under `--read-only` and never retried. Once started it is never stopped: a
   * deadline, a signal or `close` only ends the wait for it.
   */
  changes?: boolean;
  /** Defaults to `DEFAULT_TIMEOUT_MS` for `run`, and to no deadline for `stream`. */
  timeoutMs?: number;
  /** Set on a zlogin that only carries another command into a zone. */
  carries?: { zone: string; argv: readonly string[] };
}

export const DEFAULT_TIMEOUT_MS = 20_000;

export const ENDINGS = [
  /** It ran to its end; see `exitCode`. */
  'exited',
  'not-found',
  /** It was never started; `stderr` says why. */
  'not-started',
  /** Held back, because an earlier run of the same program is past its deadline and still alive. */
  'stuck',
  'timed-out',
  /** Ended by a signal, or cancelled by the caller. */
  'interrupted',
  /** The connection was lost while it ran. */
  'disconnected',
  'not-recorded',
] as const;

export type Ending = (typeof ENDINGS)[number];

export interface CommandResult {
  argv: readonly string[];
  ending: Ending;
  /** Null unless the ending is `exited`. */
  exitCode: number | null;
  stdout: string;
  stderr: string;
}

export interface RunOptions {
  signal?: AbortSignal;
  /**
   * This read may share a shell with others, which saves processes and ssh channels. Its output then arrives only when
   * it has ended, and after its deadline it is stopped only once the others have ended too. If the output is too long
   * to wait on the host, the read is run again on its own. It has no effect on a change, or without a deadline.
   */
  shared?: boolean;
}

/** Runs commands on a host: locally, over ssh or from a recording. A failure is a result, never a rejection. */
export interface Runner {
  run(command: Command, options?: RunOptions): Promise<CommandResult>;
  /** Hands over standard output as it arrives, cut at any point, and keeps none of it in the result. */
  stream(command: Command, onOutput: (text: string) => void, options?: RunOptions): Promise<CommandResult>;
  /** The time on the host: for a recording, when it was captured. */
  now(): Date;
  /** Set by a recording: the sources that it covers. */
  readonly recordedSources?: readonly string[];
  /** The socket of the ssh connection while it is open, for an interactive login to share. */
  controlPath?(): string | undefined;
  /** Set by the demo: whether it can imitate all of a plan's commands, on the host or in one of its zones. */
  canPlay?(commands: readonly Command[], zone?: string): Promise<boolean>;
  /** Stops the reads that are still running. A change is left to finish. */
  close(): Promise<void>;
}

export function succeeded(result: Pick<CommandResult, 'ending' | 'exitCode'>): boolean {
  return result.ending === 'exited' && result.exitCode === 0;
}

export function resultWithoutOutput(command: Command, ending: Ending, stderr = ''): CommandResult {
  return { argv: command.argv, ending, exitCode: null, stdout: '', stderr };
}

/** sudo must fail rather than ask: the terminal may belong to the dashboard, or not exist. */
export function elevationPrefix(command: Command, elevate: Elevation | undefined): string[] {
  if (!elevate || !command.privileged) return [];
  return elevate === 'sudo' ? ['sudo', '-n'] : ['pfexec'];
}

/** Searched after `PATH`, which on Solaris lacks them for ordinary users. */
export const SYSTEM_FOLDERS = ['/usr/sbin', '/sbin', '/usr/bin'];

/** Where add-on packages put sudo. If it is nowhere else, the first that has it is searched after all other folders. */
export const SUDO_FOLDERS = ['/opt/csw/bin', '/usr/local/bin', '/opt/local/bin'];
