import { accessSync, constants, statSync, writeFileSync } from 'node:fs';
import { basename, delimiter, isAbsolute, join } from 'node:path';
import { causeOf, SolopsError } from '../text/errors.js';
import { ChildProcesses } from './child-processes.js';
import { LiveRunner, type LiveRunnerOptions } from './live-runner.js';
import { makePrivateFolder } from './private-folder.js';
import {
  type Command,
  type CommandResult,
  DEFAULT_TIMEOUT_MS,
  type Elevation,
  elevationPrefix,
  resultWithoutOutput,
  SUDO_FOLDERS,
  SYSTEM_FOLDERS,
  succeeded,
} from './runner.js';
import { SharedReads } from './shell/shared-reads.js';
import { type Lease, ScriptShell, type ShellProgram } from './shell/shell.js';
import type { Delivery } from './supervised-run.js';

export interface LocalRunnerOptions extends LiveRunnerOptions {
  /** Searched in place of `PATH`. */
  path?: string;
}

const PLAIN_SHELL: ShellProgram = { file: '/bin/sh', args: [] };

/** Runs commands on this machine. A change runs under a shell of its own, so that it can outlive this process. */
export class LocalRunner extends LiveRunner {
  readonly #reads = new ChildProcesses();
  readonly #changeShells = new Set<ScriptShell>();
  readonly #shared: SharedReads;
  readonly #elevate: Elevation | undefined;
  readonly #userFolders: string[];
  readonly #folders: string[];
  #closed = false;

  constructor(options: LocalRunnerOptions = {}) {
    super(options);
    const { elevate, path = process.env.PATH ?? '' } = options;
    this.#elevate = elevate;
    this.#shared = new SharedReads({ elevate, stuck: this.stuck, borrow: () => this.#startSharedShell() });
    // A relative entry would let the current folder supply a program that root then runs.
    this.#userFolders = path.split(delimiter).filter(isAbsolute);
    this.#folders = [...this.#userFolders, ...SYSTEM_FOLDERS];
    const sudoFolder = !this.#find('sudo') && SUDO_FOLDERS.find((folder) => isProgram(join(folder, 'sudo')));
    if (sudoFolder) this.#folders.push(sudoFolder);
  }

  async close(): Promise<void> {
    this.#closed = true;
    this.#shared.close();
    this.#reads.stopAll();
    for (const shell of this.#changeShells) shell.close();
  }

  protected async execute(command: Command, delivery: Delivery): Promise<CommandResult> {
    try {
      if (command.changes) return await this.#change(command, delivery);
      // A shell starts a hundred zlogins much faster than Node does. But sudo must stay in our terminal's session.
      const mayShare = delivery.shared && command.carries && this.#elevate !== 'sudo';
      const answer = mayShare && (await this.#shared.run(command, delivery));
      return answer || (await this.#read(command, delivery));
    } catch (error) {
      return resultWithoutOutput(command, 'not-started', causeOf(error));
    }
  }

  async #read(command: Command, delivery: Delivery): Promise<CommandResult> {
    if (delivery.signal?.aborted) return resultWithoutOutput(command, 'interrupted');
    const program = this.#find(command.argv[0] ?? '');
    if (!program) return resultWithoutOutput(command, 'not-found');
    const [elevator, ...elevatorArgs] = elevationPrefix(command, this.#elevate);
    const file = elevator ? this.#find(elevator) : program;
    if (!file) return resultWithoutOutput(command, 'not-started', `${elevator} is not installed`);
    return withAttachment(command, (args) =>
      this.stuck.guard(command, async (onGone) => {
        const result = await this.#reads.run({
          ...delivery,
          file,
          args: elevator ? [...elevatorArgs, program, ...args] : args,
          env: { LC_ALL: 'C', PATH: this.#folders.join(delimiter) },
          input: command.input,
          keepTerminal: elevator === 'sudo',
          onGone,
        });
        return { argv: command.argv, ...result };
      }),
    );
  }

  async #change(command: Command, delivery: Delivery): Promise<CommandResult> {
    if (this.#closed) return resultWithoutOutput(command, 'not-started', 'the host has been closed');
    const shell = this.#startShell(this.#shellFor(command));
    this.#changeShells.add(shell);
    return this.changes.start(shell, command, this.#elevate, delivery).finally(() => this.#changeShells.delete(shell));
  }

  async #startSharedShell(): Promise<Lease> {
    const shell = this.#startShell(PLAIN_SHELL);
    const greeting = await shell.greet({ timeoutMs: DEFAULT_TIMEOUT_MS });
    if (!succeeded(greeting)) throw new SolopsError(`cannot start /bin/sh: ${greeting.stderr || greeting.ending}`);
    return { shell, release: () => shell.close() };
  }

  /** The script adds the system's folders itself. */
  #startShell(program: ShellProgram): ScriptShell {
    return new ScriptShell({ ...program, env: { LC_ALL: 'C', PATH: this.#userFolders.join(delimiter) } });
  }

  /**
   * Ctrl-C and a hang-up signal our whole process group, so a change must be outside it. Node can only start a new
   * session, where sudo would lose its cached credentials. bash's job control starts a group in the same session.
   */
  #shellFor(command: Command): ShellProgram {
    const bash = elevationPrefix(command, this.#elevate)[0] === 'sudo' && this.#find('bash');
    if (!bash) return PLAIN_SHELL;
    // With --norc and -p, bash reads no start-up file.
    return { file: bash, args: ['--norc', '-p', '-c', 'set -m; /bin/sh & set +m; wait'], keepTerminal: true };
  }

  #find(program: string): string | undefined {
    const candidates = isAbsolute(program) ? [program] : this.#folders.map((folder) => join(folder, program));
    return candidates.find(isProgram);
  }
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

async function withAttachment(command: Command, run: (args: string[]) => Promise<CommandResult>) {
  const args = command.argv.slice(1);
  const { attachment } = command;
  if (!attachment) return run(args);
  const folder = makePrivateFolder();
  try {
    const path = join(folder.path, basename(attachment.name));
    writeFileSync(path, attachment.content);
    return await run(args.map((arg) => (arg === attachment.name ? path : arg)));
  } finally {
    folder.remove();
  }
}
