import type { Command } from 'commander';
import { FLAGS_SYNTAX } from '../../dhcp/flags.js';
import { repeated } from '../options.js';
import { changeCommand, runChange } from './subcommand.js';

const setupPlans = () => import('../../dhcp/plans/setup.js');
const storePlans = () => import('../../dhcp/plans/convert-store.js');
const networkPlans = () => import('../../dhcp/plans/networks.js');
const addressPlans = () => import('../../dhcp/plans/addresses.js');
const sharedPlans = () => import('../../dhcp/plans/either-server.js');

export function addChangeCommands(dhcp: Command): void {
  addServerCommands(dhcp);
  addNetworkCommands(dhcp);
  addAddressCommands(dhcp);
}

function addServerCommands(dhcp: Command): void {
  const setup = changeCommand(
    dhcp,
    'setup',
    'Set up the Sun DHCP server; a second run adds only what is missing',
    'solops dhcp setup --network 10.0.2.0/24 --router 10.0.2.1 --range 10.0.2.100-199 --dry-run --demo',
  )
    .option('--store <name>', 'the data store: SUNWfiles (the default) or SUNWbinfiles')
    .option('--path <folder>', 'where the tables go (default: /var/dhcp)')
    .option('--dns-servers <addresses>', 'the DNS servers, separated by commas', joined)
    .option('--dns-domain <name>', 'the DNS domain of the clients')
    .option('--lease-time <time>', 'how long a lease lasts: seconds, or 8h, 7d, forever (default: 1d)')
    .option('--hosts-resource <name>', 'where host names are kept: files, dns or nisplus; Solaris 10 only')
    .option('--hosts-domain <name>', 'the domain of a dns or nisplus hosts resource')
    .option('--network <address[/prefix]>', 'the network to serve');
  addNetworkOptions(setup)
    .option('--range <first-last>', 'the addresses to lease')
    .option('--reserve <ip=mac>', 'a reservation; may be repeated', repeated)
    .option('--csv <file>', 'read reservations from this CSV file')
    .action(async (options, command) => {
      const reservations = (await import('./reservations.js')).setupReservations(options);
      await runChange(command, setupPlans, (plans, config) =>
        plans.planSetup(config, { ...options, routers: options.router, reservations }),
      );
    });

  changeCommand(
    dhcp,
    'convert-store <store>',
    "Move the Sun server's tables to SUNWfiles or SUNWbinfiles",
    'solops dhcp convert-store SUNWfiles --dry-run --demo',
  )
    .option('--path <folder>', 'where the new tables go (default: where they are)')
    .option('--delete-old', 'delete the old tables, once the new ones are read back whole')
    .action((store, options, command) =>
      runChange(command, storePlans, (plans, config, host) =>
        plans.prepareConvertStore(host, config, { ...options, store }),
      ),
    );

  changeCommand(
    dhcp,
    'restart',
    'Restart the DHCP server, or enable it if it is not running',
    'solops dhcp restart --dry-run --demo',
  ).action((_, command) =>
    runChange(command, sharedPlans, (plans, config) => plans.planRestartServer(config), 'either'),
  );
}

function addNetworkCommands(dhcp: Command): void {
  addNetworkOptions(
    changeCommand(
      dhcp,
      'add-network <network>',
      'Add a network: its netmasks entry, macro and empty table',
      'solops dhcp add-network 10.0.2.0/24 --router 10.0.2.1 --dry-run --demo',
    ),
  ).action((network, { mask, router }, command) =>
    runChange(command, networkPlans, (plans, config) =>
      plans.planAddNetwork(config, { network, mask, routers: router }),
    ),
  );

  changeCommand(
    dhcp,
    'remove-network <network>',
    'Back up and then remove a network, with its addresses and its macro',
    'solops dhcp remove-network 10.20.16.0 --dry-run --demo',
  )
    .option('--keep-macro', "leave the network's macro")
    .action((network, options, command) =>
      runChange(command, networkPlans, (plans, config) => plans.planRemoveNetwork(config, { ...options, network })),
    );
}

function addAddressCommands(dhcp: Command): void {
  changeCommand(
    dhcp,
    'add-range <first> [last]',
    'Add a range of addresses to a network of the Sun server',
    'solops dhcp add-range 10.20.8.200 10.20.8.250 --yes --demo',
  )
    .option('--macro <name>', 'their macro (default: the most common one in the network)')
    .option('--comment <text>', 'a comment of at most 48 ASCII characters')
    .option('--server <address>', 'the owning server, if not this host')
    .option('--skip-existing', 'add only those that are not in the table yet')
    .action((first, last, options, command) => {
      const range = last === undefined ? first : `${first}-${last}`;
      return runChange(command, addressPlans, (plans, config) => plans.planAddRange(config, { ...options, range }));
    });

  changeCommand(
    dhcp,
    'reserve [ip] [mac]',
    'Reserve an address for a client, or many from a spreadsheet',
    'solops dhcp reserve 10.20.8.12 0:1b:fc:92:bc:11 --macro printers --dry-run --demo',
    'solops dhcp reserve 0:1b:fc:92:bc:11 --network 10.20.8.0 --dry-run --demo',
  )
    .option(
      '--csv <file>',
      'read reservations from this file, with the columns ip, mac, and optionally macro and comment; - is standard input',
    )
    .option('--network <address>', 'where to find a free address, when none is given')
    .option('--name <name>', 'ISC dhcpd: the name of the host declaration (default: reserved-ADDRESS)')
    .option(
      '--macro <name>',
      'Sun server: its macro (default: the one that it has, or the most common one in the network)',
    )
    .option('--comment <text>', 'a comment of one line; on the Sun server, at most 48 ASCII characters')
    .action(async (ip, mac, options, command) => {
      const reservations = (await import('./reservations.js')).givenReservations([ip, mac], options);
      await runChange(
        command,
        sharedPlans,
        (plans, config, host) => plans.prepareReserve(host, config, reservations),
        'either',
      );
    });

  changeCommand(
    dhcp,
    'release <addresses...>',
    'End the reservation of addresses or ranges, and on the Sun server their leases too',
    'solops dhcp release 10.20.8.50 --dry-run --demo',
  ).action((addresses, _, command) =>
    runChange(
      command,
      sharedPlans,
      (plans, config, host) => plans.prepareRelease(host, config, { addresses }),
      'either',
    ),
  );

  changeCommand(
    dhcp,
    'unusable <addresses...>',
    'Keep addresses or ranges from being given out',
    'solops dhcp unusable 10.20.0.101-103 --dry-run --demo',
  )
    .option('--clear', 'make them usable again')
    .action((addresses, options, command) =>
      runChange(command, addressPlans, (plans, config) => plans.planUnusable(config, { ...options, addresses })),
    );

  changeCommand(
    dhcp,
    'modify <addresses...>',
    'Change some fields of addresses or ranges, and keep the rest',
    'solops dhcp modify 10.20.8.10 --comment "3rd floor printer" --dry-run --demo',
  )
    .option('--client <mac>', 'the client: a MAC address, a client id, or none')
    .option('--flags <flags>', FLAGS_SYNTAX)
    .option('--macro <name>', 'the name of an existing macro')
    .option('--lease <end>', 'when the lease ends: yyyy-mm-dd, none or forever')
    .option('--comment <text>', 'a comment of at most 48 ASCII characters; empty to remove it')
    .option('--server <address>', 'a new owning server')
    .option('--new-address <ip>', 'move the record to another address')
    .action((addresses, options, command) =>
      runChange(command, addressPlans, (plans, config) => plans.planModify(config, { ...options, addresses })),
    );

  changeCommand(
    dhcp,
    'remove <addresses...>',
    'Back up the network table, then remove addresses or ranges',
    'solops dhcp remove 10.20.0.137-139 --dry-run --demo',
  ).action((addresses, _, command) =>
    runChange(command, addressPlans, (plans, config) => plans.planRemoveAddresses(config, { addresses })),
  );
}

function addNetworkOptions(command: Command): Command {
  return command
    .option('--mask <mask>', 'the mask, if the network has no /prefix')
    .option(
      '--router <addresses>',
      'the routers, separated by commas; without any, clients use router discovery',
      joined,
    );
}

function joined(value: string, earlier: string | undefined): string {
  return earlier === undefined ? value : `${earlier},${value}`;
}
