import type { Origin } from '../../host/origin.js';
import { STATUS_WORDS, type Unavailable, valueIn } from '../../host/source.js';
import type { SourceDefinition, SourceValue } from '../../sources/definition.js';
import { type Finding, newFinding } from '../../sources/finding.js';
import { firstFew } from '../../text/format.js';
import { describeWarning } from '../../text/lines.js';
import { CHECKED_SOURCES, loadedSources, type Snapshot, sourceIn } from '../snapshot.js';

const WARNINGS_TO_QUOTE = 3;

/** A finding for each source that a verdict rests on and that did not answer. */
export function unavailableFindings(snapshot: Snapshot): Finding[] {
  return failedSources(snapshot).flatMap(({ definition, failure }) => {
    const isExcused = isExcusedIn(snapshot, definition);
    return isExcused && isOrdinaryToLack(definition, failure) ? [] : unavailableFinding(definition, failure, isExcused);
  });
}

/** Whether a source is missing for a reason that leaves the verdict standing. */
export function isExcusedIn(snapshot: Snapshot, definition: SourceDefinition): boolean {
  const { facts } = snapshot;
  const source = sourceIn(snapshot, definition);
  if (!source || source.status === 'loaded' || !facts) return false;
  const isServiceEnabled = (fmri: string) =>
    valueIn(snapshot.services)?.services.some((service) => service.fmri === fmri && service.state !== 'disabled');
  return source.isOutsideRecording ?? definition.isRightlyAbsent(source, { facts, isServiceEnabled });
}

/** What an OK verdict did not see. */
export function notChecked(snapshot: Snapshot): string[] {
  const { facts } = snapshot;
  if (!facts) return [];
  const missing = failedSources(snapshot).filter(
    ({ definition, failure }) => !(isExcusedIn(snapshot, definition) && isOrdinaryToLack(definition, failure)),
  );
  const blindSpots = loadedSources(snapshot).flatMap(
    ({ definition, value }) => definition.blindSpot?.(facts, value) ?? [],
  );
  return [...missing.map(({ definition }) => inMidSentence(definition.noun)), ...blindSpots];
}

/** An abbreviation keeps its capitals. */
function inMidSentence(noun: string): string {
  return noun.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());
}

/** A machine that is not SunOS, or the like, gives no finding at all. That must not pass for health. */
export function nothingChecked(snapshot: Snapshot): Finding[] {
  const { facts } = snapshot;
  const judged = CHECKED_SOURCES.filter(({ failsWith }) => failsWith === undefined);
  const answered = judged.filter((definition) => sourceIn(snapshot, definition));
  // A subject may have several sources, and a snapshot that a program put together need not have the newer ones.
  const hasHeardOfAll = judged.every(({ subject }) => answered.some((other) => other.subject === subject));
  const showsSomething = (definition: SourceDefinition) => {
    const value = valueIn(sourceIn(snapshot, definition));
    return value !== undefined && definition.hasContent(value);
  };
  if (!facts || !hasHeardOfAll || answered.some(showsSomething)) return [];
  const isOther = facts.platform === 'other';
  return [
    newFinding({
      id: 'host:nothing-checked',
      severity: 'unknown',
      subject: 'host',
      title: `Nothing could be checked on ${facts.hostname}${isOther ? ', which is not a Solaris or illumos host' : ''}`,
      nextStep: isOther
        ? 'Name a host with --host, or a recording with --replay. --demo shows a synthetic one.'
        : undefined,
    }),
  ];
}

interface JudgedSource {
  definition: SourceDefinition;
  value: SourceValue;
  findings: Finding[];
}

/** A source that loaded with gaps, or with lines that were not understood, may hide any problem. */
export function unreadFindings({ definition, value, findings }: JudgedSource, origin: Origin | undefined): Finding[] {
  const { name, subject, noun, program } = definition;
  const { gaps = [] } = value;
  const warnings = findings.some((finding) => finding.reportsWarnings) ? [] : value.warnings;
  const quoted = warnings.map((warning) => `${program}, line ${warning.line}: ${describeWarning(warning)}`);
  const [reason, ...details] = [
    ...gaps.map(({ message }) => message),
    ...firstFew(quoted, WARNINGS_TO_QUOTE, { noun: 'line' }),
  ];
  if (reason === undefined) return [];
  const where = origin?.kind === 'ssh' ? origin.destination : 'the host';
  const lookYourself = `Run \`${program}\` on ${where} and read it. If it looks whole, please send us a redacted recording.`;
  return [
    newFinding({
      id: `source:${name}:incomplete`,
      severity: 'unknown',
      subject,
      title: `${noun} are only partly known: ${reason}`,
      details,
      nextStep: gaps[0] ? gaps[0].help : lookYourself,
    }),
  ];
}

export function fileFindings({ fileProblems = [] }: Snapshot): Finding[] {
  return fileProblems.map(({ file, message, help, details, severity = 'unknown' }) => {
    const id = `${severity === 'note' ? 'skipped' : 'file'}:${file}`;
    return newFinding({ id, severity, subject: 'host', title: message, details, nextStep: help });
  });
}

/** Without those whose failure is that of another source. */
function failedSources(snapshot: Snapshot): { definition: SourceDefinition; failure: Unavailable }[] {
  const hasLoaded = (name: string) => loadedSources(snapshot).some(({ definition }) => definition.name === name);
  return CHECKED_SOURCES.flatMap((definition) => {
    const source = sourceIn(snapshot, definition);
    if (!source || source.status === 'loaded') return [];
    return definition.failsWith === undefined || hasLoaded(definition.failsWith) ? { definition, failure: source } : [];
  });
}

/** Otherwise the failure says nothing about the host. */
export function wasAsked({ isOutsideRecording, status }: Unavailable): boolean {
  return !isOutsideRecording && status !== 'skipped';
}

function isOrdinaryToLack({ absentSummary, failsWith }: SourceDefinition, failure: Unavailable): boolean {
  return wasAsked(failure) && (absentSummary !== undefined || failsWith !== undefined);
}

function unavailableFinding({ name, subject, noun }: SourceDefinition, failure: Unavailable, isExcused: boolean) {
  const { status, message, help, stoppedDaemon } = failure;
  const [firstLine = '', ...otherLines] = message.split('\n');
  const privilege = status === 'not-permitted' ? `reading them ${STATUS_WORDS[status]}` : undefined;
  const summary = stoppedDaemon ? `${stoppedDaemon.name} is not running` : privilege;
  return newFinding({
    id: `source:${name}:${status}`,
    severity: isExcused ? 'note' : 'unknown',
    subject,
    title: `${noun} are ${isExcused ? 'not checked' : 'unknown'}: ${summary ?? firstLine}`,
    details: summary ? [firstLine, ...otherLines] : otherLines,
    nextStep: isExcused ? undefined : help,
    targets: { service: stoppedDaemon?.service },
  });
}
