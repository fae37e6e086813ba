import { spanContaining, spanSize, toNumber } from './ipv4.js';
import { type DhcpAddress, type DhcpNetwork, LEASE_FOREVER, NO_CLIENT } from './model.js';

/** `expired` can be given out again. `bootp` is kept for BOOTP clients, whether or not one has it. */
const COMMON_STATES = ['free', 'leased', 'expired', 'reserved', 'unusable', 'bootp'] as const;
/** dhcpd abandons an address that it finds in use. A `backup` address is for its failover peer to give out. */
const DHCPD_STATES = ['abandoned', 'backup'] as const;
export const ADDRESS_STATES = [...COMMON_STATES, ...DHCPD_STATES] as const;
export type AddressState = (typeof ADDRESS_STATES)[number];

type StateCounts = Record<(typeof COMMON_STATES)[number], number> &
  Partial<Record<(typeof DHCPD_STATES)[number], number>>;

export interface Utilisation extends StateCounts {
  /** Every address of the server in the network. */
  total: number;
  /** What any DHCP client may be given: free, leased and expired. With dhcpd, all the addresses in ranges. */
  pool: number;
  /** Free and expired. */
  available: number;
  /** The leased share of the pool, from 0 to 100 and rounded down. Null when there is no pool. */
  percent: number | null;
}

export function addressState({ flags, clientId, leaseEnds, binding }: DhcpAddress, now: Date): AddressState {
  if (binding === 'active') return isLeaseRunning(leaseEnds, now) ? 'leased' : 'expired';
  if (binding !== undefined) return binding === 'released' || binding === 'reset' ? 'expired' : binding;
  if (flags.includes('UNUSABLE')) return 'unusable';
  if (flags.includes('MANUAL')) return 'reserved';
  if (flags.includes('BOOTP')) return 'bootp';
  if (clientId === NO_CLIENT) return 'free';
  return flags.includes('PERMANENT') || isLeaseRunning(leaseEnds, now) ? 'leased' : 'expired';
}

/** A date that could not be read must not make a pool look emptier than it is. */
export function isLeaseRunning(leaseEnds: number | null, now: Date): boolean {
  return leaseEnds === LEASE_FOREVER || leaseEnds === null || leaseEnds * 1000 > now.getTime();
}

/** The state of one of a network's records at the time when its table was read. */
export function stateWhenRead({ table }: DhcpNetwork, record: DhcpAddress): AddressState {
  return addressState(record, table.status === 'loaded' ? table.loadedAt : new Date(0));
}

/** Null when the network's table could not be read. */
export function utilisation({ table, ranges }: DhcpNetwork, now: Date): Utilisation | null {
  if (table.status !== 'loaded') return null;
  if (!ranges) return countAddresses(table.value, now);
  const outside = table.value.filter(
    ({ ip, flags }) => flags.includes('MANUAL') && !spanContaining(ranges, toNumber(ip)),
  );
  return countAddresses(table.value, now, { size: spanSize(ranges), recorded: table.value.length - outside.length });
}

/** With dhcpd, `ranges` says how many addresses its ranges have, and how many of the records are in them. */
export function countAddresses(
  records: readonly DhcpAddress[],
  now: Date,
  ranges?: { size: number; recorded: number },
): Utilisation {
  const states = ranges ? ADDRESS_STATES : COMMON_STATES;
  const counts = Object.fromEntries(states.map((state) => [state, 0])) as Record<AddressState, number>;
  for (const address of records) counts[addressState(address, now)]++;
  const neverUsed = ranges ? ranges.size - ranges.recorded : 0;
  counts.free += neverUsed;
  const available = counts.free + counts.expired;
  const pool = ranges?.size ?? available + counts.leased;
  const percent = pool === 0 ? null : Math.floor((counts.leased * 100) / pool);
  return { total: records.length + neverUsed, pool, available, percent, ...counts };
}

/** `none`, `forever`, or a time in UTC. */
export function describeLease({ leaseEnds, flags, clientId }: DhcpAddress): string {
  if (leaseEnds === LEASE_FOREVER || (flags.includes('PERMANENT') && clientId !== NO_CLIENT)) return 'forever';
  if (leaseEnds === null) return 'unknown';
  return leaseEnds === 0 ? 'none' : `${new Date(leaseEnds * 1000).toISOString().slice(0, 16)}Z`;
}

/** `7 of 10 leased, 1 abandoned`. */
export function describeUsage(usage: Utilisation | null): string {
  if (!usage) return 'unknown';
  const apart = DHCPD_STATES.flatMap((state) => (usage[state] ? `, ${usage[state]} ${state}` : []));
  return `${usage.leased} of ${usage.pool} leased${apart.join('')}`;
}
