import type { Host } from '../host/host.js';
import { type LoadOptions, valueIn } from '../host/source.js';
import { type FollowUp, NAMES_AND_ADDRESSES, PLAIN_WORD } from '../recording/contents.js';
import { defineSource, type SavedPlace } from '../sources/definition.js';
import { counted } from '../text/format.js';
import { buildServices } from './build-model.js';
import { logTailCommand, propertiesCommand, SERVICE_COMMANDS } from './commands.js';
import { serviceFindings, stoppedServices } from './findings.js';
import { SERVICE_METRICS } from './metrics.js';
import { isTrouble } from './model.js';
import { SVCS, SVCS_EXPLAIN, SVCS_LONG } from './outputs.js';
import { examineServices, ServiceWatch } from './watch.js';

const LOGS: FollowUp = {
  label: 'logfile',
  name: `/${PLAIN_WORD}`,
  command: (file) => logTailCommand(file),
  redaction: NAMES_AND_ADDRESSES,
  namesToKeep: logsOfTroubledServices,
};
// No rule could find the passwords in properties.
const PROPERTIES: FollowUp = { label: 'fmri', name: `svc:/${PLAIN_WORD}`, command: propertiesCommand, isSecret: true };

export const serviceSource = defineSource({
  name: 'services',
  subject: 'services',
  noun: 'Services',
  program: 'svcs',
  readFor: 'check',
  captures: [
    { command: SERVICE_COMMANDS.list, redaction: NAMES_AND_ADDRESSES },
    { command: SERVICE_COMMANDS.details, redaction: NAMES_AND_ADDRESSES, followUps: [LOGS, PROPERTIES] },
    { command: SERVICE_COMMANDS.explanations, redaction: NAMES_AND_ADDRESSES },
    { command: SERVICE_COMMANDS.processes, redaction: NAMES_AND_ADDRESSES },
    { command: SERVICE_COMMANDS.clock, redaction: NAMES_AND_ADDRESSES },
  ],
  load: (host: Host, options: LoadOptions) => examineServices(host, { ...options, explains: 'trouble' }),
  firstReads: () => [SERVICE_COMMANDS.list, SERVICE_COMMANDS.details],
  refreshMs: 5000,
  watch(host) {
    const watch = new ServiceWatch(host);
    return () => watch.read({ explains: 'changes' });
  },
  kinds: [SVCS_EXPLAIN, SVCS_LONG, SVCS],
  fromSaved: (saved) =>
    buildServices({
      list: { services: saved.of(SVCS).flatMap(inTypedZone), warnings: [] },
      details: { services: saved.of(SVCS_LONG).flatMap(inTypedZone), warnings: [] },
      explanations: { services: saved.of(SVCS_EXPLAIN).flatMap(inTypedZone), warnings: [] },
    }),
  isRightlyAbsent: ({ status }, { facts }) => status === 'not-installed' && facts.platform === 'other',
  hasContent: () => true,
  findings: serviceFindings,
  losses: stoppedServices,
  summary: ({ services }) => counted(services.length, 'service'),
  metrics: SERVICE_METRICS,
});

/** `svcs -z ZONE` and `zlogin ZONE svcs` print no zone in a listing, so only the command above it says which. */
function inTypedZone<Row extends { zone: string | null }>({ services, savedAt }: { services: Row[] } & SavedPlace) {
  const typed = /\b(?:zlogin(?: -[a-zA-Z]+)* |svcs(?: [^\s|]+)*? -[a-zA-Z]*z ?)(\w[\w.-]*)/.exec(
    savedAt.command?.slice(0, 400) ?? '',
  );
  return typed?.[1] ? services.map((row) => ({ ...row, zone: row.zone ?? typed[1] ?? null })) : services;
}

/** No pattern finds every name in a log, so a bug report has only the logs that explain its findings. */
async function logsOfTroubledServices(recorded: Host): Promise<string[]> {
  const services = valueIn(await examineServices(recorded))?.services ?? [];
  return services.filter(isTrouble).flatMap(({ logFile }) => logFile ?? []);
}
