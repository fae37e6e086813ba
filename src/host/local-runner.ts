import { accessSync, constants, statSync, writeFileSync } from 'node:fs';
import { basename, delimiter, isAbsolute, join } from 'node:path';
import { causeOf } from '../text/errors.js';
import { ChildProcesses } from './child-processes.js';
import { LiveRunner } from './live-runner.js';
import { makePrivateFolder } from './private-folder.js';
import {
  type Command,
  type CommandResult,
  type Elevation,
  elevationPrefix,
  resultWithoutOutput,
  SYSTEM_FOLDERS,
} from './runner.js';
import { StuckPrograms } from './stuck-programs.js';
import type { Delivery } from './supervised-run.js';

export interface LocalRunnerOptions {
  elevate?: Elevation;
  /** Searched in place of `PATH`. */
  path?: string;
}

/** Runs commands on this machine. */
export class LocalRunner extends LiveRunner {
  readonly #children = new ChildProcesses();
  readonly #stuck = new StuckPrograms();
  readonly #elevate: Elevation | undefined;
  readonly #folders: string[];

  constructor({ elevate, path = process.env.PATH ?? '' }: LocalRunnerOptions = {}) {
    super();
    this.#elevate = elevate;
    // A relative entry would let the current folder supply a program that root then runs.
    this.#folders = [...path.split(delimiter).filter(isAbsolute), ...SYSTEM_FOLDERS];
  }

  async close(): Promise<void> {
    this.#children.stopAll();
  }

  protected async execute(command: Command, delivery: Delivery): Promise<CommandResult> {
    if (delivery.signal?.aborted) return resultWithoutOutput(command, 'interrupted');
    const program = this.#find(command.argv[0] ?? '');
    if (!program) return resultWithoutOutput(command, 'not-found');
    const [elevator, ...elevatorArgs] = elevationPrefix(command, this.#elevate);
    const file = elevator ? this.#find(elevator) : program;
    if (!file) return resultWithoutOutput(command, 'not-started', `${elevator} is not installed`);
    try {
      return await withAttachment(command, (args) =>
        this.#stuck.guard(command, async (onGone) => {
          const result = await this.#children.run({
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
    } catch (error) {
      return resultWithoutOutput(command, 'not-started', causeOf(error));
    }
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
