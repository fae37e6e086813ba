import type { Threshold } from '../sources/check-config.js';
import type { SourceContext } from '../sources/definition.js';
import { type Finding, newFinding } from '../sources/finding.js';
import type { DhcpFinding } from './audit/finding.js';
import { auditDhcp } from './audit.js';
import { DHCP_SERVICE } from './commands.js';
import type { DhcpConfig } from './model.js';

// An audit walks every address, and the dashboard asks again whenever any other source changes.
const audits = new WeakMap<DhcpConfig, { threshold: Threshold; findings: DhcpFinding[] }>();

export function dhcpFindings(dhcp: DhcpConfig, { config, now }: SourceContext): Finding[] {
  const threshold = config.thresholds.dhcpUtilisation;
  const known = audits.get(dhcp);
  const findings = known?.threshold === threshold ? known.findings : auditWith(dhcp, now, threshold);
  audits.set(dhcp, { threshold, findings });
  return findings.map(toFinding);
}

export function auditWith(dhcp: DhcpConfig, now: Date, { warning, critical }: Threshold): DhcpFinding[] {
  return auditDhcp(dhcp, { now, thresholds: { warningPercent: warning, criticalPercent: critical } });
}

export function toFinding({ rule, severity, subject, message, help, network, macro }: DhcpFinding): Finding {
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
    targets: { network, macro, service: rule === 'dhcp-daemon-down' ? DHCP_SERVICE : undefined },
    symptoms: [{ id, severity }],
    ...(rule === 'dhcp-not-understood' && { reportsWarnings: true }),
  });
}
