import { create } from 'xmlbuilder2';
import type { Finding, Severity } from '../../sources/finding.js';
import { printable } from '../../text/printable.js';
import { loadedSources } from '../snapshot.js';
import type { HostReport } from '../verdict.js';
import { findingBody } from './text.js';

const ELEMENTS: Record<Severity, string> = {
  critical: 'failure',
  warning: 'failure',
  unknown: 'error',
  note: 'skipped',
};
const NOT_IN_XML = /[\ufffe\uffff\p{Surrogate}]/gu;

/** A suite for each host. Each finding is a case, and so is each subject that was read and has none. */
export function formatJunit(reports: readonly HostReport[]): string {
  const root = create({ version: '1.0', encoding: 'UTF-8' }).ele('testsuites', {
    name: 'solops check',
    ...totals(reports),
  });
  for (const report of reports) {
    const host = xmlText(report.name);
    const timestamp = report.snapshot?.now.toISOString().slice(0, 19);
    const suite = root.ele('testsuite', { name: host, ...totals([report]), timestamp });
    for (const finding of report.findings) {
      suite
        .ele('testcase', { classname: `${host}.${finding.subject}`, name: xmlText(finding.id) })
        .ele(ELEMENTS[finding.severity], { message: xmlText(finding.title), ...failureType(finding) })
        .txt([finding.title, ...findingBody(finding)].map(xmlText).join('\n'));
    }
    for (const subject of soundSubjects(report))
      suite.ele('testcase', { classname: `${host}.${subject}`, name: subject });
  }
  return root.end({ prettyPrint: true });
}

function failureType({ severity }: Finding) {
  return severity === 'note' ? {} : { type: severity };
}

function soundSubjects({ snapshot, findings }: HostReport): string[] {
  const troubled = findings.filter(({ severity }) => severity !== 'note');
  const isTroubled = (subject: string) =>
    troubled.some((finding) => finding.subject === subject || (subject === 'faults' && finding.targets.fault));
  const definitions = (snapshot ? loadedSources(snapshot) : []).map(({ definition }) => definition);
  const checked = definitions.filter(({ readFor, failsWith }) => readFor === 'check' && failsWith === undefined);
  return [...new Set(checked.map(({ subject }) => subject))].filter((subject) => !isTroubled(subject));
}

function totals(reports: readonly HostReport[]) {
  const elements = reports.flatMap(({ findings }) => findings.map(({ severity }) => ELEMENTS[severity]));
  const count = (name: string) => elements.filter((element) => element === name).length;
  const tests = elements.length + reports.flatMap(soundSubjects).length;
  return { tests, failures: count('failure'), errors: count('error'), skipped: count('skipped') };
}

/** xmlbuilder2 leaves an ampersand alone when it seems to start an entity. */
function xmlText(text: string): string {
  return printable(text).replace(NOT_IN_XML, '\ufffd').replaceAll('&', '&amp;');
}
