import { type Line, notOutputOf, notUnderstood, outputLines, type ParseWarning } from '../../text/lines.js';
import { articleOfCase } from '../article.js';
import { isClosingMessage } from '../cases.js';
import type { FaultCase, FaultReport } from '../model.js';
import { newCase, squeeze } from './syntax.js';

const LABELS =
  'SUNW-MSG-ID|TYPE|VER|SEVERITY|EVENT-TIME|PLATFORM|CSN|HOSTNAME|SOURCE|REV|EVENT-ID|DESC|AUTO-RESPONSE|IMPACT|REC-ACTION';
// Pastes join lines, so a label is looked for anywhere on one.
const BEFORE_LABEL = new RegExp(`,? (?=(?:${LABELS}):(?: |$))`);
const FIELD = new RegExp(`^(${LABELS}):(?: (.*))?$`, 's');

interface Message {
  fields: Map<string, string>;
  lastLine: Line;
}

/**
 * Reads the message that the fault manager mails, logs and prints on the console (the template is in FMD.po):
 *
 *     SUNW-MSG-ID: ZFS-8000-FD, TYPE: Fault, VER: 1, SEVERITY: Major
 *     EVENT-TIME: Sat Mar 14 02:41:07 UTC 2026
 *     PLATFORM: X4270, CSN: 0123, HOSTNAME: db1
 *     SOURCE: zfs-diagnosis, REV: 1.0
 *     EVENT-ID: 7c1e4b52-0000-4000-8000-000000000001
 *     DESC: A device has too many errors.
 *
 * AUTO-RESPONSE, IMPACT and REC-ACTION follow. Later messages about a case have its EVENT-ID (smf(5)).
 */
export function parseFmaMessages(text: string): FaultReport {
  const lines = outputLines(text);
  const warnings: ParseWarning[] = [];
  const messages = readMessages(lines, warnings);
  if (messages.length === 0) throw notOutputOf('fmdump -m', lines);
  const cases: FaultCase[] = [];
  const open = new Map<string | undefined, FaultCase>();
  for (const { fields, lastLine } of messages) {
    const fault = toCase(fields);
    if (fault.cutOff) warnings.push(notUnderstood(lastLine, 'the message is cut off here'));
    const earlier = fault.uuid === undefined ? undefined : open.get(fault.uuid);
    if (earlier) earlier.status = fault.status;
    else cases.push(fault);
    open.set(fault.uuid, earlier ?? fault);
  }
  return { cases, warnings: warnings.sort((left, right) => left.line - right.line) };
}

function readMessages(lines: Line[], warnings: ParseWarning[]): Message[] {
  const messages: Message[] = [];
  let label: string | undefined;
  for (const line of lines) {
    for (const part of squeeze(line.text).split(BEFORE_LABEL)) {
      const [, newLabel, value = ''] = FIELD.exec(part) ?? [];
      if (newLabel === 'SUNW-MSG-ID') messages.push({ fields: new Map(), lastLine: line });
      const message = messages.at(-1);
      if (part === '') {
        // Only the description has paragraphs. After the last field, a blank line ends the message.
        if (label === 'REC-ACTION') label = undefined;
      } else if (!message || (newLabel === undefined ? label === undefined : message.fields.has(newLabel))) {
        warnings.push(notUnderstood(line));
        break;
      } else {
        label = newLabel ?? (label as string);
        message.fields.set(label, newLabel ? value : `${message.fields.get(label)} ${part}`.trim());
        message.lastLine = line;
      }
    }
  }
  return messages;
}

function toCase(fields: Map<string, string>): FaultCase {
  const firstWord = (label: string) => fields.get(label)?.split(/[ ,]/)[0] || undefined;
  const msgId = firstWord('SUNW-MSG-ID');
  const fault = newCase({
    uuid: firstWord('EVENT-ID'),
    time: fields.get('EVENT-TIME'),
    msgId,
    severity: firstWord('SEVERITY'),
    status: isClosingMessage(msgId) ? 'repaired' : undefined,
    diagEngine: fields.get('SOURCE'),
    host: firstWord('HOSTNAME'),
    description: fields.get('DESC'),
    response: fields.get('AUTO-RESPONSE'),
    impact: fields.get('IMPACT'),
    action: fields.get('REC-ACTION'),
  });
  return { ...fault, article: articleOfCase(fault), cutOff: fault.uuid === undefined || fault.severity === undefined };
}
