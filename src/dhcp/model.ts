import type { Origin } from '../host/origin.js';
import type { HostFacts } from '../host/platform.js';
import type { Source } from '../host/source.js';
import type { ParseWarning } from '../text/lines.js';
import type { AddressFlag } from './flags.js';
import type { Dhcptab } from './parse/dhtadm.js';
import type { NetmaskEntry } from './parse/files.js';

export type { MacroOption } from './parse/definition.js';
export type { DhcpSymbol, Dhcptab, Macro } from './parse/dhtadm.js';

export const NO_CLIENT = '00';
/** What pntadm stores when it is given no macro. */
export const NO_MACRO = 'UNKNOWN';
export const NO_LEASE = 0;
export const LEASE_FOREVER = -1;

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
}

export interface DhcpNetwork {
  address: string;
  prefix: number;
  mask: string;
  /** The tables store no mask: it comes from a Subnet option, netmasks(4), the address class, or the addresses. */
  maskFrom: 'macro' | 'netmasks' | 'class' | 'guess';
  /** Sorted by address. */
  table: Source<DhcpAddress[]>;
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

/** A Sun DHCP server's whole configuration. Each table is a source of its own, so that one can fail alone. */
export interface DhcpConfig {
  /** Only a `server` has tables. `unconfigured` has the tools but no dhcpsvc.conf. */
  mode: 'server' | 'relay' | 'unconfigured';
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
