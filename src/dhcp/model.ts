import type { Origin } from '../host/origin.js';
import type { HostFacts } from '../host/platform.js';
import type { Source } from '../host/source.js';
import type { ParseWarning } from '../text/lines.js';
import type { AddressFlag } from './flags.js';
import { type AddressSpan, spanSize, toAddress, toNumber } from './ipv4.js';
import type { Dhcptab } from './parse/dhtadm.js';
import type { NetmaskEntry } from './parse/files.js';

export type { MacroOption } from './parse/definition.js';
export type { DhcpSymbol, Dhcptab, Macro } from './parse/dhtadm.js';

export const NO_CLIENT = '00';
/** What pntadm stores when it is given no macro. */
export const NO_MACRO = 'UNKNOWN';
export const NO_LEASE = 0;
export const LEASE_FOREVER = -1;

/** What dhcpd.leases(5) calls an address's state. */
export const BINDING_STATES = ['active', 'free', 'abandoned', 'expired', 'released', 'reset', 'backup'] as const;
export type BindingState = (typeof BINDING_STATES)[number];

/** An address of either server. With dhcpd a reservation has the flag MANUAL, and `server` and `macro` are empty. */
export interface DhcpAddress {
  ip: string;
  /** Upper-case hex; `00` when unassigned. */
  clientId: string;
  /** `00:1b:fc:92:bc:10`, when the client id is an Ethernet one. */
  mac: string | null;
  flags: AddressFlag[];
  /** The server that owns the record. */
  server: string;
  /** Seconds since 1970; 0 for no lease, -1 for ever, null when saved output gives it in a local form. */
  leaseEnds: number | null;
  macro: string;
  comment: string;
  /** Only with dhcpd, for an address that is in its lease file. */
  binding?: BindingState;
  /** Only with dhcpd: the name of the reservation, or the host name that the client sent. */
  name?: string | null;
}

export interface DhcpNetwork {
  address: string;
  prefix: number;
  mask: string;
  /** Sun's tables store no mask: it comes from a Subnet option, netmasks(4), the address class, or the addresses. */
  maskFrom: 'macro' | 'netmasks' | 'class' | 'guess' | 'subnet';
  /** Sorted by address. */
  table: Source<DhcpAddress[]>;
  /** Only with dhcpd, and sorted. An address in a range that has no record in the table is free. */
  ranges?: AddressSpan[];
  sharedNetwork?: string | null;
}

export interface DaemonState {
  /** DAEMON_ENABLED in dhcpsvc.conf, which svcadm does not change. */
  enabled: boolean;
  running: boolean;
}

export interface DhcpWarning extends ParseWarning {
  /** The command or the file that the line is from. */
  origin: string;
}

/** A DHCP server's whole configuration. Each table is a source of its own, so that one can fail alone. */
export interface DhcpConfig {
  /** Absent for the Sun server. A `DhcpdConfig` has more fields, and leaves those for Sun's files empty. */
  server?: 'dhcpd';
  /** Only a `server` has tables. `unconfigured` has the tools but no dhcpsvc.conf. */
  mode: 'server' | 'relay' | 'unconfigured';
  /** In a snapshot, marks the `unconfigured` that stands for the Sun server on a host that has dhcpd. */
  isReplacedByDhcpd?: true;
  /** From `files`, a table that is `not-recorded` was simply not given. */
  origin: 'host' | 'files';
  /** How the host was reached, for suggested commands. Saved output does not say. */
  hostOrigin?: Origin;
  /** The host's name, after which dhcpconfig names the server's own macro. */
  hostname: string | null;
  platform: HostFacts['platform'] | null;
  /** dhcpsvc.conf. */
  settings: Record<string, string>;
  /** Null when there is no daemon to ask about. */
  daemon: Source<DaemonState> | null;
  /** Null when the file was not read. */
  netmasks: NetmaskEntry[] | null;
  dhcptab: Source<Dhcptab>;
  /** Sorted by address. */
  networks: DhcpNetwork[];
  warnings: DhcpWarning[];
}

export function cidrOf({ address, prefix }: Pick<DhcpNetwork, 'address' | 'prefix'>): string {
  return `${address}/${prefix}`;
}

/** Only for callers that report an unreadable table by other means. */
export function knownAddresses({ table }: DhcpNetwork): DhcpAddress[] {
  return table.status === 'loaded' ? table.value : [];
}

export function unusedAddress(ip: string): DhcpAddress {
  return { ip, clientId: NO_CLIENT, mac: null, flags: [], server: '', leaseEnds: NO_LEASE, macro: '', comment: '' };
}

/** In larger ranges than this, a network lists only the addresses that have been used. */
export const MAX_ADDRESSES_TO_FILL = 262_144;

/** The known addresses, with those of dhcpd's ranges that have never been used. */
export function allAddresses(network: DhcpNetwork): DhcpAddress[] {
  const { table, ranges = [] } = network;
  const records = knownAddresses(network);
  if (table.status !== 'loaded' || ranges.length === 0 || spanSize(ranges) > MAX_ADDRESSES_TO_FILL) return records;
  const byAddress = new Map(records.map((record) => [toNumber(record.ip), record]));
  for (const { first, last } of ranges) {
    for (let address = first; address <= last; address += 1) {
      if (!byAddress.has(address)) byAddress.set(address, unusedAddress(toAddress(address)));
    }
  }
  return [...byAddress].sort(([left], [right]) => left - right).map(([, record]) => record);
}

/** Undefined when the daemon's state is not known. */
export function daemonOf(config: DhcpConfig | undefined): DaemonState | undefined {
  return config?.daemon?.status === 'loaded' ? config.daemon.value : undefined;
}
