import { describeFailover, failoverPeers } from '../../dhcp/dhcpd/failover.js';
import type { DhcpdConfig } from '../../dhcp/dhcpd/model.js';
import { poolsOf } from '../../dhcp/dhcpd/pools.js';
import { describeUsage } from '../../dhcp/usage.js';
import type { LabelledValue } from '../../text/fields.js';

/** What `status` has only for dhcpd. */
export function dhcpdStatus(config: DhcpdConfig, now: Date) {
  const { service, conf, servesIpv6 } = config;
  return {
    service: service && { fmri: service.fmri, state: service.state, interfaces: service.interfaces },
    configFiles: conf.files.map(({ path }) => path),
    leaseFile: config.leaseFileName,
    pools: poolsOf(config, now),
    failover: failoverPeers(config),
    servesIpv6,
    notChecked: ['IPv6'],
  };
}

export type DhcpdStatus = ReturnType<typeof dhcpdStatus>;

/** The lines above the networks, and those below them. */
export function describeDhcpd(status: DhcpdStatus): { above: LabelledValue[]; below: LabelledValue[] } {
  const { service, configFiles, leaseFile, pools, failover, servesIpv6 } = status;
  const above: LabelledValue[] = [
    ['Server', service ? `ISC dhcpd, ${service.fmri}, ${service.state}` : 'ISC dhcpd'],
    ['Interfaces', service?.interfaces.join(', ') || undefined],
    ['Config', configFiles],
    ['Leases', leaseFile],
  ];
  const below: LabelledValue[] = [
    ...pools
      .filter(({ kind }) => kind !== 'network')
      .map(({ name, usage }): LabelledValue => ['Pool', `${name.replace(/^pool /, '')}: ${describeUsage(usage)}`]),
    ...failover.map((peer): LabelledValue => ['Failover', `${peer.name}: ${describeFailover(peer)}`]),
    ['IPv6', servesIpv6 ? 'served, but not checked' : 'not checked'],
  ];
  return { above, below };
}
