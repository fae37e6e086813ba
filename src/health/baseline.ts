import { valueIn } from '../host/source.js';
import { keyInZone } from '../services/fmri.js';
import type { CheckConfig } from '../sources/check-config.js';
import {
  type Finding,
  newFinding,
  type Symptom,
  severityOrder,
  worstFindingsFirst,
  worstSeverity,
} from '../sources/finding.js';
import { listSome } from '../text/format.js';
import { applyAcceptances } from './findings/accept.js';
import { findProblems } from './findings.js';
import { loadedSources, type Snapshot, sourceContext, sourceIn } from './snapshot.js';
import type { HostReport } from './verdict.js';

/** Keeps what is new or worse since an earlier snapshot. What is unknown now stays, since it may hide something new. */
export function sinceBaseline(report: HostReport, baseline: Snapshot, config: CheckConfig): HostReport {
  const before = new Map<string, number>();
  // What was accepted then was there all the same.
  for (const { id, severity } of findProblems(baseline, { ...config, accept: [] }).flatMap(
    ({ symptoms }) => symptoms,
  )) {
    if (severity !== 'unknown')
      before.set(id, Math.min(severityOrder(severity), before.get(id) ?? Number.POSITIVE_INFINITY));
  }
  const isNew = ({ id, severity }: Symptom) =>
    severity === 'unknown' || severityOrder(severity) < (before.get(id) ?? Number.POSITIVE_INFINITY);
  const changed = report.findings.flatMap((finding) => narrow(finding, finding.symptoms.filter(isNew)));
  const { snapshot } = report;
  const gone = snapshot
    ? applyAcceptances(whatWent(baseline, snapshot, report.findings, config), config.accept, snapshot.now)
    : [];
  return {
    ...report,
    findings: worstFindingsFirst([...changed, ...gone]),
    baseline: { capturedAt: baseline.now, unchanged: report.findings.length - changed.length },
  };
}

function narrow(finding: Finding, symptoms: Symptom[]): Finding[] {
  if (symptoms.length === 0) return [];
  if (symptoms.length === finding.symptoms.length) return [finding];
  const details = [...finding.details, `Only this part is new: ${listSome(symptoms.map(({ id }) => id))}`];
  return [{ ...finding, severity: worstSeverity(symptoms), symptoms, details }];
}

/** Only a baseline can show that something which should be there is not. Saved outputs may be partial, so not for them. */
function whatWent(baseline: Snapshot, current: Snapshot, findings: Finding[], config: CheckConfig): Finding[] {
  if (!current.facts) return [];
  const losses = loadedSources(current).flatMap(({ definition, value }) => {
    const before = valueIn(sourceIn(baseline, definition));
    // What seems to be missing may be among the lines that were not understood.
    if (!before || value.warnings.length > 0) return [];
    return definition.losses?.(before, value, sourceContext(current, config)) ?? [];
  });
  const serviceOf = ({ targets }: Finding) => targets.service && keyInZone(targets.service, targets.zone ?? null);
  const reported = new Set(findings.flatMap((finding) => serviceOf(finding) ?? []));
  return [...otherHost(baseline, current), ...losses.filter((loss) => !reported.has(serviceOf(loss) ?? ''))];
}

function otherHost({ facts: before }: Snapshot, { facts: now }: Snapshot): Finding[] {
  if (before?.hostname === now?.hostname) return [];
  const title = `The baseline is a recording of ${before?.hostname}, and this is ${now?.hostname}`;
  return [newFinding({ id: 'host:other-baseline', severity: 'note', subject: 'host', title })];
}
