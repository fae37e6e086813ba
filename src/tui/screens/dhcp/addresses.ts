import { readClientId } from '../../../dhcp/client-id.js';
import { formatFlags } from '../../../dhcp/flags.js';
import { toNumber } from '../../../dhcp/ipv4.js';
import { type DhcpAddress, type DhcpConfig, knownAddresses, NO_CLIENT } from '../../../dhcp/model.js';
import { addressState, describeLease } from '../../../dhcp/usage.js';
import { memoLast } from '../../data/memo.js';
import type { Ui } from '../../ui.js';
import { Browser } from '../../views/browser.js';
import { facts, type StyledLine, span } from '../../widgets/styled.js';
import { addressActions } from './address-actions.js';
import { STATE_LOOKS } from './address-map.js';

/** The addresses of one network, or of all. The filter finds them by IP, MAC or comment. */
export function addressList(ui: Ui, title: () => StyledLine, networkAddress?: string): Browser<DhcpAddress> {
  const feed = ui.data.feeds.dhcp;
  const networksOf = (dhcp: DhcpConfig | undefined) =>
    (dhcp?.networks ?? []).filter(({ address }) => networkAddress === undefined || address === networkAddress);
  const rows = memoLast((dhcp: DhcpConfig | undefined) => networksOf(dhcp).flatMap(knownAddresses));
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
    isTrouble: ({ flags }) => flags.includes('UNUSABLE'),
    searchText: (address) => {
      const { ip, mac, clientId, flags, macro, comment } = address;
      return `${ip} ${stateOf(address)} ${mac ?? ''} ${clientId} ${flags.join(' ')} ${macro} ${comment}`;
    },
    spellings: (word) => [readClientId(word)?.toLowerCase() ?? word],
    columns: [
      { title: 'ADDRESS', cell: ({ ip }) => ip, sortBy: ({ ip }) => toNumber(ip), width: 15 },
      { title: 'STATE', cell: (address) => span(stateOf(address), STATE_LOOKS[stateOf(address)].tone), width: 8 },
      { title: 'CLIENT', cell: clientOf, width: 17 },
      { title: 'LEASE', cell: describeLease, sortBy: ({ leaseEnds }) => leaseEnds },
      { title: 'FLAGS', cell: ({ flags }) => formatFlags(flags), optional: true },
      { title: 'COMMENT', cell: ({ comment }) => comment, optional: true },
      { title: 'MACRO', cell: ({ macro }) => macro, optional: true },
    ],
    stacked: true,
    detail: {
      title: ({ ip }) => ip,
      height: 6,
      lines: (address, width) =>
        facts(
          [
            ['Flags', formatFlags(address.flags)],
            [
              'Client',
              address.clientId === NO_CLIENT
                ? 'none'
                : [address.mac, `id ${address.clientId}`].filter(Boolean).join(', '),
            ],
            ['Macro', `${address.macro}, served by ${address.server}`],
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
