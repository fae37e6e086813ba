import type { DemoHost } from '../host/origin.js';
import { type Command, type CommandResult, resultWithoutOutput } from '../host/runner.js';
import { recordedArgv } from '../host/zone/zone-host.js';
import { causeOf } from '../text/errors.js';
import { illumosMachine } from './hosts/illumos/host.js';
import { solarisMachine } from './hosts/solaris/host.js';
import type { DemoMachine } from './machine.js';
import { runCommand } from './programs/run-command.js';
import { passTimeBetweenCommands } from './programs/scans.js';
import { loadMachine, saveMachine } from './state-file.js';

const MACHINES = { solaris: solarisMachine, illumos: illumosMachine };
/** The clock moves only with a change, so the same commands always print the same, and a restart shows as one. */
const MS_PER_CHANGE = 1000;

/** A demo host that remembers its changes: in memory, and in `stateFile` if there is one. */
export class Simulation {
  #machine: DemoMachine;

  constructor(
    private readonly demoHost: DemoHost,
    private readonly stateFile?: string,
  ) {
    this.#machine = (stateFile === undefined ? undefined : loadMachine(stateFile, demoHost)) ?? MACHINES[demoHost]();
    passTimeBetweenCommands(this.#machine);
    this.#save(this.#machine);
  }

  get facts() {
    return this.#machine.facts;
  }

  now(): Date {
    return new Date(this.#machine.now);
  }

  run(command: Command): CommandResult {
    if (!command.changes) return runCommand(this.#machine, command);
    const next = structuredClone(this.#machine);
    const result = runCommand(next, command);
    if (result.ending !== 'exited') return result;
    next.now += MS_PER_CHANGE;
    try {
      this.#save(next);
    } catch (error) {
      return resultWithoutOutput(command, 'not-started', causeOf(error));
    }
    this.#machine = next;
    return result;
  }

  /** Tries the commands on a copy, so that a change is played whole or not at all. */
  canPlay(commands: readonly Command[], zone?: string): boolean {
    const copy = structuredClone(this.#machine);
    return commands.every((command) => {
      const argv = zone === undefined ? command.argv : recordedArgv(zone, command.argv);
      return runCommand(copy, { ...command, argv }).ending === 'exited';
    });
  }

  #save(machine: DemoMachine): void {
    if (this.stateFile !== undefined) saveMachine(this.stateFile, this.demoHost, machine);
  }
}
