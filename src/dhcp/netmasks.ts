import { classPrefix, networkAddress } from './ipv4.js';
import type { NetmaskEntry } from './parse/files.js';

/**
 * What netmasks(4) says of an address: the mask of the narrowest entry that contains it. Failing that, the entry of its
 * class A, B or C network applies to every subnet of that network.
 */
export function netmasksPrefix(netmasks: readonly NetmaskEntry[], address: string): number | undefined {
  const listedAt = (bits: number) => {
    const network = networkAddress(address, bits);
    return netmasks.find((entry) => entry.network === network)?.prefix;
  };
  for (let bits = 32; bits > 0; bits--) if (listedAt(bits) === bits) return bits;
  return listedAt(classPrefix(address));
}

/** The tools mask every network argument by netmasks(4) or else by class, whatever the Subnet option says. */
export function toolsPrefix(netmasks: readonly NetmaskEntry[], address: string): number {
  return netmasksPrefix(netmasks, address) ?? classPrefix(address);
}

/** The table that pntadm opens when it is given this address. */
export function toolsTable(netmasks: readonly NetmaskEntry[], address: string): string {
  return networkAddress(address, toolsPrefix(netmasks, address));
}
