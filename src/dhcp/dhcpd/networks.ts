import { mapSource, type Source, valueIn } from '../../host/source.js';
import { groupBy } from '../group.js';
import { type AddressSpan, maskOfPrefix, spanContaining, toAddress } from '../ipv4.js';
import { type DhcpAddress, type DhcpNetwork, type DhcpWarning, NO_CLIENT, NO_LEASE, unusedAddress } from '../model.js';
import { addressState } from '../usage.js';
import type { DhcpdConfig } from './model.js';
import type { DhcpdConf, DhcpdRange, DhcpdSubnet } from './parse/conf.js';
import type { DhcpdHost } from './parse/hosts.js';
import { type DhcpdLease, leaseState } from './parse/lease-record.js';
import type { DhcpdLeases } from './parse/leases.js';
import { addressNumber } from './parse/values.js';

export interface DhcpdFiles {
  conf: DhcpdConf;
  leaseFile: Source<DhcpdLeases>;
  /** What messages call the lease file. */
  leaseFileName: string | null;
}

export interface Reservation {
  host: DhcpdHost;
  address: number;
}

/** Joins a configuration and its leases. What only a host can say is left blank. */
export function buildDhcpd({ conf, leaseFile, leaseFileName }: DhcpdFiles, now: Date): DhcpdConfig {
  const leases = valueIn(leaseFile);
  const hosts = [
    ...conf.hosts.filter(({ name }) => !leases?.hosts.has(name)),
    ...[...(leases?.hosts.values() ?? [])].flatMap((host) => host ?? []),
  ];
  const ranges = groupBy(conf.ranges, ({ first }) => subnetAt(conf, first));
  const reservations = groupBy(reservationsOf(hosts), ({ address }) => subnetAt(conf, address));
  const networks = conf.subnets.map((subnet): DhcpNetwork => {
    const own = mergeOverlaps((ranges.get(subnet) ?? []).filter(({ last }) => last <= subnet.last));
    const { address, prefix, sharedNetwork } = subnet;
    const table = mapSource(leaseFile, (file) => tableOf(own, reservations.get(subnet) ?? [], file, now));
    return { address, prefix, mask: maskOfPrefix(prefix), maskFrom: 'subnet', sharedNetwork, ranges: own, table };
  });
  const leaseWarnings = (leases?.warnings ?? []).map((warning) => ({
    ...warning,
    origin: leaseFileName ?? 'the lease file',
  }));
  return {
    server: 'dhcpd',
    mode: 'server',
    origin: 'files',
    hostname: null,
    platform: null,
    settings: {},
    daemon: null,
    netmasks: null,
    dhcptab: { status: 'not-installed', message: 'ISC dhcpd has no macros or symbols; only the Sun DHCP server does' },
    networks,
    warnings: [...conf.warnings, ...rangeWarnings(conf), ...leaseWarnings],
    service: null,
    conf,
    leaseFile,
    leaseFileName,
    hosts,
    servesIpv6: conf.hasIpv6,
  };
}

/** The narrowest subnet that contains an address. */
export function subnetAt({ subnets }: Pick<DhcpdConf, 'subnets'>, address: number): DhcpdSubnet | undefined {
  return spanContaining(subnets, address) ?? subnets.findLast(({ first, last }) => first <= address && address <= last);
}

/** The subnets of one shared network are on one link, and so have the same name here. */
export function linkOf({ sharedNetwork, address }: Pick<DhcpNetwork, 'sharedNetwork' | 'address'>): string {
  return sharedNetwork ?? address;
}

/** One for each fixed address that is not a DNS name, by address. */
export function reservationsOf(hosts: readonly DhcpdHost[]): Reservation[] {
  const reservations = hosts.flatMap((host) =>
    host.addresses.flatMap((text) => addressNumber(text) ?? []).map((address) => ({ host, address })),
  );
  return reservations.sort((left, right) => left.address - right.address);
}

/** dhcpd refuses to start with any of these. */
function rangeWarnings(conf: DhcpdConf): DhcpWarning[] {
  let highest = -1;
  return conf.ranges.flatMap(({ first, last, file, line }) => {
    const overlaps = first <= highest;
    highest = Math.max(highest, last);
    const fits = last <= (subnetAt(conf, first)?.last ?? -1);
    if (fits && !overlaps) return [];
    const message = fits ? 'this range overlaps another' : 'this range is not inside one subnet';
    return { origin: file, line, message, text: `range ${toAddress(first)} ${toAddress(last)}` };
  });
}

function mergeOverlaps(ranges: readonly DhcpdRange[]): AddressSpan[] {
  const merged: AddressSpan[] = [];
  for (const { first, last } of ranges) {
    const previous = merged.at(-1);
    if (previous && first <= previous.last) previous.last = Math.max(previous.last, last);
    else merged.push({ first, last });
  }
  return merged;
}

/** A lease outside every range has no record, since dhcpd drops it when it starts. */
function tableOf(ranges: readonly AddressSpan[], reservations: readonly Reservation[], file: DhcpdLeases, now: Date) {
  const leases = ranges.flatMap((range) => leasesIn(file, range));
  if (reservations.length === 0) return leases.map(leaseRecord);
  const records = new Map(leases.map((lease) => [lease.address, leaseRecord(lease)]));
  for (const { host, address } of reservations) {
    const leased = records.get(address);
    if (leased?.flags.includes('MANUAL')) continue;
    // dhcpd leases an address in a range to anyone, reserved or not.
    const isHeld = leased && addressState(leased, now) === 'leased';
    records.set(address, isHeld ? { ...leased, flags: ['MANUAL'] } : reservationRecord(host, address));
  }
  const sorted = Uint32Array.from(records.keys()).sort();
  return Array.from(sorted, (address) => records.get(address) as DhcpAddress);
}

/** Sorted by address. */
function leasesIn({ leases }: DhcpdLeases, { first, last }: AddressSpan): DhcpdLease[] {
  if (last - first > leases.size) {
    const inside = [...leases.values()].filter(({ address }) => first <= address && address <= last);
    return inside.sort((left, right) => left.address - right.address);
  }
  const found: DhcpdLease[] = [];
  for (let address = first; address <= last; address += 1) {
    const lease = leases.get(address);
    if (lease) found.push(lease);
  }
  return found;
}

/** A record that is free, abandoned or the peer's can still have the MAC of a client that has gone. */
function leaseRecord(lease: DhcpdLease): DhcpAddress {
  const { address, binding, mac, ends, hostname } = lease;
  const hasClient = binding !== 'free' && binding !== 'backup' && binding !== 'abandoned';
  return {
    ip: toAddress(address),
    clientId: hasClient ? clientIdOf(lease) : NO_CLIENT,
    mac: hasClient ? mac : null,
    flags: [],
    server: '',
    leaseEnds: hasClient ? ends : NO_LEASE,
    macro: '',
    comment: '',
    binding,
    name: hasClient ? hostname : null,
  };
}

function reservationRecord(host: DhcpdHost, address: number): DhcpAddress {
  const { mac, name, comment } = host;
  const client = { clientId: clientIdOf(host), mac, name, comment };
  return { ...unusedAddress(toAddress(address)), ...client, flags: ['MANUAL'], leaseEnds: NO_LEASE };
}

/** The id that the client sends or, as the Sun server has it, 01 and its MAC. */
export function clientIdOf({ clientId, mac }: Pick<DhcpdLease, 'clientId' | 'mac'>): string {
  return clientId ?? (mac === null ? NO_CLIENT : `01${mac.replaceAll(':', '').toUpperCase()}`);
}

/** The leases that are running, even those outside every range. */
export function runningLeases({ leases }: DhcpdLeases, now: Date): DhcpdLease[] {
  return [...leases.values()].filter((lease) => leaseState(lease, now) === 'active');
}
