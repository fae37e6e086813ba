import { causeOf, SolopsError } from '../../text/errors.js';
import { LiveRunner, type LiveRunnerOptions } from '../live-runner.js';
import { type Command, type CommandResult, DEFAULT_TIMEOUT_MS, resultWithoutOutput } from '../runner.js';
import { readScript } from '../shell/scripts.js';
import { SharedReads } from '../shell/shared-reads.js';
import type { Lease } from '../shell/shell.js';
import { type SoftLimit, softLimit } from '../soft-limit.js';
import type { Delivery } from '../supervised-run.js';
import { Connection } from './connection.js';
import { checkDestination, type SshOptions } from './ssh-arguments.js';

export interface SshRunnerOptions extends SshOptions, LiveRunnerOptions {
  /** It will be closed soon, so a shared read that was given up may be left to run until then. */
  isShortLived?: boolean;
}

// After a failed login, commands fail at once for a while: servers lock out clients that keep trying.
const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 30_000;

/** Runs commands through the system's ssh. No change is sent twice; after a loss, the next one reconnects. */
export class SshRunner extends LiveRunner {
  readonly #pace: SoftLimit | undefined;
  readonly #shared: SharedReads;
  #connection: Connection;
  #login: Promise<void>;
  #retry = { at: 0, pauseMs: FIRST_RETRY_MS };
  #closed = false;

  static async connect(destination: string, options: SshRunnerOptions = {}): Promise<SshRunner> {
    checkDestination(destination);
    if (options.signal?.aborted) {
      throw new SolopsError(`cannot connect to ${destination}: cancelled`, { code: 'cannot-connect' });
    }
    const runner = new SshRunner(destination, options);
    await runner.#login;
    return runner;
  }

  private constructor(
    private readonly destination: string,
    private readonly options: SshRunnerOptions,
  ) {
    super(options);
    this.#pace = options.pace && softLimit(options.pace.atOnce, options.pace.patienceMs);
    const borrow = async () =>
      (options.isShortLived && this.#connection.borrowMaster()) || this.#borrowShell({ argv: ['/bin/sh'] }, {});
    this.#shared = new SharedReads({ elevate: options.elevate, stuck: this.stuck, borrow });
    this.#connection = new Connection(destination, options);
    this.#login = this.#connection.logIn();
  }

  controlPath(): string | undefined {
    return this.#connection.controlPath;
  }

  async close(): Promise<void> {
    this.#closed = true;
    this.#shared.close();
    await this.#connection.close();
  }

  protected execute(command: Command, delivery: Delivery): Promise<CommandResult> {
    const send = async () => {
      const result = (await this.#shared.run(command, delivery)) ?? (await this.#send(command, delivery));
      if (result.ending === 'disconnected') await this.#connection.noticeLoss();
      return result;
    };
    return this.#pace ? this.#pace(send) : send();
  }

  async #send(command: Command, delivery: Delivery): Promise<CommandResult> {
    // The program may have become stuck while this command waited its turn.
    if (this.stuck.holdsBack(command)) return resultWithoutOutput(command, 'stuck');
    let lease: Lease;
    try {
      lease = await this.#borrowShell(command, delivery);
    } catch (error) {
      if (delivery.signal?.aborted) return resultWithoutOutput(command, 'interrupted');
      return resultWithoutOutput(command, 'not-started', causeOf(error));
    }
    const { shell, release } = lease;
    if (delivery.signal?.aborted || this.#closed) {
      release();
      return resultWithoutOutput(command, 'interrupted');
    }
    const { elevate } = this.options;
    if (command.changes) {
      const result = await this.changes.start(shell, command, elevate, delivery);
      // The channel of a change that still runs is kept, so that we see it end.
      if (shell.lastCommand === 'running') void shell.gone.then(release);
      else release();
      return result;
    }
    const result = await this.stuck.guard(command, async (onGone) => {
      const answer = await shell.read(readScript(command, elevate), delivery);
      if (answer.ending === 'timed-out') void shell.gone.then(onGone);
      return { argv: command.argv, ...answer };
    });
    if (result.ending === 'timed-out') void shell.gone.then(release);
    else release();
    return result;
  }

  /** The wait for a channel has a deadline of its own, so that a queue does not eat into a command's time. */
  async #borrowShell(command: Command, { signal, timeoutMs = 0 }: Delivery): Promise<Lease> {
    signal?.throwIfAborted();
    const patience = new AbortController();
    const giveUp = () => patience.abort(new SolopsError(`no ssh channel to ${this.destination} came free in time`));
    const givenUp = new Promise<never>((_, reject) => {
      patience.signal.addEventListener('abort', () => reject(patience.signal.reason));
    });
    const deadline = setTimeout(giveUp, Math.max(timeoutMs, DEFAULT_TIMEOUT_MS));
    signal?.addEventListener('abort', giveUp);
    try {
      for (let isFirstTry = true; ; isFirstTry = false) {
        await Promise.race([givenUp, this.#loggedIn()]);
        const connection = this.#connection;
        try {
          return await connection.borrow(command, patience.signal);
        } catch (error) {
          // Nothing has been sent yet, so even a change may wait for a new connection.
          if (connection.alive || !isFirstTry) throw error;
        }
      }
    } finally {
      clearTimeout(deadline);
      signal?.removeEventListener('abort', giveUp);
    }
  }

  async #loggedIn(): Promise<void> {
    if (this.#closed) throw new SolopsError(`the connection to ${this.destination} is closed`);
    if (!this.#connection.alive && Date.now() >= this.#retry.at) this.#login = this.#reconnect();
    await this.#login;
  }

  async #reconnect(): Promise<void> {
    this.#connection = new Connection(this.destination, { ...this.options, mayPrompt: false, signal: undefined });
    try {
      await this.#connection.logIn();
      this.#retry = { at: 0, pauseMs: FIRST_RETRY_MS };
    } catch (error) {
      const { pauseMs } = this.#retry;
      this.#retry = { at: Date.now() + pauseMs, pauseMs: Math.min(pauseMs * 2, LONGEST_RETRY_MS) };
      throw error;
    }
  }
}
