import type { Actions } from '../keys.js';
import type { Ui } from '../ui.js';
import { type Column, cellLine, fitColumns, joinCells, measureColumns, type SizedColumn } from './columns.js';
import { clickable } from './mouse-areas.js';
import { RowList } from './row-list.js';
import { movementActions } from './scroller.js';
import { clamp, type Size } from './size.js';
import { fitLine, line, plainText, type StyledLine, span } from './styled.js';

/** A row list with its keys and its drawing. Only the rows in view are drawn. */
export class Table<Row> extends RowList<Row> {
  #measured: SizedColumn<Row>[] = measureColumns(this.options.columns, []);
  #top = 0;
  #page = 1;
  #clicked: number | undefined;

  override setRows(rows: readonly Row[]): void {
    if (rows === this.all) return;
    this.#measured = measureColumns(this.options.columns, rows);
    super.setRows(rows);
  }

  override move(rows: number): void {
    if (rows !== 0) this.#clicked = undefined;
    super.move(rows);
  }

  actions(ui: Ui): Actions {
    const { isTrouble, unsortable } = this.options;
    const { selected } = this;
    const setFilter = (filter: string) => this.narrow({ filter });
    return {
      ...movementActions((rows) => this.move(rows), this.#page),
      filter: () => ui.prompt({ label: '/', value: this.filter, onChange: setFilter, onCancel: () => setFilter('') }),
      clearFilter: this.filter !== '' && (() => setFilter('')),
      troubleOnly: isTrouble && (() => this.narrow({ troubleOnly: !this.troubleOnly })),
      copyName: selected !== undefined && (() => ui.copy(this.nameOf(selected))),
      sort: !unsortable && (() => this.sortByNextColumn()),
      reverse: !unsortable && (() => this.reverse()),
    };
  }

  draw({ width, height }: Size, hasFocus = true): StyledLine[] {
    this.#page = Math.max(1, height - 1);
    const lastTop = Math.max(0, this.shown.length - this.#page);
    // Rows stay in view on both sides of the selection, so that what comes next can be seen.
    // After a click they do not, or the list would move away from under the mouse.
    const margin = this.index === this.#clicked ? 0 : Math.min(2, Math.floor((this.#page - 1) / 2));
    const top = clamp(this.#top, this.index + margin - this.#page + 1, this.index - margin);
    this.#top = clamp(top, 0, lastTop);
    const { isMarked } = this.options;
    const gutterWidth = isMarked && this.shown.some(isMarked) ? 3 : 2;
    const columns = fitColumns(this.#measured, width - gutterWidth);
    const heading = joinCells(columns, ({ column }) => this.#heading(column));
    const rows = this.shown.slice(this.#top, this.#top + this.#page).map((row, offset) => {
      const cells = joinCells(columns, (sized) => cellLine(sized.column, row, sized.width));
      const index = this.#top + offset;
      const isSelected = hasFocus && index === this.index;
      const gutter = fitLine(line(isSelected ? '>' : ' ', isMarked?.(row) && span('*', 'accent')), gutterWidth);
      const drawn = fitLine([...gutter, ...cells], width);
      return clickable(isSelected ? highlight(drawn) : drawn, () => this.#click(index));
    });
    return [[span(' '.repeat(gutterWidth)), ...heading], ...rows];
  }

  /** What narrows the list is always on show, since a hidden row may be the one in trouble. */
  footnote(): StyledLine {
    const position = this.shown.length === 0 ? '0' : `${this.index + 1}/${this.shown.length}`;
    return line(
      this.troubleOnly && span('trouble only ', 'warning'),
      this.filter && span(`/${this.filter} `, 'warning'),
      span(this.shown.length < this.all.length ? `${position} of ${this.all.length}` : position, 'muted'),
    );
  }

  #heading(column: Column<Row>): StyledLine {
    const arrow = this.descending ? '↓' : '↑';
    const title = column === this.sortColumn ? span(column.title + arrow, 'strong') : span(column.title, 'muted');
    return this.options.unsortable ? [title] : clickable([title], () => this.sortBy(column));
  }

  #click(index: number): void {
    this.index = index;
    this.#clicked = index;
    this.options.onClick?.();
  }
}

/** Bars keep their own tone: in reverse video a full one would look empty. */
function highlight(cells: StyledLine): StyledLine {
  return cells.map((cell) => (/^[█░]+$/.test(plainText([cell])) ? cell : { text: cell.text, tone: 'selected' }));
}
