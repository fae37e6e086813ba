import { type CheckConfig, DEFAULT_CONFIG } from './config.js';
import { type Finding, worstFindingsFirst } from './finding.js';
import { applyAcceptances } from './findings/accept.js';
import { dhcpFindings } from './findings/dhcp.js';
import { faultFindings } from './findings/faults.js';
import { joinFindings } from './findings/join.js';
import { poolFindings } from './findings/pools.js';
import { serviceFindings } from './findings/services.js';
import { nothingChecked, sourceFindings } from './findings/sources.js';
import type { Snapshot } from './snapshot.js';

export type { Finding } from './finding.js';

/** What needs attention, one entry a problem and worst first. A source that is absent gives none. */
export function findProblems(snapshot: Snapshot, config: CheckConfig = DEFAULT_CONFIG): Finding[] {
  const findings = joinFindings([
    ...poolFindings(snapshot, config),
    ...serviceFindings(snapshot, config),
    ...faultFindings(snapshot),
    ...dhcpFindings(snapshot, config),
    ...sourceFindings(snapshot),
  ]);
  // No configuration can accept that nothing was checked.
  return worstFindingsFirst([...nothingChecked(snapshot), ...applyAcceptances(findings, config.accept, snapshot.now)]);
}
