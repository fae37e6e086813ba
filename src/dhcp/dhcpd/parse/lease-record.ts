import { BINDING_STATES, type BindingState } from '../../model.js';
import { isLeaseRunning } from '../../usage.js';
import { type Complain, readHardware } from './hosts.js';
import { type Statement, unescaped, wordAt } from './statements.js';
import { addressNumber, readIdentifier, readTime } from './values.js';

export interface DhcpdLease {
  /** The address as a number. */
  address: number;
  /** As written. An `active` lease can be over: `leaseState` says. */
  binding: BindingState;
  /** Seconds since 1970; -1 for never, and null if the record does not say. */
  starts: number | null;
  ends: number | null;
  mac: string | null;
  /** Upper-case hex. */
  clientId: string | null;
  hostname: string | null;
}

/** The binding state, except that an active lease whose end has passed is expired. A stopped server leaves many. */
export function leaseState({ binding, ends }: Pick<DhcpdLease, 'binding' | 'ends'>, now: Date): BindingState {
  return binding === 'active' && !isLeaseRunning(ends, now) ? 'expired' : binding;
}

export function readLease(record: Statement, body: readonly Statement[], complain: Complain): DhcpdLease | undefined {
  const address = addressNumber(wordAt(record, 0));
  if (address === undefined) {
    complain(record, 'this lease has no IPv4 address');
    return undefined;
  }
  const fields: Omit<DhcpdLease, 'address' | 'binding'> = {
    starts: null,
    ends: null,
    mac: null,
    clientId: null,
    hostname: null,
  };
  let binding: BindingState | undefined;
  for (const statement of body) {
    const { keyword, words } = statement;
    const [value] = words;
    if (statement.isUnended || (statement.body && keyword !== 'on')) complain(statement, 'this record is damaged');
    else if (keyword === 'starts' || keyword === 'ends') fields[keyword] = timeIn(statement, complain);
    else if (keyword === 'binding') binding = bindingIn(statement, complain);
    else if (keyword === 'abandoned') binding = 'abandoned';
    else if (keyword === 'hardware') fields.mac = readHardware(statement, complain);
    else if (keyword === 'uid') fields.clientId = (value && readIdentifier(value)) || null;
    else if (keyword === 'client-hostname' && value) fields.hostname = copyOf(unescaped(value.text));
  }
  // Files from before dhcpd 3 have no binding state, and there the end alone decides.
  return { address, binding: binding ?? (fields.ends === null ? 'free' : 'active'), ...fields };
}

function timeIn(statement: Statement, complain: Complain): number | null {
  const time = readTime(statement.words.map(({ text }) => text).join(' '));
  if (time === undefined) complain(statement, 'this time is not understood');
  return time ?? null;
}

/** A state that is not known must not make a pool look emptier than it is. dhcpd 3 wrote two more for active. */
function bindingIn(statement: Statement, complain: Complain): BindingState {
  const word = wordAt(statement, 1);
  const binding = BINDING_STATES.find((known) => known === word);
  if (!binding && word !== 'reserved' && word !== 'bootp') complain(statement, 'this binding state is not known');
  return binding ?? 'active';
}

/** A part of a string keeps the whole in memory, which here would be the whole file. Joining it makes a new one. */
export function copyOf(part: string): string {
  return ` ${part}`.slice(1);
}
