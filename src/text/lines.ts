import { stripVTControlCharacters } from 'node:util';
import { InputError } from './errors.js';

export interface Line {
  /** Counted from 1, in the text as it was given. */
  number: number;
  text: string;
}

/** A line that a parser did not understand. */
export interface ParseWarning {
  line: number;
  text: string;
  message: string;
}

// Each line costs a few objects, so a limit on bytes alone would not bound memory.
const MAX_LINES = 1_000_000;
const NEEDS_CLEANING = /[\x1b\r\u00a0\uFEFF]/;
const WINDOW_TITLE = /\x1b\][^\x07\x1b]{0,1000}(?:\x07|\x1b\\)/g;

/** One line without its byte-order mark, colour codes and carriage returns. */
export function cleanLine(text: string): string {
  if (!NEEDS_CLEANING.test(text)) return text;
  const plain = text.includes('\x1b') ? stripVTControlCharacters(text.replace(WINDOW_TITLE, '')) : text;
  return plain.replace(/[\uFEFF\r]/g, '').replaceAll('\u00a0', ' ');
}

export function numberedLines(text: string): Line[] {
  const lines = text.split(lineEndOf(text), MAX_LINES + 1);
  checkLineCount(lines.length);
  return lines.map((line, index) => ({ number: index + 1, text: cleanLine(line) }));
}

/** The same one at a time, for a parser of long output that need not look back. */
export function* eachLine(text: string): Generator<Line> {
  const lineEnd = lineEndOf(text);
  for (let number = 1, start = 0; start <= text.length; number += 1) {
    checkLineCount(number);
    const found = text.indexOf(lineEnd, start);
    const end = found === -1 ? text.length : found;
    yield { number, text: cleanLine(text.slice(start, end)) };
    start = end + 1;
  }
}

function lineEndOf(text: string): string {
  return text.includes('\n') ? '\n' : '\r';
}

function checkLineCount(count: number): void {
  if (count > MAX_LINES) throw new InputError(`it is longer than the limit of ${MAX_LINES} lines`, { line: count });
}

export function withoutBlankEnds(lines: Line[]): Line[] {
  const isFilled = ({ text }: Line) => text.trim() !== '';
  const first = lines.findIndex(isFilled);
  if (first === -1) return [];
  const end = lines.findLastIndex(isFilled) + 1;
  return end - first === lines.length ? lines : lines.slice(first, end);
}

/** One command's output as numbered lines, less the blank ones above and below it. */
export function outputLines(text: string): Line[] {
  return withoutBlankEnds(numberedLines(text));
}

export function notUnderstood(line: Line, message = 'line not understood'): ParseWarning {
  return { line: line.number, text: line.text, message };
}

export function describeWarning({ message, text }: ParseWarning): string {
  return `${message}: ${text.trim().slice(0, 100)}`;
}

/** The error for text in which a parser found nothing of its own. */
export function notOutputOf(command: string, lines: Line[]): InputError {
  return new InputError(`this is not \`${command}\` output: ${describeText(lines)}`, { line: lines[0]?.number ?? 1 });
}

/** Says what text of no known kind seems to be. */
export function describeText(lines: Line[]): string {
  // A line of dhcpd.conf can have a key's secret.
  const first = lines[0]?.text.trim().replace(/(?<=\bsecret\s).*/i, '...');
  if (first === undefined) return 'it is empty';
  const quoted = JSON.stringify(first.length > 80 ? `${first.slice(0, 77)}...` : first);
  if (first.startsWith('<')) return 'it looks like XML';
  if (/^[{[]/.test(first)) return 'it looks like JSON';
  if (/^[\w/.-]+: /.test(first)) return `it looks like an error message, ${quoted}`;
  return `it starts with ${quoted}`;
}
