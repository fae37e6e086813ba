import { macOfClientId, withColons } from '../client-id.js';
import { groupBy } from '../group.js';
import { INFINITE_LEASE_SECONDS } from '../options/values.js';
import type { Layout } from './layout.js';
import type { RunningLease } from './leases.js';

const KEA_HEADER =
  'address,hwaddr,client_id,valid_lifetime,expire,subnet_id,fqdn_fwd,fqdn_rev,hostname,state,user_context';

/** The lines of a dhcpd.leases. */
export function writeIscLeases({ subnets }: Layout): string[] {
  const records = subnets.flatMap(({ leases }) => leases.flatMap(iscLease));
  return ['# The running leases of the Sun DHCP server, converted by solops. Times are in UTC.', ...records];
}

function iscLease({ ip, clientId, starts, ends }: RunningLease): string[] {
  const mac = macOfClientId(clientId);
  return [
    `lease ${ip} {`,
    `  starts ${iscTime(starts)};`,
    `  ends ${ends === 'never' ? ends : iscTime(ends)};`,
    '  binding state active;',
    '  next binding state free;',
    // dhcpd would refuse a lease with a uid to a client that sends none, and Sun does not record whether it did.
    mac ? `  hardware ethernet ${mac};` : `  uid ${withColons(clientId)};`,
    '}',
  ];
}

/** Such as `6 2026/03/14 03:12:40`, where 6 is the day of the week. */
function iscTime(seconds: number): string {
  const date = new Date(seconds * 1000);
  return `${date.getUTCDay()} ${date.toISOString().slice(0, 19).replaceAll('-', '/').replace('T', ' ')}`;
}

/** The lines of a kea-leases4.csv. */
export function writeKeaLeases({ subnets }: Layout): string[] {
  return [KEA_HEADER, ...subnets.flatMap(({ id, leases }) => latestFirst(leases).map((lease) => keaRow(lease, id)))];
}

/** Of a client's leases in one subnet, Kea renews the first. That should be its newest, which it is likely to be using. */
function latestFirst(leases: RunningLease[]): RunningLease[] {
  const endOf = ({ ends }: RunningLease) => (ends === 'never' ? Number.MAX_SAFE_INTEGER : ends);
  const byClient = groupBy(leases, ({ clientId }) => clientId);
  return [...byClient.values()].flatMap((own) => own.sort((left, right) => endOf(right) - endOf(left)));
}

/** Kea compares the client id if the client sends one, and otherwise the MAC, just as the Sun server does. */
function keaRow({ ip, clientId, starts, ends }: RunningLease, subnetId: number): string {
  const lifetime = ends === 'never' ? INFINITE_LEASE_SECONDS : ends - starts;
  const identity = [macOfClientId(clientId) ?? '', withColons(clientId)];
  // The rest says that no DNS record was made, that there is no host name, and that the lease is assigned.
  return `${[ip, ...identity, lifetime, starts + lifetime, subnetId].join(',')},0,0,,0,`;
}
