import { groupBy } from './group.js';
import { classPrefix, isAddress, networkAddress, sortByAddress, toNumber } from './ipv4.js';
import type { MacroTable } from './macros.js';
import { type DhcpAddress, LEASE_FOREVER, NO_CLIENT } from './model.js';
import { GUESSED_PREFIX, macroPrefix } from './networks.js';

/** A macro can also be named after one host's address. */
export function namesNetwork(macros: MacroTable, name: string): boolean {
  if (!isAddress(name)) return false;
  const prefix = macroPrefix(macros, name);
  return prefix === undefined ? name.endsWith('.0') : networkAddress(name, prefix) === name;
}

/**
 * `pntadm -P` does not say which network it shows, so each record goes to the known network that can hold it.
 * What is left of a file makes up a network of its own. Of two records of one address, the later counts, unless the
 * earlier has a lease that lasts longer: that may be another server's copy, and its client still has the address.
 */
export function sortIntoTables(
  files: DhcpAddress[][],
  known: Set<string>,
  macros: MacroTable,
): Map<string, DhcpAddress[]> {
  const findNetwork = networkFinder(known, macros);
  const placed = new Map<string, { network: string; record: DhcpAddress }>();
  for (const records of files) {
    const byNetwork = groupBy(records, findNetwork);
    const byClass = groupBy(byNetwork.get(undefined) ?? [], ({ ip }) => networkAddress(ip, classPrefix(ip)));
    const guessed = [...byClass.values()].map((own) => [enclosingNetwork(own), own] as const);
    for (const [network, own] of [...byNetwork, ...guessed]) {
      if (network === undefined) continue;
      for (const record of own) {
        const earlier = placed.get(record.ip)?.record;
        if (!earlier || heldUntil(record) >= heldUntil(earlier)) placed.set(record.ip, { network, record });
      }
    }
  }
  const tables = groupBy(
    sortByAddress([...placed.values()], ({ record }) => record.ip),
    ({ network }) => network,
  );
  return new Map([...tables].map(([network, own]) => [network, own.map(({ record }) => record)]));
}

function heldUntil({ clientId, flags, leaseEnds }: DhcpAddress): number {
  if (clientId === NO_CLIENT) return -1;
  const hasNoKnownEnd = leaseEnds === null || leaseEnds === LEASE_FOREVER || flags.includes('PERMANENT');
  return hasNoKnownEnd ? Number.POSITIVE_INFINITY : leaseEnds;
}

function networkFinder(known: Set<string>, macros: MacroTable): (record: DhcpAddress) => string | undefined {
  // A network whose mask is unknown may be as wide as its class.
  const widest = new Map([...known].map((name) => [name, macroPrefix(macros, name) ?? classPrefix(name)]));
  const byNumber = new Map([...known].map((name) => [toNumber(name), name]));
  return ({ ip, macro }) => {
    const value = toNumber(ip);
    for (let bits = 30; bits > 0; bits--) {
      const name = byNumber.get(value - (value % 2 ** (32 - bits)));
      if (name !== undefined && bits >= (widest.get(name) ?? 0)) return name;
    }
    const prefix = macroPrefix(macros, macro);
    return prefix === undefined ? undefined : networkAddress(ip, prefix);
  };
}

/** Of sorted records. */
function enclosingNetwork(records: DhcpAddress[]): string {
  const [first = '', last = first] = [records[0]?.ip, records.at(-1)?.ip];
  return networkAddress(first, Math.min(GUESSED_PREFIX, Math.clz32(toNumber(first) ^ toNumber(last))));
}
