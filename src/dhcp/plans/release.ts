import type { Plan } from '../../host/plan.js';
import { suggest } from '../advice.js';
import { groupBy } from '../group.js';
import { formatRanges, toNumber } from '../ipv4.js';
import { type DhcpAddress, type DhcpConfig, type DhcpNetwork, knownAddresses, NO_CLIENT } from '../model.js';
import { AddressBook, type LocatedRecord } from './address-book.js';
import { type AddressSelection, describeRecords, effectsOnClients, sortedIps, toEdit } from './addresses.js';
import { dhcpPlan } from './plan.js';
import { editRecords, type RecordFields } from './records.js';

/** Takes addresses from their clients and returns them to the pool. */
export function planRelease(config: DhcpConfig, { addresses }: AddressSelection): Plan {
  const selected = new AddressBook(config).select(addresses);
  const edits = selected.map((one) => toEdit(one, released(one.record)));
  const wording = { title: `Release ${describeRecords(selected)}`, done: `Released ${describeRecords(selected)}.` };
  return dhcpPlan(wording, editRecords(edits, [...joinsPool(config, selected), ...effectsOnClients(selected)]));
}

/** The tables have no ranges: any record that is not reserved is given out, wherever it lies. */
function joinsPool(config: DhcpConfig, selected: readonly LocatedRecord[]): string[] {
  const outside = [...groupBy(selected, ({ network }) => network)].flatMap(([network, own]) => {
    const inPool = enclosedByPool(network);
    const becomesDynamic = (record: DhcpAddress) => !isDynamic(record) && isDynamic({ ...record, ...released(record) });
    return own.filter(({ record }) => becomesDynamic(record) && !inPool.has(record.ip));
  });
  if (outside.length === 0) return [];
  const ips = sortedIps(outside);
  return [
    `${describeRecords(outside)} ${ips.length === 1 ? 'is' : 'are'} outside the pool, and will become dynamic: free for any client.`,
    `To end the reservation without growing the pool, run ${suggest(config, 'remove', ...formatRanges(ips))} instead.`,
  ];
}

/** The addresses that lie between two dynamic ones, with no gap in the table. */
function enclosedByPool(network: DhcpNetwork): Set<string> {
  const records = knownAddresses(network);
  const dynamic = records.flatMap((record, index) => (isDynamic(record) ? { index, ip: toNumber(record.ip) } : []));
  const enclosed = dynamic.flatMap((low, at) => {
    const high = dynamic[at + 1];
    return high && high.ip - low.ip === high.index - low.index ? records.slice(low.index + 1, high.index) : [];
  });
  return new Set(enclosed.map(({ ip }) => ip));
}

function isDynamic({ flags }: DhcpAddress): boolean {
  return flags.every((flag) => flag === 'PERMANENT');
}

export function released(record: DhcpAddress): RecordFields {
  const flags = record.flags.filter((flag) => flag !== 'MANUAL' && flag !== 'PERMANENT');
  return { clientId: NO_CLIENT, flags, leaseEnds: 0 };
}
