import { type Origin, solopsCommand } from '../host/origin.js';
import { SolopsError } from '../text/errors.js';
import type { Component, FaultCase } from './model.js';
import { poolOfResource, resourceName } from './resource-name.js';

export const SEVERITIES = ['critical', 'major', 'minor'];
const REPAIRED_STATUSES = new Set(['ok', 'ok and in service', 'repair attempted', 'repaired', 'replaced', 'acquitted']);
// The ids of the Repaired and Resolved events, which Solaris 10 prints without those words.
const CLOSING_IDS = ['FMD-8000-4M', 'FMD-8000-6U'];
const OPEN_STATUSES = new Set(['open', 'isolated', 'solved']);

/** Names a case across refreshes. `fmadm faulty -r` gives no UUID. */
export function caseKey(fault: FaultCase): string {
  return fault.uuid ?? fault.affects[0] ?? '';
}

/** 0 is the worst. A case that does not give its severity counts as Major. */
export function severityRank({ severity = '' }: FaultCase): number {
  const rank = SEVERITIES.indexOf(severity.toLowerCase());
  return rank === -1 ? SEVERITIES.indexOf('major') : rank;
}

/** fmd prints `Major` for one case and `major` for the next. */
export function severityWord({ severity }: FaultCase): string | undefined {
  return severity?.toLowerCase();
}

export function isMinor({ severity }: FaultCase): boolean {
  return severity?.toLowerCase() === 'minor';
}

export function worstCasesFirst(cases: readonly FaultCase[]): FaultCase[] {
  return cases.toSorted((left, right) => severityRank(left) - severityRank(right));
}

export function isClosingMessage(msgId: string | undefined): boolean {
  return CLOSING_IDS.includes(msgId ?? '');
}

/** Every part is repaired and every resource in service: a case that only `fmadm faulty -a` or a log shows. */
export function isRepaired(fault: FaultCase): boolean {
  if (OPEN_STATUSES.has(fault.status ?? '')) return false;
  if (fault.status === 'repaired' && componentsOfCase(fault).length === 0) return !fault.cutOff;
  const components = [...fault.affected, ...fault.frus, ...fault.problemIn.filter(({ status }) => status)];
  const isWhole = !fault.cutOff && !fault.suppressedEntries;
  return isWhole && components.length > 0 && components.every(({ status = '' }) => REPAIRED_STATUSES.has(status));
}

/** A component whose status is missing counts as faulty. */
export function isFaulty({ status = 'unknown' }: Component): boolean {
  return /^(?:fault|degraded|unknown)/.test(status);
}

/** A case's parts first, then its resources. */
export function componentsOfCase({ frus, affected, problemIn }: FaultCase): Component[] {
  return [...frus, ...affected, ...problemIn];
}

/** What to call a part. */
export function componentName({ label, fmri }: Component): string | undefined {
  return label || fmri;
}

/** The services that a case is about, spelled as svcs does: fmd writes `svc:///a/b:c` for `svc:/a/b:c`. */
export function servicesOfCase(fault: FaultCase): string[] {
  const services = fmrisOfCase(fault).filter((fmri) => fmri.startsWith('svc:/'));
  return [...new Set(services.map(resourceName))];
}

/** The pools that a case is about. */
export function poolsOfCase(fault: FaultCase): string[] {
  return [...new Set(fmrisOfCase(fault).flatMap((fmri) => poolOfResource(fmri) ?? []))];
}

/** The description's first sentence, or else the class. */
export function caseSummary(fault: FaultCase): string {
  const sentence = fault.description?.split(/(?<=\.) | ?Refer to /, 1)[0]?.replace(/(?:\.| -)$/, '');
  const subject = fault.affects[0] ?? fault.frus.map(componentName)[0];
  return (
    sentence || [fault.classes[0], subject && resourceName(subject)].filter(Boolean).join(' in ') || 'no description'
  );
}

/** The case with this UUID, or with a UUID that starts so. */
export function requireCase(cases: readonly FaultCase[], uuidOrStart: string, origin: Origin | undefined): FaultCase {
  const start = uuidOrStart.toLowerCase();
  const matches = cases.filter((fault) => uuidsOfCase(fault).some((uuid) => uuid.toLowerCase().startsWith(start)));
  const uuids = new Set(matches.map(caseKey));
  if (matches[0] === undefined || start === '') {
    const [list, history] = ['list', 'history'].map((verb) => solopsCommand(origin, 'fault', verb));
    throw new SolopsError(`no open case has the UUID "${uuidOrStart}"`, {
      help: `\`${list}\` shows the open cases, and \`${history}\` the closed ones.`,
      code: 'not-found',
    });
  }
  if (uuids.size === 1) return matches[0];
  throw new SolopsError(`"${uuidOrStart}" matches ${uuids.size} cases`, {
    help: [...uuids].join('\n'),
    code: 'ambiguous',
  });
}

export function uuidsOfCase({ uuid, repeats }: FaultCase): string[] {
  return uuid === undefined ? [] : [uuid, ...repeats.map((repeat) => repeat.uuid)];
}

function fmrisOfCase(fault: FaultCase): string[] {
  return componentsOfCase(fault).flatMap(({ fmri }) => fmri ?? []);
}
