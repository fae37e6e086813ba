import { shellQuote } from '../host/quote.js';
import { isDisabled } from '../services/model.js';
import type { CheckConfig } from './config.js';
import {
  type Finding,
  listSome,
  newFinding,
  type Symptom,
  severityOrder,
  worstFindingsFirst,
  worstSeverity,
} from './finding.js';
import { applyAcceptances } from './findings/accept.js';
import { findProblems } from './findings.js';
import { type Snapshot, valueIn } from './snapshot.js';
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
    ? applyAcceptances(whatWent(baseline, snapshot, report.findings), config.accept, snapshot.now)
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
function whatWent(baseline: Snapshot, current: Snapshot, findings: Finding[]): Finding[] {
  if (!current.facts) return [];
  const reported = new Set(findings.map(({ targets }) => targets.service));
  const services = stoppedServices(baseline, current).filter(({ targets }) => !reported.has(targets.service));
  return [...otherHost(baseline, current), ...missingPools(baseline, current), ...services];
}

function otherHost({ facts: before }: Snapshot, { facts: now }: Snapshot): Finding[] {
  if (before?.hostname === now?.hostname) return [];
  const title = `The baseline is a recording of ${before?.hostname}, and this is ${now?.hostname}`;
  return [newFinding({ id: 'host:other-baseline', severity: 'note', subject: 'host', title })];
}

function missingPools(baseline: Snapshot, current: Snapshot): Finding[] {
  const now = valueIn(current.pools);
  if (!now || now.warnings.length > 0) return [];
  const names = new Set(now.pools.map(({ name }) => name));
  return (valueIn(baseline.pools)?.pools ?? [])
    .filter(({ name }) => !names.has(name))
    .map(({ name }) =>
      newFinding({
        id: `gone:pool:${name}`,
        severity: 'critical',
        subject: 'pools',
        title: `Pool ${name} is gone`,
        nextStep: '`zpool import`, on the host, lists the pools that can be imported.',
      }),
    );
}

function stoppedServices(baseline: Snapshot, current: Snapshot): Finding[] {
  const now = valueIn(current.services);
  if (!now || now.warnings.length > 0) return [];
  const byFmri = new Map(now.services.map((service) => [service.fmri, service]));
  return (valueIn(baseline.services)?.services ?? []).flatMap(({ fmri, state }) => {
    const service = byFmri.get(fmri);
    if (state !== 'online' || (service && !isDisabled(service) && service.state !== 'incomplete')) return [];
    return newFinding({
      id: `gone:service:${fmri}`,
      severity: 'warning',
      subject: 'services',
      title: `${fmri} was online, and is now ${service?.state ?? 'gone'}`,
      nextStep: service && `Enable it, if it is meant to run. (solops service enable ${shellQuote(fmri)})`,
      targets: { service: fmri },
    });
  });
}
