import { classPrefix, isAddress, prefixOfMask } from '../ipv4.js';

export interface NetmaskEntry {
  network: string;
  prefix: number;
}

/** Reads the `KEY=value` lines of dhcpsvc.conf. */
export function parseSettings(text: string): Record<string, string> {
  const pairs = text.split('\n').flatMap((line) => {
    const [, key, value = ''] = /^([A-Z_]+)=(.*)$/.exec(line.trim()) ?? [];
    return key ? [[key, value.trim()] as const] : [];
  });
  return Object.fromEntries(pairs);
}

/** Reads netmasks(4), where only the number of a class A, B or C network may leave out its trailing zeros. */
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
