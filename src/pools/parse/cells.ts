const UNIT_LETTERS = 'BKMGTPE';
const DIGIT_ZERO = 48;
const DASH = 45;
const POINT = 46;
const COMMA = 44;
const LONGEST_CELL = 24;
const MOST_EXACT_DIGITS = 15;

const UNIT_BY_CODE = new Float64Array(128);
for (const [power, letter] of [...UNIT_LETTERS].entries()) UNIT_BY_CODE[letter.charCodeAt(0)] = 1024 ** power;
const POWERS_OF_TEN = Float64Array.from({ length: LONGEST_CELL }, (_, power) => Number(`1e${power}`));

/** Bytes, operations or errors: `512`, `1.49K`, `38,4M`. A dash is null, and anything else is NaN. */
export function parseQuantity(cell: string): number | null {
  return quantityAt(cell, 0, cell.length);
}

/** The same for part of a string. It makes no substring, since a long iostat log has millions of cells. */
export function quantityAt(text: string, start: number, end: number): number | null {
  if (end - start === 1 && text.charCodeAt(start) === DASH) return null;
  if (end - start > LONGEST_CELL) return Number.NaN;
  let digits = 0;
  let pointAt = -1;
  let at = start;
  for (; at < end; at += 1) {
    const code = text.charCodeAt(at);
    if (code >= DIGIT_ZERO && code <= DIGIT_ZERO + 9) digits = digits * 10 + (code - DIGIT_ZERO);
    else if ((code === POINT || code === COMMA) && pointAt === -1 && at > start) pointAt = at;
    else break;
  }
  if (at === start || pointAt === at - 1 || end - at > 1) return Number.NaN;
  const unit = at === end ? 1 : UNIT_BY_CODE[text.charCodeAt(at)];
  if (!unit) return Number.NaN;
  if (at - start > MOST_EXACT_DIGITS) return Math.round(Number(text.slice(start, at).replace(',', '.')) * unit);
  return pointAt === -1 ? digits * unit : Math.round((digits / (POWERS_OF_TEN[at - pointAt - 1] ?? 1)) * unit);
}

/** A percentage or a ratio, whose sign `-p` leaves out: `74%`, `1.00x`. A dash is null, and anything else is NaN. */
export function parseFraction(cell: string): number | null {
  if (cell === '-') return null;
  const number = /^(\d{1,20}(?:[.,]\d{1,20})?)[%x]?$/.exec(cell)?.[1];
  return Number(number?.replace(',', '.'));
}

/** The line that `-T u` or `-T d` puts above a sample, in any locale. */
export function isTimestamp(text: string): boolean {
  if (text.length > 100) return false;
  return /^\d{9,11}$/.test(text) || (/\d[:.時时]\s?\d\d[:.分]\s?\d\d/.test(text) && /\b(?:19|20)\d\d\b/.test(text));
}

export const NO_POOLS = 'no pools available';
