import type { Finding } from '../../sources/finding.js';
import { printableJson } from '../../text/printable.js';
import { CHECKED_SOURCES, type Snapshot, sourceIn } from '../snapshot.js';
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
  const entries = CHECKED_SOURCES.flatMap((definition) => {
    const source = sourceIn(snapshot, definition);
    if (!source) return [];
    const message = source.status === 'loaded' ? null : source.message;
    return [[definition.name, { status: source.status, message }] as const];
  });
  return Object.fromEntries(entries);
}
