import type { DhcpFinding } from '../../dhcp/audit/finding.js';
import { auditDhcp } from '../../dhcp/audit.js';
import { DHCP_SERVICE } from '../../dhcp/commands.js';
import type { DhcpConfig } from '../../dhcp/model.js';
import type { Loaded } from '../../host/source.js';
import type { CheckConfig, Threshold } from '../config.js';
import { type Finding, newFinding, type Severity } from '../finding.js';
import type { Snapshot } from '../snapshot.js';
import { applyAcceptances } from './accept.js';

// An audit walks every address, and the dashboard asks again whenever any other source changes.
const audits = new WeakMap<Loaded<DhcpConfig>, { threshold: Threshold; findings: DhcpFinding[] }>();

export function dhcpFindings({ dhcp }: Snapshot, { thresholds }: CheckConfig): Finding[] {
  return dhcp?.status === 'loaded' ? audit(dhcp, thresholds.dhcpUtilisation).map(toFinding) : [];
}

/** A finding of the audit. One that the configuration accepts is a note. */
export interface JudgedDhcpFinding extends Omit<DhcpFinding, 'severity'> {
  severity: Severity;
  accepted?: true;
}

/** The audit as `check` judges it: with the configuration's thresholds and accepted findings. */
export function judgeDhcp(dhcp: DhcpConfig, now: Date, { thresholds, accept }: CheckConfig): JudgedDhcpFinding[] {
  const findings = auditWith(dhcp, now, thresholds.dhcpUtilisation);
  const judged = applyAcceptances(findings.map(toFinding), accept, now);
  const isAccepted = (_: DhcpFinding, index: number) => judged[index]?.accepted === true;
  return [
    ...findings.filter((finding, index) => !isAccepted(finding, index)),
    ...findings.filter(isAccepted).map((finding) => ({ ...finding, severity: 'note', accepted: true }) as const),
  ];
}

function auditWith(dhcp: DhcpConfig, now: Date, { warning, critical }: Threshold): DhcpFinding[] {
  return auditDhcp(dhcp, { now, thresholds: { warningPercent: warning, criticalPercent: critical } });
}

function audit(source: Loaded<DhcpConfig>, threshold: Threshold): DhcpFinding[] {
  const known = audits.get(source);
  if (known?.threshold === threshold) return known.findings;
  const findings = auditWith(source.value, source.loadedAt, threshold);
  audits.set(source, { threshold, findings });
  return findings;
}

function toFinding({ rule, severity, subject, message, help, network, macro }: DhcpFinding): Finding {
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
  });
}
