import { printable } from '../../text/printable.js';
import { macOfClientId, withColons } from '../client-id.js';
import { groupBy } from '../group.js';
import { DEFAULT_LEASE_SECONDS } from '../options/values.js';
import { iscDeclaration, iscStatements, iscString } from './isc-values.js';
import type { Layout } from './layout.js';
import { beyond, type Profile, type Values } from './profiles.js';
import type { HostLayout, PoolLayout, SubnetLayout } from './subnets.js';

/** The body of a dhcpd.conf. */
export function writeIsc(layout: Layout): string[] {
  const { subnets, classes, clients, bare } = layout;
  const sections = [
    [`default-lease-time ${DEFAULT_LEASE_SECONDS};`, `max-lease-time ${DEFAULT_LEASE_SECONDS};`],
    declarations(layout),
    // An ISC class would override its subnet. A Sun class macro yields to it, as these global conditions do.
    ...classes.map(({ name, profile }) => (profile.values.size > 0 ? ifClass(name, statements(profile.values)) : [])),
    subnets.length === 0 ? vendorOptions(bare) : [],
    ...subnets.flatMap((subnet) => [subnetBlock(subnet), ...hostGroups(subnet)]),
    ...clients.map(({ clientId, profile }) =>
      block(`host client-${clientId}`, [identity(clientId), ...statements(profile.values)]),
    ),
  ];
  return sections.flatMap((lines) => (lines.length > 0 ? ['', ...lines] : []));
}

function declarations({ subnets, classes, clients }: Layout): string[] {
  const scopes = [
    ...classes,
    ...clients,
    ...subnets.flatMap(({ main, pools, hosts }) => [{ profile: main }, ...pools, ...hosts]),
  ];
  const profiles = [...new Set(scopes.map(({ profile }) => profile))];
  return [
    ...new Set(profiles.flatMap(({ values }) => [...values.values()].flatMap((value) => iscDeclaration(value) ?? []))),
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
  const host = block(`host host-${ip.replaceAll('.', '-')}`, [identity(clientId), `fixed-address ${ip};`]);
  return comment ? [`# ${printable(comment)}`, ...host] : host;
}

function identity(clientId: string): string {
  const mac = macOfClientId(clientId);
  return mac ? `hardware ethernet ${mac};` : `option dhcp-client-identifier ${withColons(clientId)};`;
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
