import {
  type Command,
  type CommandResult,
  DEFAULT_TIMEOUT_MS,
  type Elevation,
  type Runner,
  type RunOptions,
  resultWithoutOutput,
} from './runner.js';
import { StuckPrograms } from './stuck-programs.js';
import type { Delivery } from './supervised-run.js';
import { UnfinishedChanges } from './unfinished-changes.js';

export interface LiveRunnerOptions {
  elevate?: Elevation;
  /** Where to note this host's running changes for later runs of solops. Without it only this runner knows them. */
  notesFolder?: string;
}

/** What the runners that start real programs have in common. */
export abstract class LiveRunner implements Runner {
  protected readonly stuck = new StuckPrograms();
  protected readonly changes: UnfinishedChanges;

  constructor({ notesFolder }: LiveRunnerOptions) {
    this.changes = new UnfinishedChanges(notesFolder);
  }

  run(command: Command, { signal, shared }: RunOptions = {}): Promise<CommandResult> {
    return this.#admit(command, { signal, shared, timeoutMs: command.timeoutMs ?? DEFAULT_TIMEOUT_MS });
  }

  stream(
    command: Command,
    onOutput: (text: string) => void,
    { signal, shared }: RunOptions = {},
  ): Promise<CommandResult> {
    return this.#admit(command, { signal, shared, onOutput, timeoutMs: command.timeoutMs });
  }

  now(): Date {
    return new Date();
  }

  abstract close(): Promise<void>;

  protected abstract execute(command: Command, delivery: Delivery): Promise<CommandResult>;

  async #admit(command: Command, delivery: Delivery): Promise<CommandResult> {
    if (command.argv.some((arg) => arg.includes('\0'))) {
      return resultWithoutOutput(command, 'not-started', 'an argument contains a zero byte');
    }
    const obstacle = command.changes && (await this.changes.obstacle(this, delivery.signal));
    if (obstacle) return resultWithoutOutput(command, 'not-started', obstacle);
    if (delivery.signal?.aborted) return resultWithoutOutput(command, 'interrupted');
    if (this.stuck.holdsBack(command)) return resultWithoutOutput(command, 'stuck');
    return this.execute(command, delivery);
  }
}
