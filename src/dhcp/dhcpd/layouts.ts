import { operand } from '../../host/quote.js';
import type { Command } from '../../host/runner.js';

/** Where one packaging of ISC dhcpd keeps its parts. */
export interface DhcpdLayout {
  fmri: string;
  program: string;
  /** The defaults, where the service has properties that can name others. */
  configFile: string;
  leaseFile: string;
  hasProperties: boolean;
}

export const LAYOUTS: readonly DhcpdLayout[] = [
  // Solaris 11 and OpenIndiana.
  {
    fmri: 'svc:/network/dhcp/server:ipv4',
    program: '/usr/lib/inet/dhcpd',
    configFile: '/etc/inet/dhcpd4.conf',
    leaseFile: '/var/db/isc-dhcp/dhcpd4.leases',
    hasProperties: true,
  },
  // OmniOS.
  {
    fmri: 'svc:/network/service/dhcp:ipv4',
    program: '/usr/sbin/dhcpd',
    configFile: '/etc/dhcpd.conf',
    leaseFile: '/var/db/dhcpd.leases',
    hasProperties: true,
  },
  // pkgsrc, as on SmartOS.
  {
    fmri: 'svc:/pkgsrc/isc-dhcpd:default',
    program: '/opt/local/sbin/dhcpd',
    configFile: '/opt/local/etc/dhcp/dhcpd.conf',
    leaseFile: '/var/db/isc-dhcp/dhcpd.leases',
    hasProperties: false,
  },
];

export const IPV6_SERVICES = ['svc:/network/dhcp/server:ipv6', 'svc:/network/service/dhcp:ipv6'];
export const PROPERTIES = ['config_file', 'lease_file', 'listen_ifnames'] as const;
export type DhcpdProperty = (typeof PROPERTIES)[number];

/** All that a host without dhcpd is asked. */
export const INSTANCES_COMMAND: Command = { argv: ['svcs', '-aH', '-o', 'state,nstate,fmri'] };

/** With `-c`, as the start method reads it. */
export function propertyCommand(property: DhcpdProperty, fmri: string): Command {
  return { argv: ['svcprop', '-c', '-p', `config/${property}`, fmri] };
}

/** A lease file that dhcpd cannot compact grows large, so the deadline is long. */
export function fileCommand(path: string): Command {
  return { argv: ['cat', operand(path, 'file name')], timeoutMs: 120_000 };
}

/**
 * The inode, size and time, of which one changes when dhcpd appends to the file or renames a new one over it. The
 * second command is for an ls that gives times only to the minute.
 */
export function fileStampCommands(path: string): Command[] {
  return [['--full-time'], []].map((flags) => ({ argv: ['ls', '-liLn', ...flags, operand(path, 'file name')] }));
}
