import { isAddress } from '../../dhcp/ipv4.js';
import { readReservations } from '../../dhcp/parse/reservations.js';
import type { ReservationInput } from '../../dhcp/plans/reserve.js';
import { UsageError } from '../../text/errors.js';
import { note } from '../output.js';

interface ReserveOptions {
  csv?: string;
  network?: string;
  name?: string;
  macro?: string;
  comment?: string;
}

/** From the operands of `reserve`, or from its file, where the options fill in empty cells. */
export function givenReservations(
  [first, second]: (string | undefined)[],
  { csv, network, name, macro, comment }: ReserveOptions,
): ReservationInput[] {
  const shared = { network, macro, comment };
  if (csv !== undefined && first === undefined) {
    if (name !== undefined) throw new UsageError('--name names one host, so it does not go with --csv');
    return readReservations(csv, note).map((row) => ({ ...shared, ...row }));
  }
  if (csv !== undefined || first === undefined || (second === undefined && isAddress(first.trim()))) {
    throw new UsageError('give either an address and a MAC, or a MAC alone, or --csv FILE');
  }
  return [{ ...(second === undefined ? { mac: first } : inEitherOrder(first, second)), ...shared, name }];
}

export function setupReservations({ reserve = [], csv }: { reserve?: string[]; csv?: string }): ReservationInput[] {
  const typed = reserve.map((pair) => {
    const [first = '', second, ...extra] = pair.split('=');
    if (second === undefined || extra.length > 0) throw new UsageError(`--reserve takes IP=MAC, not "${pair}"`);
    return inEitherOrder(first, second);
  });
  return csv === undefined ? typed : [...typed, ...readReservations(csv, note)];
}

function inEitherOrder(first: string, second: string): ReservationInput {
  return isAddress(second.trim()) ? { ip: second, mac: first } : { ip: first, mac: second };
}
