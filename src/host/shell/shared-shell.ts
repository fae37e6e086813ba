import type { Command, Elevation, Ending } from '../runner.js';
import { type Delivery, type ProcessResult, SupervisedRun } from '../supervised-run.js';
import { endingOf } from './ending.js';
import { newMarker } from './scripts.js';
import { answerStream, type SharedAnswer } from './shared-answers.js';
import { CUT_OFF, FINISH_SCRIPT, type NumberedRead, sharingScript, startScript } from './shared-scripts.js';
import type { Lease } from './shell.js';

interface Read extends NumberedRead {
  run: SupervisedRun;
  /** Set once its caller has stopped waiting. */
  abandoned?: Ending;
  /** Sends it back to its caller, to be run on its own. */
  handBack(): void;
  onGone(): void;
}

// Keeps the numbers of all reads that end at once within what a FIFO holds.
const MOST_READS = 250;
// An answer often leads to another read, which should find the shell still there.
const LINGER_MS = 50;
// If /tmp or df hangs, the reads must not hang with it.
const SETUP_MS = 5000;

/**
 * Runs reads side by side in one shell, each with its own deadline, and gives the shell back when it falls idle. A
 * shell can stop only all of its jobs together, so a read that was given up is stopped once the others have ended.
 */
export class SharedShell {
  /** The host could not run it, as when /tmp is full. */
  hasFailed = false;
  readonly #reads = new Map<number, Read>();
  readonly #stop = new AbortController();
  readonly #setupDeadline = setTimeout(() => this.#fail(), SETUP_MS);
  #unsent: Read[] = [];
  #count = 0;
  #state: 'open' | 'draining' | 'ended' = 'open';
  #linger: NodeJS.Timeout | undefined;

  constructor(
    private readonly lease: Lease,
    private readonly elevate: Elevation | undefined,
  ) {
    const marker = newMarker();
    const answers = answerStream(marker, {
      onReady: () => clearTimeout(this.#setupDeadline),
      onAnswer: (answer) => this.#deliver(answer),
      onFailure: () => this.#fail(),
    });
    const delivery = { signal: this.#stop.signal, onOutput: (text: string) => answers.push(text) };
    void lease.shell.read(sharingScript(marker), delivery).then(({ ending }) => this.#afterEnd(ending));
    this.#endIfIdle();
  }

  get takesReads(): boolean {
    return this.#state === 'open' && this.#count < MOST_READS;
  }

  /** Undefined means that it must be run on its own. `onGone` is called once the program has really ended. */
  ask(command: Command, delivery: Delivery, onGone: () => void): Promise<ProcessResult | undefined> {
    clearTimeout(this.#linger);
    this.#count += 1;
    return new Promise((resolve) => {
      const run = new SupervisedRun(delivery, (ending) => this.#abandon(read, ending));
      const handBack = () => {
        resolve(undefined);
        run.end('not-started');
      };
      const read: Read = { id: this.#count, command, run, handBack, onGone };
      void run.result.then(resolve);
      this.#reads.set(read.id, read);
      if (this.#unsent.push(read) === 1) setImmediate(() => this.#send());
    });
  }

  /** Gives up on the reads that are still running. */
  close(): void {
    for (const { run } of [...this.#reads.values()]) run.cancel();
    this.#end();
  }

  #send(): void {
    const reads = this.#unsent;
    this.#unsent = [];
    if (reads.length > 0 && this.#state !== 'ended') this.lease.shell.write(startScript(reads, this.elevate));
  }

  #deliver({ id, status, stdout, stderr }: SharedAnswer): void {
    const read = this.#reads.get(id);
    if (!read) return;
    this.#reads.delete(id);
    read.onGone();
    if (status === CUT_OFF) read.handBack();
    else {
      const { ending, exitCode, remark } = endingOf(status);
      if (stdout) read.run.addOutput(stdout);
      read.run.addError(stderr + remark);
      read.run.end(ending, exitCode);
    }
    this.#endIfIdle();
  }

  #abandon(read: Read, ending: Ending): void {
    read.abandoned = ending;
    if (this.#unsent.includes(read)) {
      this.#unsent = this.#unsent.filter((other) => other !== read);
      this.#reads.delete(read.id);
      read.onGone();
    } else if (this.#state === 'open') this.#state = 'draining';
    this.#endIfIdle();
  }

  #endIfIdle(): void {
    if (this.#state === 'ended' || this.#awaited().length > 0) return;
    clearTimeout(this.#linger);
    if (this.takesReads) this.#linger = setTimeout(() => this.#end(), LINGER_MS);
    else this.#end();
  }

  #awaited(): Read[] {
    return [...this.#reads.values()].filter(({ abandoned }) => !abandoned);
  }

  #end(): void {
    if (this.#state === 'ended') return;
    this.#state = 'ended';
    clearTimeout(this.#linger);
    if (this.#reads.size === 0 && !this.hasFailed) {
      this.lease.shell.write(FINISH_SCRIPT);
      return;
    }
    // After a deadline the channel is kept, since its closing is how we learn that a stuck program has ended.
    const isLate = [...this.#reads.values()].some(({ abandoned }) => abandoned === 'timed-out');
    this.#stopJobs(isLate ? new DOMException('a read timed out', 'TimeoutError') : undefined);
  }

  #fail(): void {
    this.hasFailed = true;
    for (const read of this.#awaited()) {
      this.#reads.delete(read.id);
      read.handBack();
    }
    this.#end();
    // It may have failed while it was finishing.
    this.#stopJobs();
  }

  #stopJobs(reason?: unknown): void {
    if (!this.lease.holdsConnection) this.#stop.abort(reason);
  }

  #afterEnd(ending: Ending): void {
    const { shell, release } = this.lease;
    clearTimeout(this.#setupDeadline);
    if (ending === 'disconnected') for (const { run } of this.#awaited()) run.end(ending);
    else if (this.#state !== 'ended') this.#fail();
    this.#state = 'ended';
    for (const { onGone } of this.#reads.values()) void shell.gone.then(onGone);
    if (ending === 'timed-out') void shell.gone.then(release);
    else release();
  }
}
