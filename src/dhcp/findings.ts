import type { Threshold } from '../sources/check-config.js';
import type { SourceContext } from '../sources/definition.js';
import { type Finding, newFinding } from '../sources/finding.js';
import type { DhcpFinding } from './audit/finding.js';
import { auditDhcp } from './audit.js';
import { DHCP_SERVICE } from './commands.js';
import { isDhcpd } from './dhcpd/model.js';
import { type DhcpConfig, daemonOf } from './model.js';

// An audit walks every address, and the dashboard asks again whenever any other source changes.
const audits = new WeakMap<DhcpConfig, { threshold: Threshold; findings: DhcpFinding[] }>();

/** `other` is the host's other kind of server. */
export function dhcpFindings(dhcp: DhcpConfig, { config, now }: SourceContext, other?: DhcpConfig): Finding[] {
  // After a move to dhcpd, and before it, one server is off on purpose. Its old leases say nothing of today's.
  if (daemonOf(other)?.running && isSwitchedOff(dhcp)) return [standingBy(dhcp)];
  const threshold = config.thresholds.dhcpUtilisation;
  const known = audits.get(dhcp);
  const findings = known?.threshold === threshold ? known.findings : auditWith(dhcp, now, threshold);
  audits.set(dhcp, { threshold, findings });
  const service = isDhcpd(dhcp) ? dhcp.service?.fmri : DHCP_SERVICE;
  const notes = isDhcpd(dhcp) && dhcp.servesIpv6 ? [ipv6NotChecked()] : [];
  return [...findings.map((finding) => toFinding(finding, service)), ...notes];
}

/** The Sun server counts as enabled even after `svcadm disable`. */
function isSwitchedOff(dhcp: DhcpConfig): boolean {
  const daemon = daemonOf(dhcp);
  return daemon !== undefined && !daemon.running && !(isDhcpd(dhcp) && daemon.enabled);
}

function standingBy(dhcp: DhcpConfig): Finding {
  const title = `DHCP: ${isDhcpd(dhcp) ? 'dhcpd' : 'the Sun server'} is off and not checked, since the other server runs`;
  return newFinding({ id: 'dhcp:standing-by', severity: 'note', subject: 'dhcp', title, reportsWarnings: true });
}

function ipv6NotChecked(): Finding {
  const title = 'DHCP: IPv6 is not checked, though this host serves it';
  return newFinding({ id: 'dhcp:ipv6', severity: 'note', subject: 'dhcp', title });
}

export function auditWith(dhcp: DhcpConfig, now: Date, { warning, critical }: Threshold): DhcpFinding[] {
  return auditDhcp(dhcp, { now, thresholds: { warningPercent: warning, criticalPercent: critical } });
}

export function toFinding(finding: DhcpFinding, service?: string): Finding {
  const { rule, severity, subject, message, help, network, macro } = finding;
  const place = network === undefined || network === subject ? subject : `${network}:${subject}`;
  const isCapacity = rule === 'dhcp-pool-nearly-full' || rule === 'dhcp-pool-exhausted';
  const id = isCapacity ? `dhcp:utilisation:${place}` : `dhcp:${rule.replace(/^dhcp-/, '')}:${place}`;
  return newFinding({
    // These two can be of either severity, and accepting the warning must not accept what follows it.
    id: isCapacity || rule === 'dhcp-daemon-down' ? `${id}:${severity}` : id,
    severity,
    subject: 'dhcp',
    title: `DHCP: ${message}`,
    nextStep: help,
    targets: { network, macro, service: rule === 'dhcp-daemon-down' ? service : undefined },
    symptoms: [{ id, severity }],
    ...(rule === 'dhcp-not-understood' && { reportsWarnings: true }),
  });
}
