import { counted } from '../../text/format.js';
import { groupBy } from '../group.js';
import { type AddressRange, formatRanges, isHostAddress, mergeIntoRanges, subnetOf } from '../ipv4.js';
import type { MacroTable } from '../macros.js';
import { cidrOf, type DhcpAddress, type DhcpNetwork, knownAddresses, NO_CLIENT, NO_MACRO } from '../model.js';
import { stateWhenRead } from '../usage.js';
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
  network: DhcpNetwork;
  /** The profile of the largest pool, or else of the network's macro alone. */
  main: Profile;
  /** The main profile's values that every pool and host either has or overrides, so the subnet can set them. */
  shared: Values;
  /** Largest first. */
  pools: PoolLayout[];
  hosts: HostLayout[];
}

interface Tools {
  table: MacroTable;
  profiles: Profiles;
  losses: Losses;
}

const LEFT_OUT = {
  stray: 'no host of its network can have that address',
  unusable: 'unusable addresses are left out',
  blocked: 'the address is left out, but its client is no longer refused another',
  nobody: 'it is reserved for no client, so it is left out',
  duplicate: 'its client has another reservation in that network',
  bootp: 'addresses kept for any BOOTP client are left out',
};

type Fate = 'pool' | 'host' | keyof typeof LEFT_OUT;

export function layOutSubnet(network: DhcpNetwork, tools: Tools): SubnetLayout {
  const { profiles, losses } = tools;
  const byFate = groupBy(knownAddresses(network), fateIn(network));
  const profileOf = ({ macro, flags }: DhcpAddress, ...client: string[]) =>
    profiles.of([network.address, macro, ...client], { permanent: flags.includes('PERMANENT') });

  const byProfile = [...groupBy(byFate.get('pool') ?? [], (record) => profileOf(record))];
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
  noteNetwork(network, byFate.get('pool') ?? [], tools);
  return { network, main, shared, pools, hosts };
}

function fateIn(network: DhcpNetwork): (record: DhcpAddress) => Fate {
  const subnet = subnetOf(network);
  const reservedClients = new Set<string>();
  const manualClients = new Set(
    knownAddresses(network).flatMap(({ flags, clientId }) => (flags.includes('MANUAL') ? clientId : [])),
  );
  return ({ ip, flags, clientId }) => {
    const [isManual, hasClient] = [flags.includes('MANUAL'), clientId !== NO_CLIENT];
    if (!isHostAddress(subnet, ip)) return 'stray';
    if (flags.includes('UNUSABLE')) return isManual && hasClient ? 'blocked' : 'unusable';
    if (isManual && !hasClient) return 'nobody';
    // A permanent lease never returns to the pool, so it is exported as a reservation.
    const isPermanentLease = hasClient && flags.includes('PERMANENT');
    if (!isManual && !isPermanentLease) return flags.includes('BOOTP') ? 'bootp' : 'pool';
    if (reservedClients.has(clientId) || (!isManual && manualClients.has(clientId))) return 'duplicate';
    reservedClients.add(clientId);
    return 'host';
  };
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
  const leases = records.filter(
    (record) => stateWhenRead(network, record) === 'leased' && !record.flags.includes('PERMANENT'),
  );
  if (leases.length > 0) {
    losses.add(
      `${counted(leases.length, 'running lease')} in ${name}`,
      'the new server starts without leases, so these addresses look free to it',
    );
  }
  const commented = pooled.filter(({ comment }) => comment !== '');
  if (commented.length > 0)
    losses.add(`the comments of ${listRanges(commented)}`, 'only a reservation keeps its comment');
}

function listRanges(records: DhcpAddress[]): string {
  return formatRanges(records.map(({ ip }) => ip)).join(', ');
}
