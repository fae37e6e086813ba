import { InputError } from '../../../text/errors.js';
import { MEGABYTE } from '../../../text/format.js';
import { lineAt } from '../../../text/line-at.js';
import type { ParseWarning } from '../../../text/lines.js';
import { type DhcpdHost, readHost } from './hosts.js';
import { type DhcpdLease, readLease } from './lease-record.js';
import { type Statement, StatementReader, wordAt } from './statements.js';
import { LEASE_TO_COUNT, type UsualLeaseForm, WHOLE_LEASE } from './usual-lease.js';

export interface FailoverState {
  /** As dhcpd names them: `normal`, `communications-interrupted`, `partner-down` and so on. */
  myState: string | null;
  partnerState: string | null;
}

/** What a lease file says at its end. */
export interface DhcpdLeases {
  /** The last whole record of each address, by the address as a number. */
  leases: Map<number, DhcpdLease>;
  /** What OMAPI has made of each host name. Null is a deletion, which also removes a host of the configuration. */
  hosts: Map<string, DhcpdHost | null>;
  failover: Map<string, FailoverState>;
  warnings: ParseWarning[];
}

export interface LeaseReadOptions {
  /** Only each lease's state and end are needed, so the rest may be null. That takes much less time and memory. */
  countsOnly?: boolean;
}

export const MAX_RECORD_BYTES = MEGABYTE;
export const MAX_LEASE_ADDRESSES = 2_000_000;
const MAX_WARNINGS = 100;
const PIECE = 256 * 1024;
/** These say nothing about IPv4 addresses. */
const OTHER_RECORDS = /^(?:authoring-byte-order|server-duid|group|class|subclass|ia-na|ia-ta|ia-pd)$/;

export function parseDhcpdLeases(text: string): DhcpdLeases {
  const reader = new LeaseFileReader();
  reader.push(text);
  return reader.end();
}

/** Reads dhcpd.leases(5) in pieces that are cut anywhere. The file is a journal, so a record replaces earlier ones. */
export class LeaseFileReader {
  readonly #result: DhcpdLeases = { leases: new Map(), hosts: new Map(), failover: new Map(), warnings: [] };
  /** The start of a record whose end has not come yet. */
  #pending = '';
  #pendingLine = 1;
  #hasKnownRecord = false;
  readonly #usual: UsualLeaseForm;

  constructor({ countsOnly }: LeaseReadOptions = {}) {
    this.#usual = countsOnly ? LEASE_TO_COUNT : WHOLE_LEASE;
  }

  push(text: string): void {
    for (let start = 0; start < text.length; start += PIECE) {
      this.#take(this.#pending + text.slice(start, start + PIECE));
      if (this.#pending.length > MAX_RECORD_BYTES) {
        const limit = `${MAX_RECORD_BYTES / MEGABYTE} MB`;
        throw new InputError(`this record is longer than the limit of ${limit}`, { line: this.#firstPendingLine() });
      }
    }
  }

  /** An unfinished last record is dropped: dhcpd may be writing it now. */
  end(): DhcpdLeases {
    const last = new StatementReader(this.#pending, 0, this.#pendingLine).next();
    if (!last) return this.#result;
    const isKnown = ['lease', 'host', 'failover'].some((name) => name.startsWith(last.keyword));
    if (!this.#hasKnownRecord && !isKnown && !OTHER_RECORDS.test(last.keyword)) throw notLeases(last);
    if (/\n\s*lease [\d.]+ \{/.test(this.#pending.slice(last.start))) {
      this.#complain(last, 'this record is never closed, so those after it were not read');
    }
    return this.#result;
  }

  #firstPendingLine(): number {
    return new StatementReader(this.#pending, 0, this.#pendingLine).token()?.line ?? this.#pendingLine;
  }

  #take(text: string): void {
    const { pattern, read } = this.#usual;
    let offset = 0;
    // Lines are counted only where a statement needs its number.
    let counted = { offset: 0, line: this.#pendingLine };
    const lineHere = () => counted.line + lineAt(text.slice(counted.offset, offset), offset) - 1;
    for (;;) {
      pattern.lastIndex = offset;
      const match = pattern.exec(text);
      if (match) {
        this.#keep(read(match));
        offset = pattern.lastIndex;
        continue;
      }
      counted = { offset, line: lineHere() };
      const reader = new StatementReader(text, offset, counted.line);
      const statement = reader.next();
      if (!statement || reader.isCutOff) break;
      this.#add(statement);
      offset = reader.offset;
    }
    this.#pending = text.slice(offset);
    this.#pendingLine = counted.line;
  }

  #keep(lease: DhcpdLease): void {
    this.#hasKnownRecord = true;
    const { leases } = this.#result;
    // Writing over the earlier record lets the new one be collected while that is still cheap.
    const earlier = leases.get(lease.address);
    if (earlier) overwrite(earlier, lease);
    else if (leases.set(lease.address, lease).size > MAX_LEASE_ADDRESSES) {
      throw new InputError(`it has more addresses than the limit of ${MAX_LEASE_ADDRESSES}`);
    }
  }

  #add(statement: Statement): void {
    const { keyword, body } = statement;
    if (keyword === 'lease' && body) {
      const lease = readLease(statement, body, this.#complain);
      if (lease) this.#keep(lease);
    } else if (keyword === 'host' && body) {
      const { host } = readHost(statement, body, this.#complain);
      const isDeleted = body.some((one) => one.keyword === 'deleted');
      // The copy lets go of the piece of the file that its strings were cut from.
      const kept = structuredClone(host);
      this.#result.hosts.set(kept.name, isDeleted ? null : kept);
    } else if (keyword === 'failover' && body && wordAt(statement, 2) === 'state') {
      const stateOf = (side: string) => body.findLast((one) => one.keyword === side)?.words[1]?.text.toLowerCase();
      const state = { myState: stateOf('my') ?? null, partnerState: stateOf('partner') ?? null };
      this.#result.failover.set(statement.words[1]?.text ?? '', state);
    } else if (!OTHER_RECORDS.test(keyword)) {
      if (!this.#hasKnownRecord) throw notLeases(statement);
      this.#complain(statement, 'this is no record of a lease file');
    }
    this.#hasKnownRecord = true;
  }

  readonly #complain = ({ line, keyword }: Statement, message: string): void => {
    const { warnings } = this.#result;
    if (warnings.length < MAX_WARNINGS) warnings.push({ line, text: keyword.slice(0, 12), message });
  };
}

function notLeases({ line }: Statement): InputError {
  return new InputError('this is not a dhcpd lease file: it does not start with a record of one', { line });
}

function overwrite(earlier: DhcpdLease, later: DhcpdLease): void {
  earlier.binding = later.binding;
  earlier.starts = later.starts;
  earlier.ends = later.ends;
  earlier.mac = later.mac;
  earlier.clientId = later.clientId;
  earlier.hostname = later.hostname;
}
