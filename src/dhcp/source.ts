import { valueIn } from '../host/source.js';
import type { FollowUp } from '../recording/contents.js';
import { defineSource, type SourceDefinition } from '../sources/definition.js';
import { counted } from '../text/format.js';
import { DHCP_COMMANDS, networkTableCommand } from './commands.js';
import { DHCPD_CAPTURE } from './dhcpd/capture.js';
import { INSTANCES_COMMAND } from './dhcpd/layouts.js';
import type { DhcpdConfig } from './dhcpd/model.js';
import { loadDhcpd } from './dhcpd/queries.js';
import { loadSunBesideDhcpd } from './either-server.js';
import { dhcpFindings } from './findings.js';
import { DHCP_METRICS, DHCPD_METRICS } from './metrics.js';
import type { DhcpConfig } from './model.js';
import { DHTADM, PNTADM, PNTADM_LIST } from './outputs.js';
import { DHCP_REDACTIONS } from './redaction.js';
import { configFromSaved } from './saved.js';

const NO_SERVER = 'no DHCP server';
const KINDS = [DHTADM, PNTADM_LIST, PNTADM];
const TABLES: FollowUp = {
  label: '',
  name: '[0-9][0-9.]*',
  command: networkTableCommand,
  redaction: DHCP_REDACTIONS.table,
};

export const dhcpSource: SourceDefinition<'dhcp', DhcpConfig, (typeof KINDS)[number]> = defineSource({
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
  load: loadSunBesideDhcpd,
  firstReads: () => [DHCP_COMMANDS.settings, DHCP_COMMANDS.netmasks, DHCP_COMMANDS.networks],
  // Each DHCP command starts a JVM.
  refreshMs: 300_000,
  kinds: KINDS,
  fromSaved: configFromSaved,
  isRightlyAbsent: ({ status }) => status === 'not-installed',
  absentSummary: NO_SERVER,
  hasContent: ({ mode }) => mode === 'server',
  findings: (sun, context) => dhcpFindings(sun, context, valueIn(context.sourceOf(dhcpdSource))),
  summary({ mode, networks, isReplacedByDhcpd }) {
    if (mode !== 'unconfigured') return counted(networks.length, 'DHCP network');
    return isReplacedByDhcpd ? 'no Sun server' : NO_SERVER;
  },
  metrics: DHCP_METRICS,
});

export const dhcpdSource: SourceDefinition<'dhcpd', DhcpdConfig, never> = defineSource({
  name: 'dhcpd',
  subject: 'dhcp',
  noun: 'ISC dhcpd networks',
  program: 'dhcpd -t',
  readFor: 'check',
  failsWith: 'services',
  captures: [DHCPD_CAPTURE],
  load: loadDhcpd,
  firstReads: () => [INSTANCES_COMMAND],
  refreshMs: 30_000,
  watch: (host) => () => loadDhcpd(host, { reuseLeases: true }),
  // Its files are no command's output, and are read whole by `dhcpdFromFiles`.
  kinds: [],
  fromSaved() {
    throw new Error('no kind of saved output belongs to dhcpd');
  },
  isRightlyAbsent: ({ status }) => status === 'not-installed',
  hasContent: ({ mode }) => mode === 'server',
  findings: (dhcpd, context) => dhcpFindings(dhcpd, context, valueIn(context.sourceOf(dhcpSource))),
  summary: ({ mode, networks }) =>
    mode === 'server' ? counted(networks.length, 'dhcpd network') : 'no dhcpd for IPv4',
  metrics: DHCPD_METRICS,
});
