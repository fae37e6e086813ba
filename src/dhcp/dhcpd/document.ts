import { valueIn } from '../../host/source.js';
import { spanContaining, spanSize, toAddress } from '../ipv4.js';
import { type BindingState, cidrOf, LEASE_FOREVER } from '../model.js';
import { failoverPeers } from './failover.js';
import type { DhcpdConfig } from './model.js';
import { subnetAt } from './networks.js';
import type { DhcpdSubnet } from './parse/conf.js';
import { leaseState } from './parse/lease-record.js';
import { addressNumber } from './parse/values.js';
import { poolsOf } from './pools.js';

const AFTER_ALL_ADDRESSES = 2 ** 32;

/** What `solops parse dhcpd` prints. It has no key and no option but the routers, and so no secret. */
export function dhcpdDocument(config: DhcpdConfig, now: Date) {
  const { conf, networks, hosts, warnings } = config;
  const file = valueIn(config.leaseFile);
  const leases = [...(file?.leases.values() ?? [])].sort((left, right) => left.address - right.address);
  const counts = new Map<DhcpdSubnet | undefined, Partial<Record<BindingState, number>>>();
  for (const lease of leases.filter(({ address }) => spanContaining(conf.ranges, address))) {
    const subnet = subnetAt(conf, lease.address);
    const own = counts.get(subnet) ?? {};
    const state = leaseState(lease, now);
    own[state] = (own[state] ?? 0) + 1;
    counts.set(subnet, own);
  }
  const reservations = hosts.flatMap(({ name, mac, clientId, addresses, place, line }) =>
    addresses.map((address) => ({ name, mac, clientId, address, file: place?.file ?? null, line })),
  );
  const order = ({ address }: { address: string }) => addressNumber(address) ?? AFTER_ALL_ADDRESSES;
  return {
    kind: 'dhcpd',
    subnets: conf.subnets.map((subnet, index) => {
      const ranges = networks[index]?.ranges ?? [];
      const count = (state: BindingState) => (file ? (counts.get(subnet)?.[state] ?? 0) : null);
      return {
        network: cidrOf(subnet),
        sharedNetwork: subnet.sharedNetwork,
        routers: subnet.routers,
        ranges: ranges.map(({ first, last }) => ({ first: toAddress(first), last: toAddress(last) })),
        size: spanSize(ranges),
        used: count('active'),
        abandoned: count('abandoned'),
        backup: count('backup'),
      };
    }),
    pools: poolsOf(config, now),
    reservations: reservations.sort((left, right) => order(left) - order(right)),
    leases: leases.map((lease) => ({
      address: toAddress(lease.address),
      state: leaseState(lease, now),
      mac: lease.mac,
      clientId: lease.clientId,
      hostname: lease.hostname,
      starts: timeText(lease.starts),
      ends: timeText(lease.ends),
    })),
    failover: failoverPeers(config),
    notChecked: [...(file ? [] : ['leases']), ...(config.servesIpv6 ? ['IPv6'] : [])],
    warnings,
  };
}

export type DhcpdDocument = ReturnType<typeof dhcpdDocument>;

function timeText(seconds: number | null): string | null {
  if (seconds === null) return null;
  return seconds === LEASE_FOREVER ? 'never' : new Date(seconds * 1000).toISOString().replace('.000', '');
}
