import { absorb, type Finding, worstFindingsFirst } from '../../sources/finding.js';

/**
 * One problem, one entry: a finding that names a service or a pool of another subject goes into that one's finding.
 * So an SMF defect, a dead DHCP daemon and an fmd that does not answer join their service, and a ZFS fault its pool.
 */
export function joinFindings(all: Finding[]): Finding[] {
  const findings = withoutRepeats(all);
  // The worst finding for an item is set last.
  const gatherers = new Map<string, Finding>();
  for (const finding of findings.toReversed()) {
    const { gathers, targets } = finding;
    if (gathers && targets[gathers] !== undefined) gatherers.set(`${gathers} ${targets[gathers]}`, finding);
  }
  return findings.filter((finding) => {
    const { subject, targets, severity } = finding;
    const named = Object.entries(targets).map(([kind, name]) => gatherers.get(`${kind} ${name}`));
    const whole = named.find((other) => other && other.subject !== subject);
    if (!whole || finding.gathers || severity === 'note') return true;
    // Accepting a small problem must not accept a worse one, or a blind spot, that joins it later.
    absorb(whole, finding, { separate: severity === 'unknown' || !isAsBad(whole, finding) });
    return false;
  });
}

function isAsBad({ symptoms }: Finding, { severity }: Finding): boolean {
  return severity === 'warning' || symptoms[0]?.severity === 'critical';
}

/** Saved outputs can overlap. The worst report of a problem stands. */
function withoutRepeats(findings: Finding[]): Finding[] {
  const byId = new Map<string, Finding>();
  for (const finding of worstFindingsFirst(findings)) if (!byId.has(finding.id)) byId.set(finding.id, finding);
  return [...byId.values()];
}
