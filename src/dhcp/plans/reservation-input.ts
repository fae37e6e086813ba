import { InputError, type InputPlace, SolopsError } from '../../text/errors.js';
import { counted, firstFew } from '../../text/format.js';
import { macOfClientId, requireClientId } from '../client-id.js';
import { cidrOf, type DhcpConfig, type DhcpNetwork, knownAddresses } from '../model.js';
import { requireNetwork } from '../networks.js';

export interface ReservationInput {
  /** Without it, a free address is offered. */
  ip?: string;
  /** A MAC in any usual spelling, or a client id. */
  mac: string;
  /** Where to look for a free address. With it, an empty `ip` asks for one too. */
  network?: string;
  /** Only for the Sun server. */
  macro?: string;
  /** Only for dhcpd: the name of the host declaration. */
  name?: string;
  /** What a spreadsheet calls the client. dhcpd takes it as the name, if it can be one. */
  label?: string;
  comment?: string;
  /** Where it was read, for messages. */
  place?: InputPlace;
}

/** Gives an address of the network that the client can have and that is not in `taken`. */
export type FreeAddressFinder = (
  network: DhcpNetwork,
  clientId: string,
  taken: ReadonlySet<string>,
) => string | undefined;

const LINES_TO_SHOW = 20;

/** Goes through all of them and then, if any was wrong, says what is wrong with each. */
export function forEachReservation<T>(inputs: readonly ReservationInput[], work: (input: ReservationInput) => T): T[] {
  const problems: SolopsError[] = [];
  const results = inputs.flatMap((input) => {
    try {
      return [work(input)];
    } catch (error) {
      if (!(error instanceof SolopsError)) throw error;
      problems.push(input.place ? new InputError(error.message, { ...input.place, help: error.help }) : error);
      return [];
    }
  });
  if (problems.length === 0) return results;
  if (problems.length === 1) throw problems[0];
  const messages = problems.map(({ message }) => message);
  const lines = firstFew(messages, LINES_TO_SHOW);
  throw new SolopsError(`${counted(problems.length, 'reservation')} cannot be made, so none is:\n${lines.join('\n')}`);
}

/** Finds an address for each reservation that has none. `offers` tells the user of them. */
export function withOffers(config: DhcpConfig, inputs: readonly ReservationInput[], findFree: FreeAddressFinder) {
  if (inputs.length === 0) throw new SolopsError('no reservation was given');
  const taken = new Set(inputs.map(({ ip = '' }) => ip.trim()));
  const offers: string[] = [];
  const reservations = forEachReservation(inputs, (input): ReservationInput => {
    if (input.ip !== undefined && (input.ip.trim() !== '' || !input.network)) return input;
    const clientId = requireClientId(input.mac);
    const network = input.network ? requireNetwork(config, input.network) : networkOfClient(config, clientId);
    const ip = findFree(network, clientId, taken);
    if (ip === undefined) throw new SolopsError(`${cidrOf(network)} has no free address to reserve`);
    taken.add(ip);
    offers.push(`No address was given for ${input.mac.trim()}, so ${ip} in ${cidrOf(network)} was chosen.`);
    return { ...input, ip };
  });
  return { reservations, offers: firstFew(offers, LINES_TO_SHOW) };
}

/** The one network that has seen the client, or else the only one that the server has addresses in. */
function networkOfClient({ networks }: DhcpConfig, clientId: string): DhcpNetwork {
  const mac = macOfClientId(clientId);
  const seenIn = networks.filter((network) =>
    knownAddresses(network).some((record) => record.clientId === clientId || (mac !== null && record.mac === mac)),
  );
  const served = networks.filter(
    (network) => network.table.status !== 'loaded' || network.table.value.length > 0 || network.ranges?.length,
  );
  const [only] = [seenIn, served, networks].find(({ length }) => length === 1) ?? [];
  if (only) return only;
  if (networks.length === 0) throw new SolopsError('this server has no networks');
  throw new SolopsError('give an address, or the network in which to find a free one', {
    help: `Pass --network with one of ${networks.map(cidrOf).join(', ')}.`,
  });
}

export function describeReservations(reservations: readonly ReservationInput[]): string {
  const [only] = reservations;
  return only && reservations.length === 1
    ? `${only.ip?.trim()} for ${only.mac.trim()}`
    : `${reservations.length} addresses`;
}
