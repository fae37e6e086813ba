import type { HostFacts } from '../platform.js';
import type { Ending } from '../runner.js';

export const RECORDING_FORMAT_VERSION = 1;
export const RECORDING_INDEX = 'recording.json';

export interface RecordedCommand {
  argv: readonly string[];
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
  commands: RecordedCommand[];
}
