import { requireCase, worstCasesFirst } from '../../faults/cases.js';
import { describeCase } from '../../faults/describe.js';
import type { FaultCase } from '../../faults/model.js';
import type { ReportGroup } from '../../faults/reports/groups.js';
import { reportsOfCase } from '../../health/disks/model.js';
import { formatFields, type LabelledValue } from '../../text/fields.js';
import type { GlobalOptions } from '../options.js';
import { note, print, printJson } from '../output.js';
import { caseWithIsoTimes, clockForJson } from '../times/with-times.js';
import { withHost } from '../with-host.js';
import { reportsByDisk } from './errors.js';
import { groupJson } from './group-json.js';
import { readFaults } from './read-faults.js';

const LABEL_WIDTH = 13;
const TEXT_WIDTH = 80 - LABEL_WIDTH;

export function showFaults(uuids: string[], options: GlobalOptions): Promise<void> {
  return withHost(options, async (host) => {
    const faults = await readFaults(host);
    const cases =
      uuids.length > 0
        ? uuids.map((uuid) => requireCase(faults.cases, uuid, host.origin))
        : worstCasesFirst(faults.cases);
    const disks = cases.length > 0 && faults.hardwareVisible ? await reportsByDisk(host, { faults }) : undefined;
    if (disks && disks.status !== 'loaded') note(`The error reports are not known: ${disks.message}`);
    const reportsOf = (fault: FaultCase) =>
      disks?.status === 'loaded' ? reportsOfCase(fault, disks.value) : undefined;
    const clock = await clockForJson(host, options);
    const caseJson = (fault: FaultCase) => ({
      ...caseWithIsoTimes(fault, clock),
      errorReports: reportsOf(fault)?.map((group) => groupJson(group, clock)),
    });
    if (options.json) printJson({ ...faults, cases: cases.map(caseJson) });
    else if (cases.length === 0) note('No open cases.');
    else print(cases.map((fault) => formatCase(fault, reportsOf(fault))).join('\n\n'));
  });
}

function formatCase(fault: FaultCase, reports: ReportGroup[] | undefined): string {
  const fields = describeCase(fault, reports).map(({ label, lines }): LabelledValue => [label, lines.flatMap(wrap)]);
  return formatFields(fields, { width: LABEL_WIDTH });
}

/** Breaks only at spaces, so that an FMRI or a link can still be copied whole. */
function wrap(text: string): string[] {
  const indent = ' '.repeat(text.length - text.trimStart().length);
  const lines: string[] = [];
  for (const word of text.trim().split(' ')) {
    const last = lines.at(-1);
    if (last === undefined || last.length + word.length >= TEXT_WIDTH) lines.push(indent + word);
    else lines[lines.length - 1] = `${last} ${word}`;
  }
  return lines;
}
