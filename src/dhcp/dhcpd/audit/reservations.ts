import { listSome } from '../../../text/format.js';
import type { DhcpFinding, DhcpRule } from '../../audit/finding.js';
import { macOfClientId } from '../../client-id.js';
import { groupBy } from '../../group.js';
import { formatSpan, spanContaining, toAddress } from '../../ipv4.js';
import { cidrOf, NO_CLIENT } from '../../model.js';
import { type DhcpdConfig, describeHost } from '../model.js';
import { clientIdOf, linkOf, type Reservation, reservationsOf, subnetAt } from '../networks.js';
import type { DhcpdHost } from '../parse/hosts.js';
import { addressNumber } from '../parse/values.js';

/** `dhcpd -t` accepts all of these. */
export function auditReservations(config: DhcpdConfig): DhcpFinding[] {
  const reservations = reservationsOf(config.hosts);
  return [
    ...repeatedAddresses(config, reservations),
    ...repeatedClients(config),
    ...reservations.flatMap((reservation) => misplaced(config, reservation)),
  ];
}

/** Each id by which a host is matched, where a MAC counts as 01 and its digits. */
export function identitiesOf({ mac, clientId }: Pick<DhcpdHost, 'mac' | 'clientId'>): string[] {
  const ids = [clientIdOf({ mac, clientId: null }), clientId ?? NO_CLIENT];
  return [...new Set(ids)].filter((id) => id !== NO_CLIENT);
}

function repeatedAddresses({ conf }: DhcpdConfig, reservations: readonly Reservation[]): DhcpFinding[] {
  return [...groupBy(reservations, ({ address }) => address)].flatMap(([address, own]) => {
    if (own.length < 2) return [];
    const ip = toAddress(address);
    const message = `${ip} is reserved ${own.length} times: for ${listSome(own.map(({ host }) => describeHost(host)))}`;
    return warning('dhcp-duplicate-address', ip, message, subnetAt(conf, address)?.address);
  });
}

/** A client may have a declaration for each link that it visits, and one more without an address for the others. */
function repeatedClients({ conf, hosts }: DhcpdConfig): DhcpFinding[] {
  const claims = hosts.flatMap((host) => {
    const links = host.addresses.map((text) => {
      const subnet = subnetAt(conf, addressNumber(text) ?? -1);
      return subnet ? linkOf(subnet) : 'not known';
    });
    const places = links.length === 0 ? ['any'] : [...new Set(links)];
    return identitiesOf(host).flatMap((id) => places.map((link) => ({ id, host, key: `${id} ${link}` })));
  });
  const clashes = [...groupBy(claims, ({ key }) => key).values()].filter((own) => own.length > 1).flat();
  return [...groupBy(clashes, ({ id }) => id)].map(([id, own]) => {
    const names = [...new Set(own.map(({ host }) => host))].map(describeHost);
    const message = `client ${macOfClientId(id) ?? id} is in ${names.length} hosts, of which dhcpd uses one: ${listSome(names)}`;
    return warning('dhcp-duplicate-client-id', id, message);
  });
}

function misplaced({ conf }: DhcpdConfig, { host, address }: Reservation): DhcpFinding[] {
  const ip = toAddress(address);
  const subnet = subnetAt(conf, address);
  const reserved = `${ip}, reserved for ${describeHost(host)},`;
  if (!subnet)
    return [warning('dhcp-address-outside-network', ip, `${reserved} is in no subnet, so it is never given`)];
  if (subnet.prefix < 31 && (address === subnet.first || address === subnet.last)) {
    const message = `${reserved} is the ${address === subnet.first ? 'network' : 'broadcast'} address of ${cidrOf(subnet)}`;
    return [warning('dhcp-address-outside-network', ip, message, subnet.address)];
  }
  const range = spanContaining(conf.ranges, address);
  if (!range) return [];
  const message = `${reserved} is inside the range ${formatSpan(range)}, so dhcpd can lease it to another client`;
  const help = `Move the reservation, or split the range at ${range.file}:${range.line} around it.`;
  return [{ ...warning('dhcp-reservation-in-range', ip, message, subnet.address), help }];
}

function warning(rule: DhcpRule, subject: string, message: string, network?: string): DhcpFinding {
  return { rule, severity: 'warning', subject, message, network };
}
