import { groupBy } from '../group.js';
import { type AddressRange, formatRanges, mergeIntoRanges } from '../ipv4.js';
import type { MacroTable } from '../macros.js';
import { cidrOf, type DhcpAddress, type DhcpConfig, type DhcpNetwork, knownAddresses, NO_MACRO } from '../model.js';
import { type Fates, LEFT_OUT } from './fates.js';
import { type RunningLease, runningLease } from './leases.js';
import type { Losses } from './losses.js';
import type { Profile, Profiles, Values } from './profiles.js';

export interface PoolLayout {
  profile: Profile;
  ranges: AddressRange[];
}

export interface HostLayout {
  profile: Profile;
  record: DhcpAddress;
}

export interface SubnetLayout {
  /** From 1. Kea ties each lease to its subnet by this number. */
  id: number;
  network: DhcpNetwork;
  /** The profile of the largest pool, or else of the network's macro alone. */
  main: Profile;
  /** The main profile's values that every pool and host either has or overrides, so the subnet can set them. */
  shared: Values;
  /** Largest first. */
  pools: PoolLayout[];
  hosts: HostLayout[];
  /** Of the addresses in the pools. */
  leases: RunningLease[];
  /** Whether a Sun server goes on serving other addresses of this network. */
  isShared: boolean;
}

interface Tools {
  table: MacroTable;
  profiles: Profiles;
  fates: Fates;
  origin: DhcpConfig['origin'];
  losses: Losses;
}

export function layOutSubnet(id: number, network: DhcpNetwork, tools: Tools): SubnetLayout {
  const { profiles, fates, origin, losses } = tools;
  const byFate = groupBy(knownAddresses(network), fates.in(network));
  const pooled = byFate.get('pool') ?? [];
  const profileOf = ({ macro, flags }: DhcpAddress, ...client: string[]) =>
    profiles.of([network.address, macro, ...client], { permanent: flags.includes('PERMANENT') });

  const byProfile = [...groupBy(pooled, (record) => profileOf(record))];
  byProfile.sort((left, right) => right[1].length - left[1].length);
  const pools = byProfile.map(([profile, records]) => ({
    profile,
    ranges: mergeIntoRanges(records.map(({ ip }) => ip)),
  }));
  const hosts = (byFate.get('host') ?? []).map((record) => ({ record, profile: profileOf(record, record.clientId) }));
  const main = pools[0]?.profile ?? profiles.of([network.address]);
  const all = [...new Set([...pools, ...hosts].map(({ profile }) => profile))];
  const shared = new Map([...main.values].filter(([slot]) => all.every(({ values }) => values.has(slot))));

  for (const [fate, records] of byFate) {
    if (fate !== 'pool' && fate !== 'host') losses.add(listRanges(records), LEFT_OUT[fate]);
  }
  noteNetwork(network, pooled, tools);
  const leases = pooled.flatMap((record) => runningLease(record, network, origin) ?? []);
  return { id, network, main, shared, pools, hosts, leases, isShared: byFate.has('foreign') };
}

function noteNetwork(network: DhcpNetwork, pooled: DhcpAddress[], { table, losses }: Tools): void {
  const name = cidrOf(network);
  const records = knownAddresses(network);
  if (network.table.status !== 'loaded') losses.add(`the addresses of ${name}`, network.table.message);
  if (network.maskFrom === 'guess' || network.maskFrom === 'class') {
    losses.add(`the mask of ${network.address}`, `no Subnet option gives it, so /${network.prefix} is assumed`);
  }
  for (const macro of new Set(records.map((record) => record.macro))) {
    if (macro !== NO_MACRO && !table.get(macro))
      losses.add(`macro ${macro}`, 'addresses name it, but it does not exist');
  }
  const commented = pooled.filter(({ comment }) => comment !== '');
  if (commented.length > 0)
    losses.add(`the comments of ${listRanges(commented)}`, 'only a reservation keeps its comment');
}

function listRanges(records: DhcpAddress[]): string {
  return formatRanges(records.map(({ ip }) => ip)).join(', ');
}
