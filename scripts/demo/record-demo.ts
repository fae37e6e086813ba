import { Simulation } from '../../src/demo/simulation.js';
import { SOURCES } from '../../src/health/sources.js';
import { createHost } from '../../src/host/host.js';
import type { DemoHost } from '../../src/host/origin.js';
import type { Command, Runner } from '../../src/host/runner.js';
import { captureRecording } from '../../src/recording/capture.js';
import type { RecordedCommand, Recording } from '../../src/recording/recording.js';
import {
  exportCommand,
  groupsCommand,
  layersCommand,
  ownPropertiesCommand,
  propertiesCommand,
  SERVICE_COMMANDS,
} from '../../src/services/commands.js';
import { serviceFmriOf } from '../../src/services/fmri.js';

/**
 * What `solops record` reads of a demo host, and the configuration of its site services. So that `--replay` has a change
 * to show too, it also has the answers that are different after `fix`.
 */
export async function recordDemo(demoHost: DemoHost, fix: string[]): Promise<Recording> {
  const simulation = new Simulation(demoHost);
  const host = createHost(runnerOf(simulation), simulation.facts, { kind: 'demo' });
  const captured = await captureRecording(host, SOURCES);
  const before = [...captured.commands, ...configurationReads(simulation).map((command) => simulation.run(command))];
  simulation.run({ argv: fix, changes: true });
  const after = before.flatMap(({ argv, stdout }): RecordedCommand[] => {
    const answer = simulation.run({ argv });
    return answer.stdout === stdout ? [] : [{ ...answer, after: ['fix'] }];
  });
  return { ...captured, commands: [...before, { argv: fix, change: 'fix' }, ...after] };
}

function configurationReads(simulation: Simulation): Command[] {
  const instances = simulation.run(SERVICE_COMMANDS.list).stdout.match(/svc:\/site\/\S+/g) ?? [];
  return instances.flatMap((instance) => [
    propertiesCommand(instance),
    exportCommand(instance),
    ...[instance, serviceFmriOf(instance)].flatMap((fmri) => [
      groupsCommand(fmri),
      layersCommand(fmri),
      ownPropertiesCommand(fmri, ['-a']),
    ]),
  ]);
}

function runnerOf(simulation: Simulation): Runner {
  return {
    run: async (command) => simulation.run(command),
    async stream(command, onOutput) {
      const result = simulation.run(command);
      onOutput(result.stdout);
      return { ...result, stdout: '' };
    },
    now: () => simulation.now(),
    close: async () => undefined,
  };
}
