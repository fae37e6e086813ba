import { execa } from 'execa';
import { causeOf } from '../../text/errors.js';
import { stopWaitingFor } from '../child-processes.js';
import type { Ending } from '../runner.js';
import { type Delivery, type ProcessResult, SupervisedRun } from '../supervised-run.js';
import { endingOf } from './ending.js';
import { MarkedStream } from './marked-stream.js';
import { GREETING_SCRIPT, JOB_DONE_SCRIPT, newMarker, setupScript } from './scripts.js';

/** A program that leads to /bin/sh reading our standard input: ssh, or the shell itself. */
export interface ShellProgram {
  file: string;
  args: string[];
  env?: Record<string, string>;
  /** Stay in our terminal's session. Otherwise neither the program nor its children can reach the terminal. */
  keepTerminal?: boolean;
  /** The shell is on another machine, so the program can end because the connection was lost. */
  isRemote?: boolean;
}

/** A shell that is reserved for one use. Call `release` once what it runs has really ended. */
export interface Lease {
  shell: ScriptShell;
  release(): void;
  /** Ending this shell would end the login, so what it still runs is stopped only when the host is closed. */
  holdsConnection?: boolean;
}

// How long to go on reading after ssh has exited. A proxy command or a shared connection can keep its pipes open.
const DRAIN_MS = 200;
const SSH_FAILED = 255;

function start({ file, args, env, keepTerminal }: ShellProgram) {
  return execa(file, args, { env, detached: !keepTerminal, buffer: false, reject: false, cleanup: false });
}

/** Sends scripts to one /bin/sh and reads their answers: any number of reads, and then at most one change. */
export class ScriptShell {
  /** Resolves when the program has ended, which ssh does not while a remote process holds its output open. */
  readonly gone: Promise<void>;
  readonly #child: ReturnType<typeof start>;
  #run: SupervisedRun | undefined;
  #marks: { stdout?: string; stderr?: string } = {};
  #open = true;
  #noisy = false;
  #isGone = false;

  constructor(private readonly program: ShellProgram) {
    this.#child = start(program);
    const marker = newMarker();
    for (const name of ['stdout', 'stderr'] as const) {
      const stream = new MarkedStream(
        marker,
        (text) => this.#receive(name, text),
        (word) => this.#mark(name, word),
      );
      this.#child[name].setEncoding('utf8').on('data', (chunk: string) => stream.push(chunk));
    }
    this.#child.stdin.on('error', () => undefined).write(setupScript(marker));
    this.gone = this.#watchProgram();
  }

  get open(): boolean {
    return this.#open;
  }

  /** Whether it can run another command: it is open, and nothing in the background is printing. */
  get usable(): boolean {
    return this.#open && !this.#noisy;
  }

  /** What is known of the last command, even after its caller has stopped waiting. */
  get lastCommand(): 'running' | 'ended' | 'unknown' {
    if (!this.#run) return 'ended';
    return this.#isGone ? 'unknown' : 'running';
  }

  /** Ends in `exited` once the shell answers. The output is whatever ssh, the banner and the login scripts said. */
  greet(delivery: Delivery): Promise<ProcessResult> {
    return this.#send(GREETING_SCRIPT, delivery, () => this.kill());
  }

  /** Runs a `readScript`, in a shell that has been greeted. Giving up on it stops it. */
  read(script: string, delivery: Delivery): Promise<ProcessResult> {
    return this.#send(script, delivery, (ending) => this.#stopRead(ending));
  }

  /** Adds to the script of the read that is running. */
  write(script: string): void {
    if (this.#child.stdin.writable) this.#child.stdin.write(script);
  }

  /** Runs a `changeScript`. Giving up on it leaves it running, and this process is then free to exit. */
  change(script: string, delivery: Delivery): Promise<ProcessResult> {
    const result = this.#send(script, delivery, () => undefined);
    this.#endInput();
    return result.finally(() => stopWaitingFor(this.#child));
  }

  /** Gives up on the command, if there is one, and lets the shell end. */
  close(): void {
    this.#run?.cancel();
    this.#endInput();
  }

  /** Ends ssh, which closes the channel. The remote shell notices and stops a read. Not for a local change. */
  kill(): void {
    this.#open = false;
    const { pid, exitCode, signalCode } = this.#child;
    if (pid === undefined || exitCode !== null || signalCode !== null) return;
    try {
      process.kill(this.program.keepTerminal ? pid : -pid, 'SIGTERM');
    } catch {
      // It has gone already.
    }
  }

  async #watchProgram(): Promise<void> {
    let drain: NodeJS.Timeout | undefined;
    this.#child.on('exit', () => {
      this.#open = false;
      drain = setTimeout(() => setImmediate(() => this.#closePipes()), DRAIN_MS);
    });
    const { exitCode, code, cause } = await this.#child;
    clearTimeout(drain);
    this.#open = false;
    this.#isGone = true;
    if (this.#child.pid === undefined) {
      const isMissing = code === 'ENOENT';
      this.#run?.addError(isMissing ? `${this.program.file} is not installed` : causeOf(cause));
      this.#run?.end(isMissing ? 'not-found' : 'not-started');
      return;
    }
    const wasLost = this.program.isRemote && (exitCode === SSH_FAILED || this.#child.signalCode !== null);
    this.#run?.end(wasLost ? 'disconnected' : 'interrupted');
  }

  #send(script: string, delivery: Delivery, stop: (ending: Ending) => void): Promise<ProcessResult> {
    this.#run = new SupervisedRun(delivery, stop);
    this.#marks = {};
    this.#child.stdin.write(script);
    return this.#run.result;
  }

  #endInput(): void {
    this.#open = false;
    this.#child.stdin.end();
  }

  /** After a deadline the channel is kept, since its closing is how we learn that a stuck program has ended. */
  #stopRead(ending: Ending): void {
    this.#endInput();
    // A program that was elevated cannot be signalled, but a closed channel ends it when it next prints.
    if (ending !== 'timed-out') setTimeout(() => this.kill(), DRAIN_MS).unref();
  }

  #receive(name: 'stdout' | 'stderr', text: string): void {
    if (!this.#run || this.#marks[name] !== undefined) {
      // Something left in the background is printing, and would spoil the next answer.
      if (name === 'stdout') this.#noisy = true;
    } else if (name === 'stdout') this.#run.addOutput(text);
    else this.#run.addError(text);
  }

  #mark(name: 'stdout' | 'stderr', word: string): void {
    this.#marks[name] = word;
    const { stdout: verdict, stderr } = this.#marks;
    if (!this.#run || verdict === undefined || stderr === undefined) return;
    if (verdict !== 'ready') this.write(JOB_DONE_SCRIPT);
    endRun(this.#run, verdict);
    this.#run = undefined;
  }

  #closePipes(): void {
    this.#child.stdout.destroy();
    this.#child.stderr.destroy();
  }
}

function endRun(run: SupervisedRun, verdict: string): void {
  const { ending, exitCode, remark } = endingOf(verdict === 'ready' ? '0' : verdict);
  run.addError(remark);
  run.end(ending, exitCode);
}
