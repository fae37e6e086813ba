import { FACT_COMMANDS } from '../host/platform.js';
import { GLOBAL_ZONE } from '../host/zone/zone-name.js';
import { type Capture, type FollowUp, NAMES_AND_ADDRESSES, PLAIN_WORD } from '../recording/contents.js';
import { logTailCommand, SERVICE_COMMANDS } from '../services/commands.js';
import { InputError } from '../text/errors.js';
import { ZONE_COMMANDS } from './commands.js';
import { BRANDS_WITHOUT_SMF, isOwnZone, runsSmf } from './model.js';
import { parseZoneadmList, type ZoneRow } from './parse/zoneadm-list.js';

/** `svcs -x` names the logs of root causes. Every log of every zone would take thousands of commands. */
const LOGS_OF_CAUSES: FollowUp = {
  label: ' *See:',
  name: `/${PLAIN_WORD}`,
  command: (file) => logTailCommand(file),
  redaction: NAMES_AND_ADDRESSES,
};

const IN_EACH_ZONE: [Capture, ...Capture[]] = [
  { command: SERVICE_COMMANDS.list, redaction: NAMES_AND_ADDRESSES },
  { command: SERVICE_COMMANDS.details, redaction: NAMES_AND_ADDRESSES },
  { command: SERVICE_COMMANDS.explanations, redaction: NAMES_AND_ADDRESSES, followUps: [LOGS_OF_CAUSES] },
  { command: SERVICE_COMMANDS.processes, redaction: NAMES_AND_ADDRESSES },
  { command: SERVICE_COMMANDS.clock, redaction: NAMES_AND_ADDRESSES },
  { command: FACT_COMMANDS.uname, redaction: { hostNames: (stdout) => stdout.split(/\s+/).slice(1, 2) } },
  { command: FACT_COMMANDS.release, redaction: NAMES_AND_ADDRESSES },
];

const HAS_SMF = BRANDS_WITHOUT_SMF.map((brand) => `$6 != "${brand}"`).join(' && ');

export const ZONE_LIST_CAPTURE: Capture = {
  command: ZONE_COMMANDS.list,
  redaction: NAMES_AND_ADDRESSES,
  zones: {
    captures: IN_EACH_ZONE,
    namesToEnter: (listing) => rowsIn(listing).flatMap((zone) => (runsSmf(zone) && !isOwnZone(zone) ? zone.name : [])),
    namesToEnterFilter: `sed 's/\\\\://g' | awk -F: '$3 == "running" && $4 != "/" && ${HAS_SMF} { print $2 }'`,
    rename,
  },
};

function rowsIn(listing: string): ZoneRow[] {
  try {
    return parseZoneadmList(listing).zones;
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** A path and a UUID identify a zone as well as its name does. A line that is not understood may hold any of them. */
function rename(listing: string, aliasOf: (zone: string) => string): string {
  const renamed = (line: string) => {
    const [zone] = rowsIn(line);
    if (!zone) return 'a line that was not understood';
    const name = zone.name === GLOBAL_ZONE ? zone.name : aliasOf(zone.name);
    const path = isOwnZone(zone) ? '/' : `/zones/${name}`;
    return [zone.id ?? '-', name, zone.state, path, '', zone.brand, zone.ipType ?? ''].join(':');
  };
  return listing.replace(/^.+$/gm, renamed);
}
