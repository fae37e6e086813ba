import { describeAddresses } from '../ipv4.js';
import { type DhcpAddress, type Dhcptab, LEASE_FOREVER } from '../model.js';
import { byIp } from './records.js';

/** All that a data store contains. */
export interface StoreContents {
  dhcptab: Dhcptab;
  /** Sorted records, by network. */
  tables: Map<string, DhcpAddress[]>;
}

/** Each way in which a converted store is not a copy of the old one. */
export function storeDifferences(before: StoreContents, after: StoreContents): string[] {
  const entries = compare(entriesOf(before), entriesOf(after), (old, now) => old === now);
  const networks = compare(before.tables, after.tables, () => true);
  const records = compare(recordsOf(before), recordsOf(after), isSameRecord);
  const verbs = { missing: 'lacks', changed: 'has other values for', extra: 'also has' };
  return (['missing', 'changed', 'extra'] as const).flatMap((kind) => {
    const names = [
      ...entries[kind],
      ...networks[kind].map((address) => `network ${address}`),
      ...(records[kind].length > 0 ? [describeAddresses(records[kind])] : []),
    ];
    return names.length > 0 ? [`The new data store ${verbs[kind]} ${names.join(', ')}.`] : [];
  });
}

function compare<T>(before: Map<string, T>, after: Map<string, T>, isSame: (old: T, now: T) => boolean) {
  const [missing, changed]: [string[], string[]] = [[], []];
  for (const [key, old] of before) {
    const now = after.get(key);
    if (now === undefined) missing.push(key);
    else if (!isSame(old, now)) changed.push(key);
  }
  return { missing, changed, extra: [...after.keys()].filter((key) => !before.has(key)) };
}

function entriesOf({ dhcptab }: StoreContents): Map<string, string> {
  return new Map([
    ...dhcptab.macros.map(({ name, definition }) => [`macro ${name}`, definition] as const),
    ...dhcptab.symbols.map(({ name, definition }) => [`symbol ${name}`, definition] as const),
  ]);
}

function recordsOf({ tables }: StoreContents): Map<string, DhcpAddress> {
  return byIp([...tables.values()].flat());
}

/** The daemon is running again when the new store is read, so a lease may have been renewed or given out since. */
function isSameRecord(old: DhcpAddress, now: DhcpAddress): boolean {
  const kept = ['flags', 'server', 'macro', 'comment'] as const;
  if (kept.some((field) => String(old[field]) !== String(now[field]))) return false;
  const isSameClient = old.clientId === now.clientId;
  if (old.leaseEnds === now.leaseEnds) return isSameClient;
  return leaseEnd(now) > leaseEnd(old) && (isSameClient || !old.flags.includes('MANUAL'));
}

function leaseEnd({ leaseEnds }: DhcpAddress): number {
  return leaseEnds === LEASE_FOREVER ? Number.POSITIVE_INFINITY : (leaseEnds ?? 0);
}
