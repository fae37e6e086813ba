import {
  type Command,
  type CommandResult,
  DEFAULT_TIMEOUT_MS,
  type Runner,
  type RunOptions,
  resultWithoutOutput,
} from '../runner.js';
import { newMarker } from '../shell/scripts.js';
import type { Delivery } from '../supervised-run.js';
import { ZoneAnswer } from './zone-answer.js';
import { zoneChangeScript, zoneReadScript } from './zone-scripts.js';

/**
 * Runs commands in a zone, through the runner of its global zone. zlogin has its arguments parsed again by root's
 * shell in the zone, so it is given only `/bin/sh`, and the command goes in a script on standard input.
 */
export class ZoneRunner implements Runner {
  /** The process group of each program's last run, if that passed its deadline. */
  readonly #lateGroups = new Map<string | undefined, number>();
  /** A shared read that is late has not yet told its process group, so the program's next run is not shared. */
  readonly #lateUnseen = new Set<string | undefined>();

  constructor(
    private readonly outer: Runner,
    private readonly zone: string,
  ) {}

  run(command: Command, { signal, shared }: RunOptions = {}): Promise<CommandResult> {
    return this.#send(command, { signal, shared, timeoutMs: command.timeoutMs ?? DEFAULT_TIMEOUT_MS });
  }

  stream(
    command: Command,
    onOutput: (text: string) => void,
    { signal, shared }: RunOptions = {},
  ): Promise<CommandResult> {
    return this.#send(command, { signal, shared, onOutput, timeoutMs: command.timeoutMs });
  }

  now(): Date {
    return this.outer.now();
  }

  close(): Promise<void> {
    return this.outer.close();
  }

  async #send(command: Command, { signal, shared, onOutput, timeoutMs }: Delivery): Promise<CommandResult> {
    const { argv, changes } = command;
    if (argv.some((arg) => arg.includes('\0'))) {
      return resultWithoutOutput(command, 'not-started', 'an argument contains a zero byte');
    }
    const marker = newMarker();
    const zlogin: Command = {
      argv: ['zlogin', this.zone, '/bin/sh'],
      input: changes
        ? zoneChangeScript(command, marker)
        : zoneReadScript(command, marker, { timeoutMs, lateGroup: this.#lateGroups.get(argv[0]) }),
      privileged: true,
      changes,
      timeoutMs,
      carries: { zone: this.zone, argv },
    };
    const answer = new ZoneAnswer(marker, onOutput);
    const giveUp = new AbortController();
    const passOn = () => giveUp.abort(signal?.reason);
    const receive = (chunk: string) => {
      answer.push(chunk);
      if (answer.isTooLong) giveUp.abort();
    };
    if (signal?.aborted) passOn();
    signal?.addEventListener('abort', passOn);
    const mayShare = shared && !this.#lateUnseen.delete(argv[0]);
    const options = { signal: giveUp.signal, ...(mayShare && { shared }) };
    const result = answer.resultOf(await this.outer.stream(zlogin, receive, options));
    signal?.removeEventListener('abort', passOn);
    if (!changes) this.#noteLateness(argv[0], result, answer.shellPid);
    return { argv, ...result };
  }

  /** Ending zlogin does not end a program that hangs in the kernel, so the next run looks for it first. */
  #noteLateness(program: string | undefined, { ending }: Pick<CommandResult, 'ending'>, shellPid = 0): void {
    if (ending === 'timed-out' && Number.isSafeInteger(shellPid) && shellPid > 0)
      this.#lateGroups.set(program, shellPid);
    if (ending === 'timed-out' && !this.#lateGroups.has(program)) this.#lateUnseen.add(program);
    if (ending === 'exited') this.#lateGroups.delete(program);
  }
}
