import { outputLines, typedAtPrompt } from '../text/lines.js';
import { isAddress } from './ipv4.js';

/** One command's output, with the prompt above it if that was saved. */
export interface Section {
  text: string;
  linesBefore: number;
}

const HEADER = /^(?:Name\s+Type\s+Value$|Client ID\s+Flags\s+Client IP\b)/;
const TOOL = /\b(?:dhtadm|pntadm)\b/;

/** Splits a file that holds several outputs, as a terminal's log or `>>` leaves them. */
export function splitIntoSections(text: string): Section[] {
  const filled = outputLines(text)
    .map((line) => ({ index: line.number - 1, text: line.text.trim() }))
    .filter((line) => line.text !== '');
  const starts = [0];
  let holds: 'nothing' | 'networks' | 'table' = 'nothing';
  for (const [position, line] of filled.entries()) {
    const isPrompt = TOOL.test(line.text) && TOOL.test(typedAtPrompt(line.text) ?? '');
    const isNetwork = isAddress(line.text) && canFollowNetwork(filled[position + 1]?.text);
    const startsOutput = isPrompt || HEADER.test(line.text) || (isNetwork && holds === 'table');
    if (startsOutput && holds !== 'nothing') starts.push(line.index);
    if (isPrompt) holds = 'nothing';
    else holds = isNetwork ? 'networks' : 'table';
  }
  const lines = text.split(text.includes('\n') ? '\n' : '\r');
  return starts.map((start, index) => ({ text: lines.slice(start, starts[index + 1]).join('\n'), linesBefore: start }));
}

/** An address alone on a line can also be the end of a row that was wrapped. */
function canFollowNetwork(next: string | undefined): boolean {
  return next === undefined || isAddress(next) || HEADER.test(next) || typedAtPrompt(next) !== undefined;
}
