import { MEGABYTE } from '../../text/format.js';
import type { CommandResult } from '../runner.js';
import { endingOf } from '../shell/ending.js';
import { MarkedStream } from '../shell/marked-stream.js';
import type { ProcessResult } from '../supervised-run.js';
import { STARTED } from './zone-scripts.js';

/** Lower than a host's limit, since whoever is root in a zone decides what it prints, and many are read at once. */
export const MAX_ZONE_OUTPUT_CHARACTERS = 16 * MEGABYTE;
const MAX_STDERR_CHARACTERS = 64 * 1024;

/** Finds one command's output and ending in what zlogin prints. zlogin's own exit status proves nothing. */
export class ZoneAnswer {
  /** The process id of the zone's shell, once it has started. */
  shellPid: number | undefined;
  readonly #stream: MarkedStream;
  #stdout = '';
  #charactersHeld = 0;
  #endWord: string | undefined;

  constructor(
    private readonly marker: string,
    private readonly onOutput?: (text: string) => void,
  ) {
    this.#stream = new MarkedStream(
      marker,
      (text) => this.#receive(text),
      (word) => this.#mark(word),
    );
  }

  get isTooLong(): boolean {
    return this.#charactersHeld > MAX_ZONE_OUTPUT_CHARACTERS;
  }

  push(chunk: string): void {
    this.#charactersHeld += chunk.length;
    if (!this.isTooLong) this.#stream.push(chunk);
  }

  resultOf(zlogin: CommandResult): ProcessResult {
    const stderr = this.#ownErrors(zlogin.stderr).slice(0, MAX_STDERR_CHARACTERS);
    const partial = { exitCode: null, stdout: this.#stdout, stderr };
    if (this.isTooLong) {
      const limit = `it printed more than the limit of ${MAX_ZONE_OUTPUT_CHARACTERS / MEGABYTE} MB`;
      return { ending: 'interrupted', exitCode: null, stdout: '', stderr: limit };
    }
    if (zlogin.ending === 'not-found') return { ...partial, ending: 'not-started', stderr: 'zlogin is not installed' };
    if (zlogin.ending !== 'exited') return { ...partial, ending: zlogin.ending };
    if (this.#endWord !== undefined) {
      const { ending, exitCode, remark } = endingOf(this.#endWord);
      return { ...partial, ending, exitCode, stderr: stderr + remark };
    }
    if (this.shellPid === undefined && zlogin.exitCode !== 0) {
      return { ...partial, ending: 'not-started', stderr: stderr || `zlogin exited with status ${zlogin.exitCode}` };
    }
    return { ...partial, ending: 'interrupted', stderr: `${stderr}zlogin ended before the command did` };
  }

  /** What comes before the first marker is from root's login files. */
  #receive(text: string): void {
    if (this.shellPid === undefined || this.#endWord !== undefined) return;
    if (!this.onOutput) {
      this.#stdout += text;
      return;
    }
    this.#charactersHeld = 0;
    this.onOutput(text);
  }

  #mark(word: string): void {
    if (this.shellPid !== undefined) this.#endWord ??= word;
    else if (word.startsWith(STARTED)) this.shellPid = Number(word.slice(STARTED.length));
  }

  #ownErrors(stderr: string): string {
    const parts = stderr.split(`${this.marker}\n`);
    return parts.length > 1 ? parts.slice(1).join('') : stderr;
  }
}
