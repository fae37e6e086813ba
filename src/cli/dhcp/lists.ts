import { isDhcpd } from '../../dhcp/dhcpd/model.js';
import { formatFlags } from '../../dhcp/flags.js';
import { formatSpan, spanSize, toNumber } from '../../dhcp/ipv4.js';
import {
  allAddresses,
  cidrOf,
  type DhcpAddress,
  type DhcpNetwork,
  type DhcpSymbol,
  MAX_ADDRESSES_TO_FILL,
  type Macro,
  NO_CLIENT,
} from '../../dhcp/model.js';
import { requireNetwork } from '../../dhcp/networks.js';
import { addressMatcher } from '../../dhcp/search.js';
import { type AddressState, addressState, describeLease, type Utilisation, utilisation } from '../../dhcp/usage.js';
import { requireLoaded } from '../../host/source.js';
import type { ListOptions } from '../options.js';
import { note } from '../output.js';
import { type ListColumn, printList } from '../table.js';
import { isoOfEpoch } from '../times/iso-time.js';
import { type DhcpReading, readDhcp, requireNetworks, type Servers, type SourceOptions } from './load.js';
import { reportUnread, tablesOf, unreadFailure } from './unread.js';

type Options = SourceOptions & ListOptions;

interface NetworkRow extends Omit<DhcpNetwork, 'table' | 'ranges'> {
  ranges?: string[];
  /** Null, with an `error`, when the table could not be read. */
  usage: Utilisation | null;
  error?: string;
}

interface AddressRow extends DhcpAddress {
  network: string;
  state: AddressState;
}

const count = (name: keyof Utilisation, optional = false): ListColumn<NetworkRow> => ({
  name,
  value: ({ usage }) => usage?.[name] ?? '?',
  align: 'right',
  optional,
});

const NETWORK_COLUMNS: ListColumn<NetworkRow>[] = [
  { name: 'network', value: cidrOf, sortBy: ({ address }) => toNumber(address) },
  { name: 'mask', value: ({ mask }) => mask, optional: true },
  count('total'),
  count('pool'),
  count('leased'),
  count('available'),
  count('reserved'),
  count('unusable'),
  count('expired', true),
  count('bootp', true),
  { name: 'used', value: describeUse, sortBy: ({ usage }) => usage?.percent, align: 'right' },
];

const ADDRESS_COLUMNS: ListColumn<AddressRow>[] = [
  { name: 'address', value: ({ ip }) => ip, sortBy: ({ ip }) => toNumber(ip) },
  { name: 'network', value: ({ network }) => network, sortBy: ({ network }) => toNumber(network), optional: true },
  { name: 'state', value: ({ state }) => state },
  { name: 'client', value: ({ mac, clientId }) => mac ?? (clientId === NO_CLIENT ? null : clientId) },
  { name: 'id', value: ({ clientId }) => clientId, optional: true },
  { name: 'flags', value: ({ flags }) => formatFlags(flags) },
  {
    name: 'lease',
    value: describeLease,
    sortBy: ({ leaseEnds }) => (leaseEnds === -1 ? Number.POSITIVE_INFINITY : leaseEnds),
  },
  { name: 'server', value: ({ server }) => server, optional: true },
  { name: 'macro', value: ({ macro }) => macro },
  { name: 'comment', value: ({ comment }) => comment },
];

/** dhcpd has every column too, so that one `-o` suits both servers, but shows those that mean something for it. */
function forDhcpd<Row>(columns: ListColumn<Row>[], hidden: string[], own: ListColumn<Row>[]): ListColumn<Row>[] {
  const shared = columns.map((column) => (hidden.includes(column.name) ? { ...column, optional: true } : column));
  return shared.toSpliced(-1, 0, ...own);
}

const DHCPD_NETWORK_COLUMNS = forDhcpd(
  NETWORK_COLUMNS,
  ['unusable'],
  [
    count('abandoned'),
    count('backup'),
    { name: 'shared', value: ({ sharedNetwork }) => sharedNetwork, optional: true },
    { name: 'ranges', value: ({ ranges }) => ranges?.join(','), optional: true },
  ],
);

const DHCPD_ADDRESS_COLUMNS = forDhcpd(
  ADDRESS_COLUMNS,
  ['flags', 'macro'],
  [{ name: 'name', value: ({ name }) => name }],
);

const ENTRY_COLUMNS: ListColumn<Macro | DhcpSymbol>[] = [
  { name: 'name', value: ({ name }) => name },
  { name: 'definition', value: ({ definition }) => definition },
];

export async function listNetworks(options: Options): Promise<void> {
  const { config, now } = await readDhcp(options, 'either', { countsOnly: true });
  requireNetworks(config);
  const rows = config.networks.map((network): NetworkRow => {
    const { table, ranges, ...facts } = network;
    const error = table.status === 'loaded' ? undefined : table.message;
    return { ...facts, ranges: ranges?.map(formatSpan), usage: utilisation(network, now), error };
  });
  const tables = tablesOf(config, config.networks);
  printList(rows, isDhcpd(config) ? DHCPD_NETWORK_COLUMNS : NETWORK_COLUMNS, options, (networks) => ({
    networks,
    error: unreadFailure(tables, options),
  }));
  reportUnread(tables, options);
}

export async function listAddresses(
  name: string | undefined,
  options: Options & { search?: string; state?: AddressState },
): Promise<void> {
  const { config, now } = await readServer(options, 'either');
  const networks = name === undefined ? config.networks : [requireNetwork(config, name)];
  if (name !== undefined) for (const { table } of networks) requireLoaded(table);
  const matches = addressMatcher(options.search ?? '');
  const rows = networks.flatMap((network) =>
    allAddresses(network)
      .filter(matches)
      .map((address) => ({ ...address, network: network.address, state: addressState(address, now) }))
      .filter(({ state }) => state === (options.state ?? state)),
  );
  const tables = tablesOf(config, networks);
  printList(rows, isDhcpd(config) ? DHCPD_ADDRESS_COLUMNS : ADDRESS_COLUMNS, options, (addresses) => ({
    addresses: addresses.map((address) => ({ ...address, leaseEndsIso: isoOfEpoch(address.leaseEnds) })),
    error: unreadFailure(tables, options),
  }));
  for (const network of networks.filter(({ ranges = [] }) => spanSize(ranges) > MAX_ADDRESSES_TO_FILL)) {
    note(`${cidrOf(network)} is too large to list the addresses that have never been used.`);
  }
  reportUnread(tables, options);
}

export async function listMacros(options: Options): Promise<void> {
  const { macros, symbols } = requireLoaded((await readServer(options)).config.dhcptab);
  printList<Macro>(macros, ENTRY_COLUMNS, options, (sorted) => ({ macros: sorted, symbols }));
}

export async function listSymbols(options: Options): Promise<void> {
  const { symbols } = requireLoaded((await readServer(options)).config.dhcptab);
  printList<DhcpSymbol>(symbols, ENTRY_COLUMNS, options, (sorted) => ({ symbols: sorted }));
}

async function readServer(options: Options, servers: Servers = 'sun'): Promise<DhcpReading> {
  const reading = await readDhcp(options, servers);
  requireNetworks(reading.config);
  return reading;
}

function describeUse({ usage }: NetworkRow): string | null {
  if (!usage) return '?';
  return usage.percent === null ? null : `${usage.percent}%`;
}
