import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { SolopsError } from '../../text/errors.js';
import { atExit } from '../at-exit.js';
import { makePrivateFolder } from '../private-folder.js';
import { type Command, succeeded } from '../runner.js';
import { type Lease, ScriptShell } from '../shell/shell.js';
import { ChannelSlots } from './channel-slots.js';
import { connectError, lastWords } from './connect-error.js';
import { channelArguments, DEFAULT_CONNECT_TIMEOUT_MS, masterArguments, type SshOptions } from './ssh-arguments.js';
import { startWatchdog } from './watchdog.js';

const GOODBYE_MS = 500;

/** Only with `keepTerminal` can ssh, or a jump host's ssh, ask questions. */
function startSsh(args: string[], keepTerminal = false): ScriptShell {
  const env = keepTerminal ? undefined : { SSH_ASKPASS_REQUIRE: 'never' };
  return new ScriptShell({ file: 'ssh', args, env, keepTerminal, isRemote: true });
}

/**
 * One login, shared by a few shells that are started as needed and then reused. The master client has a shell too, so
 * that the connection ends by itself if this process is killed outright.
 */
export class Connection {
  readonly #folder = makePrivateFolder();
  readonly #socket = join(this.#folder.path, 'ssh');
  readonly #slots = new ChannelSlots();
  readonly #shells = new Set<ScriptShell>();
  readonly #idle: ScriptShell[] = [];
  readonly #master: ScriptShell;
  #isMasterIdle = false;
  #stopWatchdog: (() => void) | undefined;

  constructor(
    private readonly destination: string,
    private readonly options: SshOptions,
  ) {
    this.#master = startSsh(masterArguments(destination, this.#socket, options), options.mayPrompt);
    const removeExitHook = atExit(() => this.#kill());
    void this.#master.gone.then(() => {
      removeExitHook();
      this.#stopWatchdog?.();
      this.#kill();
      this.#folder.remove();
    });
  }

  get alive(): boolean {
    return this.#master.open;
  }

  get controlPath(): string | undefined {
    return this.alive ? this.#socket : undefined;
  }

  async logIn(): Promise<void> {
    const { mayPrompt, signal, connectTimeoutMs = DEFAULT_CONNECT_TIMEOUT_MS } = this.options;
    const result = await this.#master.greet({ signal, timeoutMs: mayPrompt ? undefined : connectTimeoutMs });
    if (!succeeded(result)) throw connectError(this.destination, result, this.options);
    this.#isMasterIdle = true;
  }

  /** The master client's own shell, if it is free. That saves an ssh process and the round trips that open a channel. */
  borrowMaster(): Lease | undefined {
    if (!this.#isMasterIdle || !this.#master.usable) return undefined;
    this.#isMasterIdle = false;
    const release = () => {
      this.#isMasterIdle = true;
    };
    return { shell: this.#master, release, holdsConnection: true };
  }

  /** Throws if no shell can be had before the signal fires. */
  async borrow(command: Command, signal: AbortSignal): Promise<Lease> {
    if (command.changes && this.alive) this.#stopWatchdog ??= startWatchdog(this.#socket);
    for (;;) {
      const freeSlot = await this.#slots.take(command.argv[0] ?? '', signal);
      const shell = await this.#findShell(signal).catch((error) => {
        freeSlot();
        throw error;
      });
      if (shell) return { shell, release: () => this.#takeBack(shell, freeSlot) };
      freeSlot();
    }
  }

  /** A channel can notice a lost connection before its master does, and no idle shell should be lent meanwhile. */
  async noticeLoss(): Promise<void> {
    await Promise.race([this.#master.gone, sleep(GOODBYE_MS)]);
  }

  /** Gives the shells a moment to stop their reads and remove their files. It does not wait for a change. */
  async close(): Promise<void> {
    for (const shell of [...this.#shells, this.#master]) shell.close();
    const impatience = setTimeout(() => this.#kill(), GOODBYE_MS);
    await this.#master.gone;
    clearTimeout(impatience);
  }

  /** Undefined when the server refused one more channel, and it is worth waiting for one of the others. */
  async #findShell(signal: AbortSignal): Promise<ScriptShell | undefined> {
    signal.throwIfAborted();
    if (!this.alive) throw new SolopsError(`the connection to ${this.destination} was lost`);
    for (let idle = this.#idle.pop(); idle; idle = this.#idle.pop()) {
      if (idle.usable) return idle;
      idle.kill();
    }
    const shell = startSsh(channelArguments(this.destination, this.#socket, this.options));
    this.#shells.add(shell);
    void shell.gone.then(() => this.#shells.delete(shell));
    const result = await shell.greet({ signal });
    if (succeeded(result)) return shell;
    if (!/session open refused/i.test(result.stderr)) {
      // The caller must be able to see that it has to reconnect.
      if (!signal.aborted) await this.noticeLoss();
      throw new SolopsError(`no shell on ${this.destination}: ${lastWords(result.stderr) || 'it ended at once'}`);
    }
    if (this.#slots.shrink() || this.#idle.length > 0) return undefined;
    throw new SolopsError('the server refused a second session; solops needs MaxSessions of 2 or more');
  }

  #takeBack(shell: ScriptShell, freeSlot: () => void): void {
    if (shell.usable) {
      this.#idle.push(shell);
      freeSlot();
      return;
    }
    shell.close();
    const impatience = setTimeout(() => shell.kill(), GOODBYE_MS);
    void shell.gone.then(() => {
      clearTimeout(impatience);
      freeSlot();
    });
  }

  #kill(): void {
    for (const shell of [this.#master, ...this.#shells]) shell.kill();
  }
}
