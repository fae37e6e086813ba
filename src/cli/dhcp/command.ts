import type { Command } from 'commander';
import { withExamples } from '../examples.js';
import { addChangeCommands } from './change-commands.js';
import { addDhcptabCommands } from './dhcptab-commands.js';
import { addQueryCommands } from './query-commands.js';

export function addDhcpCommands(program: Command): void {
  const dhcp = program
    .command('dhcp')
    .description('Manage and audit ISC dhcpd or the Sun DHCP server, or move from Sun to dhcpd or Kea');
  withExamples(dhcp, 'solops dhcp status --demo', 'solops dhcp export --format kea --demo');
  addQueryCommands(dhcp);
  addChangeCommands(dhcp);
  addDhcptabCommands(dhcp);
}
