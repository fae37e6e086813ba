import { firstFew } from '../text/format.js';
import { describeWarning, type ParseWarning } from '../text/lines.js';
import { printable, printableJson, printableLines } from '../text/printable.js';

const WARNINGS_TO_SHOW = 10;

/** A result, on stdout, with control characters spelled out. */
export function print(text: string): void {
  process.stdout.write(`${printableLines(text)}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${printableJson(value, 2)}\n`);
}

/** One piece of a long result, already printable. Awaiting it keeps memory flat behind a slow reader. */
export function printPiece(text: string): Promise<void> {
  // A failed write is reported by the stream's error event, which ends the program.
  return new Promise((resolve) => process.stdout.write(text, (error) => error || resolve()));
}

/** Anything that is not a result goes to stderr. */
export function note(text: string): void {
  process.stderr.write(`${printableLines(text)}\n`);
}

/** On one line, so that a script finds it as the last of stderr, whatever warnings came first. */
export function noteJson(value: unknown): void {
  process.stderr.write(`${printableJson(value)}\n`);
}

export function noteWarnings(origin: string, warnings: readonly ParseWarning[]): void {
  const lines = warnings.map((warning) => `${origin}:${warning.line}: warning: ${printable(describeWarning(warning))}`);
  for (const line of firstFew(lines, WARNINGS_TO_SHOW, { noun: 'warning' })) note(line);
}

export function noteSkipped(file: string, skipped: readonly { line: number; what: string }[] = []): void {
  const lines = skipped.map(({ line, what }) => `${file}:${line}: note: skipped: ${printable(what)}`);
  for (const line of firstFew(lines, WARNINGS_TO_SHOW)) note(line);
}

/** For `onGuess`, so that a code page is never guessed in silence. */
export function noteGuessIn(file: string): (line: number) => void {
  return (line) =>
    note(`${file}:${line}: warning: this is not UTF-8, so it was read as Latin-1. If that is wrong, save it as UTF-8.`);
}
