import { type DhcpAddress, type DhcpNetwork, LEASE_FOREVER, NO_CLIENT } from './model.js';

/** `expired` can be given out again. `bootp` is kept for BOOTP clients, whether or not one has it. */
export const ADDRESS_STATES = ['free', 'leased', 'expired', 'reserved', 'unusable', 'bootp'] as const;
export type AddressState = (typeof ADDRESS_STATES)[number];

export interface Utilisation extends Record<AddressState, number> {
  /** Every record in the table. */
  total: number;
  /** What any DHCP client may be given: free, leased and expired. */
  pool: number;
  /** Free and expired. */
  available: number;
  /** The leased share of the pool, from 0 to 100 and rounded down. Null when there is no pool. */
  percent: number | null;
}

export function addressState({ flags, clientId, leaseEnds }: DhcpAddress, now: Date): AddressState {
  if (flags.includes('UNUSABLE')) return 'unusable';
  if (flags.includes('MANUAL')) return 'reserved';
  if (flags.includes('BOOTP')) return 'bootp';
  if (clientId === NO_CLIENT) return 'free';
  // A date that could not be read must not make a pool look emptier than it is.
  if (flags.includes('PERMANENT') || leaseEnds === LEASE_FOREVER || leaseEnds === null) return 'leased';
  return leaseEnds * 1000 > now.getTime() ? 'leased' : 'expired';
}

/** The state of one of a network's records at the time when its table was read. */
export function stateWhenRead({ table }: DhcpNetwork, record: DhcpAddress): AddressState {
  return addressState(record, table.status === 'loaded' ? table.loadedAt : new Date(0));
}

/** Null when the network's table could not be read. */
export function utilisation({ table }: DhcpNetwork, now: Date): Utilisation | null {
  if (table.status !== 'loaded') return null;
  const counts = Object.fromEntries(ADDRESS_STATES.map((state) => [state, 0])) as Record<AddressState, number>;
  for (const address of table.value) counts[addressState(address, now)]++;
  const available = counts.free + counts.expired;
  const pool = available + counts.leased;
  const percent = pool === 0 ? null : Math.floor((counts.leased * 100) / pool);
  return { total: table.value.length, pool, available, percent, ...counts };
}

/** `none`, `forever`, or a time in UTC. */
export function describeLease({ leaseEnds, flags, clientId }: DhcpAddress): string {
  if (leaseEnds === LEASE_FOREVER || (flags.includes('PERMANENT') && clientId !== NO_CLIENT)) return 'forever';
  if (leaseEnds === null) return 'unknown';
  return leaseEnds === 0 ? 'none' : `${new Date(leaseEnds * 1000).toISOString().slice(0, 16)}Z`;
}
