import { notUnderstood } from '../../text/lines.js';
import { linesOfKind, wrongKind } from '../../text/output-kind.js';
import type { FaultHistory } from '../model.js';
import { splitRow, squeeze } from './syntax.js';

const HEADING = /^TIME UUID SUNW-MSG-ID\b/;
const EMPTY_LOG = /^fmdump: .* is empty$/;
const EVENT = /^[A-Z][a-z]+(?: \w+)?$/;

/** Reads the fault log as `fmdump` prints it, oldest first. */
export function parseFmdump(text: string): FaultHistory {
  const lines = linesOfKind('fmdump', text);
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
    } else if (last && !row?.time && /^\s+\S|^nvlist version/.test(line.text)) {
      last.details ??= [];
      last.details.push(squeezed);
    } else if (squeezed !== '') result.warnings.push(notUnderstood(line));
  }
  if (!hasHeading && result.events.length === 0) throw wrongKind('fmdump', lines);
  return result;
}
