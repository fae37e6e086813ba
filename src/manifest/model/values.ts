import type { Platform } from '../../text/platform-names.js';
import { fmriHelp, parseFmri } from './fmri.js';
import { isLongerThan } from './names.js';
import { MAX_COUNT, parseCount, parseInteger } from './numbers.js';

/** libscf cuts every value to this before it looks at it. */
export const MAX_VALUE_BYTES = 4095;

interface ValueType {
  accepts: (text: string, platform: Platform) => boolean;
  help: string;
  /** The wider type that this one also satisfies in a template. */
  parent?: string;
}

const fitsUstring = (text: string) => !isLongerThan(text, MAX_VALUE_BYTES - 1);
const USTRING = { accepts: fitsUstring, help: `Keep it to ${MAX_VALUE_BYTES - 1} bytes.` };

const VALUE_TYPES = new Map<string, ValueType>(
  Object.entries({
    astring: { accepts: () => true, help: '' },
    boolean: { accepts: (text) => text === 'true' || text === 'false', help: 'Write `true` or `false`.' },
    count: {
      accepts: (text) => parseCount(text) !== undefined,
      help: `Write a decimal number from 0 to ${MAX_COUNT}, with no unit.`,
    },
    integer: {
      accepts: (text) => text === '' || parseInteger(text) !== undefined,
      help: 'Write a decimal number that fits in 64 bits with its sign, with no unit.',
    },
    time: { accepts: isTime, help: 'Write seconds, with at most nine digits after the point.' },
    opaque: {
      accepts: (text) => text.length % 2 === 0 && text.length <= 2 * MAX_VALUE_BYTES && !/[^\da-f]/i.test(text),
      help: `Write up to ${MAX_VALUE_BYTES} pairs of hexadecimal digits.`,
    },
    ustring: { ...USTRING, parent: 'astring' },
    host: { ...USTRING, parent: 'ustring' },
    hostname: { ...USTRING, parent: 'host' },
    uri: { accepts: isUri, help: 'A URI needs a path; after a host name, `/` is enough.', parent: 'ustring' },
    fmri: { accepts: (text, platform) => parseFmri(text, platform) !== undefined, help: '', parent: 'uri' },
    net_address: {
      accepts: (text) => isNetwork(text, isIpv4, 32) || isNetwork(text, isIpv6, 128),
      help: 'Write a numeric IPv4 or IPv6 address. For a name, use the type `host`.',
      parent: 'host',
    },
    net_address_v4: {
      accepts: (text) => isNetwork(text, isIpv4, 32),
      help: 'Write four numbers up to 255, as in `192.0.2.1` or `192.0.2.0/24`.',
      parent: 'net_address',
    },
    net_address_v6: {
      accepts: (text) => isNetwork(text, isIpv6, 128),
      help: 'Write an IPv6 address without a zone, as in `2001:db8::1` or `2001:db8::/32`.',
      parent: 'net_address',
    },
  } satisfies Record<string, ValueType>),
);

export function isValueType(type: string): boolean {
  return VALUE_TYPES.has(type);
}

/** What to do about a value that its type refuses; undefined if the value is legal. */
export function valueProblem(type: string, text: string, platform: Platform): string | undefined {
  const valueType = VALUE_TYPES.get(type);
  if (!valueType || valueType.accepts(text, platform)) return undefined;
  if (type === 'fmri') return fmriHelp(text, platform);
  return text.trim() !== '' && valueType.accepts(text.trim(), platform)
    ? 'Remove the spaces around it.'
    : valueType.help;
}

export function satisfiesType(actual: string, wanted: string): boolean {
  const parent = actual === wanted ? undefined : VALUE_TYPES.get(actual)?.parent;
  return actual === wanted || (parent !== undefined && satisfiesType(parent, wanted));
}

/** The value as the repository gives it back. */
export function storedValue(type: string | undefined, text: string): string {
  if (type === 'count') return String(parseCount(text) ?? text);
  if (type === 'integer') return String(parseInteger(text || '0') ?? text);
  if (type === 'opaque') return text.toLowerCase();
  if (type === 'time') {
    const [seconds = '', fraction = ''] = text.split('.');
    return `${parseInteger(seconds) ?? seconds}${Number(fraction) > 0 ? `.${fraction.padEnd(9, '0')}` : ''}`;
  }
  return isLongerThan(text, MAX_VALUE_BYTES) ? Buffer.from(text).toString('utf8', 0, MAX_VALUE_BYTES) : text;
}

function isTime(text: string): boolean {
  const [seconds = '', fraction = '0', extra] = text.split('.', 3);
  return (
    extra === undefined && parseInteger(seconds) !== undefined && fraction.length <= 9 && /^ *\+?\d+$/.test(fraction)
  );
}

function isUri(text: string): boolean {
  const path = text.replace(/^(?:[^:/?#]+:)?(?:\/\/[^/?#]*)?/, '');
  return /^[^?#]/.test(path);
}

/** Whatever follows the digits of a prefix length is ignored. */
function isNetwork(text: string, isAddress: (text: string) => boolean, bits: number): boolean {
  const slash = text.indexOf('/');
  if (slash === -1) return isAddress(text);
  const prefix = Number.parseInt(text.slice(slash + 1), 10);
  return isAddress(text.slice(0, slash)) && prefix >= 0 && prefix <= bits;
}

// Address libraries refuse the leading zeros that illumos's inet_pton takes, or take forms that it refuses.
function isIpv4(text: string): boolean {
  const octets = text.split('.', 5);
  return octets.length === 4 && octets.every((octet) => /^\d+$/.test(octet) && Number(octet) <= 255);
}

function isIpv6(text: string): boolean {
  const tailStart = text.lastIndexOf(':') + 1;
  const hexadecimal = isIpv4(text.slice(tailStart)) ? `${text.slice(0, tailStart)}0:0` : text;
  const halves = hexadecimal.split('::', 3);
  const groups = halves.flatMap((half) => (half === '' ? [] : half.split(':', 9)));
  if (!groups.every((group) => /^[\da-f]{1,4}$/i.test(group))) return false;
  return halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
}

const CHARACTERS_PER_CHECK = 16;

/** A rough measure of the work of checking these values once. */
export function weightOf(values: readonly string[] = []): number {
  return values.reduce((weight, value) => weight + 1 + value.length / CHARACTERS_PER_CHECK, 1);
}
