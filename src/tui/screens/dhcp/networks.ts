import { describeFailover, failoverPeers } from '../../../dhcp/dhcpd/failover.js';
import { isDhcpd } from '../../../dhcp/dhcpd/model.js';
import { linkOf } from '../../../dhcp/dhcpd/networks.js';
import { type DhcpdPool, poolsOf } from '../../../dhcp/dhcpd/pools.js';
import { groupBy } from '../../../dhcp/group.js';
import { toNumber } from '../../../dhcp/ipv4.js';
import { cidrOf, type DhcpConfig, type DhcpNetwork } from '../../../dhcp/model.js';
import { describeUsage, type Utilisation, utilisation } from '../../../dhcp/usage.js';
import { STATUS_WORDS } from '../../../host/source.js';
import { memoLast } from '../../data/memo.js';
import type { Ui } from '../../ui.js';
import { Browser } from '../../views/browser.js';
import { warningCaveats } from '../../widgets/caveats.js';
import { meter, usageTone } from '../../widgets/charts.js';
import type { Column } from '../../widgets/columns.js';
import { facts, prose, type StyledLine, span } from '../../widgets/styled.js';
import { addressMap } from './address-map.js';
import { addressList } from './addresses.js';
import { showsDhcpd } from './dhcp-change.js';
import { networkActions } from './network-actions.js';
import { dhcpFeed } from './server-feed.js';

export interface NetworkRow {
  network: DhcpNetwork;
  /** Null when its table could not be read. */
  usage: Utilisation | null;
  /** With dhcpd, the shared network and the separate pools of its link. */
  pools: DhcpdPool[];
}

export const NOT_SET_UP = 'The DHCP server is not set up. Press w for the wizard.';
const EMPTY: Record<DhcpConfig['mode'], string> = {
  server: 'The server has no networks.',
  relay: 'This host relays DHCP requests, and has no networks of its own.',
  unconfigured: NOT_SET_UP,
};
const MASK_ORIGINS: Record<DhcpNetwork['maskFrom'], string> = {
  macro: "from the network's macro",
  netmasks: 'from /etc/inet/netmasks',
  class: "from the address's class",
  guess: 'guessed from its addresses',
  subnet: 'from its subnet declaration',
};

export function networkList(ui: Ui, title: () => StyledLine): Browser<NetworkRow> {
  const { config } = ui.data;
  const feed = dhcpFeed(ui.data);
  const threshold = config.thresholds.dhcpUtilisation;
  const now = () => ui.host.runner.now();
  const rows = memoLast((dhcp: DhcpConfig | undefined) => {
    const all = dhcp && isDhcpd(dhcp) ? poolsOf(dhcp, now()).filter(({ kind }) => kind !== 'network') : [];
    const pools = groupBy(all, ({ link }) => link);
    return (dhcp?.networks ?? []).map((network) => ({
      network,
      usage: utilisation(network, now()),
      pools: pools.get(linkOf(network)) ?? [],
    }));
  });
  const count = (title: string, figure: keyof Utilisation, optional = false): Column<NetworkRow> => ({
    title,
    optional,
    align: 'right',
    cell: ({ usage }) => String(usage?.[figure] ?? '?'),
    sortBy: ({ usage }) => usage?.[figure],
  });
  const usageCell = ({ network: { table }, usage }: NetworkRow, width: number) => {
    if (table.status !== 'loaded') return span(`unknown: ${STATUS_WORDS[table.status]}`, 'warning');
    if (!usage || usage.percent === null) return span('no dynamic pool', 'muted');
    return meter(usage.percent / 100, width, usageTone(usage.percent, threshold));
  };
  const details = memoLast(({ network, pools }: NetworkRow, width: number) => {
    const { table, mask, maskFrom } = network;
    const body = table.status === 'loaded' ? addressMap(network, now(), width) : prose(table.message, width, 'warning');
    const poolLines = pools.flatMap(({ name, usage }) =>
      prose(`${name}: ${describeUsage(usage)}`, width, usageTone(usage?.percent ?? 0, threshold)),
    );
    return [...facts([['Mask', `${mask}, ${MASK_ORIGINS[maskFrom]}`]], width), ...body, ...poolLines];
  });
  return new Browser<NetworkRow>(ui, {
    title,
    feed,
    rows: () => rows(feed.value),
    empty: () => EMPTY[showsDhcpd(ui) ? 'server' : (feed.value?.mode ?? 'server')],
    caveats: () => [...daemonCaveats(feed.value), ...dhcpdCaveats(feed.value), ...warningCaveats(feed.value?.warnings)],
    key: ({ network }) => network.address,
    isTrouble: ({ usage, pools }) =>
      [usage, ...pools.map((pool) => pool.usage)].some((one) => !one || (one.percent ?? 0) >= threshold.warning),
    stacked: true,
    columns: [
      { title: 'NETWORK', cell: ({ network }) => cidrOf(network), sortBy: ({ network }) => toNumber(network.address) },
      { title: 'POOL IN USE', width: 22, cell: usageCell, sortBy: ({ usage }) => usage?.percent },
      count('FREE', 'available'),
      count('LEASED', 'leased'),
      count('RESERVED', 'reserved'),
      ...(showsDhcpd(ui)
        ? [count('ABANDONED', 'abandoned', true), count('BACKUP', 'backup', true)]
        : [count('UNUSABLE', 'unusable', true)]),
      count('TOTAL', 'total', true),
    ],
    detail: { title: ({ network }) => `Map of ${cidrOf(network)}`, lines: details },
    actions: (row) => ({
      ...networkActions(ui, row?.network),
      addresses:
        row && (() => ui.open(addressList(ui, () => [span(cidrOf(row.network), 'strong')], row.network.address))),
    }),
  });
}

function daemonCaveats(config: DhcpConfig | undefined): StyledLine[] {
  const daemon = config?.daemon;
  if (!daemon) return [];
  if (daemon.status !== 'loaded') return [[span(`Whether the daemon runs is unknown: ${daemon.message}`, 'warning')]];
  return daemon.value.running ? [] : [[span('The DHCP daemon is not running.', 'critical')]];
}

function dhcpdCaveats(config: DhcpConfig | undefined): StyledLine[] {
  if (!config || !isDhcpd(config)) return [];
  const troubled = failoverPeers(config).filter(({ isNormal }) => isNormal === false);
  return [
    ...troubled.map((peer) => [span(`Failover ${peer.name}: ${describeFailover(peer)}.`, 'warning')]),
    ...(config.servesIpv6 ? [[span('IPv6 is served too, and is not checked.', 'muted')]] : []),
  ];
}
