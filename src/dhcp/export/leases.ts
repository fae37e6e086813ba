import { counted } from '../../text/format.js';
import { describeAddresses } from '../ipv4.js';
import { cidrOf, type DhcpAddress, type DhcpConfig, type DhcpNetwork, LEASE_FOREVER, NO_CLIENT } from '../model.js';
import type { Losses } from './losses.js';

/** A dynamic address that its client may still be using. Times are seconds since 1970. */
export interface RunningLease {
  ip: string;
  clientId: string;
  /** When the table was read, since the Sun server does not record a start. */
  starts: number;
  ends: number | 'never';
  /** How much the table says of the end. The less it says, the later `ends` is. */
  precision: 'second' | 'day' | 'unknown';
}

const DAY_SECONDS = 86_400;
/** A day ends this much later in the last time zone than in UTC. */
const LAST_ZONE_SECONDS = 12 * 3600;
/** How the data store writes a lease that never ends. */
const UNSIGNED_FOREVER = 2 ** 32 - 1;

export function runningLease(
  { ip, clientId, leaseEnds }: DhcpAddress,
  { table }: DhcpNetwork,
  origin: DhcpConfig['origin'],
): RunningLease | undefined {
  if (clientId === NO_CLIENT || table.status !== 'loaded') return undefined;
  const lease = { ip, clientId, starts: Math.floor(table.loadedAt.getTime() / 1000) };
  if (leaseEnds === null) return { ...lease, ends: 'never', precision: 'unknown' };
  if (leaseEnds === LEASE_FOREVER || leaseEnds >= UNSIGNED_FOREVER) {
    return { ...lease, ends: 'never', precision: 'second' };
  }
  // A date without a time is read as 23:59:59 UTC, but pntadm printed it in the server's own time zone.
  const isDate = origin === 'files' && leaseEnds % DAY_SECONDS === DAY_SECONDS - 1;
  const ends = isDate ? leaseEnds + LAST_ZONE_SECONDS : leaseEnds;
  return ends > lease.starts ? { ...lease, ends, precision: isDate ? 'day' : 'second' } : undefined;
}

export function noteUnwrittenLeases(network: DhcpNetwork, leases: RunningLease[], losses: Losses): void {
  if (leases.length === 0) return;
  losses.add(
    `${counted(leases.length, 'running lease')} in ${cidrOf(network)}`,
    'without the file that `dhcp export --leases` writes, these addresses look free to the new server',
  );
}

export function noteInexactEnds(leases: RunningLease[], losses: Losses): void {
  const reasons = {
    day: 'the table gives only a date, so the lease runs until that day is over in every time zone',
    unknown: 'the table gives it in a local form, so the lease runs until its client renews it; save `pntadm -P -x`',
  };
  for (const [precision, reason] of Object.entries(reasons)) {
    const addresses = leases.filter((lease) => lease.precision === precision).map(({ ip }) => ip);
    if (addresses.length > 0) losses.add(`the end of the lease of ${describeAddresses(addresses)}`, reason);
  }
}
