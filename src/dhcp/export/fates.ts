import { isHostAddress, subnetOf } from '../ipv4.js';
import { type DhcpAddress, type DhcpConfig, type DhcpNetwork, knownAddresses, NO_CLIENT } from '../model.js';
import { runningLease } from './leases.js';

/** Why an address is in no pool and no reservation. The new server then never gives it out. */
export const LEFT_OUT = {
  stray: 'no host of its network can have that address',
  foreign: 'a server that is not being replaced owns it, so it is left out',
  unusable: 'unusable addresses are left out',
  blocked: 'the address is left out, but its client is no longer refused another',
  nobody: 'it is reserved for no client, so it is left out',
  duplicate: 'its client has another reservation in that network',
  bootp: 'addresses kept for any BOOTP client are left out',
  shortId: 'its client has an id of one byte, which no lease can have, so it is left out',
  heldElsewhere: "a client has it in another network's table, so it is left out of this one",
};

export type Fate = 'pool' | 'host' | keyof typeof LEFT_OUT;

/** Decides what becomes of each address. With `servers`, only the addresses that they own are exported. */
export class Fates {
  readonly #origin: DhcpConfig['origin'];
  readonly #servers: readonly string[] | undefined;
  readonly #held: Set<string>;

  constructor({ networks, origin }: DhcpConfig, servers?: readonly string[]) {
    this.#origin = origin;
    this.#servers = servers;
    const held = networks.flatMap((network) => knownAddresses(network).filter((one) => this.#isHeld(one, network)));
    this.#held = new Set(held.map(({ ip }) => ip));
  }

  /** Call the result once for each record, in order: a client's first reservation is the one that counts. */
  in(network: DhcpNetwork): (record: DhcpAddress) => Fate {
    const subnet = subnetOf(network);
    const reservedClients = new Set<string>();
    const manualClients = new Set(
      knownAddresses(network).flatMap(({ flags, clientId }) => (flags.includes('MANUAL') ? clientId : [])),
    );
    return (record) => {
      const { ip, flags, clientId, server } = record;
      const [isManual, hasClient] = [flags.includes('MANUAL'), clientId !== NO_CLIENT];
      if (!isHostAddress(subnet, ip)) return 'stray';
      if (this.#servers && !this.#servers.includes(server)) return 'foreign';
      if (flags.includes('UNUSABLE')) return isManual && hasClient ? 'blocked' : 'unusable';
      if (isManual && !hasClient) return 'nobody';
      if (!isHeldForGood(record)) return this.#ofDynamic(record, network);
      if (reservedClients.has(clientId) || (!isManual && manualClients.has(clientId))) return 'duplicate';
      reservedClients.add(clientId);
      return 'host';
    };
  }

  #ofDynamic(record: DhcpAddress, network: DhcpNetwork): Fate {
    if (record.flags.includes('BOOTP')) return 'bootp';
    if (!this.#isHeld(record, network)) return this.#held.has(record.ip) ? 'heldElsewhere' : 'pool';
    // RFC 2132 asks for two bytes. Kea skips a lease with fewer, and would then give its address away.
    return record.clientId.length < 4 ? 'shortId' : 'pool';
  }

  #isHeld(record: DhcpAddress, network: DhcpNetwork): boolean {
    return isHeldForGood(record) || runningLease(record, network, this.#origin) !== undefined;
  }
}

/** The Sun server never takes back a permanent or a BOOTP lease, whatever its date, so each becomes a reservation. */
function isHeldForGood({ clientId, flags }: DhcpAddress): boolean {
  return clientId !== NO_CLIENT && flags.some((flag) => flag !== 'UNUSABLE');
}
