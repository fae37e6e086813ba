import type { DhcpFinding, DhcpThresholds } from '../audit/finding.js';
import { auditCapacity } from './audit/capacity.js';
import { auditReservations } from './audit/reservations.js';
import { auditRouters } from './audit/routers.js';
import { describeFailover, failoverPeers } from './failover.js';
import type { DhcpdConfig } from './model.js';

/** The rules that are dhcpd's own. `auditDhcp` adds those for either server. */
export function auditDhcpd(config: DhcpdConfig, now: Date, thresholds: DhcpThresholds): DhcpFinding[] {
  return [
    ...unreadLeases(config),
    ...auditCapacity(config, now, thresholds),
    ...auditFailover(config),
    ...auditReservations(config),
    ...auditRouters(config),
  ];
}

function unreadLeases({ origin, leaseFile }: DhcpdConfig): DhcpFinding[] {
  if (origin === 'files' || leaseFile.status === 'loaded') return [];
  const message = `cannot read the leases: ${leaseFile.message}`;
  return [{ rule: 'dhcp-unreadable', severity: 'unknown', subject: 'leases', message, help: leaseFile.help }];
}

function auditFailover(config: DhcpdConfig): DhcpFinding[] {
  return failoverPeers(config)
    .filter(({ isNormal }) => isNormal === false)
    .map((peer) => ({
      rule: 'dhcp-failover-not-normal',
      severity: 'warning',
      subject: peer.name,
      message: `failover peer ${peer.name} is not normal: ${describeFailover(peer)}`,
      help: 'Look at the other server and the link to it. Until both are normal, part of each pool may be out of reach.',
    }));
}
