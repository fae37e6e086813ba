import { printable } from '../../text/printable.js';
import { macOfClientId, withColons } from '../client-id.js';
import { groupBy } from '../group.js';
import { DEFAULT_LEASE_SECONDS, numberAsHex } from '../options/values.js';
import { iscDeclaration, iscStatements, iscString } from './isc-values.js';
import type { Layout } from './layout.js';
import { beyond, type Profile, type Values, VENDOR_OPTION } from './profiles.js';
import type { HostLayout, PoolLayout, SubnetLayout } from './subnets.js';

const MASK_OPTION = 1;

/** The body of a dhcpd.conf. */
export function writeIsc(layout: Layout): string[] {
  const { subnets, classes, clients, bare } = layout;
  const profiles = profilesOf(layout);
  const sections = [
    ['authoritative;'],
    ['# Give a whole lease at every renewal, not what is left of the last one.', 'dhcp-cache-threshold 0;'],
    [`default-lease-time ${DEFAULT_LEASE_SECONDS};`, `max-lease-time ${DEFAULT_LEASE_SECONDS};`],
    declarations(profiles),
    sendUnasked(profiles),
    // An ISC class would override its subnet. A Sun class macro yields to it, as these global conditions do.
    ...classes.map(({ name, profile }) => (profile.values.size > 0 ? ifClass(name, statements(profile.values)) : [])),
    subnets.length === 0 ? vendorOptions(bare) : [],
    ...subnets.flatMap((subnet) => [subnetBlock(subnet), ...hostGroups(subnet)]),
    ...clients.map(({ clientId, profile }) =>
      block(`host client-${clientId}`, [...identity(clientId), ...statements(profile.values)]),
    ),
  ];
  return sections.flatMap((lines) => (lines.length > 0 ? ['', ...lines] : []));
}

function profilesOf({ subnets, classes, clients, bare }: Layout): Profile[] {
  const scopes = [
    ...classes,
    ...clients,
    ...subnets.flatMap(({ main, pools, hosts }) => [{ profile: main }, ...pools, ...hosts]),
  ];
  return [...new Set([bare, ...scopes.map(({ profile }) => profile)])];
}

function declarations(profiles: Profile[]): string[] {
  return [
    ...new Set(profiles.flatMap(({ values }) => [...values.values()].flatMap((value) => iscDeclaration(value) ?? []))),
  ];
}

/** dhcpd passes over a code in this list that is not set for the client, so one list serves every scope. */
function sendUnasked(profiles: Profile[]): string[] {
  const options = profiles.flatMap(({ values }) => [...values.values()].map(({ option }) => option));
  const codes = new Set([
    MASK_OPTION,
    ...options.filter(({ category }) => category !== 'Field').map(({ code }) => code),
  ]);
  if (profiles.some(({ vendorData }) => vendorData.size > 0)) codes.add(VENDOR_OPTION);
  const hex = [...codes].sort((left, right) => left - right).map((code) => numberAsHex(code, 1));
  return [
    '# Send these options even to a client that does not ask for them, as the Sun server does.',
    `option dhcp-parameter-request-list = concat(option dhcp-parameter-request-list, ${withColons(hex.join(''))});`,
  ];
}

function subnetBlock({ network, main, shared, pools, hosts }: SubnetLayout): string[] {
  return block(`subnet ${network.address} netmask ${network.mask}`, [
    ...statements(shared),
    ...(pools.length + hosts.length === 0 ? vendorOptions(main) : []),
    ...pools.flatMap((pool) => poolBlock(pool, shared)),
  ]);
}

function poolBlock({ profile, ranges }: PoolLayout, shared: Values): string[] {
  return block('pool', [
    ...ranges.map(({ first, last }) => `range ${first} ${last};`),
    ...ownStatements(profile, shared),
  ]);
}

/** Host declarations are global in ISC; each takes the options of the subnet that its address is in. */
function hostGroups({ hosts, shared }: SubnetLayout): string[][] {
  return [...groupBy(hosts, ({ profile }) => profile)].map(([profile, members]) =>
    block('group', [...ownStatements(profile, shared), ...members.flatMap(hostBlock)]),
  );
}

function hostBlock({ record: { ip, clientId, comment } }: HostLayout): string[] {
  const host = block(`host host-${ip.replaceAll('.', '-')}`, [...identity(clientId), `fixed-address ${ip};`]);
  return comment ? [`# ${printable(comment)}`, ...host] : host;
}

/** The Sun server matches the id, and gives an Ethernet id also to a client that sends none. */
function identity(clientId: string): string[] {
  const mac = macOfClientId(clientId);
  return [...(mac ? [`hardware ethernet ${mac};`] : []), `option dhcp-client-identifier ${withColons(clientId)};`];
}

function ownStatements(profile: Profile, shared: Values): string[] {
  const origin = profile.macros.length > 0 ? [`# From ${printable(profile.macros.join(', then '))}`] : [];
  return [...origin, ...statements(beyond(profile.values, shared)), ...vendorOptions(profile)];
}

function statements(values: Values): string[] {
  return [...values.values()].flatMap(iscStatements);
}

function vendorOptions({ vendorData }: Profile): string[] {
  return [...vendorData].flatMap(([name, hex]) =>
    ifClass(name, [`option vendor-encapsulated-options ${withColons(hex)};`]),
  );
}

function ifClass(name: string, lines: string[]): string[] {
  return block(`if option vendor-class-identifier = ${iscString(name)}`, lines);
}

function block(opening: string, lines: string[]): string[] {
  return [`${opening} {`, ...lines.map((line) => `  ${line}`), '}'];
}
