import { isDhcpd } from '../../dhcp/dhcpd/model.js';
import type { DhcpConfig } from '../../dhcp/model.js';
import { loadConfig } from '../../health/config.js';
import { type JudgedDhcpFinding, judgeDhcp } from '../../health/dhcp-audit.js';
import type { CheckConfig } from '../../sources/check-config.js';
import { SolopsError, UsageError } from '../../text/errors.js';
import { printable } from '../../text/printable.js';
import { note, print, printJson } from '../output.js';
import { readDhcp, requireNetworks, type SourceOptions } from './load.js';

interface AuditOptions extends SourceOptions {
  warnAt?: string;
  strict?: boolean;
}

export async function audit(options: AuditOptions): Promise<void> {
  const warningPercent = options.warnAt === undefined ? undefined : readPercent(options.warnAt);
  const rules = withWarningAt(await loadConfig(options.config), warningPercent);
  const { config, now } = await readDhcp(options, 'either', { countsOnly: true });
  if (config.mode !== 'relay') requireNetworks(config);
  if (config.origin === 'files' && !isDhcpd(config)) requireATable(config);
  const findings = judgeDhcp(config, now, rules);
  const notChecked = notGiven(config);
  const checked = isDhcpd(config) ? 'what was checked' : 'the tables that were given';
  if (options.json) printJson({ findings, notChecked });
  else if (findings.length > 0) print(findings.map(describe).join('\n'));
  else print(notChecked.length > 0 ? `No problems found in ${checked}.` : 'No problems found.');
  for (const reason of options.json ? [] : notChecked) note(`Not checked: ${reason}.`);
  if (findings.some(({ severity, accepted }) => !accepted && (options.strict || severity !== 'warning')))
    process.exitCode = 1;
}

function withWarningAt(rules: CheckConfig, warning: number | undefined): CheckConfig {
  if (warning === undefined) return rules;
  const dhcpUtilisation = { ...rules.thresholds.dhcpUtilisation, warning };
  return { ...rules, thresholds: { ...rules.thresholds, dhcpUtilisation } };
}

function describe({ severity, accepted, message, rule, help }: JudgedDhcpFinding): string {
  if (accepted) return `accepted: ${printable(message)} [${rule}]`;
  return `${severity}: ${printable(message)} [${rule}]${help ? `\n  ${printable(help)}` : ''}`;
}

function requireATable({ dhcptab, networks }: DhcpConfig): void {
  if ([dhcptab, ...networks.map(({ table }) => table)].some(({ status }) => status === 'loaded')) return;
  throw new SolopsError('these files contain no table to audit', {
    help: 'Give saved `dhtadm -P` and `pntadm -P -x NETWORK` output too.',
  });
}

function notGiven(config: DhcpConfig): string[] {
  const { origin, dhcptab, networks } = config;
  if (isDhcpd(config)) {
    const leases = origin === 'files' && config.leaseFile.status !== 'loaded' ? [config.leaseFile.message] : [];
    return [...leases, ...(config.servesIpv6 ? ['IPv6'] : [])];
  }
  const sources = origin === 'files' ? [dhcptab, ...networks.map(({ table }) => table)] : [];
  return sources.flatMap((source) => (source.status === 'loaded' ? [] : source.message));
}

function readPercent(text: string): number {
  const percent = Number(/^(\d+(?:\.\d+)?)%?$/.exec(text)?.[1]);
  if (percent >= 1 && percent <= 100) return percent;
  throw new UsageError(`--warn-at takes a percentage from 1 to 100, not "${text}"`);
}
