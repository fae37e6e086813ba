import { createHost, type Host, isRecorded } from '../host.js';
import type { HostFacts } from '../platform.js';
import { throughZlogin } from '../quote.js';
import type { Command, Runner } from '../runner.js';
import { checkZoneName } from './zone-name.js';
import { ZoneRunner } from './zone-runner.js';

/** A recording of a whole host has only the services of its zones, and a zone has no zones of its own. */
const RECORDED_IN_A_ZONE = ['services', 'zones'];

/**
 * A zone as a host of its own, named `HOST/ZONE`. It runs no command, so the facts that are not given are taken to be
 * the global zone's. Closing it closes the global zone's host too.
 */
export function zoneHost(globalZone: Host, zone: string, facts: Partial<HostFacts> = {}): Host {
  checkZoneName(zone);
  const { kind, name, readOnly, elevate, origin, runner, onCommand } = globalZone;
  const host = createHost(
    isRecorded(globalZone) ? recordedZoneRunner(runner, zone) : new ZoneRunner(runner, zone),
    { ...globalZone.facts, hostname: zone, ...facts, zone },
    {
      kind,
      name: `${name}/${zone}`,
      readOnly,
      elevate,
      origin: origin && { ...origin, zone },
      onCommand: (command, result) => onCommand?.(throughZlogin(zone, command), result),
    },
  );
  return { ...host, zone, globalZone };
}

/** How a recording lists a command that ran in a zone. */
export function recordedArgv(zone: string, argv: readonly string[]): string[] {
  return ['zlogin', zone, ...argv];
}

function recordedZoneRunner(outer: Runner, zone: string): Runner {
  const asRecorded = (command: Command): Command => ({
    ...command,
    argv: recordedArgv(zone, command.argv),
    carries: { zone, argv: command.argv },
  });
  return {
    run: async (command, options) => ({ ...(await outer.run(asRecorded(command), options)), argv: command.argv }),
    stream: async (command, onOutput, options) => ({
      ...(await outer.stream(asRecorded(command), onOutput, options)),
      argv: command.argv,
    }),
    now: () => outer.now(),
    // The demo answers any read.
    recordedSources: outer.canPlay ? undefined : RECORDED_IN_A_ZONE,
    close: () => outer.close(),
  };
}
