import type { Plan } from '../../host/plan.js';
import { InputError, type InputPlace, SolopsError } from '../../text/errors.js';
import { counted, firstFew } from '../../text/format.js';
import { suggest } from '../advice.js';
import { requireClientId } from '../client-id.js';
import { ADDRESS_FLAGS } from '../flags.js';
import { type DhcpAddress, type DhcpConfig, type DhcpNetwork, NO_CLIENT } from '../model.js';
import { stateWhenRead } from '../usage.js';
import { AddressBook } from './address-book.js';
import { readAddress, readComment } from './fields.js';
import { type Change, dhcpPlan, given } from './plan.js';
import { editRecords, type RecordEdit } from './records.js';
import { released } from './release.js';

export interface ReservationInput {
  ip: string;
  /** A MAC in any usual spelling, or a client id. */
  mac: string;
  macro?: string;
  comment?: string;
  /** Where it was read, for messages. */
  place?: InputPlace;
}

interface ReservationBatch {
  config: DhcpConfig;
  book: AddressBook;
  /** By address. A reservation replaces the release of the same address. */
  edits: Map<string, RecordEdit>;
  /** The address given to each client, by network and client id. */
  given: Map<string, string>;
  reserved: Set<string>;
}

const PROBLEMS_TO_SHOW = 20;

/** Reserves all of them or, if any is wrong, says what is wrong with each. */
export function planReserve(config: DhcpConfig, reservations: readonly ReservationInput[]): Plan {
  const [first] = reservations;
  if (!first) throw new SolopsError('no reservation was given');
  const change = reserve(config, reservations);
  const what =
    reservations.length === 1 ? `${first.ip.trim()} for ${first.mac.trim()}` : `${reservations.length} addresses`;
  return dhcpPlan({ title: `Reserve ${what}`, done: `Reserved ${what}.` }, change);
}

export function reserve(config: DhcpConfig, reservations: readonly ReservationInput[]): Change {
  const state: ReservationBatch = {
    config,
    book: new AddressBook(config),
    edits: new Map(),
    given: new Map(),
    reserved: new Set(),
  };
  const problems: SolopsError[] = [];
  for (const reservation of reservations) {
    try {
      addReservation(state, reservation);
    } catch (error) {
      if (!(error instanceof SolopsError)) throw error;
      problems.push(
        reservation.place ? new InputError(error.message, { ...reservation.place, help: error.help }) : error,
      );
    }
  }
  if (problems[0]) throw problems.length === 1 ? problems[0] : allOf(problems);
  const moved = [...state.edits.values()].filter(({ ip }) => !state.reserved.has(ip));
  const givesUp = ({ ip, before }: RecordEdit) =>
    `Client ${before?.mac ?? before?.clientId} gives up ${ip}, and may use it until it renews.`;
  const consequences = moved.slice(0, PROBLEMS_TO_SHOW).map(givesUp);
  if (moved.length > PROBLEMS_TO_SHOW) consequences.push(`So do ${moved.length - PROBLEMS_TO_SHOW} more clients.`);
  return editRecords([...state.edits.values()], consequences);
}

function addReservation(state: ReservationBatch, input: ReservationInput): void {
  const { book, edits, reserved } = state;
  const ip = readAddress(input.ip);
  const clientId = requireClientId(input.mac);
  const network = book.networkForClient(ip);
  const clientKey = `${network.address} ${clientId}`;
  if (reserved.has(ip)) throw new SolopsError(`${ip} is given twice`);
  if (state.given.has(clientKey))
    throw new SolopsError(`${input.mac} is given twice, first for ${state.given.get(clientKey)}`);
  reserved.add(ip);
  state.given.set(clientKey, ip);

  const before = book.record(network, ip);
  if (before) requireAvailable(state.config, network, before, clientId);
  for (const other of book.recordsOfClient(network, clientId)) {
    if (other.ip === ip) continue;
    if (other.flags.includes('MANUAL')) {
      throw new SolopsError(`${input.mac} already has the reservation ${other.ip}`, {
        help: 'Release that one first.',
      });
    }
    // Left in place, its old lease would be a second record with this client id.
    if (reserved.has(other.ip)) continue;
    edits.set(other.ip, { network: network.address, ip: other.ip, before: other, after: released(other) });
  }
  const comment = given(input.comment);
  const after = {
    clientId,
    flags: ADDRESS_FLAGS.filter((flag) => flag === 'MANUAL' || before?.flags.includes(flag)),
    macro: book.macroFor(network, given(input.macro), before?.macro),
    comment: comment && readComment(comment),
  };
  edits.set(ip, { network: network.address, ip, before, after });
}

function requireAvailable(config: DhcpConfig, network: DhcpNetwork, record: DhcpAddress, clientId: string): void {
  const state = stateWhenRead(network, record);
  if (state === 'unusable') {
    const help = `${suggest(config, 'unusable', '--clear', record.ip)} makes it usable.`;
    throw new SolopsError(`${record.ip} is marked unusable`, { help });
  }
  if (record.clientId === clientId || record.clientId === NO_CLIENT || state === 'expired') return;
  const held = state === 'reserved' ? 'reserved for' : 'leased to';
  throw new SolopsError(`${record.ip} is ${held} ${record.mac ?? record.clientId}`, {
    help: `${suggest(config, 'release', record.ip)} frees it.`,
  });
}

function allOf(problems: SolopsError[]): SolopsError {
  const messages = problems.map(({ message }) => message);
  const lines = firstFew(messages, PROBLEMS_TO_SHOW);
  return new SolopsError(`${counted(problems.length, 'reservation')} cannot be made, so none is:\n${lines.join('\n')}`);
}
