import pLimit from 'p-limit';
import type { Host } from '../host/host.js';
import { type Command, type CommandResult, succeeded } from '../host/runner.js';
import { explainFailure } from '../host/source.js';
import { recordedArgv, zoneHost } from '../host/zone/zone-host.js';
import { SolopsError } from '../text/errors.js';
import { namesIn, type ZoneCaptures } from './contents.js';

// Over ssh, one program has no more channels than this.
const ZONES_AT_ONCE = 5;
/** Whoever is root in a zone decides how many names its output has. */
export const MOST_FOLLOW_UPS_IN_A_ZONE = 50;

/** What the zones in a listing answer, as a recording lists it. A zone that refuses or hangs is recorded as doing so. */
export async function captureZones(
  host: Host,
  { captures, namesToEnter }: ZoneCaptures,
  listing: string,
  signal: AbortSignal,
): Promise<CommandResult[]> {
  const captureZone = async (zone: string) => {
    const { runner } = zoneHost(host, zone);
    const results: CommandResult[] = [];
    const run = async (command: Command) => {
      const result = await runner.run(command, { signal });
      if (result.ending === 'disconnected') {
        throw new SolopsError(`nothing was recorded: ${explainFailure(host, result).message}`);
      }
      results.push({ ...result, argv: recordedArgv(zone, command.argv) });
      return result;
    };
    for (const [index, { command, followUps = [] }] of captures.entries()) {
      const result = await run(command);
      if (index === 0 && !succeeded(result)) break;
      for (const followUp of followUps) {
        const names = namesIn(result.stdout, followUp).slice(0, MOST_FOLLOW_UPS_IN_A_ZONE);
        for (const name of names) await run(followUp.command(name));
      }
    }
    return results;
  };
  const limit = pLimit(ZONES_AT_ONCE);
  return (await Promise.all(namesToEnter(listing).map((zone) => limit(captureZone, zone)))).flat();
}
