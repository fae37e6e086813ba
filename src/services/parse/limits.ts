import { InputError } from '../../text/errors.js';
import type { Line } from '../../text/lines.js';
import { linesOfKind, type OutputKind } from '../../text/output-kind.js';

// A host has a few hundred instances, and a very large one a few thousand.
const MAX_INSTANCES = 100_000;
const MAX_LINES = 1_000_000;

export function limitedLines(kind: OutputKind, text: string): Line[] {
  const newline = text.includes('\n') ? '\n' : '\r';
  let line = 1;
  for (let at = text.indexOf(newline); at !== -1; at = text.indexOf(newline, at + 1)) {
    line += 1;
    if (line > MAX_LINES) throw new InputError(`it is longer than the limit of ${MAX_LINES} lines`, { line });
  }
  return linesOfKind(kind, text);
}

export function checkInstanceCount(count: number, { number }: Line): void {
  if (count > MAX_INSTANCES)
    throw new InputError(`it is past the limit of ${MAX_INSTANCES} instances`, { line: number });
}
