import { printable } from '../../text/printable.js';
import { macOfClientId, withColons } from '../client-id.js';
import { groupBy } from '../group.js';
import { cidrOf, type DhcpSymbol } from '../model.js';
import { DEFAULT_LEASE_SECONDS } from '../options/values.js';
import { KeaClasses, vendorTest } from './kea-classes.js';
import { type Json, KeaOptions, keaFields } from './kea-values.js';
import type { Layout } from './layout.js';
import type { Losses } from './losses.js';
import { beyond, lifetimeOf, secondsOf, type Values } from './profiles.js';
import type { PoolLayout, SubnetLayout } from './subnets.js';

interface Writing {
  classes: KeaClasses;
  options: KeaOptions;
  losses: Losses;
}

const TIMERS = ['T1Time', 'T2Time'];
const ONLY_PER_SUBNET = 'Kea has one value of it for a whole subnet';

/** The body of a kea-dhcp4.conf. Kea ranks options as the Sun server ranks macros: host, pool, subnet, class. */
export function writeKea(layout: Layout, symbols: readonly DhcpSymbol[], losses: Losses): string[] {
  const siteCodes = symbols.filter(({ category }) => category !== 'Vendor').map(({ code }) => code);
  const writing = { classes: new KeaClasses(layout.classes), options: new KeaOptions(siteCodes), losses };
  addMacroClasses(layout, writing);
  const subnets = layout.subnets.map((subnet) => subnetEntry(subnet, writing));
  const clients = layout.clients.flatMap((client) => clientEntry(client, writing));
  const hasTwins = layout.subnets.some(({ hosts }) => hosts.some(({ record }) => record.mac !== null));
  const config = {
    'interfaces-config': { interfaces: ['*'] },
    'lease-database': { type: 'memfile' },
    // If the subnets are ever renumbered, Kea then corrects the leases and does not lose them.
    'sanity-checks': { 'lease-checks': 'fix' },
    authoritative: true,
    // As on the Sun server, a client's id counts before its MAC.
    'host-reservation-identifiers': ['client-id', 'hw-address'],
    ...(hasTwins && { 'ip-reservations-unique': false }),
    'valid-lifetime': DEFAULT_LEASE_SECONDS,
    ...listed('option-def', writing.options.definitions()),
    ...listed('client-classes', writing.classes.list()),
    subnet4: subnets,
    ...(clients.length > 0 && { 'reservations-global': true, 'reservations-in-subnet': true, reservations: clients }),
  };
  return ['', JSON.stringify({ Dhcp4: config }, undefined, 2)];
}

function addMacroClasses(layout: Layout, { classes, options, losses }: Writing): void {
  const contents = new Map<string, Json>();
  for (const { name, profile } of layout.classes) {
    loseAll(
      profile.values,
      ['Subnet', 'LeaseTim', ...TIMERS],
      'in Kea a class cannot supply it only where nothing else does',
      losses,
    );
    contents.set(name, options.data(profile.values));
  }
  // Without a subnet nothing can require a class, so the vendor class itself gets the boot fields and vendor options.
  for (const [name, extras] of layout.subnets.length === 0 ? classes.vendorExtras(layout.bare) : []) {
    const data = [contents.get(name), extras].flatMap((content) => content?.['option-data'] ?? []);
    contents.set(name, { ...extras, ...listed('option-data', data) });
  }
  for (const [name, content] of contents) {
    if (Object.keys(content).length > 0) classes.add('macro', { test: vendorTest(name), ...content });
  }
}

function subnetEntry(subnet: SubnetLayout, writing: Writing): Json {
  const { id, network, main, shared, pools, hosts, isShared } = subnet;
  const { classes, options } = writing;
  const byProfile = groupBy(hosts, ({ profile }) => profile);
  const required = pools.length + hosts.length === 0 ? classes.forVendors(main) : [];
  const reservations = [...byProfile].flatMap(([profile, members]) => {
    const own = beyond(profile.values, shared);
    const lifetime = lifetimeOf(profile) === lifetimeOf(main) ? {} : { 'valid-lifetime': lifetimeOf(profile) };
    const extras = [...classes.vendorExtras(profile)];
    const needsClass = extras.length + Object.keys(lifetime).length > 0;
    const marker = needsClass
      ? classes.add('hosts', { comment: printable(profile.macros.join(', then ')), ...lifetime })
      : undefined;
    required.push(...classes.forVendors(profile, marker));
    return members.flatMap(({ record: { clientId, ip, comment } }) =>
      reservationsOf(clientId, {
        'ip-address': ip,
        ...(comment && { comment: printable(comment) }),
        ...(marker && { 'client-classes': [marker] }),
        ...keaFields(own),
        ...options.data(own),
      }),
    );
  });
  noteSubnetLosses(subnet, writing.losses);
  return {
    id,
    subnet: cidrOf(network),
    // An authoritative Kea would refuse the clients of the other server their addresses.
    ...(isShared && { authoritative: false }),
    'valid-lifetime': lifetimeOf(main),
    ...timers(shared, writing.losses),
    ...keaFields(shared),
    ...options.data(shared),
    ...listed('require-client-classes', [...new Set(required)]),
    ...listed(
      'pools',
      pools.flatMap((pool) => poolEntries(pool, shared, writing)),
    ),
    ...listed('reservations', reservations),
  };
}

function poolEntries({ profile, ranges }: PoolLayout, shared: Values, { classes, options }: Writing): Json[] {
  const required = [...classes.forBootFields(profile, shared), ...classes.forVendors(profile)];
  const content = { ...options.data(beyond(profile.values, shared)), ...listed('require-client-classes', required) };
  return ranges.map(({ first, last }) => ({ pool: `${first} - ${last}`, ...content }));
}

/** Returns nothing in place of an empty entry, which Kea refuses. */
function clientEntry({ clientId, profile: { values } }: Layout['clients'][number], writing: Writing): Json[] {
  loseAll(values, ['Subnet', ...TIMERS], ONLY_PER_SUBNET, writing.losses);
  const lifetime = secondsOf(values.get('LeaseTim'));
  const content = {
    ...(lifetime !== undefined && { 'client-classes': [writing.classes.add('lease', { 'valid-lifetime': lifetime })] }),
    ...keaFields(values),
    ...writing.options.data(values),
  };
  return Object.keys(content).length > 0 ? reservationsOf(clientId, content) : [];
}

function timers(shared: Values, losses: Losses): Json {
  const [renew, rebind] = TIMERS.map((name) => secondsOf(shared.get(name)));
  if (renew === undefined || rebind === undefined || renew <= rebind)
    return { 'renew-timer': renew, 'rebind-timer': rebind };
  loseAll(shared, TIMERS, 'Kea refuses a T1Time after T2Time', losses);
  return {};
}

function noteSubnetLosses({ network, main, shared, pools, hosts }: SubnetLayout, losses: Losses): void {
  for (const { values } of new Set([main, ...[...pools, ...hosts].map(({ profile }) => profile)])) {
    loseAll(beyond(values, shared), TIMERS, ONLY_PER_SUBNET, losses);
    const mask = values.get('Subnet');
    const isOtherMask = mask?.value.kind === 'hosts' && mask.value.hosts[0] !== network.mask;
    if (mask && isOtherMask) losses.addOption(mask, `Kea sends the mask of ${cidrOf(network)}`);
  }
  for (const { profile, ranges } of pools) {
    if (lifetimeOf(profile) === lifetimeOf(main)) continue;
    const effect = `${ranges[0]?.first} and its like get ${lifetimeOf(main)} s, not ${lifetimeOf(profile)}`;
    const reason = `Kea has one lease time for the pools of a subnet, so ${effect}`;
    losses.addOption(profile.values.get('LeaseTim') ?? { name: 'LeaseTim', macro: null }, reason);
  }
}

function loseAll(values: Values, names: readonly string[], reason: string, losses: Losses): void {
  for (const value of names.flatMap((name) => values.get(name) ?? [])) losses.addOption(value, reason);
}

/** A Kea reservation has one identifier. Sun gives an Ethernet id also to a client that sends none, so that takes two. */
function reservationsOf(clientId: string, content: Json): Json[] {
  const mac = macOfClientId(clientId);
  const byId = { 'client-id': withColons(clientId), ...content };
  return mac ? [{ 'hw-address': mac, ...content }, byId] : [byId];
}

function listed(key: string, items: unknown[]): Json {
  return items.length > 0 ? { [key]: items } : {};
}
