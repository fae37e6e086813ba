import { type ReadRecordingOptions, readRecording } from './read-recording.js';
import { RecordingRunner, type ReplayOptions } from './recording-runner.js';

export type { ReplayOptions };

/** Answers from a recording. The demo uses only the base class, and so does not load the code that checks an index. */
export class ReplayRunner extends RecordingRunner {
  /** Throws an `InputError` if the recording is damaged, or from a newer release. */
  static fromFolder(folder: string, options?: ReplayOptions & ReadRecordingOptions): ReplayRunner {
    return new ReplayRunner(readRecording(folder, options), options);
  }
}
