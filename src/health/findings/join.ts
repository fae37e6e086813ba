import { absorb, type Finding, worstFindingsFirst } from '../finding.js';

/**
 * One problem, one entry: a finding that names a service or a pool of another subject goes into that one's finding.
 * So an SMF defect, a dead DHCP daemon and an fmd that does not answer join their service, and a ZFS fault its pool.
 */
export function joinFindings(all: Finding[]): Finding[] {
  const findings = withoutRepeats(all);
  const ofService = new Map<string | undefined, Finding>();
  const ofPool = new Map<string | undefined, Finding>();
  for (const finding of findings.toReversed()) {
    if (finding.id.startsWith('service:')) ofService.set(finding.targets.service, finding);
    if (finding.id.startsWith('pool:')) ofPool.set(finding.targets.pool, finding);
  }
  ofService.delete(undefined);
  return findings.filter((finding) => {
    const { subject, targets, severity } = finding;
    if (subject === 'services' || subject === 'pools' || severity === 'note') return true;
    const whole = ofService.get(targets.service) ?? ofPool.get(targets.pool);
    if (!whole) return true;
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
