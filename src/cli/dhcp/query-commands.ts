import { type Command, Option } from 'commander';
import { ADDRESS_STATES } from '../../dhcp/usage.js';
import { addListOptions } from '../options.js';
import { subcommand } from './subcommand.js';

export function addQueryCommands(dhcp: Command): void {
  addLists(dhcp);

  addFrom(
    subcommand(
      dhcp,
      'explain <client>',
      'Show the options that a MAC or an IP address gets, and the macro behind each',
      'solops dhcp explain 0:1b:fc:92:bc:10 --demo',
      'solops dhcp explain 10.20.0.22 --class SUNW.Sun-Fire-V240 --demo',
    ),
  )
    .option('--class <name>', 'the vendor class that the client sends')
    .option('--network <address>', 'for a MAC, the network that it is on')
    .action(async (client, _, command) => (await import('./explain.js')).explain(client, command.optsWithGlobals()));

  addFrom(
    subcommand(
      dhcp,
      'audit',
      'Find mistakes in the configuration, and pools near exhaustion',
      'solops dhcp audit --demo',
    ),
  )
    .option('--warn-at <percent>', 'warn when this percentage of a pool is leased (default: from --config, or 90)')
    .option('--strict', 'exit 1 on warnings too')
    .action(async (_, command) => (await import('./audit.js')).audit(command.optsWithGlobals()));

  addFrom(
    subcommand(
      dhcp,
      'export',
      'Write an equivalent configuration for ISC dhcpd or Kea',
      'solops dhcp export --format kea --demo',
      'solops dhcp export --format isc -o dhcpd.conf --leases dhcpd.leases --demo',
    ),
  )
    .addOption(new Option('--format <server>', 'the server to write for').choices(['isc', 'kea']).makeOptionMandatory())
    .option('-o, --output <file>', 'write it to this file, not to standard output')
    .option('--leases <file>', "also write the current leases to this file, in the new server's format")
    .option('--server <address...>', 'only the addresses that these Sun servers own (default: all)')
    .action(async (_, command) => (await import('./export.js')).exportConfig(command.optsWithGlobals()));
}

function addLists(dhcp: Command): void {
  const list = (usage: string, description: string, ...examples: string[]) =>
    addFrom(addListOptions(subcommand(dhcp, usage, description, ...examples)));

  addFrom(
    subcommand(dhcp, 'status', 'Show the daemon, its files and a summary of its networks', 'solops dhcp status --demo'),
  ).action(async (_, command) => (await import('./status.js')).showDhcpStatus(command.optsWithGlobals()));

  list('networks', 'List the networks and how full each pool is', 'solops dhcp networks --demo').action(
    async (_, command) => (await import('./lists.js')).listNetworks(command.optsWithGlobals()),
  );

  list(
    'addresses [network]',
    'List addresses with their state, client and lease',
    'solops dhcp addresses 10.20.0.0 --demo',
    'solops dhcp addresses --search printer --demo',
  )
    .option('--search <text>', 'only those with this in their address, MAC, name, macro or comment')
    .addOption(new Option('--state <state>', 'only those in this state').choices(ADDRESS_STATES))
    .action(async (network, _, command) =>
      (await import('./lists.js')).listAddresses(network, command.optsWithGlobals()),
    );

  list('macros', 'List the macros', 'solops dhcp macros --demo').action(async (_, command) =>
    (await import('./lists.js')).listMacros(command.optsWithGlobals()),
  );

  list('symbols', 'List the site and vendor options', 'solops dhcp symbols --demo').action(async (_, command) =>
    (await import('./lists.js')).listSymbols(command.optsWithGlobals()),
  );
}

function addFrom(command: Command): Command {
  return command.option(
    '--from <file...>',
    'read dhcpd.conf and its lease file, or saved dhtadm -P and pntadm -P output',
  );
}
