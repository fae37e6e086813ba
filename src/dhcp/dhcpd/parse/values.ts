import { withColons } from '../../client-id.js';
import { characterCodes, type Token } from './statements.js';

const DOTTED = /^(\d{1,3})\.(\d{1,3})\.(\d{1,3})\.(\d{1,3})$/;
const COLON_HEX = /^[0-9a-f]{1,2}(?::[0-9a-f]{1,2}){0,254}$/i;
const HEX_OF_BYTE = Array.from({ length: 256 }, (_, byte) => byte.toString(16).toUpperCase().padStart(2, '0'));
const DATE = /^\d (\d{4,5})\/(\d\d?)\/(\d\d?) (\d\d?):(\d\d?):(\d\d?)(?: (-?\d+))?$/;

/** An address as a number. dhcpd reads each octet as decimal, even after a zero. */
export function addressNumber(text: string | undefined): number | undefined {
  const match = DOTTED.exec(text ?? '');
  if (!match) return undefined;
  let value = 0;
  for (let index = 1; index <= 4; index += 1) {
    const octet = Number(match[index]);
    if (octet > 255) return undefined;
    value = value * 256 + octet;
  }
  return value;
}

/** `8:0:20:A:b:C` as `08:00:20:0a:0b:0c`. */
export function readHardwareAddress(text: string): string | undefined {
  return COLON_HEX.test(text) ? withColons(hexOfBytes(text)) : undefined;
}

/** A client id, written as a string or as bytes with colons, in upper-case hex. */
export function readIdentifier({ text, isQuoted }: Pick<Token, 'text' | 'isQuoted'>): string | undefined {
  if (isQuoted) return hexOfString(text);
  return COLON_HEX.test(text) ? hexOfBytes(text) : undefined;
}

export function hexOfString(contents: string): string {
  return characterCodes(contents)
    .map((code) => HEX_OF_BYTE[code & 255])
    .join('');
}

function hexOfBytes(text: string): string {
  const bytes = text.split(':').map((byte) => byte.padStart(2, '0'));
  return bytes.join('').toUpperCase();
}

/**
 * Seconds since 1970, or -1 for `never`. dhcpd.leases(5) gives the forms `4 2037/01/01 00:00:00`, which is in UTC and
 * whose weekday is ignored, and `epoch 1425283200`.
 */
export function readTime(text: string): number | undefined {
  const date = DATE.exec(text);
  if (!date) {
    if (/^never$/i.test(text)) return -1;
    return /^epoch \d{1,12}$/i.test(text) ? Number(text.slice('epoch '.length)) : undefined;
  }
  const part = (index: number) => Number(date[index] ?? 0);
  return Date.UTC(part(1), part(2) - 1, part(3), part(4), part(5), part(6)) / 1000 + part(7);
}
