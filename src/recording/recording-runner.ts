import type { HostFacts } from '../host/platform.js';
import { showCommand } from '../host/quote.js';
import { type Command, type CommandResult, type Runner, resultWithoutOutput } from '../host/runner.js';
import { FIRST_SOURCES, type RecordedCommand, type Recording } from './recording.js';

export interface ReplayOptions {
  /** For tests: throw on a command that the recording lacks, instead of reporting it as missing. */
  strict?: boolean;
}

/** Answers from a recording that has been read. It never starts a process. */
export class RecordingRunner implements Runner {
  /** Every command asked for so far, for tests to assert on. Kept only when `strict`. */
  readonly calls: Command[] = [];
  readonly facts: HostFacts;
  readonly recordedSources: readonly string[];
  readonly #capturedAt: Date;
  readonly #answers = new Map<string, RecordedCommand[]>();
  readonly #played = new Set<string>();
  readonly #strict: boolean;

  constructor(recording: Recording, { strict = false }: ReplayOptions = {}) {
    this.facts = recording.host;
    this.recordedSources = recording.sources ?? FIRST_SOURCES;
    this.#capturedAt = recording.capturedAt;
    this.#strict = strict;
    for (const entry of recording.commands) {
      const key = JSON.stringify(entry.argv);
      const answers = this.#answers.get(key) ?? [];
      answers.push(entry);
      this.#answers.set(key, answers);
    }
  }

  async run(command: Command): Promise<CommandResult> {
    if (this.#strict) this.calls.push(command);
    const holds = ({ input = command.input, after = [] }: RecordedCommand) =>
      input === command.input && after.every((change) => this.#played.has(change));
    const answer = this.#answers.get(JSON.stringify(command.argv))?.findLast(holds);
    if (!answer && this.#strict) throw new Error(`unexpected command: ${showCommand(command)}`);
    if (!answer) return resultWithoutOutput(command, 'not-recorded');
    if (answer.change) this.#played.add(answer.change);
    const { ending = 'exited', stdout = '', stderr = '' } = answer;
    return {
      argv: command.argv,
      ending,
      exitCode: ending === 'exited' ? (answer.exitCode ?? 0) : null,
      stdout,
      stderr,
    };
  }

  async stream(command: Command, onOutput: (text: string) => void): Promise<CommandResult> {
    const result = await this.run(command);
    if (result.stdout) onOutput(result.stdout);
    return { ...result, stdout: '' };
  }

  now(): Date {
    return this.#capturedAt;
  }

  async close(): Promise<void> {}
}
