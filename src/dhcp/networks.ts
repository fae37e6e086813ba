import type { Source } from '../host/source.js';
import { SolopsError } from '../text/errors.js';
import { macOfClientId } from './client-id.js';
import { classPrefix, contains, maskOfPrefix, networkAddress, prefixOfMask, sortByAddress, subnetOf } from './ipv4.js';
import type { MacroTable } from './macros.js';
import { cidrOf, type DhcpAddress, type DhcpConfig, type DhcpNetwork, LEASE_FOREVER, NO_LEASE } from './model.js';
import { netmasksPrefix } from './netmasks.js';
import type { NetmaskEntry } from './parse/files.js';
import type { PntadmRow } from './parse/pntadm.js';

export interface MaskEvidence {
  macros: MacroTable;
  netmasks: readonly NetmaskEntry[] | null;
}

export const GUESSED_PREFIX = 24;

/** Sorted records. A row that shows a name in place of its address is left out. */
export function toAddresses(rows: readonly PntadmRow[]): DhcpAddress[] {
  const addresses = rows.flatMap(({ clientIp, clientId, flags, serverIp, serverName, lease, macro, comment = '' }) => {
    if (clientIp === undefined) return [];
    const server = serverIp ?? serverName ?? '';
    const mac = macOfClientId(clientId);
    return [{ ip: clientIp, clientId, mac, flags, server, leaseEnds: readLease(lease), macro, comment }];
  });
  return sortByAddress(addresses, ({ ip }) => ip);
}

function readLease(text: string): number | null {
  if (text === 'Zero') return NO_LEASE;
  if (text === 'Forever' || /^-\d+$/.test(text)) return LEASE_FOREVER;
  if (/^\d{1,10}$/.test(text)) return Number(text);
  const [, month, day, year] = /^(\d\d)\/(\d\d)\/(\d{4})$/.exec(text) ?? [];
  // Only the day is known, so the lease counts as running until that day is over.
  return year ? Date.UTC(Number(year), Number(month) - 1, Number(day), 23, 59, 59) / 1000 : null;
}

export function toNetwork(address: string, table: Source<DhcpAddress[]>, evidence: MaskEvidence): DhcpNetwork {
  const { prefix, maskFrom } = findMask(address, table.status === 'loaded' ? table.value : [], evidence);
  return { address, prefix, mask: maskOfPrefix(prefix), maskFrom, table };
}

/** The prefix length that a macro's Subnet option gives. */
export function macroPrefix(macros: MacroTable, name: string): number | undefined {
  return prefixOfMask(macros.expand(name).get('Subnet')?.value?.trim() ?? '');
}

function findMask(
  address: string,
  records: readonly DhcpAddress[],
  { macros, netmasks }: MaskEvidence,
): Pick<DhcpNetwork, 'prefix' | 'maskFrom'> {
  const candidates = [
    { prefix: macroPrefix(macros, address), maskFrom: 'macro' },
    { prefix: netmasksPrefix(netmasks ?? [], address), maskFrom: 'netmasks' },
    { prefix: records[0] && macroPrefix(macros, records[0].macro), maskFrom: 'macro' },
    { prefix: classPrefix(address), maskFrom: 'class' },
  ] as const;
  const fits = (prefix: number) => networkAddress(address, prefix) === address;
  for (const { prefix, maskFrom } of candidates) if (prefix !== undefined && fits(prefix)) return { prefix, maskFrom };
  let prefix = GUESSED_PREFIX;
  while (!fits(prefix)) prefix++;
  const highest = records.at(-1)?.ip ?? address;
  while (fits(prefix - 1) && !contains(subnetOf({ address, prefix }), highest)) prefix--;
  return { prefix, maskFrom: 'guess' };
}

/** The narrowest network that contains an address. */
export function networkContaining(networks: readonly DhcpNetwork[], ip: string): DhcpNetwork | undefined {
  const containing = networks.filter((network) => contains(subnetOf(network), ip));
  return containing.sort((left, right) => right.prefix - left.prefix)[0];
}

/** The macro that dhcpconfig names after the host. */
export function serverMacroName({ hostname, dhcptab }: DhcpConfig): string | undefined {
  const hasFullName = dhcptab.status === 'loaded' && dhcptab.value.macros.some(({ name }) => name === hostname);
  return hasFullName ? (hostname ?? undefined) : hostname?.split('.')[0];
}

/** A network by its address, with or without its prefix length. */
export function requireNetwork({ networks }: DhcpConfig, text: string): DhcpNetwork {
  const network = networks.find((candidate) => [candidate.address, cidrOf(candidate)].includes(text.trim()));
  if (network) return network;
  const help = networks.length > 0 ? `The networks are ${networks.map(cidrOf).join(', ')}.` : 'It has no networks.';
  throw new SolopsError(`this server has no network ${text}`, { code: 'not-found', help });
}
