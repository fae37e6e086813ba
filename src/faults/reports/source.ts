import { defineKind } from '../../paste/output-kind.js';
import { defineSource } from '../../sources/definition.js';
import { hasNoHardwareToRead, inGlobalZone } from '../../sources/hardware.js';
import { defineMetrics } from '../../sources/metrics.js';
import { counted } from '../../text/format.js';
import { parseFmdumpErrors, withoutUnreadMembers } from '../parse/fmdump-errors.js';
import { faultSource } from '../source.js';
import { countReports, type ErrorReports, groupReports } from './groups.js';
import { errorLogCommand, loadErrorReports } from './query.js';

const ROW = String.raw`^[A-Z][a-z]{2} +\d\d? (?:\d{4} )?[\d:.]+ +ereport\.\S+`;

export const FMDUMP_ERRORS = defineKind({
  name: 'fmdump-errors',
  command: 'fmdump -e',
  typed: /^fmdump(?=.* -[a-zA-Z]*e)/,
  signs: [/^TIME\s+CLASS$/, new RegExp(`${ROW}$`), /^\{.*"class": ?"ereport\./],
  // `fmdump -V` prints these inside a case of the fault log too.
  hints: [/^TIME\s+CLASS\s+ENA$/, new RegExp(ROW)],
  parse: parseFmdumpErrors,
  records: ({ events }) => events,
  mayBeEmpty: true,
});

const REPORT_METRICS = defineMetrics(
  { solops_error_reports: 'The error reports of the last 24 hours.' },
  ({ groups }: ErrorReports, add) => {
    const counts = new Map<string, number>();
    for (const group of groups) counts.set(group.class, (counts.get(group.class) ?? 0) + group.count);
    for (const [name, count] of counts) add('solops_error_reports', { class: name }, count);
  },
);

export const errorReportSource = defineSource({
  name: 'ereports',
  subject: 'faults',
  noun: 'Error reports',
  program: 'fmdump -e',
  readFor: 'check',
  failsWith: faultSource.name,
  absentSummary: 'error reports not checked',
  captures: [{ command: errorLogCommand(), redaction: { scrub: withoutUnreadMembers } }],
  load: inGlobalZone(loadErrorReports),
  refreshMs: 60_000,
  kinds: [FMDUMP_ERRORS],
  fromSaved(saved): ErrorReports {
    const events = saved.of(FMDUMP_ERRORS).flatMap((log) => log.events);
    return { groups: groupReports(events, saved.now), warnings: [] };
  },
  isRightlyAbsent: hasNoHardwareToRead,
  hasContent: ({ groups }) => groups.length > 0,
  // A burst is judged with the rest of what is known of its device, in health/disks.
  findings: () => [],
  summary: ({ groups }) => counted(countReports(groups), 'error report'),
  metrics: REPORT_METRICS,
});
