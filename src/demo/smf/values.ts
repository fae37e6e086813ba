import { isIP } from 'node:net';

const LONGEST_VALUE = 4095;

/** As strtoull and strtoll read it with base 0. */
function number(text: string): bigint | undefined {
  const [, sign, digits] = /^([+-]?)(0x[\da-f]+|0[0-7]*|[1-9]\d*)$/i.exec(text) ?? [];
  if (digits === undefined) return undefined;
  const magnitude = BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
  return sign === '-' ? -magnitude : magnitude;
}

const address =
  (...families: number[]): ((text: string) => string | undefined) =>
  (text) =>
    families.includes(isIP(text.replace(/\/\d+$/, ''))) ? text : undefined;

const ustring = (text: string): string | undefined => (Buffer.byteLength(text) < LONGEST_VALUE ? text : undefined);

/** For each type, the form in which setprop stores a value, or undefined if it refuses it. */
export const STORED_FORMS: Record<string, (text: string) => string | undefined> = {
  astring: (text) => Buffer.from(text).toString('utf8', 0, LONGEST_VALUE),
  ustring,
  host: ustring,
  hostname: ustring,
  uri: ustring,
  fmri: (text) => (/^(?:svc:|file:|[\w/-]+(?::[\w-]+)?$)/.test(text) ? text : undefined),
  boolean: (text) =>
    new Map([
      ['true', 'true'],
      ['1', 'true'],
      ['false', 'false'],
      ['0', 'false'],
    ]).get(text),
  count(text) {
    const value = number(text);
    return value === undefined || value >= 2n ** 64n ? undefined : String(BigInt.asUintN(64, value));
  },
  integer(text) {
    const value = number(text);
    return value === undefined || BigInt.asIntN(64, value) !== value ? undefined : String(value);
  },
  time(text) {
    const [, seconds, fraction = ''] = /^(-?\d+)(?:\.(\d{1,9}))?$/.exec(text) ?? [];
    return seconds && `${seconds}.${fraction.padEnd(9, '0')}`;
  },
  opaque: (text) => (/^(?:[\da-f]{2})*$/i.test(text) ? text.toLowerCase() : undefined),
  net_address: address(4, 6),
  net_address_v4: address(4),
  net_address_v6: address(6),
};
