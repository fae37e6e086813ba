import { classPrefix, networkAddress } from './ipv4.js';
import type { NetmaskEntry } from './parse/files.js';

/** What netmasks(4) says of an address: the first entry found as ever more of its bits are dropped. */
export function netmasksPrefix(netmasks: readonly NetmaskEntry[], address: string): number | undefined {
  for (let bits = 32; bits >= 8; bits--) {
    const network = networkAddress(address, bits);
    const entry = netmasks.find((candidate) => candidate.network === network);
    if (entry) return entry.prefix;
  }
  return undefined;
}

/** The tools mask every network argument by netmasks(4) or else by class, whatever the Subnet option says. */
export function toolsPrefix(netmasks: readonly NetmaskEntry[], address: string): number {
  return netmasksPrefix(netmasks, address) ?? classPrefix(address);
}

/** The table that pntadm opens when it is given this address. */
export function toolsTable(netmasks: readonly NetmaskEntry[], address: string): string {
  return networkAddress(address, toolsPrefix(netmasks, address));
}
