import { isIPv4 } from 'node:net';

/** A run of addresses as numbers, both ends included. */
export interface AddressSpan {
  first: number;
  last: number;
}

/** A network as numbers. `first` is the network address and `last` the broadcast address. */
export interface Subnet extends AddressSpan {
  prefix: number;
}

export function isAddress(text: string): boolean {
  return isIPv4(text);
}

export function toNumber(address: string): number {
  return address.split('.').reduce((sum, octet) => sum * 256 + Number(octet), 0);
}

export function toAddress(value: number): string {
  return `${value >>> 24}.${(value >>> 16) & 255}.${(value >>> 8) & 255}.${value & 255}`;
}

export function maskOfPrefix(prefix: number): string {
  return toAddress(2 ** 32 - 2 ** (32 - prefix));
}

/** Undefined unless the text is a dotted mask with no gap in its bits. */
export function prefixOfMask(mask: string): number | undefined {
  if (!isAddress(mask)) return undefined;
  const prefix = Math.clz32(~toNumber(mask));
  return maskOfPrefix(prefix) === mask ? prefix : undefined;
}

export function classPrefix(address: string): number {
  const firstOctet = toNumber(address) >>> 24;
  if (firstOctet < 128) return 8;
  return firstOctet < 192 ? 16 : 24;
}

export function subnetOf({ address, prefix }: { address: string; prefix: number }): Subnet {
  const size = 2 ** (32 - prefix);
  const first = Math.floor(toNumber(address) / size) * size;
  return { first, last: first + size - 1, prefix };
}

/** The address of the network that contains `address`. */
export function networkAddress(address: string, prefix: number): string {
  return toAddress(subnetOf({ address, prefix }).first);
}

export function contains({ first, last }: Subnet, address: string): boolean {
  const value = toNumber(address);
  return value >= first && value <= last;
}

/** Inside the subnet, and neither its network nor its broadcast address. */
export function isHostAddress({ first, last }: Subnet, address: string): boolean {
  const value = toNumber(address);
  return value > first && value < last;
}

export function overlap(left: Subnet, right: Subnet): boolean {
  return left.first <= right.last && right.first <= left.last;
}

export function sortByAddress<T>(items: readonly T[], addressOf: (item: T) => string): T[] {
  const keyed = items.map((item) => ({ item, key: toNumber(addressOf(item)) }));
  return keyed.sort((left, right) => left.key - right.key).map(({ item }) => item);
}

export interface AddressRange {
  first: string;
  last: string;
}

/** Sorted addresses as runs of neighbours. */
export function mergeIntoRanges(addresses: Iterable<string>): AddressRange[] {
  const ranges: AddressRange[] = [];
  let previous = Number.NaN;
  for (const address of addresses) {
    const value = toNumber(address);
    const current = ranges.at(-1);
    if (current && value - previous <= 1) current.last = address;
    else ranges.push({ first: address, last: address });
    previous = value;
  }
  return ranges;
}

/** Sorted addresses as `10.0.0.5` and `10.0.0.7-10.0.0.9`. */
export function formatRanges(addresses: Iterable<string>): string[] {
  return mergeIntoRanges(addresses).map(({ first, last }) => (first === last ? first : `${first}-${last}`));
}

const RANGES_TO_NAME = 4;

/** Sorted addresses in a few words, for a message. */
export function describeAddresses(addresses: Iterable<string>): string {
  const ranges = formatRanges(addresses);
  const named = ranges.slice(0, RANGES_TO_NAME).join(', ');
  return ranges.length > RANGES_TO_NAME ? `${named} and more` : named;
}

export function formatSpan({ first, last }: AddressSpan): string {
  return first === last ? toAddress(first) : `${toAddress(first)}-${toAddress(last)}`;
}

export function spanSize(spans: readonly AddressSpan[]): number {
  return spans.reduce((sum, { first, last }) => sum + last - first + 1, 0);
}

/** How many items at the start of a sorted list pass the test. */
export function countLeading<T>(items: readonly T[], isEarly: (item: T) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isEarly(items[middle] as T)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The spans are sorted and do not overlap. */
export function spanContaining<Span extends AddressSpan>(spans: readonly Span[], address: number): Span | undefined {
  const span = spans[countLeading(spans, ({ first }) => first <= address) - 1];
  return span && address <= span.last ? span : undefined;
}
