import { readClientId } from '../../../dhcp/client-id.js';
import { formatFlags } from '../../../dhcp/flags.js';
import { toNumber } from '../../../dhcp/ipv4.js';
import { allAddresses, type DhcpAddress, type DhcpConfig, NO_CLIENT } from '../../../dhcp/model.js';
import { type AddressState, addressState, describeLease } from '../../../dhcp/usage.js';
import { memoLast } from '../../data/memo.js';
import type { Ui } from '../../ui.js';
import { Browser } from '../../views/browser.js';
import type { Column } from '../../widgets/columns.js';
import { facts, type StyledLine, span } from '../../widgets/styled.js';
import { addressActions } from './address-actions.js';
import { STATE_LOOKS } from './address-map.js';
import { showsDhcpd } from './dhcp-change.js';
import { dhcpFeed } from './server-feed.js';

const FLAGS: Column<DhcpAddress> = { title: 'FLAGS', cell: ({ flags }) => formatFlags(flags), optional: true };
const COMMENT: Column<DhcpAddress> = { title: 'COMMENT', cell: ({ comment }) => comment, optional: true };
const MACRO: Column<DhcpAddress> = { title: 'MACRO', cell: ({ macro }) => macro, optional: true };
const NAME: Column<DhcpAddress> = { title: 'NAME', cell: ({ name }) => name ?? '', optional: true };

/** The addresses of one network, or of all. The filter finds them by IP, MAC or comment. */
export function addressList(ui: Ui, title: () => StyledLine, networkAddress?: string): Browser<DhcpAddress> {
  const feed = dhcpFeed(ui.data);
  const isForDhcpd = showsDhcpd(ui);
  const networksOf = (dhcp: DhcpConfig | undefined) =>
    (dhcp?.networks ?? []).filter(({ address }) => networkAddress === undefined || address === networkAddress);
  const rows = memoLast((dhcp: DhcpConfig | undefined) => networksOf(dhcp).flatMap(allAddresses));
  const stateOf = (address: DhcpAddress) => addressState(address, ui.host.runner.now());
  const unreadTables = () =>
    networksOf(feed.value).flatMap(({ address, table }) =>
      table.status === 'loaded' ? [] : [[span(`${address} is unknown: ${table.message}`, 'warning')]],
    );
  return new Browser<DhcpAddress>(ui, {
    title,
    feed,
    rows: () => rows(feed.value),
    empty: () => (unreadTables().length > 0 ? '' : 'There are no addresses.'),
    caveats: () => unreadTables().slice(0, 3),
    key: ({ ip }) => ip,
    isTrouble: ({ flags, binding }) => flags.includes('UNUSABLE') || binding === 'abandoned',
    searchText: (address) => {
      const { ip, mac, clientId, flags, macro, comment, name } = address;
      return `${ip} ${stateOf(address)} ${mac ?? ''} ${clientId} ${flags.join(' ')} ${macro} ${comment} ${name ?? ''}`;
    },
    spellings: (word) => [readClientId(word)?.toLowerCase() ?? word],
    columns: [
      { title: 'ADDRESS', cell: ({ ip }) => ip, sortBy: ({ ip }) => toNumber(ip), width: 15 },
      {
        title: 'STATE',
        cell: (address) => span(stateOf(address), STATE_LOOKS[stateOf(address)].tone),
        width: isForDhcpd ? 9 : 8,
      },
      { title: 'CLIENT', cell: clientOf, width: 17 },
      { title: 'LEASE ENDS', cell: describeLease, sortBy: ({ leaseEnds }) => leaseEnds },
      ...(isForDhcpd ? [NAME, COMMENT] : [FLAGS, COMMENT, MACRO]),
    ],
    stacked: true,
    detail: {
      title: ({ ip }) => ip,
      height: 6,
      lines: (address, width) =>
        facts(
          [
            isForDhcpd ? ['State', describeState(address, stateOf(address))] : ['Flags', formatFlags(address.flags)],
            [
              'Client',
              address.clientId === NO_CLIENT
                ? 'none'
                : [address.mac, `id ${address.clientId}`].filter(Boolean).join(', '),
            ],
            isForDhcpd ? ['Name', address.name ?? ''] : ['Macro', `${address.macro}, served by ${address.server}`],
            ['Comment', address.comment],
          ],
          width,
        ),
    },
    actions: (address) => addressActions(ui, address),
  });
}

function clientOf({ mac, clientId }: DhcpAddress): string {
  return mac ?? (clientId === NO_CLIENT ? '-' : clientId);
}

function describeState({ flags }: DhcpAddress, state: AddressState): string {
  if (state === 'abandoned') return 'abandoned: dhcpd found it in use, or a client declined it';
  if (state === 'backup') return 'backup: free, for the failover peer to give out';
  return state !== 'reserved' && flags.includes('MANUAL') ? `${state}, although it is reserved` : state;
}
