import type { Plan } from '../../host/plan.js';
import { requireLoaded } from '../../host/source.js';
import { SolopsError } from '../../text/errors.js';
import { suggest } from '../advice.js';
import { requireClientId } from '../client-id.js';
import { ADDRESS_FLAGS } from '../flags.js';
import { type DhcpAddress, type DhcpConfig, type DhcpNetwork, NO_CLIENT } from '../model.js';
import { type AddressState, stateWhenRead } from '../usage.js';
import { AddressBook } from './address-book.js';
import { readAddress, readComment } from './fields.js';
import { type Change, dhcpPlan, given, requireServer } from './plan.js';
import { editRecords, type RecordEdit } from './records.js';
import { released } from './release.js';
import { describeReservations, forEachReservation, type ReservationInput, withOffers } from './reservation-input.js';

export type { ReservationInput };

interface ReservationBatch {
  config: DhcpConfig;
  book: AddressBook;
  /** By address. A reservation replaces the release of the same address. */
  edits: Map<string, RecordEdit>;
  /** The address given to each client, by network and client id. */
  given: Map<string, string>;
  reserved: Set<string>;
}

const MOVES_TO_SHOW = 20;

/** Reserves all of them or, if any is wrong, says what is wrong with each. */
export function planReserve(config: DhcpConfig, wanted: readonly ReservationInput[]): Plan {
  requireServer(config);
  const { reservations, offers } = withOffers(config, wanted, freeRecord);
  const what = describeReservations(reservations);
  const change = reserve(config, reservations);
  const consequences = [...offers, ...(change.consequences ?? [])];
  return dhcpPlan({ title: `Reserve ${what}`, done: `Reserved ${what}.` }, { ...change, consequences });
}

/** The address that the client has, or else the highest that no client has. Only records in the table are the server's. */
function freeRecord(network: DhcpNetwork, clientId: string, taken: ReadonlySet<string>): string | undefined {
  const records = requireLoaded(network.table).filter(({ ip }) => !taken.has(ip));
  const lastIn = (state: AddressState) => records.findLast((record) => stateWhenRead(network, record) === state);
  const own = records.find((record) => record.clientId === clientId && !record.flags.includes('UNUSABLE'));
  return (own ?? lastIn('free') ?? lastIn('expired'))?.ip;
}

export function reserve(config: DhcpConfig, reservations: readonly ReservationInput[]): Change {
  const state: ReservationBatch = {
    config,
    book: new AddressBook(config),
    edits: new Map(),
    given: new Map(),
    reserved: new Set(),
  };
  forEachReservation(reservations, (reservation) => addReservation(state, reservation));
  const moved = [...state.edits.values()].filter(({ ip }) => !state.reserved.has(ip));
  const givesUp = ({ ip, before }: RecordEdit) =>
    `Client ${before?.mac ?? before?.clientId} gives up ${ip}, and may use it until it renews.`;
  const consequences = moved.slice(0, MOVES_TO_SHOW).map(givesUp);
  if (moved.length > MOVES_TO_SHOW) consequences.push(`So do ${moved.length - MOVES_TO_SHOW} more clients.`);
  return editRecords([...state.edits.values()], consequences);
}

function addReservation(state: ReservationBatch, input: ReservationInput): void {
  const { book, edits, reserved } = state;
  if (given(input.name)) throw new SolopsError('the Sun server keeps no name with a reservation; give a comment');
  const ip = readAddress(input.ip ?? '');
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
