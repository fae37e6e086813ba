import type { Source } from '../../host/source.js';
import type { ServiceState } from '../../sources/service-states.js';
import type { DhcpConfig } from '../model.js';
import type { DhcpdLayout } from './layouts.js';
import type { DhcpdConf } from './parse/conf.js';
import type { DhcpdHost } from './parse/hosts.js';
import type { DhcpdLeases } from './parse/leases.js';

export interface DhcpdService extends Omit<DhcpdLayout, 'hasProperties'> {
  /** As svcs prints it, with `*` during a transition. */
  state: ServiceState | `${ServiceState}*`;
  /** Empty when it listens on all. */
  interfaces: string[];
}

/** An ISC dhcpd. Its networks and addresses are in the model that it shares with the Sun server. */
export interface DhcpdConfig extends DhcpConfig {
  server: 'dhcpd';
  /** Null when it was read from files, or when only the IPv6 service is in use. */
  service: DhcpdService | null;
  conf: DhcpdConf;
  leaseFile: Source<DhcpdLeases>;
  leaseFileName: string | null;
  /** Those of the configuration, after what OMAPI has added and deleted. */
  hosts: DhcpdHost[];
  /** The host serves DHCPv6 too, which solops does not check. */
  servesIpv6: boolean;
}

export function isDhcpd(config: DhcpConfig): config is DhcpdConfig {
  return config.server === 'dhcpd';
}

/** `printer (/etc/dhcpd.conf:12)`. */
export function describeHost({ name, place, line }: DhcpdHost): string {
  return `${name} (${place ? `${place.file}:${line}` : 'in the lease file'})`;
}
