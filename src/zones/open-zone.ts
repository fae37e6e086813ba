import { type Host, isRecorded } from '../host/host.js';
import { originInZone, solopsCommand } from '../host/origin.js';
import { detectFacts, FACT_COMMANDS, isNonGlobalZone } from '../host/platform.js';
import type { CommandResult } from '../host/runner.js';
import { explainFailure, type LoadOptions, valueIn } from '../host/source.js';
import { zoneHost } from '../host/zone/zone-host.js';
import { checkZoneName } from '../host/zone/zone-name.js';
import { SolopsError } from '../text/errors.js';
import { didYouMean } from '../text/suggest.js';
import { ownZoneName, runsSmf } from './model.js';
import { loadZoneList, requireZonesInRecording } from './queries.js';

/** One of a host's zones as a host, once it has answered. Throws a `SolopsError` that says why it cannot be reached. */
export async function openZone(host: Host, name: string, options: LoadOptions = {}): Promise<Host> {
  checkZoneName(name);
  if (name === ownZoneName(host.facts)) return asOwnZone(host, name);
  if (isNonGlobalZone(host.facts)) {
    throw new SolopsError(`${host.name} is the zone ${host.facts.zone}, and only the global zone can reach another`);
  }
  requireZonesInRecording(host);
  await requireRunning(host, name, options);
  const zone = zoneHost(host, name);
  let failure: CommandResult | undefined;
  const facts = await detectFacts({
    async run(command) {
      // The name is known already, so it is not asked for.
      if (command === FACT_COMMANDS.zone)
        return { argv: command.argv, ending: 'exited', exitCode: 0, stdout: name, stderr: '' };
      const result = await zone.runner.run(command, options);
      if (result.ending !== 'exited' && result.ending !== 'not-found') failure ??= result;
      return result;
    },
  });
  if (!failure) return zoneHost(host, name, facts);
  const { status, message, help } = explainFailure(zone, failure);
  throw new SolopsError(`cannot run commands in zone ${name} of ${host.name}: ${message}`, { code: status, help });
}

/** A recording that was made with `--zone` gives the findings that the zone gave, so that it can be its baseline. */
function asOwnZone(host: Host, zone: string): Host {
  return isRecorded(host) ? { ...host, origin: originInZone(host.origin, zone) } : host;
}

/** If zoneadm gives no list, zlogin is left to say what is wrong. */
async function requireRunning(host: Host, name: string, options: LoadOptions): Promise<void> {
  const list = valueIn(await loadZoneList(host, options));
  const zone = list?.zones.find((one) => one.name === name);
  if (!list || (zone && runsSmf(zone))) return;
  if (zone?.state === 'running') {
    throw new SolopsError(`zone ${name} has the brand ${zone.brand}, which has no SMF, so solops is not applicable`);
  }
  if (zone) throw new SolopsError(`zone ${name} is not running: it is ${zone.state}`);
  const names = list.zones.map((one) => one.name);
  const help = didYouMean(name, names) ?? `\`${solopsCommand(host.origin, 'zone', 'list')}\` lists them.`;
  throw new SolopsError(`${host.name} has no zone "${name}"`, { code: 'not-found', help });
}
