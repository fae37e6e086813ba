import { requireLoaded } from '../../host/source.js';
import { SolopsError } from '../../text/errors.js';
import { counted } from '../../text/format.js';
import { groupBy } from '../group.js';
import { findIncludeProblems } from '../includes.js';
import { isAddress } from '../ipv4.js';
import { includesOf, MacroTable } from '../macros.js';
import { type DhcpConfig, type Dhcptab, knownAddresses } from '../model.js';
import { serverMacroName } from '../networks.js';
import { optionCatalogue } from '../options/catalogue.js';
import { Fates } from './fates.js';
import type { Losses } from './losses.js';
import { type Objection, type Profile, Profiles } from './profiles.js';
import { layOutSubnet, type SubnetLayout } from './subnets.js';

/** The Sun configuration in the shapes that ISC and Kea share. */
export interface Layout {
  subnets: SubnetLayout[];
  /** Macros named after a vendor class. They yield to everything else. */
  classes: { name: string; profile: Profile }[];
  /** Macros named after a client, for wherever it has no reservation. They override everything else. */
  clients: { clientId: string; profile: Profile }[];
  /** What a client gets when there is no subnet to put it in. */
  bare: Profile;
  readAt: Date;
  /** The servers whose addresses are exported although the caller did not name them. */
  impliedOwners: string[];
}

const CLIENT_ID = /^(?:[0-9A-F]{2}){6,64}$/;
const WELL_KNOWN_CLASS = /^(?:SUNW[.,]|ORCL[.,]|PXEClient|HTTPClient|MSFT)/;
const STORE_SETTINGS = ['DAEMON_ENABLED', 'RUN_MODE', 'RESOURCE', 'RESOURCE_CONFIG', 'PATH', 'CONVER'];

export function layOut(config: DhcpConfig, losses: Losses, objection: Objection, servers?: readonly string[]): Layout {
  const dhcptab = requireLoaded(config.dhcptab);
  const table = new MacroTable(dhcptab.macros);
  const profiles = new Profiles(table, optionCatalogue(dhcptab.symbols), losses, objection);
  const tools = { table, profiles, fates: new Fates(config, servers), origin: config.origin, losses };
  const subnets = config.networks.map((network, index) => {
    if (config.origin === 'host') requireLoaded(network.table);
    return layOutSubnet(index + 1, network, tools);
  });
  const records = config.networks.flatMap(knownAddresses);
  const owners = [...new Set(records.map(({ server }) => server))];
  requireOwners(servers ?? [], owners);
  const named = new Set([...config.networks.map(({ address }) => address), ...records.map(({ macro }) => macro)]);
  const clientIds = new Set(records.map(({ clientId }) => clientId));
  const clientNames = dhcptab.macros
    .map(({ name }) => name)
    .filter((name) => CLIENT_ID.test(name) || clientIds.has(name));
  const classNames = classMacros(config, dhcptab, new Set([...named, ...clientNames]));

  for (const setting of clientNames.flatMap((name) => profiles.vendorSettings([name]))) {
    losses.addOption(setting, 'a vendor option for one client is sent only where that client has a reservation');
  }
  const layout = {
    subnets,
    classes: classNames.map((name) => ({ name, profile: profiles.of([name]) })),
    clients: clientNames.map((clientId) => ({ clientId, profile: profiles.of([clientId]) })),
    bare: profiles.of([]),
    readAt: config.dhcptab.status === 'loaded' ? config.dhcptab.loadedAt : new Date(),
    impliedOwners: servers ? [] : owners,
  };
  noteUnused(dhcptab, table.reachableFrom([...subnets.flatMap(macrosOfSubnet), ...classNames, ...clientNames]), losses);
  noteServer(config, servers ? [...new Set(servers)] : owners, losses);
  return layout;
}

function requireOwners(servers: readonly string[], owners: string[]): void {
  const stranger = servers.find((server) => !owners.includes(server));
  if (stranger === undefined) return;
  const help = owners.length > 0 ? `The tables name ${owners.join(', ')}.` : undefined;
  throw new SolopsError(`server ${stranger} owns no address`, { help });
}

/** Any macro applies to a client that sends its name as a class. So an otherwise unused one counts as a class. */
function classMacros(config: DhcpConfig, { macros, symbols }: Dhcptab, named: Set<string>): string[] {
  const listed = new Set(symbols.flatMap(({ vendorClasses = [] }) => vendorClasses));
  const included = new Set(macros.flatMap(includesOf));
  const madeBySetup = ['Locale', serverMacroName(config)];
  const hasOtherPurpose = (name: string) =>
    named.has(name) || included.has(name) || isAddress(name) || madeBySetup.includes(name);
  return macros
    .map(({ name }) => name)
    .filter((name) => listed.has(name) || WELL_KNOWN_CLASS.test(name) || !hasOtherPurpose(name));
}

function macrosOfSubnet({ network, pools, hosts }: SubnetLayout): string[] {
  return [network.address, ...[...pools, ...hosts].flatMap(({ profile }) => profile.macros)];
}

function noteUnused({ macros, symbols }: Dhcptab, used: Set<string>, losses: Losses): void {
  for (const { macro, message } of findIncludeProblems(macros)) losses.add(`an Include of macro ${macro}`, message);
  const byUse = groupBy(macros, ({ name }) => used.has(name));
  for (const { name } of byUse.get(false) ?? []) losses.add(`macro ${name}`, 'nothing that is exported uses it');
  const set = new Set((byUse.get(true) ?? []).flatMap(({ options }) => options.map(({ name }) => name)));
  for (const { name } of symbols) if (!set.has(name)) losses.add(`symbol ${name}`, 'no exported macro sets it');
}

function noteServer({ settings, warnings }: DhcpConfig, owners: string[], losses: Losses): void {
  for (const [key, value] of Object.entries(settings)) {
    if (!STORE_SETTINGS.includes(key)) losses.add(`${key}=${value} in dhcpsvc.conf`, "it is a setting of Sun's daemon");
  }
  for (const { origin, line, message } of warnings) losses.add(`${origin}:${line}`, message);
  if (owners.length > 1) {
    losses.add(
      `the split among ${counted(owners.length, 'owning server')}`,
      `one server gets the addresses of ${owners.join(', ')}`,
    );
  }
}
