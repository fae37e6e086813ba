import type { HostFacts } from '../host/platform.js';
import type { Ending } from '../host/runner.js';
import { InputError } from '../text/errors.js';

export const RECORDING_FORMAT_VERSION = 1;
export const RECORDING_INDEX = 'recording.json';
/** What every recording covered before recordings listed their sources. */
export const FIRST_SOURCES = ['services', 'faults', 'modules', 'history', 'pools', 'iostat', 'dhcp'];

export interface RecordedCommand {
  argv: readonly string[];
  /** When given, only a command with this standard input gets the answer. */
  input?: string;
  /** Defaults to `exited`. */
  ending?: Ending;
  /** Defaults to 0. */
  exitCode?: number | null;
  stdout?: string;
  stderr?: string;
  /** Names the change that this command makes, for other entries' `after`. */
  change?: string;
  /** This answer holds once all these changes have been played. Of those that hold, the last one listed wins. */
  after?: readonly string[];
}

export interface Recording {
  host: HostFacts;
  capturedAt: Date;
  /** The sources that it covers. Any other is "not checked". The default is `FIRST_SOURCES`. */
  sources?: readonly string[];
  commands: RecordedCommand[];
}

/** A command as `recording.json` lists it: `stdout` and `stderr` name files beside it. */
export interface IndexEntry extends RecordedCommand {
  /** What `countLines` gave when it was captured. A file with fewer lines has been cut off. */
  stdoutLines?: number;
}

/** Counts the lines that are not blank, a number that editors, mail and version control do not change. */
export function countLines(text: string): number {
  const restOfLine = /[!-~][^\r\n]*/g;
  let count = 0;
  while (restOfLine.test(text)) count += 1;
  return count;
}

export function damaged(reason: string, line?: number): InputError {
  return new InputError(`the recording is damaged: ${reason}`, { line });
}
