import type { CellValue } from '../../text/sort.js';
import { clamp } from './size.js';
import { cutMiddle, fitLine, line, lineWidth, type Piece, type StyledLine, span } from './styled.js';

export interface Column<Row> {
  title: string;
  cell(row: Row, width: number): Piece | StyledLine;
  /** The default is the cell's text. */
  sortBy?(row: Row): CellValue;
  /** A fixed width. The default fits the cells. */
  width?: number;
  align?: 'right';
  /** Shown only if there is room for it. */
  optional?: boolean;
  /** Remarks, which are narrowed before any other column is. */
  givesWay?: boolean;
  /** Names that differ at their ends, so a long one loses its middle. */
  keepsEnd?: boolean;
}

export interface SizedColumn<Row> {
  column: Column<Row>;
  width: number;
}

const GAP = 2;
const ROWS_TO_MEASURE = 1000;
const NARROWEST = 6;
const NARROWEST_EXTRA = 9;

export function cellLine<Row>(column: Column<Row>, row: Row, width = column.width ?? 0): StyledLine {
  const cell = column.cell(row, width);
  return Array.isArray(cell) ? cell : line(cell);
}

/** Each column at the width of its cells, judged from rows spread over the list. */
export function measureColumns<Row>(columns: readonly Column<Row>[], rows: readonly Row[]): SizedColumn<Row>[] {
  const stride = Math.ceil(rows.length / ROWS_TO_MEASURE);
  const sample = rows.filter((_, index) => index % stride === 0);
  return columns.map((column) => {
    const widest = (most: number, row: Row) => Math.max(most, lineWidth(cellLine(column, row)));
    // One more than the title leaves room for the sort arrow.
    return { column, width: column.width ?? sample.reduce(widest, column.title.length + 1) };
  });
}

/** Narrows the widest required columns until they fit; optional ones then take what room is left. */
export function fitColumns<Row>(measured: readonly SizedColumn<Row>[], width: number): SizedColumn<Row>[] {
  const all = measured.map((sized) => ({ ...sized, width: Math.min(sized.width, width) }));
  const kept = all.filter(({ column }) => !column.optional);
  const room = () => kept.reduce((left, sized) => left - sized.width - GAP, width + GAP);
  for (const sized of kept.filter(({ column }) => column.givesWay)) {
    sized.width = clamp(sized.width + room(), Math.min(sized.width, NARROWEST_EXTRA), sized.width);
  }
  while (room() < 0) {
    const widest = kept.reduce((most, sized) => (sized.width > most.width ? sized : most));
    if (widest.width <= NARROWEST) break;
    widest.width -= 1;
  }
  for (const sized of all.filter(({ column }) => column.optional)) {
    if (room() - GAP < Math.min(sized.width, NARROWEST_EXTRA)) break;
    sized.width = Math.min(sized.width, room() - GAP);
    kept.push(sized);
  }
  return all.filter((sized) => kept.includes(sized));
}

export function joinCells<Row>(columns: readonly SizedColumn<Row>[], cell: (sized: SizedColumn<Row>) => StyledLine) {
  return columns.flatMap((sized, index) => [
    span(' '.repeat(index === 0 ? 0 : GAP)),
    ...fitLine(
      sized.column.keepsEnd ? cutMiddle(cell(sized), sized.width) : cell(sized),
      sized.width,
      sized.column.align,
    ),
  ]);
}

/** A table that is only read, as in a detail pane. */
export function staticTable<Row>(columns: readonly Column<Row>[], rows: readonly Row[], width: number): StyledLine[] {
  const fitted = fitColumns(measureColumns(columns, rows), width);
  return [
    joinCells(fitted, ({ column }) => [span(column.title, 'muted')]),
    ...rows.map((row) => joinCells(fitted, (sized) => cellLine(sized.column, row, sized.width))),
  ];
}
