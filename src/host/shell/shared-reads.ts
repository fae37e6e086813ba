import { causeOf } from '../../text/errors.js';
import { type Command, type CommandResult, type Elevation, resultWithoutOutput } from '../runner.js';
import type { StuckPrograms } from '../stuck-programs.js';
import type { Delivery } from '../supervised-run.js';
import { SharedShell } from './shared-shell.js';
import type { Lease } from './shell.js';

export interface SharedReadsOptions {
  elevate: Elevation | undefined;
  stuck: StuckPrograms;
  /** Gives a shell that has been greeted, or throws why it cannot. */
  borrow(): Promise<Lease>;
}

// A host that could not share a shell is not asked to again for this long.
const PAUSE_AFTER_FAILURE_MS = 60_000;

/** Sends one runner's shared reads to the shell that is open for them, and opens another when that takes no more. */
export class SharedReads {
  readonly #shells = new Set<SharedShell>();
  #current: SharedShell | undefined;
  #opening: Promise<void> | undefined;
  #pausedUntil = 0;
  #closed = false;

  constructor(private readonly options: SharedReadsOptions) {}

  /** Undefined when the command must be run on its own: it cannot be shared, or sharing it did not work. */
  async run(command: Command, delivery: Delivery): Promise<CommandResult | undefined> {
    if (!delivery.shared || command.changes || command.attachment || !delivery.timeoutMs) return undefined;
    let shell = this.#current;
    for (; !shell?.takesReads; shell = this.#current) {
      if (this.#closed || Date.now() < this.#pausedUntil) return undefined;
      if (shell?.hasFailed) return this.#pause();
      try {
        await unlessAborted(this.#open(), delivery.signal);
      } catch (error) {
        return resultWithoutOutput(command, 'not-started', causeOf(error));
      }
      if (this.#closed || delivery.signal?.aborted) return resultWithoutOutput(command, 'interrupted');
    }
    let isHandedBack = false;
    const result = await this.options.stuck.guard(command, async (onGone) => {
      const answer = await shell.ask(command, delivery, onGone);
      isHandedBack = !answer;
      return { ...resultWithoutOutput(command, 'not-started'), ...answer };
    });
    return isHandedBack ? undefined : result;
  }

  close(): void {
    this.#closed = true;
    for (const shell of this.#shells) shell.close();
  }

  #pause(): undefined {
    this.#pausedUntil = Date.now() + PAUSE_AFTER_FAILURE_MS;
    this.#current = undefined;
  }

  #open(): Promise<void> {
    this.#opening ??= this.#start().finally(() => {
      this.#opening = undefined;
    });
    return this.#opening;
  }

  async #start(): Promise<void> {
    const lease = await this.options.borrow();
    if (this.#closed) return lease.release();
    const release = () => {
      this.#shells.delete(shell);
      lease.release();
    };
    const shell = new SharedShell({ ...lease, release }, this.options.elevate);
    this.#shells.add(shell);
    this.#current = shell;
  }
}

/** Waits for the work, or until the signal fires. */
function unlessAborted(work: Promise<void>, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve, reject) => {
    const giveUp = () => resolve();
    signal?.addEventListener('abort', giveUp);
    work.then(resolve, reject).finally(() => signal?.removeEventListener('abort', giveUp));
  });
}
