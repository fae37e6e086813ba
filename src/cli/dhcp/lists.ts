import { formatFlags } from '../../dhcp/flags.js';
import { toNumber } from '../../dhcp/ipv4.js';
import {
  cidrOf,
  type DhcpAddress,
  type DhcpNetwork,
  type DhcpSymbol,
  knownAddresses,
  type Macro,
  NO_CLIENT,
} from '../../dhcp/model.js';
import { requireNetwork } from '../../dhcp/networks.js';
import { requireServer } from '../../dhcp/plans/plan.js';
import { addressMatcher } from '../../dhcp/search.js';
import { type AddressState, addressState, describeLease, type Utilisation, utilisation } from '../../dhcp/usage.js';
import { requireLoaded } from '../../host/source.js';
import type { ListOptions } from '../options.js';
import { note } from '../output.js';
import { type ListColumn, printList } from '../table.js';
import { type DhcpReading, readDhcp, type SourceOptions } from './load.js';

type Options = SourceOptions & ListOptions;

interface NetworkRow extends Omit<DhcpNetwork, 'table'> {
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

const ENTRY_COLUMNS: ListColumn<Macro | DhcpSymbol>[] = [
  { name: 'name', value: ({ name }) => name },
  { name: 'definition', value: ({ definition }) => definition },
];

export async function listNetworks(options: Options): Promise<void> {
  const { config, now } = await readServer(options);
  const rows = config.networks.map((network): NetworkRow => {
    const { table, ...facts } = network;
    return { ...facts, usage: utilisation(network, now), ...(table.status !== 'loaded' && { error: table.message }) };
  });
  printList(rows, NETWORK_COLUMNS, options, (networks) => ({ networks }));
  reportUnread(config.networks, options);
}

export async function listAddresses(
  name: string | undefined,
  options: Options & { search?: string; state?: AddressState },
): Promise<void> {
  const { config, now } = await readServer(options);
  const networks = name === undefined ? config.networks : [requireNetwork(config, name)];
  if (name !== undefined) for (const { table } of networks) requireLoaded(table);
  const matches = addressMatcher(options.search ?? '');
  const rows = networks.flatMap((network) =>
    knownAddresses(network)
      .filter(matches)
      .map((address) => ({ ...address, network: network.address, state: addressState(address, now) }))
      .filter(({ state }) => state === (options.state ?? state)),
  );
  printList(rows, ADDRESS_COLUMNS, options, (addresses) => ({ addresses }));
  reportUnread(networks, options);
}

export async function listMacros(options: Options): Promise<void> {
  const { macros, symbols } = requireLoaded((await readServer(options)).config.dhcptab);
  printList<Macro>(macros, ENTRY_COLUMNS, options, (sorted) => ({ macros: sorted, symbols }));
}

export async function listSymbols(options: Options): Promise<void> {
  const { symbols } = requireLoaded((await readServer(options)).config.dhcptab);
  printList<DhcpSymbol>(symbols, ENTRY_COLUMNS, options, (sorted) => ({ symbols: sorted }));
}

async function readServer(options: Options): Promise<DhcpReading> {
  const reading = await readDhcp(options);
  requireServer(reading.config);
  return reading;
}

function describeUse({ usage }: NetworkRow): string | null {
  if (!usage) return '?';
  return usage.percent === null ? null : `${usage.percent}%`;
}

/** A list with a table missing is not a success, unless the user chose to leave that table out. */
export function reportUnread(networks: readonly DhcpNetwork[], { from }: SourceOptions): void {
  for (const { address, table } of networks) {
    if (table.status === 'loaded') continue;
    note(
      [`solops: the addresses of ${address} are unknown: ${table.message}`, ...(table.help ? [table.help] : [])].join(
        '\n',
      ),
    );
    if (!from) process.exitCode = 1;
  }
}
