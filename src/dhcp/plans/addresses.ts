import type { Plan } from '../../host/plan.js';
import { SolopsError } from '../../text/errors.js';
import { counted } from '../../text/format.js';
import { suggest } from '../advice.js';
import { requireClientId } from '../client-id.js';
import { ADDRESS_FLAGS, type AddressFlag } from '../flags.js';
import { groupBy } from '../group.js';
import { describeAddresses, sortByAddress } from '../ipv4.js';
import { cidrOf, type DhcpAddress, type DhcpConfig, NO_CLIENT } from '../model.js';
import { type AddressState, stateWhenRead } from '../usage.js';
import { AddressBook, type LocatedRecord } from './address-book.js';
import { addressesIn, readAddress, readComment, readFlags, readLeaseEnd, readRange } from './fields.js';
import { type Change, dhcpPlan, given } from './plan.js';
import { editRecords, type RecordEdit, type RecordFields } from './records.js';

export interface RangeInput {
  /** `10.0.0.10-10.0.0.99`, `10.0.0.10-99`, or one address. */
  range: string;
  macro?: string;
  comment?: string;
  /** The owning server, if not this host. */
  server?: string;
  /** Leave alone the addresses that are in the table already, instead of refusing. */
  skipExisting?: boolean;
}

export interface AddressSelection {
  /** Each is an address or a range. */
  addresses: readonly string[];
}

export interface ModifyInput extends AddressSelection {
  /** A MAC, a client id, or `none`. */
  client?: string;
  /** Replaces all flags: `MANUAL+PERMANENT`, or `DYNAMIC` for none. */
  flags?: string;
  macro?: string;
  /** `yyyy-mm-dd`, `none` or `forever`. */
  lease?: string;
  /** An empty one removes the comment. */
  comment?: string;
  server?: string;
  newAddress?: string;
}

export function planAddRange(config: DhcpConfig, input: RangeInput): Plan {
  const range = describeAddresses(addressesIn(readRange(input.range)));
  return dhcpPlan({ title: `Add ${range}`, done: `Added ${range}.` }, addRange(config, input));
}

/** `except` are addresses that another part of the same plan adds. */
export function addRange(config: DhcpConfig, input: RangeInput, except: ReadonlySet<string> = new Set()): Change {
  const book = new AddressBook(config);
  const range = readRange(input.range);
  const network = book.networkForClient(range.first);
  book.requireOneNetwork(network, range.last);
  book.networkForClient(range.last);
  const wanted = addressesIn(range).filter((ip) => !except.has(ip));
  const existing = wanted.filter((ip) => book.record(network, ip));
  if (existing.length > 0 && !input.skipExisting) {
    throw new SolopsError(`the table of ${cidrOf(network)} already contains ${describeAddresses(existing)}`, {
      help: 'Choose another range, or pass --skip-existing to add only the rest.',
    });
  }
  const macro = book.macroFor(network, given(input.macro));
  const fresh = wanted.filter((ip) => !book.record(network, ip));
  const router = book.routersOf(network, macro).find((ip) => fresh.includes(ip));
  if (router) throw new SolopsError(`${router} is the router of ${cidrOf(network)}, so it cannot be in the pool`);
  const after = { macro, ...readOwnerAndComment({ server: input.server, comment: given(input.comment) }) };
  const offered = `Clients of ${cidrOf(network)} can be given ${counted(fresh.length, 'more address', 'more addresses')}`;
  return editRecords(
    fresh.map((ip) => ({ network: network.address, ip, after })),
    [`${offered}, with macro ${macro}.`],
  );
}

/** Sets the UNUSABLE flag, or with `clear` takes it off. The other flags stay. */
export function planUnusable(
  config: DhcpConfig,
  { addresses, clear = false }: AddressSelection & { clear?: boolean },
): Plan {
  const selected = new AddressBook(config).select(addresses);
  const isKept = (record: DhcpAddress) => (flag: AddressFlag) =>
    flag === 'UNUSABLE' ? !clear : record.flags.includes(flag);
  const edits = selected.map((one) => toEdit(one, { flags: ADDRESS_FLAGS.filter(isKept(one.record)) }));
  const reserved = selected.filter(({ record }) => record.flags.includes('MANUAL'));
  const blocked =
    reserved.length > 0 ? [`The client reserved at ${describeRecords(reserved)} will get no address at all.`] : [];
  const marking = `${describeRecords(selected)} ${clear ? 'usable' : 'unusable'}`;
  const leased = selected.filter((one) => !one.record.flags.includes('MANUAL'));
  const change = editRecords(edits, clear ? [] : [...blocked, ...effectsOnClients(leased)]);
  return dhcpPlan({ title: `Mark ${marking}`, done: `Marked ${marking}.` }, change);
}

export function planRemoveAddresses(config: DhcpConfig, { addresses }: AddressSelection): Plan {
  const selected = new AddressBook(config).select(addresses);
  const edits = selected.map((one) => toEdit(one, undefined));
  const wording = { title: `Remove ${describeRecords(selected)}`, done: `Removed ${describeRecords(selected)}.` };
  return dhcpPlan(wording, editRecords(edits, effectsOnClients(selected)));
}

/** Changes the given fields and keeps all others, the owning server among them. */
export function planModify(config: DhcpConfig, input: ModifyInput): Plan {
  const book = new AddressBook(config);
  const selected = book.select(input.addresses);
  const fields = readFields(input);
  const macro = given(input.macro);
  if (Object.keys(fields).length === 0 && macro === undefined) throw new SolopsError('no field to change was given');
  const hasClient = fields.clientId !== undefined && fields.clientId !== NO_CLIENT;
  if (selected.length > 1 && (hasClient || fields.ip)) {
    throw new SolopsError('a client or a new address can be given to only one address at a time');
  }
  const edits = selected.map((one) => {
    checkModification(config, book, one, fields);
    const ip = fields.ip === one.record.ip ? undefined : fields.ip;
    return toEdit(one, { ...fields, ip, macro: macro && book.macroFor(one.network, macro) });
  });
  const displaced = selected.filter(
    ({ record }) => (fields.clientId ?? record.clientId) !== record.clientId || (fields.ip ?? record.ip) !== record.ip,
  );
  const wording = { title: `Modify ${describeRecords(selected)}`, done: `Modified ${describeRecords(selected)}.` };
  return dhcpPlan(wording, editRecords(edits, effectsOnClients(displaced)));
}

function readFields(input: ModifyInput): RecordFields {
  const [client, flags, lease, newAddress] = [input.client, input.flags, input.lease, input.newAddress].map(given);
  return {
    ...(client && { clientId: /^(?:none|00)$/i.test(client) ? NO_CLIENT : requireClientId(client) }),
    ...(flags && { flags: readFlags(flags) }),
    ...(lease && readLeaseEnd(lease)),
    ...(newAddress && { ip: readAddress(newAddress, 'new address') }),
    ...readOwnerAndComment(input),
  };
}

function readOwnerAndComment({ server, comment }: Pick<ModifyInput, 'server' | 'comment'>): RecordFields {
  return {
    ...(server && given(server) && { server: readAddress(server, 'server') }),
    ...(comment !== undefined && { comment: readComment(comment) }),
  };
}

function checkModification(
  config: DhcpConfig,
  book: AddressBook,
  { network, record }: LocatedRecord,
  fields: RecordFields,
): void {
  const { ip = record.ip, clientId = record.clientId, flags = record.flags } = fields;
  if (ip !== record.ip) {
    book.requireOneNetwork(network, ip);
    book.networkForClient(ip);
    if (book.record(network, ip)) throw new SolopsError(`the table of ${cidrOf(network)} already contains ${ip}`);
  }
  if ((fields.clientId || fields.flags) && clientId === NO_CLIENT && flags.includes('MANUAL')) {
    const help = `${suggest(config, 'release', record.ip)} frees it.`;
    throw new SolopsError(`${record.ip} would be reserved for no client`, { help });
  }
  if (clientId === NO_CLIENT || clientId === record.clientId) return;
  const [other] = book.recordsOfClient(network, clientId);
  if (other) throw new SolopsError(`client ${clientId} already has ${other.ip}`, { help: 'Release that one first.' });
}

export function toEdit({ network, record }: LocatedRecord, after: RecordFields | undefined): RecordEdit {
  return { network: network.address, ip: record.ip, before: record, after };
}

export function describeRecords(selected: readonly LocatedRecord[]): string {
  return describeAddresses(sortedIps(selected));
}

export function sortedIps(selected: readonly LocatedRecord[]): string[] {
  return sortByAddress(selected, ({ record }) => record.ip).map(({ record }) => record.ip);
}

/** The consequences for the clients that have these addresses. */
export function effectsOnClients(selected: readonly LocatedRecord[]): string[] {
  const byState = groupBy(selected, ({ network, record }) => stateWhenRead(network, record));
  const describe = (state: AddressState, sentence: (holders: string) => string) => {
    const held = byState.get(state) ?? [];
    const [first] = held;
    if (!first) return [];
    const { mac, clientId } = first.record;
    const holders =
      held.length === 1 ? `client ${mac ?? clientId} (${describeRecords(held)})` : `${held.length} clients`;
    return [sentence(holders)];
  };
  return [
    ...describe('leased', (holders) =>
      `The lease of ${holders} ends unannounced: the address may stay in use until it would have expired.`),
    ...describe('reserved', (holders) => `The reservation of ${holders} ends.`),
  ];
}
