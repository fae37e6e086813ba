/** A `note` never fails a check. */
export type Severity = 'critical' | 'unknown' | 'warning' | 'note';

export const WORST_FIRST: readonly Severity[] = ['critical', 'unknown', 'warning', 'note'];

/** In the order in which findings of one severity are listed: lost data first. */
export const SUBJECTS = ['pools', 'services', 'faults', 'dhcp', 'host'] as const;
export type Subject = (typeof SUBJECTS)[number];

/** The items that a finding is about, for a screen to go to. */
export interface Targets {
  service?: string;
  /** The zone that it is about, or that its service is in. Absent for the global zone. */
  zone?: string;
  /** A case's `caseKey`: its UUID. */
  fault?: string;
  /** A module of the fault manager. */
  module?: string;
  pool?: string;
  /** A DHCP network's address. */
  network?: string;
  macro?: string;
}

/** One symptom. A baseline is compared symptom by symptom, so that a problem that has spread counts as new. */
export interface Symptom {
  id: string;
  severity: Severity;
  /** Accepting the finding's id does not cover it. */
  separate?: true;
}

/** One problem, with all that follows from it. */
export interface Finding {
  /** The same from run to run, for as long as the problem is the same. */
  id: string;
  /** That of its worst symptom. */
  severity: Severity;
  /** The screen that deals with it. */
  subject: Subject;
  title: string;
  details: string[];
  nextStep?: string;
  targets: Targets;
  symptoms: Symptom[];
  /** The configuration accepts it, which makes it a note. */
  accepted?: true;
  /** It is the finding for this one of its targets, and takes in those of other subjects that name the same. */
  gathers?: keyof Targets;
  /** It reports its source's lines that were not understood, in place of the usual finding. */
  reportsWarnings?: true;
}

export function severityOrder(severity: Severity): number {
  return WORST_FIRST.indexOf(severity);
}

export function worstSeverity(items: readonly { severity: Severity }[]): Severity {
  return WORST_FIRST.find((severity) => items.some((item) => item.severity === severity)) ?? 'note';
}

/** A stable sort. */
export function worstFindingsFirst(findings: readonly Finding[]): Finding[] {
  return findings.toSorted((left, right) => severityOrder(left.severity) - severityOrder(right.severity));
}

type FindingFields = Pick<Finding, 'id' | 'severity' | 'subject' | 'title'> & Partial<Finding>;

/** Unless it is given others, its one symptom is itself. */
export function newFinding({ id, severity, subject, title, ...rest }: FindingFields): Finding {
  const { details = [], nextStep, targets = {}, symptoms = [{ id, severity }], ...marks } = rest;
  return { id, severity, subject, title: title.replace(/\s+/g, ' '), details, nextStep, targets, symptoms, ...marks };
}

/** Makes one finding part of another, which is its cause or the same problem seen from elsewhere. */
export function absorb(whole: Finding, part: Finding, { separate = false } = {}): void {
  whole.details.push(part.title, ...part.details.slice(0, 1).map((line) => `  ${line}`));
  whole.targets = { ...part.targets, ...whole.targets };
  for (const symptom of part.symptoms) whole.symptoms.push(separate ? { ...symptom, separate } : symptom);
  whole.severity = worstSeverity([whole, part]);
}
