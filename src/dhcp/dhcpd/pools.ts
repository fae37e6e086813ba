import { groupBy } from '../group.js';
import { type AddressSpan, countLeading, formatSpan, spanSize, toAddress, toNumber } from '../ipv4.js';
import { cidrOf, type DhcpNetwork } from '../model.js';
import { countAddresses, type Utilisation } from '../usage.js';
import type { DhcpdConfig } from './model.js';
import { linkOf, subnetAt } from './networks.js';

/** Addresses that fill together: a pool, or all the pools of a subnet or of a shared network. */
export interface DhcpdPool {
  kind: 'network' | 'shared-network' | 'pool';
  /** A network's address, a shared network's name, or a pool's first address. */
  id: string;
  /** For a message: `192.0.2.0/24`, `shared network floor2` or `pool 192.0.2.20-192.0.2.29 (allow known-clients)`. */
  name: string;
  /** The address of its first network. */
  network: string;
  /** Its shared network or, if it is in none, its network's address. */
  link: string;
  /** Null when the leases are not known. */
  usage: Utilisation | null;
}

interface Part extends AddressSpan {
  network: DhcpNetwork;
  permits: string;
}

/**
 * Each link as a whole, and then its pools if it has several. Ranges of one link that admit the same clients count as
 * one pool, because a client that finds one full is given an address from another.
 */
export function poolsOf({ conf, networks }: DhcpdConfig, now: Date): DhcpdPool[] {
  const networkOf = new Map(conf.subnets.map((subnet, index) => [subnet, networks[index]]));
  const parts = conf.ranges.flatMap(({ first, last, permits }): Part[] => {
    const subnet = subnetAt(conf, first);
    const network = subnet && last <= subnet.last ? networkOf.get(subnet) : undefined;
    return network ? [{ first, last, network, permits: permits.join('; ') }] : [];
  });
  return [...groupBy(parts, ({ network }) => linkOf(network))].flatMap(([link, own]) => {
    const { network } = own[0] as Part;
    const isShared = own.some((part) => part.network !== network);
    const name = isShared ? `shared network ${link}` : cidrOf(network);
    const kind = isShared ? 'shared-network' : 'network';
    const whole = { kind, id: isShared ? link : network.address, name, network: network.address, link } as const;
    const pools = [...groupBy(own, ({ permits }) => permits).values()];
    return [{ ...whole, usage: usageOf(own, now) }, ...(pools.length > 1 ? pools.map((one) => toPool(one, now)) : [])];
  });
}

function toPool(parts: Part[], now: Date): DhcpdPool {
  const first = parts[0] as Part;
  const ranges = `${formatSpan(first)}${parts.length > 1 ? ' and more' : ''}`;
  const name = `pool ${ranges}${first.permits && ` (${first.permits})`}`;
  return {
    kind: 'pool',
    id: toAddress(first.first),
    name,
    network: first.network.address,
    link: linkOf(first.network),
    usage: usageOf(parts, now),
  };
}

function usageOf(parts: readonly Part[], now: Date): Utilisation | null {
  const slices = parts.map(recordsIn);
  if (slices.includes(undefined)) return null;
  const records = slices.flatMap((slice) => slice ?? []);
  return countAddresses(records, now, { size: spanSize(parts), recorded: records.length });
}

function recordsIn({ network: { table }, first, last }: Part) {
  if (table.status !== 'loaded') return undefined;
  const countBelow = (address: number) => countLeading(table.value, ({ ip }) => toNumber(ip) < address);
  return table.value.slice(countBelow(first), countBelow(last + 1));
}
