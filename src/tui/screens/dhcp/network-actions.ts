import type { DhcpNetwork } from '../../../dhcp/model.js';
import { planAddRange } from '../../../dhcp/plans/addresses.js';
import { planAddNetwork, planRemoveNetwork } from '../../../dhcp/plans/networks.js';
import type { Actions } from '../../keys.js';
import type { Ui } from '../../ui.js';
import { openReservationForm } from './address-actions.js';
import { canReserve, changeDhcp, isServer, openDhcpForm } from './dhcp-change.js';
import { DHCP_FIELDS } from './fields.js';

export function networkActions(ui: Ui, network: DhcpNetwork | undefined): Actions {
  const reserve = () => openReservationForm(ui, undefined, network?.address);
  if (!isServer(ui)) return network && canReserve(ui) ? { reserve } : {};
  const { mask, routers, range, macro, comment } = DHCP_FIELDS;
  const create = () =>
    openDhcpForm(ui, {
      title: 'Add a network',
      pages: [{ fields: [DHCP_FIELDS.network, mask, routers] }],
      plan: planAddNetwork,
    });
  if (!network) return { create };
  const example = { ...range, placeholder: `such as ${network.address.replace(/\d+$/, '')}100-199` };
  return {
    create,
    addRange: () =>
      openDhcpForm(ui, { title: 'Add a range', pages: [{ fields: [example, macro, comment] }], plan: planAddRange }),
    reserve,
    remove: () => changeDhcp(ui, (config) => planRemoveNetwork(config, { network: network.address })),
  };
}
