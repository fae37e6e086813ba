import { type Command, type CommandResult, resultWithoutOutput } from './runner.js';

/** Holds back a program while an earlier run of it is past its deadline and still alive, so that hangs do not pile up. */
export class StuckPrograms {
  readonly #stuck = new Set<{ program: string | undefined }>();

  holdsBack(command: Command): boolean {
    return [...this.#stuck].some(({ program }) => program === command.argv[0]);
  }

  /** `start` calls `onGone` when its process has really ended. */
  async guard(command: Command, start: (onGone: () => void) => Promise<CommandResult>): Promise<CommandResult> {
    const run = { program: command.argv[0] };
    if (this.holdsBack(command)) return resultWithoutOutput(command, 'stuck');
    let gone = false;
    const result = await start(() => {
      gone = true;
      this.#stuck.delete(run);
    });
    if (result.ending === 'timed-out' && !gone) this.#stuck.add(run);
    return result;
  }
}
