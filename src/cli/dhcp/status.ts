import { suggest } from '../../dhcp/advice.js';
import { isDhcpd } from '../../dhcp/dhcpd/model.js';
import type { DaemonState, DhcpConfig } from '../../dhcp/model.js';
import { describeUsage, utilisation } from '../../dhcp/usage.js';
import { loadConfig } from '../../health/config.js';
import { judgeDhcp } from '../../health/dhcp-audit.js';
import type { CheckConfig } from '../../sources/check-config.js';
import { formatFields, type LabelledValue } from '../../text/fields.js';
import { counted } from '../../text/format.js';
import { print, printJson } from '../output.js';
import { describeDhcpd, dhcpdStatus } from './dhcpd-status.js';
import { readDhcp, type SourceOptions } from './load.js';

export async function showDhcpStatus(options: SourceOptions): Promise<void> {
  const rules = await loadConfig(options.config);
  const { config, now } = await readDhcp(options, 'either', { countsOnly: true });
  const status = summarise(config, now, rules);
  if (options.json) printJson(status);
  else if (config.mode === 'unconfigured' && !isDhcpd(config))
    print(`The DHCP server is installed but not configured. ${suggest(config, 'setup')} configures it.`);
  else print(formatFields(describe(status), { width: 12 }));
  if (status.findings.some(({ severity }) => severity === 'unknown')) process.exitCode = 1;
}

function summarise(config: DhcpConfig, now: Date, rules: CheckConfig) {
  const { mode, settings, daemon, dhcptab } = config;
  return {
    server: config.server ?? 'sun',
    mode,
    daemon: daemon?.status === 'loaded' ? daemon.value : null,
    settings,
    macros: dhcptab.status === 'loaded' ? dhcptab.value.macros.length : null,
    symbols: dhcptab.status === 'loaded' ? dhcptab.value.symbols.length : null,
    networks: config.networks.map((network) => ({
      address: network.address,
      prefix: network.prefix,
      usage: utilisation(network, now),
    })),
    findings: judgeDhcp(config, now, rules),
    dhcpd: isDhcpd(config) ? dhcpdStatus(config, now) : undefined,
  };
}

function describe({
  mode,
  daemon,
  settings,
  macros,
  symbols,
  networks,
  findings,
  dhcpd,
}: ReturnType<typeof summarise>): LabelledValue[] {
  const problems = findings.map(({ severity, accepted, message }): [string, string] => [
    accepted ? 'accepted:' : `${severity}:`,
    message,
  ]);
  const daemonLine: [string, string] = ['Daemon', describeDaemon(daemon)];
  if (mode === 'relay') return [daemonLine, ['Relays to', settings.RELAY_DESTINATIONS ?? 'unknown'], ...problems];
  const pools = networks.map(({ address, prefix, usage }): [string, string] => {
    const use = describeUsage(usage) + (usage ? `, ${usage.reserved} reserved` : '');
    return ['Network', `${address}/${prefix}: ${use}`];
  });
  if (dhcpd) {
    const { above, below } = describeDhcpd(dhcpd);
    return [...above, ...(daemon ? [daemonLine] : []), ...pools, ...below, ...problems];
  }
  const entries =
    macros === null || symbols === null ? 'unknown' : `${counted(macros, 'macro')}, ${counted(symbols, 'symbol')}`;
  const store = settings.RESOURCE ? `${settings.RESOURCE} in ${settings.PATH}` : 'unknown';
  return [daemonLine, ['Data store', store], ['dhcptab', entries], ...pools, ...problems];
}

function describeDaemon(daemon: DaemonState | null): string {
  if (!daemon) return 'unknown';
  return `${daemon.enabled ? 'enabled' : 'disabled'}, ${daemon.running ? 'running' : 'not running'}`;
}
