import { type Command, type CommandResult, resultWithoutOutput } from './runner.js';

/** Holds back a program while an earlier run of it is past its deadline and still alive, so that hangs do not pile up. */
export class StuckPrograms {
  readonly #stuck = new Set<{ program: string }>();

  holdsBack(command: Command): boolean {
    return [...this.#stuck].some(({ program }) => program === programOf(command));
  }

  /** `start` calls `onGone` when its process has really ended. */
  async guard(command: Command, start: (onGone: () => void) => Promise<CommandResult>): Promise<CommandResult> {
    const run = { program: programOf(command) };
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

/** A program that is stuck in one zone must not hold back the zlogin of another. */
function programOf({ argv, carries }: Command): string {
  return carries ? `${carries.argv[0]} in ${carries.zone}` : `${argv[0]}`;
}
