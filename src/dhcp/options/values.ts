import { SolopsError } from '../../text/errors.js';
import { printable } from '../../text/printable.js';
import { isAddress, prefixOfMask } from '../ipv4.js';
import { listItems } from '../macros.js';
import type { OptionDefinition } from './catalogue.js';

export type OptionValue =
  | { kind: 'flag' }
  | { kind: 'text'; text: string }
  | { kind: 'octets'; hex: string }
  /** Each is an address, or a host name that the daemon resolves. */
  | { kind: 'hosts'; hosts: string[] }
  | { kind: 'numbers'; numbers: bigint[]; bytes: number; signed: boolean };

export const MAX_OPTION_BYTES = 255;
export const DEFAULT_LEASE_SECONDS = 3600;
export const INFINITE_LEASE_SECONDS = 4_294_967_295;

const HOST_NAME = /^(?=.*[A-Za-z])[A-Za-z0-9][\w.-]{0,252}$/;

/** Reads a value as the option's type demands. The error says what is wrong with it. */
export function readValue(option: OptionDefinition, text: string | null): OptionValue {
  if (option.type === 'BOOL' || option.type === 'BOOLEAN') {
    if (text !== null) throw invalid(option, 'is a flag, so it takes no value');
    return { kind: 'flag' };
  }
  if (text === null || text.trim() === '') throw invalid(option, 'needs a value');
  if (option.type === 'ASCII') return readText(option, text);
  if (option.type === 'OCTET') return readOctets(option, text.trim());
  return option.type === 'IP' ? readHosts(option, listItems(text)) : readNumbers(option, listItems(text));
}

/** The bytes of a value on the wire, as upper-case hex. Host names must have been ruled out. */
export function valueAsHex(value: OptionValue): string {
  switch (value.kind) {
    case 'flag':
      return '';
    case 'text':
      return textAsHex(value.text);
    case 'octets':
      return value.hex;
    case 'hosts':
      return value.hosts.flatMap((host) => host.split('.').map((octet) => numberAsHex(BigInt(octet), 1))).join('');
    case 'numbers':
      return value.numbers.map((number) => numberAsHex(number, value.bytes)).join('');
  }
}

export function textAsHex(text: string): string {
  return Buffer.from(text).toString('hex').toUpperCase();
}

export function numberAsHex(number: bigint | number, bytes: number): string {
  return BigInt.asUintN(bytes * 8, BigInt(number))
    .toString(16)
    .toUpperCase()
    .padStart(bytes * 2, '0');
}

function readText(option: OptionDefinition, text: string): OptionValue {
  if (printable(text) !== text.replaceAll('\t', ' ')) throw invalid(option, 'contains a control character');
  checkLength(option, Buffer.byteLength(text));
  return { kind: 'text', text };
}

function readOctets(option: OptionDefinition, hex: string): OptionValue {
  if (!/^[0-9a-f]+$/i.test(hex) || hex.length % 2 !== 0)
    throw invalid(option, `takes pairs of hex digits, not "${hex}"`);
  checkLength(option, hex.length / 2);
  return { kind: 'octets', hex: hex.toUpperCase() };
}

function readHosts(option: OptionDefinition, hosts: string[]): OptionValue {
  const wrong = hosts.find((host) => !isAddress(host) && !HOST_NAME.test(host));
  if (wrong !== undefined) throw invalid(option, `takes IP addresses, not "${wrong}"`);
  checkCount(option, hosts.length, option.granularity, 4);
  if (option.name === 'Subnet' && prefixOfMask(hosts[0] ?? '') === undefined) {
    throw invalid(option, `takes a mask such as 255.255.255.0, not "${hosts[0]}"`);
  }
  return { kind: 'hosts', hosts };
}

function readNumbers(option: OptionDefinition, words: string[]): OptionValue {
  const [, sign, bits] = /^([US])NUMBER(8|16|32|64)$/.exec(option.type) ?? [];
  const isSwitch = option.type === 'SWITCH';
  if (!bits && !isSwitch && option.type !== 'NUMBER') throw invalid(option, `has the unknown type ${option.type}`);
  // The granularity of the old NUMBER type is its width.
  const bytes = bits ? Number(bits) / 8 : Math.max(1, option.granularity);
  checkCount(option, words.length, bits ? option.granularity : 1, bytes);
  const span = 1n << BigInt(bytes * 8);
  const lowest = sign === 'S' || option.type === 'NUMBER' ? -span / 2n : 0n;
  const highest = isSwitch ? 1n : (sign === 'S' ? span / 2n : span) - 1n;
  const numbers = words.map((word) => {
    const number = readNumber(word);
    if (number !== undefined && number >= lowest && number <= highest)
      return sign === 'S' ? number : BigInt.asUintN(bytes * 8, number);
    const help = option.name === 'LeaseTim' ? `${INFINITE_LEASE_SECONDS} is a lease that never ends.` : undefined;
    throw invalid(option, `takes a number from ${lowest} to ${highest}, not "${word}"`, help);
  });
  return { kind: 'numbers', numbers, bytes, signed: sign === 'S' };
}

/** Decimal, hex after `0x`, or octal after `0`. */
function readNumber(word: string): bigint | undefined {
  const [, minus, digits] = /^(-?)(0x[0-9a-f]{1,16}|0[0-7]{0,22}|[1-9]\d{0,19})$/i.exec(word) ?? [];
  if (digits === undefined) return undefined;
  const magnitude = BigInt(digits.replace(/^0(?=\d)/, '0o'));
  return minus ? -magnitude : magnitude;
}

function checkLength(option: OptionDefinition, bytes: number): void {
  const limit = Math.min(option.maximum * Math.max(1, option.granularity) || MAX_OPTION_BYTES, MAX_OPTION_BYTES);
  if (bytes > limit) throw invalid(option, `takes at most ${limit} bytes, not ${bytes}`);
}

function checkCount(option: OptionDefinition, count: number, granularity: number, bytesEach: number): void {
  const group = Math.max(1, granularity);
  if (count % group !== 0) throw invalid(option, `takes its values in groups of ${group}`);
  const limit = Math.min(option.maximum * group || MAX_OPTION_BYTES, Math.floor(MAX_OPTION_BYTES / bytesEach));
  if (count > limit)
    throw invalid(option, `takes ${limit === 1 ? 'one value' : `at most ${limit} values`}, not ${count}`);
}

function invalid({ name }: OptionDefinition, problem: string, help?: string): SolopsError {
  return new SolopsError(`${name} ${problem}`, { help });
}
