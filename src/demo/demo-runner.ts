import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath } from '../files/package-path.js';
import type { DemoHost } from '../host/origin.js';
import type { Command, CommandResult } from '../host/runner.js';
import { withOutputs } from '../recording/output-files.js';
import { RECORDING_INDEX, type Recording } from '../recording/recording.js';
import { RecordingRunner } from '../recording/recording-runner.js';
import type { Simulation } from './simulation.js';

/**
 * Runs commands on a demo host. Its first reads come from a recording that the build makes of the simulation, so the
 * simulation is loaded only for a change, or for a read that the recording lacks.
 */
export class DemoRunner extends RecordingRunner {
  #simulation: Simulation | undefined;

  /** `stateFile` keeps the changes from one run to the next. Throws a `SolopsError` if it cannot be used. */
  static async open(demoHost: DemoHost = 'solaris', stateFile = process.env.SOLOPS_DEMO_STATE): Promise<DemoRunner> {
    const runner = new DemoRunner(demoHost);
    if (stateFile) await runner.#simulate(stateFile);
    return runner;
  }

  private constructor(private readonly demoHost: DemoHost) {
    super(readBuiltRecording(packagePath(demoHost === 'illumos' ? 'demo/illumos' : 'demo')));
  }

  override async run(command: Command): Promise<CommandResult> {
    const recorded = this.#simulation || command.changes ? undefined : await super.run(command);
    return recorded && recorded.ending !== 'not-recorded' ? recorded : (await this.#simulate()).run(command);
  }

  override now(): Date {
    return this.#simulation?.now() ?? super.now();
  }

  async canPlay(commands: readonly Command[], zone?: string): Promise<boolean> {
    return (await this.#simulate()).canPlay(commands, zone);
  }

  async #simulate(stateFile?: string): Promise<Simulation> {
    const { Simulation } = await import('./simulation.js');
    this.#simulation ??= new Simulation(this.demoHost, stateFile);
    return this.#simulation;
  }
}

/** The build wrote this index, so it needs none of the checks that a user's recording gets. */
function readBuiltRecording(folder: string): Recording {
  const index = JSON.parse(readFileSync(join(folder, RECORDING_INDEX), 'utf8'));
  return { ...index, capturedAt: new Date(index.capturedAt), commands: withOutputs(folder, index.commands) };
}
