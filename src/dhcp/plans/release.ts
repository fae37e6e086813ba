import type { Plan } from '../../host/plan.js';
import { suggest } from '../advice.js';
import { groupBy } from '../group.js';
import { formatRanges, sortByAddress, toNumber } from '../ipv4.js';
import { type DhcpAddress, type DhcpConfig, type DhcpNetwork, knownAddresses, NO_CLIENT } from '../model.js';
import { AddressBook, type Located } from './address-book.js';
import { named, type Selection, toEdit, whoLoses } from './addresses.js';
import { toPlan } from './change.js';
import { editRecords, type RecordFields } from './records.js';

interface Span {
  first: number;
  last: number;
}

/** Takes addresses from their clients and returns them to the pool. */
export function planRelease(config: DhcpConfig, { addresses }: Selection): Plan {
  const selected = new AddressBook(config).select(addresses);
  const edits = selected.map((one) => toEdit(one, released(one.record)));
  const wording = { title: `Release ${named(selected)}`, done: `Released ${named(selected)}.` };
  return toPlan(wording, editRecords(edits, [...joinsPool(config, selected), ...whoLoses(selected)]));
}

/** The tables have no ranges: any record that is not reserved is given out, wherever it lies. */
function joinsPool(config: DhcpConfig, selected: readonly Located[]): string[] {
  const outside = [...groupBy(selected, ({ network }) => network)].flatMap(([network, own]) => {
    const pools = poolSpans(network);
    const isInPool = (ip: number) => pools.some(({ first, last }) => first < ip && ip < last);
    const becomesDynamic = (record: DhcpAddress) => !isDynamic(record) && isDynamic({ ...record, ...released(record) });
    return own.filter(({ record }) => becomesDynamic(record) && !isInPool(toNumber(record.ip)));
  });
  if (outside.length === 0) return [];
  const ips = sortByAddress(outside, ({ record }) => record.ip).map(({ record }) => record.ip);
  return [
    `${named(outside)} ${ips.length === 1 ? 'is' : 'are'} outside the pool, and will become dynamic: free for any client.`,
    `To end the reservation without growing the pool, run ${suggest(config, 'remove', ...formatRanges(ips))} instead.`,
  ];
}

/** From the first to the last dynamic address of each unbroken run of records. */
function poolSpans(network: DhcpNetwork): Span[] {
  const spans: Span[] = [];
  let open: Span | undefined;
  let previous = 0;
  for (const record of knownAddresses(network)) {
    const ip = toNumber(record.ip);
    if (ip !== previous + 1) open = undefined;
    previous = ip;
    if (!isDynamic(record)) continue;
    if (open) open.last = ip;
    else {
      open = { first: ip, last: ip };
      spans.push(open);
    }
  }
  return spans;
}

function isDynamic({ flags }: DhcpAddress): boolean {
  return flags.every((flag) => flag === 'PERMANENT');
}

export function released(record: DhcpAddress): RecordFields {
  const flags = record.flags.filter((flag) => flag !== 'MANUAL' && flag !== 'PERMANENT');
  return { clientId: NO_CLIENT, flags, leaseEnds: 0 };
}
