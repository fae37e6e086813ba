import { UsageError } from '../text/errors.js';
import { printable } from '../text/printable.js';
import { type CellValue, sortRows } from '../text/sort.js';
import { padToWidth, textWidth } from '../text/width.js';
import type { ListOptions } from './options.js';
import { print, printJson } from './output.js';

export interface ListColumn<Row> {
  /** In lower case, as `-o` and `-s` take it. */
  name: string;
  value(row: Row): CellValue;
  /** What to sort by, where that differs from what is shown. */
  sortBy?(row: Row): CellValue;
  align?: 'right';
  /** Shown only when `-o` asks for it. */
  optional?: boolean;
}

/** Prints rows as a table or, under `--json`, as what `toJson` makes of the sorted rows. */
export function printList<Row>(
  rows: readonly Row[],
  columns: readonly ListColumn<Row>[],
  options: ListOptions,
  toJson: (rows: Row[]) => unknown,
): void {
  const shown = options.o?.map((name) => findColumn(columns, name)) ?? columns.filter((column) => !column.optional);
  const keys = (options.s ?? []).map((name) => {
    const column = findColumn(columns, name.replace(/^-/, ''));
    return { value: column.sortBy ?? column.value, descending: name.startsWith('-') };
  });
  const sorted = sortRows(rows, keys);
  if (options.json) printJson(toJson(sorted));
  else if (sorted.length > 0 || !options.H) print(formatTable(sorted, shown, !options.H));
}

export function formatTable<Row>(
  rows: readonly Row[],
  columns: readonly ListColumn<Row>[],
  withHeading = true,
): string {
  const body = rows.map((row) => columns.map((column) => printable(String(column.value(row) ?? '')) || '-'));
  const table = withHeading ? [columns.map((column) => column.name.toUpperCase()), ...body] : body;
  const widths = columns.map((_, index) =>
    table.reduce((widest, cells) => Math.max(widest, textWidth(cells[index] ?? '')), 0),
  );
  const formatRow = (cells: string[]) =>
    cells.map((cell, index) => padToWidth(cell, widths[index] ?? 0, columns[index]?.align)).join('  ');
  return table.map((cells) => formatRow(cells).trimEnd()).join('\n');
}

function findColumn<Row>(columns: readonly ListColumn<Row>[], name: string): ListColumn<Row> {
  const column = columns.find((candidate) => candidate.name === name.toLowerCase());
  if (column) return column;
  const names = columns.map((candidate) => candidate.name).join(', ');
  throw new UsageError(`there is no column "${name}"`, { help: `The columns are ${names}.` });
}
