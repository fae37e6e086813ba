import { withLiveLinks } from './article.js';
import { severityWord } from './cases.js';
import type { Component, FaultCase, Properties, Suspect } from './model.js';
import { describeGroup, type ReportGroup } from './reports/groups.js';
import { resourceName } from './resource-name.js';

export interface CaseField {
  label: string;
  /** Each starts a line. They are not wrapped. */
  lines: string[];
}

/** All that is known of a case, in the order that people read it. Empty fields are left out. */
export function describeCase(fault: FaultCase, reports: readonly ReportGroup[] = []): CaseField[] {
  const prose = (text: string | undefined) => [text && withLiveLinks(text, fault)];
  const fields: Record<string, (string | undefined | false)[]> = {
    UUID: [fault.uuid],
    Time: [fault.time],
    'Message id': [fault.msgId],
    Severity: [joined([severityWord(fault), fault.injected && 'injected'])],
    Status: [fault.status],
    'Seen again': fault.repeats.map(({ time, uuid }) => `${time} ${uuid}`),
    Class: fault.suspects.map((suspect) => describeSuspect(suspect, fault.suspects.length > 1)),
    Affects: fault.affected.flatMap(describeComponent),
    'Problem in': fault.problemIn
      .filter(({ fmri }) => !fmri || !fault.affects.includes(fmri))
      .flatMap(describeComponent),
    FRU: fault.frus.flatMap(describeComponent),
    Serial: fault.serials,
    Reports: reports.map(describeGroup),
    Description: prose(fault.description),
    Response: prose(fault.response),
    Impact: prose(fault.impact),
    Action: prose(fault.action),
    Article: [fault.article],
    Host: [fault.host],
    System: [describeProperties(fault.system), describeProperties(fault.systemComponent)],
    Engine: [fault.diagEngine],
    Incomplete: [
      fault.cutOff && 'The report is cut off inside this case.',
      fault.suppressedEntries !== undefined && `fmadm left out ${fault.suppressedEntries} entries; -v lists them.`,
    ],
  };
  return Object.entries(fields)
    .map(([label, lines]) => ({ label, lines: lines.flatMap((line) => line || []) }))
    .filter(({ lines }) => lines.length > 0);
}

function describeSuspect(suspect: Suspect, isOneOfSeveral: boolean): string {
  const where = isOneOfSeveral && suspect.affects ? ` in ${resourceName(suspect.affects)}` : '';
  return `${suspect.class ?? 'unknown class'}${certaintyOf(suspect)}${where}`;
}

function describeComponent(component: Component): string[] {
  const { label, fmri, status, properties } = component;
  const [name = 'unnamed', ...more] = new Set([label, fmri && resourceName(fmri), fmri].flatMap((part) => part || []));
  const details = [...more, status, describeProperties(properties)].flatMap((line) => (line ? `  ${line}` : []));
  return [component.certainty === 100 ? name : `${name}${certaintyOf(component)}`, ...details];
}

function certaintyOf({ certainty }: { certainty?: number }): string {
  return certainty === undefined ? '' : ` (${certainty}%)`;
}

function describeProperties(properties: Properties = {}): string {
  const known = Object.entries(properties).filter(([, value]) => value !== '' && value !== 'unknown');
  return joined(known.map(([name, value]) => `${name.replaceAll('_', ' ')}: ${value}`));
}

function joined(parts: (string | undefined | false)[]): string {
  return parts.filter(Boolean).join(', ');
}
