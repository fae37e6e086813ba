import { type AddSample, defineMetrics } from '../sources/metrics.js';
import { failoverPeers } from './dhcpd/failover.js';
import type { DhcpdConfig } from './dhcpd/model.js';
import { poolsOf } from './dhcpd/pools.js';
import { cidrOf, type DhcpConfig, daemonOf } from './model.js';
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

export const DHCPD_METRICS = defineMetrics(
  {
    ...DHCP_METRICS.help,
    solops_dhcp_pool_utilisation_ratio:
      'The leased share of a dhcpd pool, or of a network or shared network as a whole.',
    solops_dhcp_failover_normal: 'Whether dhcpd and its failover peer are both in the normal state.',
  },
  (config: DhcpdConfig, add, now) => {
    // A disabled dhcpd must not replace the figures of a Sun server that serves the same networks.
    if (daemonOf(config)?.enabled === false) return;
    DHCP_METRICS.measure(config, add as AddSample, now);
    for (const { kind, id, usage } of poolsOf(config, now)) {
      add('solops_dhcp_pool_utilisation_ratio', { kind, pool: id }, usage && usage.leased / usage.pool);
    }
    for (const { name, isNormal } of failoverPeers(config))
      add('solops_dhcp_failover_normal', { peer: name }, isNormal);
  },
);
