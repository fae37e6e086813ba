export const MAX_COUNT = 2n ** 64n - 1n;
const MAX_INTEGER = 2n ** 63n - 1n;
const LONGEST_NUMBER = 24;

const SMALL = /^(?:0|[1-9]\d{0,18})$/;
const DECIMAL = /^[ \t-\r]*([+-]?)(\d+)$/;
const ANY_BASE = /^[ \t-\r]*([+-]?)(0[xX][\da-fA-F]+|0[0-7]*|[1-9]\d*)$/;

/** `any` is C's base 0, in which `0x10` is hexadecimal and `010` octal. */
export type Base = 'decimal' | 'any';

/** As strtoull reads the whole text: a negative number wraps around. */
export function parseCount(text: string, base: Base = 'decimal'): bigint | undefined {
  const number = parseNumber(text, base);
  return number === undefined || number > MAX_COUNT || number < -MAX_COUNT ? undefined : BigInt.asUintN(64, number);
}

/** As strtoll reads the whole text. */
export function parseInteger(text: string, base: Base = 'decimal'): bigint | undefined {
  const number = parseNumber(text, base);
  return number === undefined || number > MAX_INTEGER || number < -MAX_INTEGER - 1n ? undefined : number;
}

function parseNumber(text: string, base: Base): bigint | undefined {
  if (SMALL.test(text)) return BigInt(text);
  const [, sign, written] = (base === 'decimal' ? DECIMAL : ANY_BASE).exec(text) ?? [];
  if (written === undefined) return undefined;
  const digits = written.replace(/^(0[xX])?0+(?=[\da-fA-F])/, '$1');
  if (digits.length > LONGEST_NUMBER) return undefined;
  const magnitude = BigInt(base === 'any' && /^0\d/.test(written) ? `0o${digits}` : digits);
  return sign === '-' ? -magnitude : magnitude;
}
