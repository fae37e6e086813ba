import { isAddress } from '../../dhcp/ipv4.js';
import { readReservations } from '../../dhcp/parse/reservations.js';
import type { ReservationInput } from '../../dhcp/plans/reserve.js';
import { UsageError } from '../../text/errors.js';
import { note } from '../output.js';

interface ReserveOptions {
  csv?: string;
  macro?: string;
  comment?: string;
}

/** From the operands of `reserve`, or from its file, where the options fill in empty cells. */
export function givenReservations(
  [first, second]: (string | undefined)[],
  { csv, macro, comment }: ReserveOptions,
): ReservationInput[] {
  if (csv !== undefined && first === undefined)
    return readReservations(csv, note).map((row) => ({ macro, comment, ...row }));
  if (csv === undefined && first !== undefined && second !== undefined)
    return [{ ...inEitherOrder(first, second), macro, comment }];
  throw new UsageError('give either an address and a MAC, or --csv FILE');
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
