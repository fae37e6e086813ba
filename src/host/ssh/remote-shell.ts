import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { causeOf, errorCode } from '../../text/errors.js';
import type { Ending } from '../runner.js';
import { type Delivery, type ProcessResult, SupervisedRun } from '../supervised-run.js';
import { MarkedStream } from './marked-stream.js';
import { greetingScript, JOB_DONE_SCRIPT, STOP_SCRIPT } from './remote-script.js';

export const SSH_MISSING = 'ssh is not installed';

// How long to go on reading after ssh has exited. A proxy command or a shared connection can keep its pipes open.
const DRAIN_MS = 200;
const SSH_FAILED = 255;

/** One ssh client with /bin/sh at the far end, which runs one command after another. */
export class RemoteShell {
  /** Resolves when the client has ended, which it does not while a remote process holds its output open. */
  readonly gone: Promise<void>;
  readonly #child: ChildProcessWithoutNullStreams;
  readonly #ownsGroup: boolean;
  #run: SupervisedRun | undefined;
  #marks: { stdout?: string; stderr?: string } = {};
  #open = true;
  #noisy = false;

  /** With `onTerminal` ssh can ask questions. Without it, neither ssh nor a jump host's ssh can reach the terminal. */
  constructor(args: string[], onTerminal = false) {
    this.#ownsGroup = !onTerminal;
    const env = onTerminal ? process.env : { ...process.env, SSH_ASKPASS_REQUIRE: 'never' };
    this.#child = spawn('ssh', args, { env, detached: this.#ownsGroup });
    this.#child.stdin.on('error', () => undefined);
    this.gone = new Promise((resolve) => {
      let drain: NodeJS.Timeout | undefined;
      this.#child.on('error', (error) => {
        this.#run?.addError(errorCode(error) === 'ENOENT' ? SSH_MISSING : causeOf(error));
      });
      this.#child.on('exit', () => {
        this.#open = false;
        drain = setTimeout(() => setImmediate(() => this.#closePipes()), DRAIN_MS);
      });
      this.#child.on('close', (status) => {
        clearTimeout(drain);
        this.#open = false;
        this.#run?.end(status === SSH_FAILED || status === null ? 'disconnected' : 'interrupted');
        resolve();
      });
    });
  }

  get open(): boolean {
    return this.#open;
  }

  /** Whether it can be trusted with another command. */
  get usable(): boolean {
    return this.#open && !this.#noisy;
  }

  /** Ends in `exited` once the shell answers. The output is whatever ssh, the banner and the login scripts said. */
  greet(delivery: Delivery): Promise<ProcessResult> {
    const marker = `@@solops-${randomBytes(12).toString('hex')}:`;
    for (const name of ['stdout', 'stderr'] as const) {
      const stream = new MarkedStream(
        marker,
        (text) => this.#receive(name, text),
        (word) => this.#mark(name, word),
      );
      this.#child[name].setEncoding('utf8').on('data', (chunk: string) => stream.push(chunk));
    }
    return this.#send(greetingScript(marker), delivery, () => this.kill());
  }

  run(script: string, delivery: Delivery): Promise<ProcessResult> {
    return this.#send(script, delivery, (ending) => this.#stopJob(ending));
  }

  /** Stops the command, if there is one, and lets the shell end. */
  close(): void {
    this.#run?.cancel();
    this.#open = false;
    this.#child.stdin.end();
  }

  /** Closes the channel from this end. The remote shell notices, and clears up by itself. */
  kill(): void {
    this.#open = false;
    const { pid, exitCode, signalCode } = this.#child;
    if (pid === undefined || exitCode !== null || signalCode !== null) return;
    try {
      process.kill(this.#ownsGroup ? -pid : pid, 'SIGTERM');
    } catch {
      // It has gone already.
    }
  }

  #send(script: string, delivery: Delivery, stop: (ending: Ending) => void): Promise<ProcessResult> {
    this.#run = new SupervisedRun(delivery, stop);
    this.#marks = {};
    this.#child.stdin.write(script);
    return this.#run.result;
  }

  /** After a deadline the channel is kept, since its closing is how we learn that a stuck program has ended. */
  #stopJob(ending: Ending): void {
    this.#open = false;
    this.#child.stdin.end(STOP_SCRIPT);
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
    if (verdict !== 'ready' && this.#child.stdin.writable) this.#child.stdin.write(JOB_DONE_SCRIPT);
    endRun(this.#run, verdict);
    this.#run = undefined;
  }

  #closePipes(): void {
    this.#child.stdout.destroy();
    this.#child.stderr.destroy();
  }
}

function endRun(run: SupervisedRun, verdict: string): void {
  const status = verdict === 'ready' ? 0 : Number(verdict);
  // A shell reports a signal as its number plus 128, and ksh93 as its number plus 256.
  const wasSignalled = (status > 128 && status < 160) || status > 256;
  if (wasSignalled) run.addError(`ended by signal ${status % 128}`);
  if (verdict === 'not-found' || verdict === 'not-started') run.end(verdict);
  else if (wasSignalled) run.end('interrupted');
  else run.end('exited', status);
}
