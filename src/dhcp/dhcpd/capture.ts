import type { Host } from '../../host/host.js';
import type { Command } from '../../host/runner.js';
import { valueIn } from '../../host/source.js';
import { type Capture, type FollowUp, NAMES_AND_ADDRESSES, PLAIN_WORD } from '../../recording/contents.js';
import { dhcpdScript } from './capture-script.js';
import { findServices } from './find-service.js';
import { hostPath, pathsNamed, readConfFiles } from './host-files.js';
import { fileCommand, INSTANCES_COMMAND, LAYOUTS, PROPERTIES, propertyCommand } from './layouts.js';
import type { DhcpdService } from './model.js';
import { concealSecrets } from './parse/secrets.js';
import { DHCPD_REDACTION } from './redaction.js';

const PROPERTY_FOLLOW_UPS = LAYOUTS.filter(({ hasProperties }) => hasProperties).flatMap(({ fmri }) =>
  PROPERTIES.map(
    (property): FollowUp => ({
      label: '.* ',
      name: fmri,
      command: (name) => propertyCommand(property, name),
      redaction: NAMES_AND_ADDRESSES,
    }),
  ),
);

const readFile = (path: string): Command => ({ ...fileCommand(path), privileged: true });

function fileFollowUp(pathsOf: (host: Host, service: DhcpdService) => Promise<string[]>): FollowUp {
  const findNames = async (host: Host) => {
    const candidates = valueIn(await findServices(host))?.candidates ?? [];
    const services = candidates.flatMap((candidate) => valueIn(candidate) ?? []);
    return [...new Set((await Promise.all(services.map((service) => pathsOf(host, service)))).flat())];
  };
  return {
    label: '',
    name: PLAIN_WORD,
    findNames,
    namesToKeep: findNames,
    command: readFile,
    redaction: DHCPD_REDACTION,
  };
}

/** The list of services and, for each dhcpd in it, its properties, its configuration and its leases. */
export const DHCPD_CAPTURE: Capture = {
  command: INSTANCES_COMMAND,
  redaction: NAMES_AND_ADDRESSES,
  followUps: [
    ...PROPERTY_FOLLOW_UPS,
    {
      ...fileFollowUp(async (host, { configFile }) => [...(await readConfFiles(host, configFile)).keys()]),
      conceal: concealSecrets,
    },
    fileFollowUp(async (host, { configFile, leaseFile }) => {
      const files = [...(await readConfFiles(host, configFile)).values()];
      return [files.flatMap((file) => pathsNamed(file, 'lease-file-name')).at(-1) ?? hostPath(leaseFile)];
    }),
  ],
  followUpScript: (capture) => dhcpdScript(capture, readFile),
};
