import type { DhcpFinding } from '../dhcp/audit/finding.js';
import { auditWith, toFinding } from '../dhcp/findings.js';
import type { DhcpConfig } from '../dhcp/model.js';
import type { CheckConfig } from '../sources/check-config.js';
import type { Severity } from '../sources/finding.js';
import { applyAcceptances } from './findings/accept.js';

/** A finding of the audit. One that the configuration accepts is a note. */
export interface JudgedDhcpFinding extends Omit<DhcpFinding, 'severity'> {
  severity: Severity;
  accepted?: true;
}

/** The audit as `check` judges it: with the configuration's thresholds and accepted findings. */
export function judgeDhcp(dhcp: DhcpConfig, now: Date, { thresholds, accept }: CheckConfig): JudgedDhcpFinding[] {
  const findings = auditWith(dhcp, now, thresholds.dhcpUtilisation);
  const judged = applyAcceptances(
    findings.map((finding) => toFinding(finding)),
    accept,
    now,
  );
  const isAccepted = (_: DhcpFinding, index: number) => judged[index]?.accepted === true;
  return [
    ...findings.filter((finding, index) => !isAccepted(finding, index)),
    ...findings.filter(isAccepted).map((finding) => ({ ...finding, severity: 'note', accepted: true }) as const),
  ];
}
