import { operand } from '../../host/quote.js';
import { requireLoaded } from '../../host/source.js';
import { counted } from '../../text/format.js';
import { formatFlags } from '../flags.js';
import { groupBy } from '../group.js';
import { describeAddresses, sortByAddress } from '../ipv4.js';
import type { DhcpAddress } from '../model.js';
import { loadTable } from '../queries.js';
import { saveTable } from './backup.js';
import { pntadmStep } from './batch.js';
import { type Change, type Check, NO_CHANGE } from './plan.js';

/** The fields to write. The others keep their value, or get pntadm's default in a new record. */
export type RecordFields = Partial<Pick<DhcpAddress, 'ip' | 'clientId' | 'flags' | 'macro' | 'comment' | 'server'>> & {
  /** pntadm takes only a day, or these two. */
  leaseEnds?: 0 | -1;
  /** `mm/dd/yyyy` */
  leaseDay?: string;
};

export interface RecordEdit {
  network: string;
  ip: string;
  /** Missing for a new record. */
  before?: DhcpAddress;
  /** Missing to remove the record. */
  after?: RecordFields;
}

const COMPARED = ['clientId', 'flags', 'macro', 'comment', 'server', 'leaseEnds'] as const;
const DAY_SECONDS = 86_400;

/** Saves the tables whose records are overwritten, writes all edits in one call, and reads each table back. */
export function editRecords(allEdits: readonly RecordEdit[], consequences: string[] = []): Change {
  const edits = allEdits.filter(({ before, after }) => !before || !after || !hasFields(before, after, 0));
  if (edits.length === 0) return NO_CHANGE;
  const byNetwork = [...groupBy(edits, ({ network }) => network)];
  const saves = byNetwork
    .filter(([, own]) => own.some(({ before }) => before))
    .map(([network, own]) => saveTable(network, (records) => staleEdit(own, records)));
  return {
    steps: [...saves, pntadmStep(edits.map(pntadmArguments))],
    consequences,
    checks: byNetwork.map(([network, own]) => checkRecords(network, own)),
  };
}

function pntadmArguments({ network, ip, before, after }: RecordEdit): string[] {
  if (!after) return ['-D', ip, network];
  const { clientId, flags, macro, comment, leaseEnds, leaseDay } = after;
  return [
    before ? '-M' : '-A',
    ip,
    ...withValue('-n', after.ip),
    ...withValue('-i', clientId),
    ...withValue('-f', flags && formatFlags(flags)),
    ...withValue('-e', leaseDay ?? leaseEnds?.toString()),
    ...(macro === undefined ? [] : ['-m', operand(macro, 'macro name'), '-y']),
    // Without -s, a modification makes this host the owner.
    ...withValue('-s', after.server ?? before?.server),
    ...withValue('-c', comment),
    network,
  ];
}

/** A value that starts with a dash is joined to its option, or it could be taken for another. */
function withValue(option: string, value: string | undefined): string[] {
  if (value === undefined) return [];
  return value.startsWith('-') ? [option + value] : [option, value];
}

/** The daemon keeps working between the plan and its confirmation: a free address may have been leased. */
function staleEdit(edits: RecordEdit[], records: DhcpAddress[]): string | undefined {
  const current = byIp(records);
  const isStale = ({ ip, before }: RecordEdit) => {
    const record = current.get(ip);
    if (!before) return false;
    return !record || !hasFields(record, { clientId: before.clientId, flags: before.flags, server: before.server }, 0);
  };
  return edits.find(isStale)?.ip;
}

function checkRecords(network: string, edits: RecordEdit[]): Check {
  return async (host) => {
    const current = byIp(requireLoaded(await loadTable(host, network)));
    const failed = edits.filter(({ ip, before, after }) => {
      const record = current.get(after?.ip ?? ip);
      if (!after) return record !== undefined;
      // The day is in the host's time zone, which is not known here.
      return !record || !hasFields(record, { server: before?.server, ...after }, DAY_SECONDS);
    });
    if (failed.length === 0) return [];
    const inOrder = sortByAddress(failed, ({ ip }) => ip);
    const byProblem = groupBy(inOrder, describeProblem);
    return [
      `${edits.length - failed.length} of ${counted(edits.length, 'change')} to ${network} took effect.`,
      ...[...byProblem].map(([problem, own]) => `${problem}: ${describeAddresses(own.map(({ ip }) => ip))}`),
    ];
  };
}

function describeProblem({ before, after }: RecordEdit): string {
  if (!before) return 'Not added';
  return after ? 'Not changed' : 'Not removed';
}

function hasFields(record: DhcpAddress, fields: RecordFields, leaseSlack: number): boolean {
  if (fields.ip !== undefined && fields.ip !== record.ip) return false;
  const leaseError = Math.abs(Date.parse(`${fields.leaseDay} UTC`) / 1000 - (record.leaseEnds ?? 0));
  if (fields.leaseDay !== undefined && leaseError > leaseSlack) return false;
  return COMPARED.every((key) => fields[key] === undefined || String(fields[key]) === String(record[key]));
}

export function byIp(records: readonly DhcpAddress[]): Map<string, DhcpAddress> {
  return new Map(records.map((record) => [record.ip, record]));
}
