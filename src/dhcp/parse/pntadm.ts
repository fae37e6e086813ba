import { notOutputOf, notUnderstood, outputLines, type ParseWarning } from '../../text/lines.js';
import { ADDRESS_FLAGS, type AddressFlag } from '../flags.js';
import { isAddress } from '../ipv4.js';

/** A row as printed. With `-v`, a name takes the place of each address that resolves. */
export interface PntadmRow {
  clientId: string;
  flags: AddressFlag[];
  clientIp?: string;
  clientName?: string;
  serverIp?: string;
  serverName?: string;
  lease: string;
  macro: string;
  comment?: string;
}

export interface PntadmOutput {
  addresses: PntadmRow[];
  warnings: ParseWarning[];
}

const HEADER = /^Client ID\s+Flags\s+Client IP\b/;
const CLIENT_ID = /^(?:[0-9A-Fa-f]{2}){1,64}$/;
const HOST_NAME = /^(?![\d.]+$)[\w.-]{1,255}$/;
const DATE = String.raw`\d{1,4}[/.-]\d{1,2}[/.-]\d{1,4}`;
const TIME = String.raw`,? \d{1,2}[:.]\d\d[:.]\d\d(?: [AP]M)?(?: [A-Z]{1,5}(?:[+-]\d\d:\d\d)?(?=\s))?`;
const SPACED_ROW = new RegExp(
  String.raw`^(\S+)\s+(\S+)\s+(\S+)\s+(\S+)\s+(Zero|Forever|${DATE}(?:${TIME})?|-?\d+)\s+(\S.*)$`,
  'd',
);
const MACRO_CELL_WIDTH = 8;
const TAB_WIDTHS = [8, 4];

/**
 * Reads `pntadm -P`, plain or with `-v` or `-x`. Several tables in one text read as one. dhcpmgr's
 * DisplayNetworkTable.java ends each cell with a tab, and prints flags in decimal, or with `-v` as letters.
 *
 *     Client ID       Flags  Client IP  Server IP  Lease Expiration  Macro   Comment
 *     01001BFC92BC10  02     10.0.2.10  10.0.2.5   08/21/2026        office  2nd floor
 *     00              D      host11     dhcp1      Zero              office
 */
export function parsePntadm(text: string): PntadmOutput {
  const lines = outputLines(text);
  const output: PntadmOutput = { addresses: [], warnings: [] };
  let sawHeader = false;
  for (const [index, line] of lines.entries()) {
    const row = readRow(line.text.trimStart());
    if (row) output.addresses.push(row);
    else if (HEADER.test(line.text.trim()) || (index === 0 && isTranslatedHeader(line.text))) sawHeader = true;
    else if (line.text.trim() !== '') output.warnings.push(notUnderstood(line));
  }
  if (!sawHeader && output.addresses.length === 0) throw notOutputOf('pntadm -P', lines);
  return output;
}

function isTranslatedHeader(text: string): boolean {
  return text.split('\t').length === 7 && /\bIP\b/.test(text) && !/\d/.test(text);
}

function readRow(text: string): PntadmRow | undefined {
  return readCells(cellsBetweenTabs(text)) ?? readCells(cellsBetweenSpaces(text));
}

function readCells(cells: string[]): PntadmRow | undefined {
  const [clientId = '', flagsText = '', client = '', server = '', lease, macro, comment] = cells;
  const flags = readFlags(flagsText);
  const isHost = (host: string) => isAddress(host) || HOST_NAME.test(host);
  if (!CLIENT_ID.test(clientId) || !flags || !isHost(client) || !isHost(server) || !lease || !macro) return undefined;
  return {
    clientId: clientId.toUpperCase(),
    flags,
    ...(isAddress(client) ? { clientIp: client } : { clientName: client }),
    ...(isAddress(server) ? { serverIp: server } : { serverName: server }),
    lease,
    macro,
    ...(comment ? { comment } : {}),
  };
}

function readFlags(text: string): AddressFlag[] | undefined {
  if (/^(?:0?\d|1[0-5])$/.test(text)) return ADDRESS_FLAGS.filter((_, bit) => Number(text) & (1 << bit));
  if (!/^(?:D|[PMUB]{1,4})$/.test(text)) return undefined;
  return ADDRESS_FLAGS.filter((flag) => text.includes(flag.charAt(0)));
}

/** A comment may contain tabs of its own. */
function cellsBetweenTabs(text: string): string[] {
  const cells = text.split('\t');
  return [...cells.slice(0, 6), cells.slice(6).join('\t')].map((cell) => cell.trim());
}

function cellsBetweenSpaces(text: string): string[] {
  const match = SPACED_ROW.exec(text);
  if (!match) return [];
  const [, ...cells] = match;
  const rest = cells.pop() ?? '';
  const spans = (match.indices ?? []).slice(1).filter((span) => span !== undefined);
  const end = macroEnd(rest, spans);
  return [...cells, rest.slice(0, end).trim(), rest.slice(end).trim()];
}

/** A macro's name may contain spaces, so where it ends is judged by how the row's other tabs were replaced. */
function macroEnd(rest: string, spans: [number, number][]): number {
  const wideGap = rest.search(/\s\s|$/);
  const tabWidth = TAB_WIDTHS.find((width) => spans.every(([start]) => start % width === 0));
  if (tabWidth) {
    for (let stop = MACRO_CELL_WIDTH + tabWidth; stop <= wideGap; stop += tabWidth) {
      if (rest[stop - 1] === ' ') return stop;
    }
    return wideGap;
  }
  const gaps = spans.slice(1).map(([start], index) => start - (spans[index]?.[1] ?? 0));
  return gaps.every((gap) => gap > 1) ? wideGap : rest.search(/\s|$/);
}
