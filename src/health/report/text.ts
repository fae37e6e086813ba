import { type Finding, WORST_FIRST } from '../../sources/finding.js';
import { counted } from '../../text/format.js';
import { printable } from '../../text/printable.js';
import { isExcusedIn, notChecked, wasAsked } from '../findings/unseen.js';
import { ALL_SOURCES, type Snapshot, sourceIn } from '../snapshot.js';
import { type HostReport, overallVerdict, verdictOf } from '../verdict.js';

const LABEL_WIDTH = 'CRITICAL  '.length;

/** The overview as plain text. Its first line is the verdict, which is all that Nagios shows. */
export function formatOverview(report: HostReport): string {
  const { findings, snapshot, baseline } = report;
  const lines = [headline(report)];
  if (snapshot?.facts) lines.push(describeHost(report, snapshot));
  if (snapshot) lines.push(`Checked: ${describeSources(snapshot).join(', ') || 'nothing'}`);
  if (baseline) {
    lines.push(
      `New since ${baseline.capturedAt.toISOString()}; ${counted(baseline.unchanged, 'older finding')} left out`,
    );
  }
  return [...lines, ...findings.flatMap((finding) => ['', ...formatFinding(finding)])].map(printable).join('\n');
}

/** For several hosts: one verdict, then the hosts from the worst down. One that is well takes one line. */
export function formatText(reports: readonly HostReport[]): string {
  const [only] = reports;
  if (only && reports.length === 1) return formatOverview(only);
  const groups = (['critical', 'unknown', 'warning', 'ok'] as const).map((verdict) => ({
    verdict,
    members: reports.filter(({ findings }) => verdictOf(findings) === verdict),
  }));
  const counts = groups
    .filter(({ members }) => members.length > 0)
    .map(({ verdict, members }) => `${members.length} ${verdict}`);
  const sorted = groups.flatMap(({ members }) => members);
  const quiet = sorted.filter(({ findings }) => findings.length === 0).map((report) => printable(headline(report)));
  return [
    `${overallVerdict(reports).toUpperCase()}: ${counted(reports.length, 'host')}: ${counts.join(', ')}`,
    ...sorted.filter(({ findings }) => findings.length > 0).map(formatOverview),
    ...(quiet.length > 0 ? [quiet.join('\n')] : []),
  ].join('\n\n');
}

/** A finding's details, next step and id, a line each. */
export function findingBody({ details, nextStep, id }: Finding): string[] {
  return [...details, ...(nextStep ? `Next: ${nextStep}`.split('\n') : []), `Id: ${id}`];
}

function headline({ name, findings, baseline, snapshot }: HostReport): string {
  const verdict = verdictOf(findings);
  if (verdict === 'ok') {
    const unseen = snapshot ? notChecked(snapshot) : [];
    const listed = [unseen.slice(0, -1).join(', '), unseen.at(-1)].filter(Boolean).join(' and ');
    const caveat = listed && `, but ${listed} were not checked`;
    return `OK: ${name}: ${baseline ? 'nothing new' : 'nothing needs attention'}${caveat}`;
  }
  const counts = WORST_FIRST.filter((severity) => severity !== 'note').flatMap((severity) => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    return count === 0 ? [] : `${count} ${severity}`;
  });
  // Nagios takes what follows a bar for performance data.
  return `${verdict.toUpperCase()}: ${name}: ${counts.join(', ')}: ${findings[0]?.title}`.replaceAll('|', '/');
}

function describeHost({ kind }: HostReport, { facts, now }: Snapshot): string {
  const origin = { demo: 'DEMO, a synthetic host', replay: `recorded ${now.toISOString()}`, local: '', ssh: '' };
  const zone = facts?.zone && facts.zone !== 'global' ? `zone ${facts.zone}` : '';
  return `Host: ${[facts?.hostname, facts?.release, zone, kind && origin[kind]].filter(Boolean).join(', ')}`;
}

/** What the verdict rests on, so that an OK says how much it covers. */
function describeSources(snapshot: Snapshot): string[] {
  return ALL_SOURCES.flatMap((definition) => {
    const source = sourceIn(snapshot, definition);
    if (source?.status === 'loaded') return definition.summary(source.value);
    const isAbsent = isExcusedIn(snapshot, definition) && source !== undefined && wasAsked(source);
    return (isAbsent && definition.absentSummary) || [];
  });
}

function formatFinding(finding: Finding): string[] {
  const label = finding.accepted ? 'ACCEPTED' : finding.severity.toUpperCase();
  return [
    label.padEnd(LABEL_WIDTH) + finding.title,
    ...findingBody(finding).map((line) => ' '.repeat(LABEL_WIDTH) + line),
  ];
}
