import { DHCP_COMMANDS, NETMASKS_FILE, SETTINGS_FILE } from '../../../src/dhcp/commands.js';
import type { RecordedCommand } from '../../../src/recording/recording.js';

/** This host has no Sun DHCP server. */
export function dhcpCommands(): RecordedCommand[] {
  const { settings, netmasks, networks, dhcptab, daemon } = DHCP_COMMANDS;
  const missing = (file: string) => ({ exitCode: 2, stderr: `cat: cannot open ${file}: No such file or directory\n` });
  return [
    { argv: settings.argv, ...missing(SETTINGS_FILE) },
    { argv: netmasks.argv, ...missing(NETMASKS_FILE) },
    ...[networks, dhcptab, daemon].map(({ argv }): RecordedCommand => ({ argv, ending: 'not-found' })),
  ];
}
