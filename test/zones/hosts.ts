import { svcs } from '../../src/demo/smf/svcs.js';
import { createHost } from '../../src/host/host.js';
import { recordedArgv } from '../../src/host/zone/zone-host.js';
import type { RecordedCommand } from '../../src/recording/recording.js';
import { ReplayRunner } from '../../src/recording/replay-runner.js';
import { SERVICE_COMMANDS } from '../../src/services/commands.js';
import { FACTS } from '../support/replay.js';
import { repositoryOf, type ServiceSeed } from '../support/services.js';
import { type ZoneSeed, zoneListing } from '../support/zones.js';

export interface RecordedZone extends ZoneSeed {
  services?: ServiceSeed[];
  /** How its listing of states ends, if not well. */
  answer?: Partial<RecordedCommand>;
}

function svcsAnswers(seeds: ServiceSeed[] = []): RecordedCommand[] {
  const machine = { repository: repositoryOf(seeds), now: Date.parse('2026-03-14T03:12:40Z'), log: () => undefined };
  const { list, details, explanations, processes } = SERVICE_COMMANDS;
  return [list, details, explanations, processes].map(({ argv }) => ({ argv, ...svcs(machine, argv.slice(1)) }));
}

/** A synthetic recording of a healthy global zone with these zones. */
export function recordingWithZones(zones: Record<string, RecordedZone>, more: RecordedCommand[] = []) {
  const inZones = Object.entries(zones).flatMap(([name, { services, answer }]) =>
    [...svcsAnswers(services), ...(answer ? [{ argv: SERVICE_COMMANDS.list.argv, ...answer }] : [])].map((command) => ({
      ...command,
      argv: recordedArgv(name, command.argv),
    })),
  );
  return {
    host: FACTS,
    capturedAt: new Date('2026-03-14T03:12:40Z'),
    sources: ['services', 'zones'],
    commands: [...svcsAnswers(), { argv: ['zoneadm', 'list', '-cp'], stdout: zoneListing(zones) }, ...inZones, ...more],
  };
}

/** `calls` has every command that it was asked. */
export function hostOf(recording) {
  const calls: string[] = [];
  const onCommand = ({ argv }) => calls.push(argv.join(' '));
  const origin = { kind: 'ssh', destination: 'gz' } as const;
  return { ...createHost(new ReplayRunner(recording), recording.host, { kind: 'replay', origin, onCommand }), calls };
}
