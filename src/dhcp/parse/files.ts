import { classPrefix, isAddress, prefixOfMask } from '../ipv4.js';

export interface NetmaskEntry {
  network: string;
  prefix: number;
}

/** Reads dhcpsvc.conf(4): lines such as `RESOURCE=SUNWfiles` and `PATH=/var/dhcp`, and `#` comments. */
export function parseSettings(text: string): Record<string, string> {
  const pairs = text.split('\n').flatMap((line) => {
    const [, key, value = ''] = /^([A-Z_]+)=(.*)$/.exec(line.trim()) ?? [];
    return key ? [[key, value.trim()] as const] : [];
  });
  return Object.fromEntries(pairs);
}

/**
 * Reads netmasks(4), where only the number of a class A, B or C network may leave out its trailing zeros.
 *
 *     10.0.2.0  255.255.255.0  # office
 *     172.16    255.255.254.0
 */
export function parseNetmasks(text: string): NetmaskEntry[] {
  return text.split('\n').flatMap((line) => {
    const [number = '', mask = ''] = line.trim().split(/[\s#]+/);
    const octets = number.split('.');
    const network = [...octets, '0', '0', '0'].slice(0, 4).join('.');
    const prefix = prefixOfMask(mask);
    if (!isAddress(network) || prefix === undefined) return [];
    return octets.length === 4 || octets.length * 8 === classPrefix(network) ? [{ network, prefix }] : [];
  });
}
