import { defineMetrics } from '../sources/metrics.js';
import { cidrOf, type DhcpConfig } from './model.js';
import { ADDRESS_STATES, utilisation } from './usage.js';

export const DHCP_METRICS = defineMetrics(
  {
    solops_dhcp_addresses: 'The addresses of a DHCP network in each state.',
    solops_dhcp_utilisation_ratio: "The share of a network's dynamic addresses that is leased.",
  },
  ({ networks }: DhcpConfig, add, now) => {
    for (const table of networks) {
      const network = cidrOf(table);
      const usage = utilisation(table, now);
      for (const state of ADDRESS_STATES) add('solops_dhcp_addresses', { network, state }, usage?.[state]);
      if (usage?.pool) add('solops_dhcp_utilisation_ratio', { network }, usage.leased / usage.pool);
    }
  },
);
