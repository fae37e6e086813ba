import { parseQuantity, quantityAt } from './cells.js';

/** A pool or, under `-v`, a vdev. Operations and bandwidth are per second, and a dash is null. */
export interface IostatRow {
  name: string;
  allocBytes: number | null;
  freeBytes: number | null;
  readOps: number | null;
  writeOps: number | null;
  readBytes: number | null;
  writeBytes: number | null;
  /** The columns of `-l` and `-q`, named after their headings: `total_wait_read`. Times are in nanoseconds. */
  extra?: Record<string, number | null>;
  class?: string;
  vdevs?: IostatRow[];
}

const SPACE = 32;
const TAB = 9;
const RETURN = 13;
const LAST_PLAIN = 126;
const MAX_EXTRA_COLUMNS = 64;
const NANOSECONDS = new Map([
  ['ns', 1],
  ['us', 1e3],
  ['ms', 1e6],
  ['s', 1e9],
]);

/** Reads rows where they lie in a chunk of text. This is the hot path of a long log, so it works on character codes. */
export class RowReader {
  /** The leading blanks of the last row read. */
  indent = 0;
  #extraNames: string[] = [];
  #text = '';
  #at = 0;
  #end = 0;

  /** Names the columns after the usual six, from the two lines of a heading. */
  nameExtraColumns(groupHeading: string, columnHeading: string): void {
    const groups = groupHeading.split(/\s+/).slice(3);
    const columns = columnHeading.split(/\s+/).slice(7, 7 + MAX_EXTRA_COLUMNS);
    let group: string | undefined;
    this.#extraNames = columns.map((column) => {
      if (column !== 'write' && column !== 'activ') group = groups.shift();
      return group && /^[a-z]/.test(group) ? `${group}_${column}` : '';
    });
  }

  /** Undefined for any line but a row. Unless the line is `cleaned`, a name must be plain ASCII. */
  read(text: string, start: number, end: number, cleaned: boolean): IostatRow | undefined {
    let at = start;
    while (at < end && isBlank(text.charCodeAt(at))) at += 1;
    const nameStart = at;
    for (; at < end; at += 1) {
      const code = text.charCodeAt(at);
      if (isBlank(code)) break;
      if (!cleaned && (code < SPACE || code > LAST_PLAIN)) return undefined;
    }
    this.#text = text;
    this.#at = at;
    this.#end = end;
    const allocBytes = this.#nextQuantity();
    if (Number.isNaN(allocBytes)) return undefined;
    const freeBytes = this.#nextQuantity();
    const readOps = this.#nextQuantity();
    const writeOps = this.#nextQuantity();
    const readBytes = this.#nextQuantity();
    const writeBytes = this.#nextQuantity();
    const sum = (freeBytes ?? 0) + (readOps ?? 0) + (writeOps ?? 0) + (readBytes ?? 0) + (writeBytes ?? 0);
    if (Number.isNaN(sum)) return undefined;
    this.indent = nameStart - start;
    const row = { name: text.slice(nameStart, at), allocBytes, freeBytes, readOps, writeOps, readBytes, writeBytes };
    const rest = this.#at < end ? text.slice(this.#at, end).trim() : '';
    return rest === '' ? row : this.#withExtra(row, rest);
  }

  /** A cleaned line whose name, the path of a file, holds blanks. */
  readSpacedName(line: string): IostatRow | undefined {
    const words = [...line.matchAll(/\S+/g)];
    const first = words[0];
    const lastOfName = words.at(-7 - this.#extraNames.length);
    if (!first?.[0].startsWith('/') || !lastOfName) return undefined;
    const row = this.read(line, lastOfName.index, line.length, true);
    this.indent = first.index;
    return row && { ...row, name: line.slice(first.index, lastOfName.index) + row.name };
  }

  #nextQuantity(): number | null {
    const text = this.#text;
    const end = this.#end;
    let at = this.#at;
    while (at < end && isBlank(text.charCodeAt(at))) at += 1;
    const start = at;
    while (at < end && !isBlank(text.charCodeAt(at))) at += 1;
    this.#at = at;
    return quantityAt(text, start, at);
  }

  #withExtra(row: IostatRow, rest: string): IostatRow | undefined {
    const extra: Record<string, number | null> = {};
    for (const [index, cell] of rest.split(/\s+/, MAX_EXTRA_COLUMNS).entries()) {
      const value = parseTime(cell) ?? parseQuantity(cell);
      if (Number.isNaN(value)) return undefined;
      extra[this.#extraNames[index] || `column_${index + 8}`] = value;
    }
    row.extra = extra;
    return row;
  }
}

function isBlank(code: number): boolean {
  return code === SPACE || code === TAB || code === RETURN;
}

function parseTime(cell: string): number | undefined {
  const [, number = '', unit = ''] = /^(\d{1,20}(?:[.,]\d{1,9})?)([num]?s)$/.exec(cell) ?? [];
  const scale = NANOSECONDS.get(unit);
  return scale && Math.round(Number(number.replace(',', '.')) * scale);
}
