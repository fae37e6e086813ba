import { isAddress, prefixOfMask } from '../ipv4.js';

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

/** Reads netmasks(4), where a network number may leave out its trailing zeros. */
export function parseNetmasks(text: string): NetmaskEntry[] {
  return text.split('\n').flatMap((line) => {
    const [number = '', mask = ''] = line.trim().split(/[\s#]+/);
    const network = [...number.split('.'), '0', '0', '0'].slice(0, 4).join('.');
    const prefix = prefixOfMask(mask);
    return isAddress(network) && prefix !== undefined ? [{ network, prefix }] : [];
  });
}
