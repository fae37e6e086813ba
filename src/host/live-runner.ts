import { type Command, type CommandResult, DEFAULT_TIMEOUT_MS, type Runner, type RunOptions } from './runner.js';
import type { Delivery } from './supervised-run.js';

/** What the runners that start real programs have in common. */
export abstract class LiveRunner implements Runner {
  run(command: Command, { signal }: RunOptions = {}): Promise<CommandResult> {
    return this.execute(command, { signal, timeoutMs: command.timeoutMs ?? DEFAULT_TIMEOUT_MS });
  }

  stream(command: Command, onOutput: (text: string) => void, { signal }: RunOptions = {}): Promise<CommandResult> {
    return this.execute(command, { signal, onOutput, timeoutMs: command.timeoutMs });
  }

  now(): Date {
    return new Date();
  }

  abstract close(): Promise<void>;

  protected abstract execute(command: Command, delivery: Delivery): Promise<CommandResult>;
}
