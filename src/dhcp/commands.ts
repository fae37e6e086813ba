import type { Command } from '../host/runner.js';

export const DHCP_PROFILE = 'DHCP Management';
/** What svcadm needs; the DHCP profile does not allow it. */
export const SERVICE_PROFILE = 'Service Management';
export const DHCP_SERVICE = 'svc:/network/dhcp-server:default';
export const SETTINGS_FILE = '/etc/inet/dhcpsvc.conf';
export const DEFAULT_STORE_PATH = '/var/dhcp';
export const NETMASKS_FILE = '/etc/inet/netmasks';

/** Each call starts a JVM, which takes long on an old or busy machine. */
export const TOOL_TIMEOUT_MS = 180_000;

/** Every command that `loadDhcp` runs, but for one `networkTableCommand` per line of `networks`. */
export const DHCP_COMMANDS = {
  settings: { argv: ['cat', SETTINGS_FILE] },
  netmasks: { argv: ['cat', NETMASKS_FILE] },
  networks: readWithTool('pntadm', '-L'),
  dhcptab: readWithTool('dhtadm', '-P'),
  /** Exits with the state: 1 for enabled plus 2 for running. */
  daemon: readWithTool('dhcpconfig', '-S', '-q'),
} satisfies Record<string, Command>;

/** Only plans run this, so it is not in a recording. */
export const SERVICE_STATE_COMMAND: Command = { argv: ['svcs', '-l', DHCP_SERVICE] };

/** With `-x`, leases are seconds since 1970 and no name is looked up. */
export function networkTableCommand(network: string): Command {
  return readWithTool('pntadm', '-P', '-x', network);
}

function readWithTool(...argv: string[]): Command {
  return { argv, privileged: true, timeoutMs: TOOL_TIMEOUT_MS };
}
