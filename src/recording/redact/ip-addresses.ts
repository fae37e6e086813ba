import { isIPv6 } from 'node:net';
import { Aliases, type Replacer } from './aliases.js';

type Octets = [number, number, number, number];

// Dashes and underscores stand for the dots in generated host names and in the DHCP server's file names.
const IPV4 = /(?<!\d|\d\.)\d{1,3}([._-])\d{1,3}\1\d{1,3}\1\d{1,3}(?!\d)(?<!Firmware_Version[^\n]{0,60})/g;
const IPV6 = /(?<![\w:.])(?:[0-9a-f]{0,4}:){2,7}[0-9a-f]{1,4}(?![\w:])|(?<![\w:.])(?:[0-9a-f]{1,4}:){2,6}:(?![\w:])/gi;

// The first octets of classes A, B and C. The DHCP tools fall back on an address's class.
const CLASSES = [range(20, 126), range(128, 191), range(199, 223)];

/**
 * An address near a DHCP network changes in its first two octets only, so that it stays in its subnet, its range and
 * its class, and the audit finds what it found before. Any other becomes 198.18.x.x, or 2001:db8::x.
 */
export function ipAddressReplacer(dhcpTexts: readonly string[]): Replacer {
  const dotted = dhcpTexts.flatMap((text) => text.match(IPV4) ?? []).filter((address) => address.includes('.'));
  const dhcpAddresses = dotted.map(octetsOf).filter(identifiesSomeone);
  const moves = planMoves(dhcpAddresses);
  const strangers = new Aliases((number) => [198, 18 + (number >> 16), (number >> 8) & 255, number & 255].join('.'));
  const sixes = new Aliases((number) => `2001:db8::${number.toString(16)}`);

  const replaceIpv4 = (address: string, separator: string) => {
    const octets = octetsOf(address);
    const move = moves.get(octets[0]);
    if (!identifiesSomeone(octets)) return address;
    // Without dots it may as well be a date, so only the networks in use count.
    if (separator !== '.' && !move?.seconds.has(octets[1])) return address;
    if (!move) return strangers.of(octets.join('.'));
    return [move.first, octets[1] ^ move.flip, octets[2], octets[3]].join(separator);
  };
  const replaceIpv6 = (address: string) =>
    isIPv6(address) && /\d/.test(address) && address !== '::1' ? sixes.of(address.toLowerCase()) : address;
  return (text) => text.replace(IPV6, replaceIpv6).replace(IPV4, replaceIpv4);
}

/** For each first octet: its replacement, and the bits to flip in the second. Flipping keeps shared prefixes shared. */
function planMoves(addresses: readonly Octets[]) {
  const moves = new Map<number, { first: number; flip: number; seconds: Set<number> }>();
  const inUse = new Set(addresses.map(([first]) => first));
  const taken = new Set<number>();
  for (const [first, second, third, fourth] of addresses) {
    let move = moves.get(first);
    if (!move) {
      const free = CLASSES[Number(first >= 128) + Number(first >= 192)]?.filter((octet) => !taken.has(octet)) ?? [];
      move = { first: free.find((octet) => !inUse.has(octet)) ?? free[0] ?? first, flip: second, seconds: new Set() };
      moves.set(first, move);
      taken.add(move.first);
    }
    move.seconds.add(second);
    // A network address must keep its lowest set bit, and the zeros after it.
    if (third === 0 && fourth === 0) move.flip &= -((second & -second) << 1);
  }
  return moves;
}

function octetsOf(address: string): Octets {
  return address.split(/[._-]/).map(Number) as Octets;
}

/** Not so a mask, a multicast group, loopback, or numbers that are no address at all. */
function identifiesSomeone(octets: Octets): boolean {
  const [first] = octets;
  return first > 0 && first !== 127 && first < 224 && octets.every((octet) => octet <= 255);
}

function range(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}
