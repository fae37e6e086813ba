import { createHost, type HostOptions } from '../../src/host/host.js';
import type { HostFacts } from '../../src/host/platform.js';
import type { RecordedCommand } from '../../src/recording/recording.js';
import { ReplayRunner } from '../../src/recording/replay-runner.js';

export const FACTS: HostFacts = {
  hostname: 'testhost',
  platform: 'illumos',
  release: 'OmniOS v11 r151050',
  version: 'omnios-r151050-0000000000',
  zone: 'global',
};

/** A host that answers from the given synthetic commands. Any other command fails the test. */
export function replayHost(
  commands: RecordedCommand[],
  { facts, sources, ...options }: Partial<HostOptions> & { facts?: Partial<HostFacts>; sources?: string[] } = {},
) {
  const recording = { host: { ...FACTS, ...facts }, capturedAt: new Date('2026-03-14T03:12:40Z'), sources, commands };
  const runner = new ReplayRunner(recording, { strict: true });
  return { ...createHost(runner, runner.facts, { kind: 'replay', ...options }), calls: runner.calls };
}
