import type { DhcpFinding } from '../../audit/finding.js';
import { groupBy } from '../../group.js';
import { spanContaining, toAddress } from '../../ipv4.js';
import { cidrOf } from '../../model.js';
import type { DhcpdConfig } from '../model.js';
import { reservationsOf, subnetAt } from '../networks.js';
import { addressNumber } from '../parse/values.js';

/** Judges the routers that some client is given, whichever scope sets them. */
export function auditRouters({ conf, hosts }: DhcpdConfig): DhcpFinding[] {
  const clients = [
    ...conf.ranges.map(({ first, routers }) => ({ address: first, routers })),
    ...reservationsOf(hosts).map(({ address, host }) => ({ address, routers: host.routers })),
  ];
  return [...groupBy(clients, ({ address }) => subnetAt(conf, address))].flatMap(([subnet, own]) => {
    if (!subnet) return [];
    const given = new Set(own.flatMap(({ routers }) => routers ?? subnet.routers));
    const routers = [...given].flatMap((text) => addressNumber(text) ?? []);
    const outside = routers.filter((router) => router < subnet.first || router > subnet.last);
    const inRange = routers.filter((router) => !outside.includes(router) && spanContaining(conf.ranges, router));
    const named = (addresses: number[]) => addresses.map(toAddress).join(', ');
    const about = { severity: 'warning', subject: subnet.address, network: subnet.address } as const;
    const findings: DhcpFinding[] = [];
    if (outside.length > 0) {
      const message = `clients of ${cidrOf(subnet)} are given router ${named(outside)}, which is outside that subnet`;
      findings.push({ rule: 'dhcp-router-outside-subnet', ...about, message });
    }
    if (inRange.length > 0) {
      const message = `router ${named(inRange)} is in a range of ${cidrOf(subnet)}, so a client can be given its address`;
      findings.push({ rule: 'dhcp-router-in-pool', ...about, message });
    }
    return findings;
  });
}
