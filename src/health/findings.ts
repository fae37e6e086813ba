import type { CheckConfig } from '../sources/check-config.js';
import { DEFAULT_CONFIG } from '../sources/check-config.js';
import { type Finding, SUBJECTS, worstFindingsFirst } from '../sources/finding.js';
import { applyAcceptances } from './findings/accept.js';
import { joinFindings } from './findings/join.js';
import { fileFindings, nothingChecked, unavailableFindings, unreadFindings } from './findings/unseen.js';
import { loadedSources, type Snapshot, sourceContext } from './snapshot.js';

/** What needs attention, one entry a problem and worst first. A source that is absent gives none. */
export function findProblems(snapshot: Snapshot, config: CheckConfig = DEFAULT_CONFIG): Finding[] {
  const context = sourceContext(snapshot, config);
  const judged = loadedSources(snapshot).map((source) => ({
    ...source,
    findings: source.definition.findings(source.value, context),
  }));
  const bySubject = SUBJECTS.flatMap((subject) => judged.filter(({ definition }) => definition.subject === subject));
  const joined = joinFindings([
    ...bySubject.flatMap((source) => source.findings),
    ...unavailableFindings(snapshot),
    ...judged.flatMap((source) => unreadFindings(source, snapshot.origin)),
    ...fileFindings(snapshot),
  ]);
  const findings = joined.map((finding) => namingZone(finding, snapshot.origin?.zone));
  // No configuration can accept that nothing was checked.
  return worstFindingsFirst([...nothingChecked(snapshot), ...applyAcceptances(findings, config.accept, snapshot.now)]);
}

/** Under `--zone` every finding is about that zone, and says so. */
function namingZone(finding: Finding, zone: string | undefined): Finding {
  if (zone === undefined || finding.targets.zone !== undefined) return finding;
  return { ...finding, title: `In zone ${zone}: ${finding.title}`, targets: { ...finding.targets, zone } };
}
