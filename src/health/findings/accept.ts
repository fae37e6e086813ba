import type { Acceptance } from '../../sources/check-config.js';
import { type Finding, type Symptom, worstSeverity } from '../../sources/finding.js';
import { matchesWildcard } from '../../text/wildcard.js';

/** Accepted symptoms become notes, and so does a finding that has no others. */
export function applyAcceptances(findings: Finding[], acceptances: readonly Acceptance[], now: Date): Finding[] {
  if (acceptances.length === 0) return findings;
  const today = now.toISOString().slice(0, 10);
  const hasLapsed = ({ until }: Acceptance) => until !== undefined && until < today;
  const current = acceptances.filter((acceptance) => !hasLapsed(acceptance));
  const lapsed = acceptances.filter(hasLapsed);
  return findings.map((finding) => {
    const whole = acceptanceOf(finding.id, current);
    const used = new Set<Acceptance>();
    const symptoms = finding.symptoms.map((symptom): Symptom => {
      const acceptance = (symptom.separate ? undefined : whole) ?? acceptanceOf(symptom.id, current);
      if (!acceptance || symptom.severity === 'note') return symptom;
      used.add(acceptance);
      return { ...symptom, severity: 'note' };
    });
    const ended = whole ? undefined : acceptanceOf(finding.id, lapsed);
    const remarks = [...[...used].map(describeAcceptance), ...(ended ? [`It was accepted until ${ended.until}.`] : [])];
    const severity = worstSeverity(symptoms);
    const judged = { ...finding, severity, symptoms, details: [...finding.details, ...remarks] };
    return severity === 'note' && used.size > 0 ? { ...judged, accepted: true } : judged;
  });
}

function describeAcceptance({ id, reason, until }: Acceptance): string {
  return `Accepted ${id}${until ? ` until ${until}` : ''}${reason ? `: ${reason}` : ''}`;
}

function acceptanceOf(id: string, acceptances: readonly Acceptance[]): Acceptance | undefined {
  return acceptances.find((acceptance) => matchesWildcard(acceptance.id, id));
}
