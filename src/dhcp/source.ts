import type { FollowUp } from '../recording/contents.js';
import { defineSource } from '../sources/definition.js';
import { counted } from '../text/format.js';
import { DHCP_COMMANDS, networkTableCommand } from './commands.js';
import { dhcpFindings } from './findings.js';
import { DHCP_METRICS } from './metrics.js';
import { DHTADM, PNTADM, PNTADM_LIST } from './outputs.js';
import { loadDhcp } from './queries.js';
import { DHCP_REDACTIONS } from './redaction.js';
import { configFromSaved } from './saved.js';

const NO_SERVER = 'no DHCP server';
const TABLES: FollowUp = {
  label: '',
  name: '[0-9][0-9.]*',
  command: networkTableCommand,
  redaction: DHCP_REDACTIONS.table,
};

export const dhcpSource = defineSource({
  name: 'dhcp',
  subject: 'dhcp',
  noun: 'DHCP tables',
  program: 'pntadm',
  readFor: 'check',
  captures: [
    { command: DHCP_COMMANDS.settings, redaction: DHCP_REDACTIONS.settings },
    { command: DHCP_COMMANDS.netmasks, redaction: DHCP_REDACTIONS.netmasks },
    { command: DHCP_COMMANDS.networks, redaction: DHCP_REDACTIONS.addresses, followUps: [TABLES] },
    { command: DHCP_COMMANDS.dhcptab, redaction: DHCP_REDACTIONS.dhcptab },
    { command: DHCP_COMMANDS.daemon, redaction: DHCP_REDACTIONS.addresses },
  ],
  load: loadDhcp,
  // Each DHCP command starts a JVM.
  refreshMs: 300_000,
  kinds: [DHTADM, PNTADM_LIST, PNTADM],
  fromSaved: configFromSaved,
  isRightlyAbsent: ({ status }) => status === 'not-installed',
  absentSummary: NO_SERVER,
  hasContent: ({ mode }) => mode === 'server',
  findings: dhcpFindings,
  summary: ({ mode, networks }) => (mode === 'unconfigured' ? NO_SERVER : counted(networks.length, 'DHCP network')),
  metrics: DHCP_METRICS,
});
