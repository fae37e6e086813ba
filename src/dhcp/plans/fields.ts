import { operand } from '../../host/quote.js';
import { SolopsError } from '../../text/errors.js';
import { didYouMean } from '../../text/suggest.js';
import { ADDRESS_FLAGS, type AddressFlag, NO_FLAGS } from '../flags.js';
import { type AddressRange, isAddress, toAddress, toNumber } from '../ipv4.js';
import type { Dhcptab, Macro } from '../model.js';
import { INFINITE_LEASE_SECONDS } from '../options/values.js';
import type { RecordFields } from './records.js';
import { requireAscii } from './tool-text.js';

const MAX_RANGE = 65_536;
const MAX_COMMENT_BYTES = 48;
const MAX_NAME_LENGTH = 128;
const LAST_LEASE_DAY = Date.UTC(2038, 0, 18);
const SECONDS_IN = { '': 1, s: 1, m: 60, h: 3600, d: 86_400, w: 604_800 };

export function readAddress(text: string, what = 'address'): string {
  const address = text.trim();
  if (isAddress(address)) return address;
  if (address === '') throw new SolopsError(`the ${what} is missing`);
  const help = /(?:^|\.)0\d/.test(address) ? 'Leave out leading zeros, which some programs read as octal.' : undefined;
  throw new SolopsError(`the ${what} "${address}" is not an IPv4 address`, { help });
}

/** Addresses separated by commas or spaces. */
export function readAddressList(text: string | undefined, what: string): string[] {
  const words = (text ?? '').split(/[\s,]+/).filter((word) => word !== '');
  return [...new Set(words.map((word) => readAddress(word, what)))];
}

/** `10.0.0.5`, `10.0.0.5-10.0.0.9` or `10.0.0.5-9`. */
export function readRange(text: string): AddressRange {
  const [start = '', end = start, ...extra] = text.split('-').map((part) => part.trim());
  if (extra.length > 0) throw new SolopsError(`"${text}" is not a range such as 10.0.0.10-10.0.0.99`);
  const first = readAddress(start);
  const last = readAddress(/^\d{1,3}$/.test(end) ? first.replace(/\d+$/, end) : end);
  const count = toNumber(last) - toNumber(first) + 1;
  if (count < 1) throw new SolopsError(`the range ${first}-${last} ends before it starts`);
  if (count > MAX_RANGE) throw new SolopsError(`the range ${first}-${last} has more than ${MAX_RANGE} addresses`);
  return { first, last };
}

export function addressesIn({ first, last }: AddressRange): string[] {
  const start = toNumber(first);
  return Array.from({ length: toNumber(last) - start + 1 }, (_, offset) => toAddress(start + offset));
}

export function readComment(text: string): string {
  const comment = requireAscii(text.trim(), 'comment');
  if (/[\x00-\x1f\x7f]/.test(comment))
    throw new SolopsError('the comment contains a line break or a control character');
  if (comment.length <= MAX_COMMENT_BYTES) return comment;
  throw new SolopsError(`the comment has ${comment.length} bytes, and pntadm keeps only ${MAX_COMMENT_BYTES}`);
}

export function readMacroName(text: string): string {
  const name = operand(text.trim(), 'macro name');
  if (name.length > MAX_NAME_LENGTH) throw new SolopsError(`a macro name has at most ${MAX_NAME_LENGTH} characters`);
  return name;
}

export function requireMacro({ macros }: Dhcptab, text: string): Macro {
  const name = readMacroName(text);
  const macro = macros.find((candidate) => candidate.name === name);
  if (macro) return macro;
  throw noSuchEntry('macro', name, macros);
}

export function noSuchEntry(type: 'macro' | 'symbol', name: string, entries: { name: string }[]): SolopsError {
  const names = entries.map((entry) => entry.name);
  return new SolopsError(`there is no ${type} "${name}"`, { code: 'not-found', help: didYouMean(name, names) });
}

/** Words joined by `+` or commas; `dynamic` is no flag at all. */
export function readFlags(text: string): AddressFlag[] {
  const words = text.toUpperCase().split(/[\s+,]+/);
  const unknown = words.find((word) => word !== NO_FLAGS && !ADDRESS_FLAGS.some((flag) => flag === word));
  if (unknown === undefined) return ADDRESS_FLAGS.filter((flag) => words.includes(flag));
  throw new SolopsError(`there is no flag "${unknown}"`, {
    help: `The flags are ${NO_FLAGS}, ${ADDRESS_FLAGS.join(', ')}.`,
  });
}

/** `none`, `forever` or `yyyy-mm-dd`. pntadm would roll an impossible date over into the next month. */
export function readLeaseEnd(text: string): RecordFields {
  if (/^(?:none|zero|0)$/i.test(text)) return { leaseEnds: 0 };
  if (/^(?:forever|-1)$/i.test(text)) return { leaseEnds: -1 };
  const [, year, month, day] = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text) ?? [];
  const time = Date.UTC(Number(year), Number(month) - 1, Number(day));
  if (Number.isNaN(time) || !new Date(time).toISOString().startsWith(text)) {
    throw new SolopsError(`the lease end "${text}" is not a date`, { help: 'Write yyyy-mm-dd, none or forever.' });
  }
  if (time <= 0 || time > LAST_LEASE_DAY) throw new SolopsError('a lease must end between 1970 and January 2038');
  return { leaseDay: `${month}/${day}/${year}` };
}

/** Seconds, or a number with one of the units s, m, h, d and w, or `forever`. */
export function readLeaseTime(text: string): number {
  if (/^forever$/i.test(text)) return INFINITE_LEASE_SECONDS;
  const [, count, unit = ''] = /^(\d{1,10}) ?([smhdw]?)$/.exec(text.toLowerCase()) ?? [];
  const seconds = Number(count) * SECONDS_IN[unit as keyof typeof SECONDS_IN];
  if (seconds > 0 && seconds <= INFINITE_LEASE_SECONDS) return seconds;
  throw new SolopsError(`"${text}" is not a lease time`, { help: 'Write seconds, or a time such as 30m, 8h or 7d.' });
}
