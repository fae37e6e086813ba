import { FLAGS_SYNTAX, formatFlags } from '../../../dhcp/flags.js';
import { type DhcpAddress, NO_CLIENT } from '../../../dhcp/model.js';
import { networkContaining } from '../../../dhcp/networks.js';
import { planModify, planRemoveAddresses, planUnusable } from '../../../dhcp/plans/addresses.js';
import { checkReservations, prepareRelease, prepareReserve } from '../../../dhcp/plans/either-server.js';
import type { ReservationInput } from '../../../dhcp/plans/reserve.js';
import type { Actions } from '../../keys.js';
import type { Ui } from '../../ui.js';
import { canReserve, changeDhcp, openDhcpForm, showsDhcpd } from './dhcp-change.js';
import { openExplanation } from './explanation.js';
import { DHCP_FIELDS } from './fields.js';
import { dhcpFeed } from './server-feed.js';

export function addressActions(ui: Ui, address: DhcpAddress | undefined): Actions {
  if (!canReserve(ui)) return {};
  const reserve = () => openReservationForm(ui, address);
  if (!address) return { reserve };
  const selection = { addresses: [address.ip] };
  const release = () => changeDhcp(ui, (config) => prepareRelease(ui.host, config, selection));
  if (showsDhcpd(ui)) return { reserve, release: address.flags.includes('MANUAL') ? release : undefined };
  const clear = address.flags.includes('UNUSABLE');
  return {
    reserve,
    release,
    markUnusable: () => changeDhcp(ui, (config) => planUnusable(config, { ...selection, clear })),
    remove: () => changeDhcp(ui, (config) => planRemoveAddresses(config, selection)),
    modify: () => openAddressForm(ui, address),
    explain: () => openExplanation(ui, { client: address.ip }),
  };
}

export function openReservationForm(ui: Ui, address?: DhcpAddress, selectedNetwork?: string): void {
  const { ip, mac, macro, name, comment } = DHCP_FIELDS;
  const isForDhcpd = showsDhcpd(ui);
  const networks = dhcpFeed(ui.data).value?.networks ?? [];
  const network = selectedNetwork ?? (address && networkContaining(networks, address.ip)?.address);
  const wanted = (values: ReservationInput) => [{ ...values, ip: values.ip?.trim() || undefined, network }];
  openDhcpForm(ui, {
    title: 'Reserve an address',
    pages: [{ fields: isForDhcpd ? [ip, mac, name, { ...comment, hint: 'One line.' }] : [ip, mac, macro, comment] }],
    // dhcpd lists the addresses of its ranges, and those cannot be reserved.
    values: isForDhcpd
      ? { mac: address?.mac ?? '' }
      : { ip: address?.ip, mac: address?.mac ?? '', comment: address?.comment },
    plan: (config, values) => checkReservations(config, wanted(values), ui.host.runner.now()),
    prepare: (config, values) => prepareReserve(ui.host, config, wanted(values)),
  });
}

function openAddressForm(ui: Ui, { ip, mac, clientId, flags, macro, comment, server }: DhcpAddress): void {
  const client = clientId === NO_CLIENT ? 'none' : (mac ?? clientId);
  const before = { newAddress: ip, client, flags: formatFlags(flags), macro, lease: '', comment, server };
  type Name = keyof typeof before;
  openDhcpForm<Name>(ui, {
    title: `Change ${ip}`,
    values: before,
    pages: [
      {
        fields: [
          { name: 'client', label: 'Client', hint: 'A MAC, a client id, or none.' },
          { name: 'flags', label: 'Flags', hint: `${FLAGS_SYNTAX}.` },
          { name: 'macro', label: 'Macro' },
          { name: 'lease', label: 'Lease ends', placeholder: 'unchanged', hint: 'yyyy-mm-dd, none or forever.' },
          DHCP_FIELDS.comment,
          { name: 'server', label: 'Owning server' },
          { name: 'newAddress', label: 'Address' },
        ],
      },
    ],
    // Only what was edited, so that a lease taken meanwhile is not written over.
    plan: (config, values) => {
      const edits = Object.entries(values).filter(([name, value]) => value !== before[name as Name]);
      return planModify(config, { ...Object.fromEntries(edits), addresses: [ip] });
    },
  });
}
