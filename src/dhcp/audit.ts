import type { Source } from '../host/source.js';
import { DEFAULT_CONFIG } from '../sources/check-config.js';
import { counted } from '../text/format.js';
import { suggest } from './advice.js';
import type { DhcpFinding, DhcpThresholds } from './audit/finding.js';
import { auditMacros } from './audit/macro-rules.js';
import { auditNetworkMacros, auditPool, auditRecords } from './audit/network-rules.js';
import { auditDhcpd } from './dhcpd/audit.js';
import { isDhcpd } from './dhcpd/model.js';
import { groupBy } from './group.js';
import { MacroTable } from './macros.js';
import type { DhcpConfig } from './model.js';

export interface DhcpAuditOptions {
  now: Date;
  thresholds?: Partial<DhcpThresholds>;
}

const WORST_FIRST: DhcpFinding['severity'][] = ['critical', 'unknown', 'warning'];

/** What is wrong with a server, worst first. What could not be read is a finding too, of severity `unknown`. */
export function auditDhcp(config: DhcpConfig, { now, thresholds = {} }: DhcpAuditOptions): DhcpFinding[] {
  const defaults = DEFAULT_CONFIG.thresholds.dhcpUtilisation;
  const limits = {
    warningPercent: thresholds.warningPercent ?? defaults.warning,
    criticalPercent: thresholds.criticalPercent ?? defaults.critical,
  };
  const findings = [
    ...daemonDown(config),
    ...notUnderstood(config),
    ...(isDhcpd(config) ? auditDhcpd(config, now, limits) : auditSunServer(config, now, limits)),
  ];
  return WORST_FIRST.flatMap((severity) => findings.filter((finding) => finding.severity === severity));
}

function auditSunServer(config: DhcpConfig, now: Date, limits: DhcpThresholds): DhcpFinding[] {
  const dhcptab = config.dhcptab.status === 'loaded' ? config.dhcptab.value : undefined;
  const macros = dhcptab && new MacroTable(dhcptab.macros);
  return [
    ...unreadable(config),
    ...config.networks.flatMap((network) => [
      ...auditPool(config, network, now, limits, dhcptab),
      ...auditRecords(config, network),
      ...(macros ? auditNetworkMacros(config, network, macros) : []),
    ]),
    ...(dhcptab ? auditMacros(config, dhcptab) : []),
  ];
}

function daemonDown(config: DhcpConfig): DhcpFinding[] {
  const { daemon } = config;
  if (daemon?.status !== 'loaded' || daemon.value.running) return [];
  const { enabled } = daemon.value;
  return [
    {
      rule: 'dhcp-daemon-down',
      severity: enabled ? 'critical' : 'warning',
      subject: 'server',
      message: `${isDhcpd(config) ? 'dhcpd' : 'the DHCP server'} is ${enabled ? 'enabled but not running' : 'configured but disabled'}`,
      help: `${suggest(config, 'restart')} starts it.`,
    },
  ];
}

function unreadable({ origin, daemon, dhcptab, networks }: DhcpConfig): DhcpFinding[] {
  const check = (source: Source<unknown> | null, subject: string, what: string, network?: string): DhcpFinding[] => {
    if (origin === 'files' || source === null || source.status === 'loaded') return [];
    const message = `cannot read ${what}: ${source.message}`;
    return [{ rule: 'dhcp-unreadable', severity: 'unknown', subject, message, help: source.help, network }];
  };
  return [
    ...check(daemon, 'server', 'the state of the DHCP daemon'),
    ...check(dhcptab, 'dhcptab', 'the DHCP macros'),
    ...networks.flatMap(({ table, address }) => check(table, address, `the addresses of ${address}`, address)),
  ];
}

function notUnderstood({ warnings }: DhcpConfig): DhcpFinding[] {
  return [...groupBy(warnings, ({ origin }) => origin)].map(([origin, [first, ...others]]) => ({
    rule: 'dhcp-not-understood',
    severity: 'unknown',
    subject: origin,
    message: `${origin}:${first?.line}: ${first?.message}${others.length > 0 ? `, and ${counted(others.length, 'more line')}` : ''}`,
  }));
}
