import { MEGABYTE } from '../text/format.js';
import type { CommandResult, Ending, RunOptions } from './runner.js';

/** A command's deadline, its cancellation and where its output goes. */
export interface Delivery extends RunOptions {
  timeoutMs?: number;
  /** Receives standard output, which is then not kept. */
  onOutput?: (text: string) => void;
}

export type ProcessResult = Omit<CommandResult, 'argv'>;

export const MAX_OUTPUT_CHARACTERS = 64 * MEGABYTE;
const MAX_STDERR_CHARACTERS = MEGABYTE;

/** One running command's output, deadline and cancellation. Giving up calls `stop`, and does not wait for it. */
export class SupervisedRun {
  readonly result: Promise<ProcessResult>;
  readonly #output = { stdout: '', stderr: '' };
  readonly #deadline: NodeJS.Timeout | undefined;
  #resolve: ((result: ProcessResult) => void) | undefined;

  constructor(
    private readonly delivery: Delivery,
    private readonly stop: (ending: Ending) => void,
  ) {
    this.result = new Promise((resolve) => {
      this.#resolve = resolve;
    });
    if (delivery.timeoutMs) this.#deadline = setTimeout(() => this.#abandon('timed-out'), delivery.timeoutMs);
    delivery.signal?.addEventListener('abort', this.cancel);
  }

  /** A signal that fires with a TimeoutError is the caller's own deadline, so its program may be stuck. */
  readonly cancel = (): void =>
    this.#abandon(this.delivery.signal?.reason?.name === 'TimeoutError' ? 'timed-out' : 'interrupted');

  addOutput(text: string): void {
    if (!this.#resolve) return;
    if (this.delivery.onOutput) {
      this.delivery.onOutput(text);
      return;
    }
    this.#output.stdout += text;
    if (this.#output.stdout.length <= MAX_OUTPUT_CHARACTERS) return;
    this.#output.stderr = `it printed more than the limit of ${MAX_OUTPUT_CHARACTERS / MEGABYTE} MB`;
    this.cancel();
  }

  addError(text: string): void {
    if (this.#output.stderr.length < MAX_STDERR_CHARACTERS) this.#output.stderr += text;
  }

  /** Only the first ending counts. */
  end(ending: Ending, exitCode: number | null = null): void {
    clearTimeout(this.#deadline);
    this.delivery.signal?.removeEventListener('abort', this.cancel);
    this.#resolve?.({ ending, exitCode, ...this.#output });
    this.#resolve = undefined;
  }

  #abandon(ending: Ending): void {
    if (!this.#resolve) return;
    this.end(ending);
    this.stop(ending);
  }
}
