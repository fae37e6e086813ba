import { suggest } from '../../dhcp/advice.js';
import type { DaemonState, DhcpConfig } from '../../dhcp/model.js';
import { utilisation } from '../../dhcp/usage.js';
import { loadConfig } from '../../health/config.js';
import { judgeDhcp } from '../../health/dhcp-audit.js';
import type { CheckConfig } from '../../sources/check-config.js';
import { formatFields } from '../../text/fields.js';
import { counted } from '../../text/format.js';
import type { GlobalOptions } from '../options.js';
import { print, printJson } from '../output.js';
import { readDhcp } from './load.js';

export async function showDhcpStatus(options: GlobalOptions): Promise<void> {
  const rules = await loadConfig(options.config);
  const { config, now } = await readDhcp(options);
  const status = summarise(config, now, rules);
  if (options.json) printJson(status);
  else if (config.mode === 'unconfigured')
    print(`The DHCP server is installed but not configured. ${suggest(config, 'setup')} configures it.`);
  else print(formatFields(describe(status), { width: 12 }));
  if (status.findings.some(({ severity }) => severity === 'unknown')) process.exitCode = 1;
}

function summarise(config: DhcpConfig, now: Date, rules: CheckConfig) {
  const { mode, settings, daemon, dhcptab } = config;
  return {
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
}: ReturnType<typeof summarise>): [string, string][] {
  const problems = findings.map(({ severity, accepted, message }): [string, string] => [
    accepted ? 'accepted:' : `${severity}:`,
    message,
  ]);
  const daemonLine: [string, string] = ['Daemon', describeDaemon(daemon)];
  if (mode === 'relay') return [daemonLine, ['Relays to', settings.RELAY_DESTINATIONS ?? 'unknown'], ...problems];
  const pools = networks.map(({ address, prefix, usage }): [string, string] => {
    const use = usage ? `${usage.leased} of ${usage.pool} leased, ${usage.reserved} reserved` : 'unknown';
    return ['Network', `${address}/${prefix}: ${use}`];
  });
  const entries =
    macros === null || symbols === null ? 'unknown' : `${counted(macros, 'macro')}, ${counted(symbols, 'symbol')}`;
  const store = settings.RESOURCE ? `${settings.RESOURCE} in ${settings.PATH}` : 'unknown';
  return [daemonLine, ['Data store', store], ['dhcptab', entries], ...pools, ...problems];
}

function describeDaemon(daemon: DaemonState | null): string {
  if (!daemon) return 'unknown';
  return `${daemon.enabled ? 'enabled' : 'disabled'}, ${daemon.running ? 'running' : 'not running'}`;
}
