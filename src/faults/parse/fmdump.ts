import { notOutputOf, notUnderstood, outputLines } from '../../text/lines.js';
import type { FaultHistory } from '../model.js';
import { splitRow, squeeze } from './syntax.js';

const HEADING = /^TIME UUID SUNW-MSG-ID\b/;
const EMPTY_LOG = /^fmdump: .* is empty$/;
const EVENT = /^[A-Z][a-z]+(?: \w+)?$/;
// What -v and -V add is indented (flt_verb1 in fmdump's fault.c), but a paste can lose that.
const DETAIL = /^\s+\S|^nvlist version|^(?:\d{1,3}%|-) +[a-z]+\.|^(?:Problem in|Affects|FRU|Location|Rsrc) ?:/;

/**
 * Reads the fault log as `fmdump` prints it, oldest first. Solaris 10 has no EVENT column.
 *
 *     TIME                 UUID                                 SUNW-MSG-ID EVENT
 *     Mar 14 02:41:07.1200 7c1e4b52-0000-4000-8000-000000000001 ZFS-8000-FD Diagnosed
 */
export function parseFmdump(text: string): FaultHistory {
  const lines = outputLines(text);
  const result: FaultHistory = { events: [], warnings: [] };
  let hasHeading = false;
  for (const line of lines) {
    const squeezed = squeeze(line.text);
    const row = splitRow(line.text);
    const [msgId, ...words] = row?.rest ?? [];
    const event = words.join(' ');
    const last = result.events.at(-1);
    if (HEADING.test(squeezed) || EMPTY_LOG.test(squeezed)) hasHeading = true;
    else if (row?.time && msgId && (event === '' || EVENT.test(event))) {
      result.events.push({ time: row.time, uuid: row.uuid, msgId, ...(event && { event }) });
    } else if (last && !row?.time && DETAIL.test(line.text)) {
      last.details ??= [];
      last.details.push(squeezed);
    } else if (squeezed !== '') result.warnings.push(notUnderstood(line));
  }
  if (!hasHeading && result.events.length === 0) throw notOutputOf('fmdump', lines);
  return result;
}
