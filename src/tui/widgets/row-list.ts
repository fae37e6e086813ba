import { sortRows } from '../../text/sort.js';
import { type Column, cellLine } from './columns.js';
import { clamp } from './size.js';
import { plainText } from './styled.js';

export interface RowListOptions<Row> {
  columns: Column<Row>[];
  /** What a row is, across refreshes. */
  key(row: Row): string;
  /** What the user would paste into a command. The default is the key. */
  name?(row: Row): string;
  /** Whether it is among the rows that the next action is for. */
  isMarked?(row: Row): boolean;
  /** Called when a click has selected a row, for a list that must then take the focus. */
  onClick?(): void;
  isTrouble?(row: Row): boolean;
  /** What the filter looks in. The default is the row's cells. */
  searchText?(row: Row): string;
  /** Other spellings of a filter word that should match too. */
  spellings?(word: string): string[];
  /** Rows that a filter word stands for although their text does not hold it. */
  alsoMeant?(word: string): readonly Row[];
  /** For a tree, whose order is its meaning. */
  unsortable?: boolean;
}

/** Rows as filtered and sorted, and the selection, which follows its item. Moving it costs nothing per row. */
export class RowList<Row> {
  all: readonly Row[] = [];
  shown: readonly Row[] = [];
  index = 0;
  filter = '';
  troubleOnly = false;
  sortColumn: Column<Row> | undefined;
  descending = false;
  #sorted: readonly Row[] = [];
  #searchTexts: string[] | undefined;

  constructor(readonly options: RowListOptions<Row>) {}

  get selected(): Row | undefined {
    return this.shown[this.index];
  }

  nameOf(row: Row): string {
    const { name, key } = this.options;
    return (name ?? key)(row);
  }

  setRows(rows: readonly Row[]): void {
    this.all = rows;
    this.#sort();
  }

  move(rows: number): void {
    this.index = clamp(this.index + rows, 0, Math.max(0, this.shown.length - 1));
  }

  /** Selects an item, lifting any filter that hides it. */
  select(matches: (row: Row) => boolean): boolean {
    if (!this.shown.some(matches) && this.all.some(matches)) this.narrow({ filter: '', troubleOnly: false });
    const index = this.shown.findIndex(matches);
    if (index !== -1) this.index = index;
    return index !== -1;
  }

  narrow({ filter = this.filter, troubleOnly = this.troubleOnly }): void {
    this.filter = filter;
    this.troubleOnly = troubleOnly;
    this.#show(0);
  }

  /** Goes through the columns, then back to the list's own order. */
  sortByNextColumn(): void {
    const { columns } = this.options;
    this.sortColumn = columns[this.sortColumn ? columns.indexOf(this.sortColumn) + 1 : 0];
    this.descending = false;
    this.#sort();
  }

  /** Sorts by a column, or reverses the order if it is sorted by that one already. */
  sortBy(column: Column<Row>): void {
    this.descending = column === this.sortColumn && !this.descending;
    this.sortColumn = column;
    this.#sort();
  }

  reverse(): void {
    this.descending = !this.descending;
    this.#sort();
  }

  #sort(): void {
    const column = this.sortColumn;
    if (column) {
      const value = column.sortBy ?? ((row: Row) => plainText(cellLine(column, row)));
      this.#sorted = sortRows(this.all, [{ value, descending: this.descending }]);
    } else {
      this.#sorted = this.descending ? this.all.toReversed() : this.all;
    }
    this.#searchTexts = undefined;
    this.#show();
  }

  /** The selection stays on its item, or goes to `fallback` when that is no longer shown. */
  #show(fallback = this.index): void {
    const { key, isTrouble } = this.options;
    const { selected } = this;
    const matching = this.#matching();
    this.shown = this.troubleOnly && isTrouble ? matching.filter(isTrouble) : matching;
    const selectedKey = selected && key(selected);
    // Checked first, since a tree can list one item twice.
    if (this.selected && key(this.selected) === selectedKey) return;
    const index = selectedKey === undefined ? -1 : this.shown.findIndex((row) => key(row) === selectedKey);
    this.index = index === -1 ? fallback : index;
    this.move(0);
  }

  #matching(): readonly Row[] {
    const words = this.filter.split(/\s+/).filter(Boolean);
    if (words.length === 0) return this.#sorted;
    const { columns, searchText, spellings, alsoMeant } = this.options;
    const textOf = searchText ?? ((row: Row) => columns.map((column) => plainText(cellLine(column, row))).join(' '));
    this.#searchTexts ??= this.#sorted.map((row) => textOf(row).toLowerCase());
    const texts = this.#searchTexts;
    const wanted = words.map((word) => ({
      forms: [word.toLowerCase(), ...(spellings?.(word.toLowerCase()) ?? [])],
      meant: new Set(alsoMeant?.(word)),
    }));
    return this.#sorted.filter((row, index) =>
      wanted.every(({ forms, meant }) => meant.has(row) || forms.some((form) => texts[index]?.includes(form))),
    );
  }
}
