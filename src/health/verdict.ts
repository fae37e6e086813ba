import type { Host } from '../host/host.js';
import type { CheckConfig } from '../sources/check-config.js';
import { type Finding, worstSeverity } from '../sources/finding.js';
import { findProblems } from './findings.js';
import type { Snapshot } from './snapshot.js';

export type Verdict = 'ok' | 'warning' | 'critical' | 'unknown';

/** As monitoring plugins have it. */
export const EXIT_STATUS: Record<Verdict, number> = { ok: 0, warning: 1, critical: 2, unknown: 3 };

/** The result of checking one host, or one set of saved outputs. */
export interface HostReport {
  name: string;
  /** Absent for saved outputs, and for a host that could not be reached. */
  kind?: Host['kind'];
  /** Absent for a host that could not be reached. */
  snapshot?: Snapshot;
  findings: Finding[];
  /** Set when `findings` holds only what is new since a recording. */
  baseline?: { capturedAt: Date; unchanged: number };
}

/** Critical outranks unknown, which outranks warning: what cannot be seen may be worse than a warning. */
export function verdictOf(findings: readonly Finding[]): Verdict {
  const worst = worstSeverity(findings);
  return worst === 'note' ? 'ok' : worst;
}

export function overallVerdict(reports: readonly HostReport[]): Verdict {
  return verdictOf(reports.flatMap(({ findings }) => findings));
}

export function reportOnHost({ name, kind }: Host, snapshot: Snapshot, config: CheckConfig): HostReport {
  return { name, kind, snapshot, findings: findProblems(snapshot, config) };
}
