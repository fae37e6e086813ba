export interface MouseReport {
  kind: 'click' | 'wheel-up' | 'wheel-down';
  /** The cell, counted from 0 at the top left. */
  x: number;
  y: number;
}

const SGR_START = '\x1b[<';
// A terminal that does not know the SGR form sends this, and then three characters that are numbers plus 32.
const X10_START = '\x1b[M';
const X10_OFFSET = 32;

// `ESC [ < 0 ; 12 ; 5 M` is a press of the left button in column 12 of row 5, and `m` in place of `M` its release.
const SGR_PRESS = /^\x1b\[<(\d+);(\d+);(\d+)M$/;
// All that is printable up to the final letter belongs to the report, however malformed it is.
const SGR_SPAN = /^\x1b\[<[^Mm\x00-\x1f]*[Mm]?/;
const X10_SPAN = /^\x1b\[M[^\x00-\x1f]{0,3}/;

const MODIFIER_BITS = 4 | 8 | 16;
const KINDS: Record<number, MouseReport['kind']> = { 0: 'click', 64: 'wheel-up', 65: 'wheel-down' };

/** The report that the input starts with. Its text is whole if it has ended, or if a control character cut it off. */
export function readMouseReport(input: string): { text: string; isWhole: boolean; report?: MouseReport } | undefined {
  const text = (SGR_SPAN.exec(input) ?? X10_SPAN.exec(input))?.[0];
  if (text === undefined) return undefined;
  const isSgr = text.startsWith(SGR_START);
  const hasEnded = isSgr ? /[Mm]$/.test(text) : text.length === X10_START.length + 3;
  const numbers = isSgr
    ? SGR_PRESS.exec(text)?.slice(1).map(Number)
    : [...text.slice(X10_START.length)].map((character) => character.charCodeAt(0) - X10_OFFSET);
  return { text, isWhole: hasEnded || text.length < input.length, report: reportOf(numbers ?? []) };
}

function reportOf([button = -1, column = 0, row = 0]: number[]): MouseReport | undefined {
  const kind = KINDS[button & ~MODIFIER_BITS];
  return kind && column > 0 && row > 0 ? { kind, x: column - 1, y: row - 1 } : undefined;
}
