import { requireLoaded } from '../../../host/source.js';
import { SolopsError } from '../../../text/errors.js';
import { suggest } from '../../advice.js';
import { groupBy } from '../../group.js';
import { formatSpan, spanContaining, subnetOf, toAddress, toNumber } from '../../ipv4.js';
import { cidrOf, type DhcpNetwork } from '../../model.js';
import { identitiesOf } from '../audit/reservations.js';
import { type DhcpdConfig, describeHost } from '../model.js';
import { linkOf, reservationsOf, runningLeases, subnetAt } from '../networks.js';
import type { DhcpdSubnet } from '../parse/conf.js';
import type { DhcpdHost } from '../parse/hosts.js';
import type { DhcpdLease } from '../parse/lease-record.js';
import { addressNumber } from '../parse/values.js';

/** What a new reservation must not clash with, indexed so that thousands of them stay quick. */
export class HostBook {
  readonly #config: DhcpdConfig;
  readonly #hostAt: Map<number, DhcpdHost>;
  readonly #hostsOf: Map<string, { host: DhcpdHost }[]>;
  readonly #leaseAt: Map<number, DhcpdLease>;
  readonly #leasesOf: Map<string, { lease: DhcpdLease }[]>;
  /** In lower case. A name that OMAPI has deleted would delete a new host too. */
  readonly #names: Set<string>;
  /** Any address that the configuration names is some machine's, such as a name server's. */
  readonly #mentioned: Set<string>;

  constructor(config: DhcpdConfig, now: Date) {
    const { hosts, conf } = config;
    const leaseFile = requireLoaded(config.leaseFile);
    const leases = runningLeases(leaseFile, now);
    this.#config = config;
    this.#hostAt = new Map(reservationsOf(hosts).map(({ address, host }) => [address, host]));
    this.#hostsOf = groupBy(
      hosts.flatMap((host) => identitiesOf(host).map((id) => ({ id, host }))),
      ({ id }) => id,
    );
    this.#leaseAt = new Map(leases.map((lease) => [lease.address, lease]));
    this.#leasesOf = groupBy(
      leases.flatMap((lease) => identitiesOf(lease).map((id) => ({ id, lease }))),
      ({ id }) => id,
    );
    this.#names = new Set(
      [...conf.hosts.map(({ name }) => name), ...leaseFile.hosts.keys()].map((name) => name.toLowerCase()),
    );
    this.#mentioned = new Set(conf.files.flatMap(({ text }) => text.match(/\b\d{1,3}(?:\.\d{1,3}){3}\b/g) ?? []));
  }

  /** Takes a name for a new host, and says whether it was free. */
  claimName(name: string): boolean {
    const isFree = !this.#names.has(name.toLowerCase());
    this.#names.add(name.toLowerCase());
    return isFree;
  }

  isReserved(ip: string, clientId: string): boolean {
    const host = this.#hostAt.get(toNumber(ip));
    return host !== undefined && identitiesOf(host).includes(clientId);
  }

  /** The subnet of an address that the client can be given, or an error that says why it cannot. */
  requireAvailable(ip: string, clientId: string): DhcpdSubnet {
    const address = toNumber(ip);
    const subnet = this.#requireOutsideRanges(ip);
    const host = this.#hostAt.get(address);
    if (host) {
      const help = `${suggest(this.#config, 'release', ip)} frees it.`;
      throw new SolopsError(`${ip} is already reserved for ${describeHost(host)}`, { help });
    }
    const lease = this.#leaseAt.get(address);
    if (lease && !identitiesOf(lease).includes(clientId)) {
      throw new SolopsError(`${ip} is still leased to ${lease.mac ?? lease.clientId ?? 'a client'}`);
    }
    const rival = this.#hostsOf.get(clientId)?.find((other) => this.#mayServeOn(other.host, subnet))?.host;
    if (!rival) return subnet;
    const has = rival.addresses.length > 0 ? `the reservation ${rival.addresses.join(', ')}` : 'a declaration';
    const help = rival.addresses.length > 0 ? 'Release that one first.' : 'Add a fixed-address to that one.';
    throw new SolopsError(`this client already has ${has}, as host ${describeHost(rival)}`, { help });
  }

  /** The running leases that a client gives up for a reservation in this subnet. */
  leasesOnLink(clientId: string, subnet: DhcpdSubnet): string[] {
    const addresses = (this.#leasesOf.get(clientId) ?? []).map(({ lease }) => lease.address);
    return addresses.filter((address) => this.#linkAt(address) === linkOf(subnet)).map(toAddress);
  }

  /** The search starts beside the reservations, or after the ranges, since fixed hosts tend to have the lowest addresses. */
  findFree(network: DhcpNetwork, clientId: string, taken: ReadonlySet<string>): string | undefined {
    const { first, last } = subnetOf(network);
    const isInside = (address: number) => address > first && address < last;
    const own = reservationsOf((this.#hostsOf.get(clientId) ?? []).map(({ host }) => host));
    const had = own.find(({ address }) => isInside(address));
    if (had) return toAddress(had.address);
    const ranges = network.ranges ?? [];
    const highest = requireLoaded(network.table).findLast(({ flags }) => flags.includes('MANUAL'));
    const start = highest ? toNumber(highest.ip) : (ranges.at(-1)?.last ?? (first + last) >>> 1);
    for (const [from, to] of [
      [start + 1, last - 1],
      [first + 1, start],
    ] as const) {
      for (let address = from; address <= to; address += 1) {
        const range = spanContaining(ranges, address);
        const ip = toAddress(address);
        if (range) address = range.last;
        else if (
          !taken.has(ip) &&
          !this.#mentioned.has(ip) &&
          !this.#hostAt.has(address) &&
          !this.#leaseAt.has(address)
        )
          return ip;
      }
    }
    return undefined;
  }

  #requireOutsideRanges(ip: string): DhcpdSubnet {
    const { conf } = this.#config;
    const address = toNumber(ip);
    const subnet = subnetAt(conf, address);
    if (!subnet) {
      const help = `The subnets are ${conf.subnets.map(cidrOf).join(', ') || 'none'}.`;
      throw new SolopsError(`${ip} is outside every subnet of this server`, { help });
    }
    if (address === subnet.first || address === subnet.last) {
      throw new SolopsError(
        `${ip} is the ${address === subnet.first ? 'network' : 'broadcast'} address of ${cidrOf(subnet)}`,
      );
    }
    if (subnet.routers.includes(ip) || conf.ranges.some(({ routers }) => routers?.includes(ip))) {
      throw new SolopsError(`${ip} is the router of ${cidrOf(subnet)}`);
    }
    const range = spanContaining(conf.ranges, address);
    if (!range) return subnet;
    throw new SolopsError(`${ip} is inside the range ${formatSpan(range)}, so dhcpd could lease it to another client`, {
      help: `Choose an address outside every range. ${suggest(this.#config, 'reserve', 'MAC', '--network', subnet.address)} offers one.`,
    });
  }

  /** A client may have one reservation on each link. One by DNS name, or with no address, may be for this link. */
  #mayServeOn({ addresses }: DhcpdHost, subnet: DhcpdSubnet): boolean {
    const isHere = (address: number | undefined) => address === undefined || this.#linkAt(address) === linkOf(subnet);
    return addresses.length === 0 || addresses.map(addressNumber).some(isHere);
  }

  #linkAt(address: number): string | undefined {
    const subnet = subnetAt(this.#config.conf, address);
    return subnet && linkOf(subnet);
  }
}
