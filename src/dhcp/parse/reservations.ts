import { CsvError, parse } from 'csv-parse/sync';
import { inputName, readText } from '../../files/read-input.js';
import { InputError } from '../../text/errors.js';
import { MEGABYTE } from '../../text/format.js';
import { readClientId } from '../client-id.js';
import type { ReservationInput } from '../plans/reservation-input.js';

const MAX_BYTES = 16 * MEGABYTE;
const MAX_ROWS = 100_000;
const DELIMITERS = [',', ';', '\t', '|'];
/** How far below a title the header or the first reservation may be. */
const ROWS_TO_SEARCH = 50;
const EMPTY_ROW = /^[,;|\t ]+$/gm;
const LOOKS_LIKE_ADDRESS = /^\d{1,3}(?:\.\d{1,3}){3}$/;

/** Header cells, in lower case and without anything but letters. */
const HEADINGS = {
  ip: /^(?:(?:client|reserved|fixed|static)?ip(?:v)?(?:addr(?:ess)?|adresse)?|(?:fixed)?address|adresseip)$/,
  mac: /^(?:(?:mac|hw|hardware|ethernet|physical)(?:addr(?:ess)?|adresse)?|client(?:id|identifier|mac)|adressemac)$/,
  macro: /^(?:dhcp)?macro(?:name)?$/,
  comment: /^(?:comments?|description|notes?|remarks?)$/,
  name: /^(?:(?:host|device|computer|client)(?:name)?|name)$/,
};

interface Row {
  line: number;
  cells: string[];
}

interface Layout {
  columns: { ip: number; mac: number; macro: number; comment: number; name?: number };
  /** The index of the header, or else of the first reservation. */
  start: number;
  heading?: string[];
}

/** A path of `-` is standard input. `warn` hears that the file is not Unicode, as Excel's plain CSV is not. */
export function readReservations(path: string, warn: (warning: string) => void): ReservationInput[] {
  const file = inputName(path);
  const onGuess = (line: number) =>
    warn(
      `${file}:${line}: warning: this is not UTF-8, so it was read as Windows-1252. If that is wrong, save it as UTF-8.`,
    );
  const text = readText(path, { maxBytes: MAX_BYTES, lenient: true, codePage: 'windows-1252', onGuess });
  return parseReservations(text, file);
}

/**
 * Reads reservations from CSV as spreadsheets save it. A header names the columns; without one they are the address
 * and the MAC in either order, then the macro and the comment. The values are checked by `planReserve`.
 *
 *     IP address;MAC address;Comment
 *     10.0.2.10;00-1B-FC-92-BC-10;"2nd floor; east"
 */
export function parseReservations(text: string, file?: string): ReservationInput[] {
  const body = text
    .replace(/^\uFEFF/, '')
    .replace(/\r\n?/g, '\n')
    .replace(EMPTY_ROW, '');
  if ((body.match(/^./gm)?.length ?? 0) > MAX_ROWS) {
    throw new InputError(`it has more than the limit of ${MAX_ROWS} rows`, { file });
  }
  for (const delimiter of DELIMITERS) {
    const layout = findLayout(readTop(body, delimiter), file);
    if (!layout) continue;
    const rows = readRows(body, delimiter, file).slice(layout.start + (layout.heading ? 1 : 0));
    const reservations = rows.filter((row) => !isRemark(row, layout)).map((row) => toReservation(row, layout, file));
    if (reservations.length > 0) return reservations;
    throw new InputError('there is a header, but no reservation beneath it', { file });
  }
  throw new InputError(body.trim() === '' ? 'it is empty' : 'found no column of IP addresses beside one of MACs', {
    file,
    line: 1,
    help: 'Start the file with a header such as: ip,mac,macro,comment',
  });
}

/** The first rows, as far as this delimiter can read them. */
function readTop(text: string, delimiter: string): Row[] {
  const rows: Row[] = [];
  try {
    collectRows(text, delimiter, rows, ROWS_TO_SEARCH);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
  }
  return rows;
}

function readRows(text: string, delimiter: string, file: string | undefined): Row[] {
  const rows: Row[] = [];
  try {
    collectRows(text, delimiter, rows, MAX_ROWS);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const reason = error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quote is never closed' : error.message;
    throw new InputError(reason, { file, line: (rows.at(-1)?.line ?? 0) + 1 });
  }
  return rows;
}

function collectRows(text: string, delimiter: string, rows: Row[], limit: number): void {
  const keep = (record: string[], { lines }: { lines: number }) => {
    const cells = record.map(cleanCell);
    if (cells.every((cell) => cell === '')) return null;
    // The parser counts to where a row ends, and a quoted cell can span lines.
    rows.push({ line: lines - (record.join().split('\n').length - 1), cells });
    return record;
  };
  parse(text, {
    delimiter,
    record_delimiter: '\n',
    relax_column_count: true,
    relax_quotes: true,
    ltrim: delimiter !== '\t',
    skip_empty_lines: true,
    to: limit,
    on_record: keep,
  });
}

/** `="0012"` and `'0012` are how spreadsheets are made to keep digits as text. */
function cleanCell(cell: string): string {
  const text = cell
    .replace(/[\u200b\uFEFF]/g, '')
    .replace(/[\n\t\u00a0]/g, ' ')
    .trim();
  return text.replace(/^="(.*)"$|^'([\da-f:.-]+)$/i, '$1$2');
}

function findLayout(rows: Row[], file: string | undefined): Layout | undefined {
  for (const [start, { cells, line }] of rows.entries()) {
    const headings = cells.map((cell) => cell.toLowerCase().replace(/\(.{0,40}\)|[^a-z]/g, ''));
    const column = (name: keyof typeof HEADINGS) => headings.findIndex((heading) => HEADINGS[name].test(heading));
    if (column('ip') !== -1 && column('mac') !== -1) {
      const twice = (['ip', 'mac'] as const).find(
        (name) => headings.filter((one) => one === headings[column(name)]).length > 1,
      );
      if (twice) throw new InputError(`two columns are called "${cells[column(twice)]}"`, { file, line });
      const comment = column('comment') === -1 ? column('name') : column('comment');
      return {
        start,
        heading: cells,
        columns: { ip: column('ip'), mac: column('mac'), macro: column('macro'), comment, name: column('name') },
      };
    }
    // A row with either value is data, so that a mistake in the first one is reported and not skipped as a title.
    const [first = '', second] = cells;
    if (second === undefined || first.startsWith('#')) continue;
    const columns = { macro: 2, comment: 3 };
    if (LOOKS_LIKE_ADDRESS.test(first) || readClientId(second))
      return { start, columns: { ip: 0, mac: 1, ...columns } };
    if (LOOKS_LIKE_ADDRESS.test(second) || readClientId(first))
      return { start, columns: { ip: 1, mac: 0, ...columns } };
  }
  return undefined;
}

/** A repeated header, or a row that starts with `#` and is not a reservation whose first cell is free text. */
function isRemark({ cells }: Row, { columns, heading }: Layout): boolean {
  if (cells.join() === heading?.join()) return true;
  const isReservation = columns.mac !== 0 && LOOKS_LIKE_ADDRESS.test(cells[columns.ip] ?? '');
  return (cells[0] ?? '').startsWith('#') && !isReservation;
}

function toReservation({ line, cells }: Row, { columns, heading }: Layout, file: string | undefined): ReservationInput {
  const place = { file, line };
  const width = heading?.length ?? 4;
  if (cells.slice(width).some((cell) => cell !== '')) {
    throw new InputError(`this row has more than ${width} cells`, {
      ...place,
      help: 'Quote a cell that contains the delimiter.',
    });
  }
  const [ip = '', mac = '', macro, comment] = [columns.ip, columns.mac, columns.macro, columns.comment].map(
    (at) => cells[at],
  );
  if (/^\d{1,11}$|^\d(?:[.,]\d+)?E\+\d+$/i.test(mac)) {
    throw new InputError(`the MAC "${mac}" has lost digits, because the spreadsheet took it for a number`, {
      ...place,
      help: 'Format the column as text, or write MACs with colons.',
    });
  }
  const label = cells[columns.name ?? -1];
  return { ip, mac, ...(macro && { macro }), ...(comment && { comment }), ...(label && { label }), place };
}
