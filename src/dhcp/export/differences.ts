import { counted } from '../../text/format.js';
import { macOfClientId } from '../client-id.js';
import { groupBy } from '../group.js';
import { describeAddresses } from '../ipv4.js';
import type { Layout } from './layout.js';
import type { Losses } from './losses.js';
import { lifetimeOf, type Profile, secondsOf } from './profiles.js';

/** dhcpd ends every lease by this second, in January 2038. */
const ISC_LAST_SECOND = 2 ** 31 - 1;

/** Lists where a running dhcpd behaves unlike the Sun server, whatever its configuration says. */
export function noteIscDifferences(layout: Layout, losses: Losses, withLeases: boolean): void {
  noteCommonDifferences(layout, losses);
  const longest = ISC_LAST_SECOND - layout.readAt.getTime() / 1000;
  const scopes = [
    ...layout.classes,
    ...layout.clients,
    ...layout.subnets.flatMap((one) => [...one.pools, ...one.hosts]),
  ];
  for (const profile of new Set(scopes.map(({ profile }) => profile))) {
    noteLateTimers(profile, Math.min(lifetimeOf(profile), longest), losses);
    const lifetime = profile.values.get('LeaseTim');
    if (lifetime && lifetimeOf(profile) > longest) {
      losses.addOption(lifetime, 'dhcpd ends every lease by January 2038, even a permanent one');
    }
  }
  const byMac = layout.subnets.flatMap(({ leases }) => leases).filter(({ clientId }) => macOfClientId(clientId));
  if (withLeases && byMac.length > 0) {
    losses.add(
      `the client ids of ${counted(byMac.length, 'lease')}`,
      'until they are renewed, dhcpd matches them by MAC, whatever id the client sends',
    );
  }
}

/** The same for Kea. */
export function noteKeaDifferences(layout: Layout, losses: Losses, withLeases: boolean): void {
  noteCommonDifferences(layout, losses);
  for (const { main, pools, hosts } of layout.subnets) {
    for (const { profile } of pools) noteLateTimers(profile, lifetimeOf(main), losses);
    for (const profile of new Set(hosts.map((host) => host.profile))) {
      noteLateTimers(profile, lifetimeOf(profile), losses);
    }
  }
  for (const { leases } of withLeases ? layout.subnets : []) {
    for (const [clientId, own] of groupBy(leases, (lease) => lease.clientId)) {
      if (own.length === 1) continue;
      losses.add(
        `the ${own.length} leases of client ${clientId} (${describeAddresses(own.map(({ ip }) => ip))})`,
        'Kea gives none of them to another client, but renews only the one that ends last',
      );
    }
  }
  const records = layout.subnets.flatMap(({ hosts }) => hosts.map(({ record }) => record));
  const bootp = records.filter(({ flags }) => flags.includes('BOOTP')).map(({ ip }) => ip);
  if (bootp.length > 0) {
    losses.add(`BOOTP for ${describeAddresses(bootp)}`, 'Kea answers BOOTP clients only with its bootp hook loaded');
  }
  if (layout.subnets.some(({ pools }) => pools.length > 0)) {
    losses.add('the ping before an offer', 'Kea 2.2 does not check whether something already uses a free address');
  }
}

function noteCommonDifferences({ subnets }: Layout, losses: Losses): void {
  const byMac = subnets.flatMap(({ hosts }) => hosts).filter(({ record }) => record.mac !== null);
  if (byMac.length > 0) {
    losses.add(
      `the exact match of ${counted(byMac.length, 'reservation')}`,
      'a client that sends some other id from a reserved MAC gets the reserved address too',
    );
  }
  // add_request_list() in in.dhcpd's dhcp.c supplies these.
  if (subnets.some(({ pools, hosts }) => pools.length + hosts.length > 0)) {
    losses.add(
      'the host name, broadcast address and MTU that no macro sets',
      'the Sun server looks them up for a client that asks, and the new one does not',
    );
  }
}

/** Both servers withhold a timer that does not come before the next one, or before the end of the lease. */
function noteLateTimers({ values }: Profile, lifetime: number, losses: Losses): void {
  let limit = lifetime;
  for (const timer of ['T2Time', 'T1Time'].flatMap((name) => values.get(name) ?? [])) {
    const seconds = secondsOf(timer) ?? 0;
    if (seconds < limit) limit = seconds;
    else losses.addOption(timer, 'it is sent only where T1Time comes before T2Time, and both before the lease ends');
  }
}
