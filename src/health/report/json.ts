import { printableJson } from '../../text/printable.js';
import type { Finding } from '../finding.js';
import { type Snapshot, SOURCE_NAMES } from '../snapshot.js';
import { EXIT_STATUS, type HostReport, overallVerdict, verdictOf } from '../verdict.js';

/** The same shape for one host as for many. */
export function formatJson(reports: readonly HostReport[]): string {
  const status = overallVerdict(reports);
  const document = {
    status,
    exitStatus: EXIT_STATUS[status],
    findings: reports.flatMap(({ name, findings }) => findings.map((finding) => findingJson(name, finding))),
    hosts: reports.map(({ name, findings, snapshot, baseline }) => ({
      name,
      status: verdictOf(findings),
      checkedAt: snapshot?.now ?? null,
      facts: snapshot?.facts ?? null,
      sources: snapshot ? sourcesJson(snapshot) : {},
      baseline: baseline ?? null,
    })),
  };
  return printableJson(document, 2);
}

function findingJson(host: string, finding: Finding) {
  const { id, severity, subject, title, details, nextStep = null, targets, accepted = false } = finding;
  const symptoms = finding.symptoms.map((symptom) => ({ id: symptom.id, severity: symptom.severity }));
  return { host, id, severity, subject, title, details, nextStep, targets, symptoms, accepted };
}

function sourcesJson(snapshot: Snapshot) {
  const entries = SOURCE_NAMES.flatMap((name) => {
    const source = snapshot[name];
    if (!source) return [];
    return [[name, { status: source.status, message: source.status === 'loaded' ? null : source.message }] as const];
  });
  return Object.fromEntries(entries);
}
