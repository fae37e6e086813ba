import type { ReactElement } from 'react';
import type { Feed } from '../data/feed.js';
import { memoLast } from '../data/memo.js';
import type { Actions } from '../keys.js';
import type { Ui, View } from '../ui.js';
import { feedProblem, feedStatus } from '../widgets/feed-status.js';
import { inside, Pane } from '../widgets/pane.js';
import type { RowListOptions } from '../widgets/row-list.js';
import { Scroller } from '../widgets/scroller.js';
import type { Size } from '../widgets/size.js';
import { SideBySide, Stacked, WIDE } from '../widgets/split.js';
import { prose, type StyledLine, span } from '../widgets/styled.js';
import { Table } from '../widgets/table.js';
import { Pager } from './pager.js';

export interface BrowserOptions<Row> extends RowListOptions<Row> {
  title(): StyledLine;
  feed?: Feed<unknown>;
  /** The same array for as long as the data has not changed; undefined while there is none. */
  rows(): readonly Row[] | undefined;
  /** What an empty list means. Shown only once the feed has answered. */
  empty(): string;
  /** Lines above the list, such as a doubt about the data. */
  caveats?(width: number): StyledLine[];
  detail?: {
    title(row: Row): string;
    /** `height` is the room in the pane, and infinite when the details have the whole screen to scroll in. */
    lines(row: Row, width: number, height: number): StyledLine[];
    /** All the height that its pane needs, when that is known. */
    height?: number;
    /** No pane: shown only when asked for. */
    onRequest?: boolean;
  };
  actions?(row: Row | undefined): Actions;
  /** A feed that only this list needs, which is read for as long as the list is on screen. */
  polls?: Feed<unknown>;
  /** Keep the detail pane below the list even on a wide terminal. */
  stacked?: boolean;
}

const DETAIL_SCROLL_LINES = 3;
const NO_ROWS: readonly never[] = [];

/** A list beside or above the details of its selected row. */
export class Browser<Row> implements View {
  readonly #table: Table<Row>;
  readonly #detailScroller = memoLast((_key: string) => new Scroller());

  constructor(
    private readonly ui: Ui,
    private readonly options: BrowserOptions<Row>,
  ) {
    this.#table = new Table(options);
  }

  /** The list as it was last drawn, so that a key acts on the row that the user sees. */
  get selected(): Row | undefined {
    return this.#table.selected;
  }

  /** The rows that the filter lets through, in their order on screen. */
  get shown(): readonly Row[] {
    return this.#table.shown;
  }

  /** Brings the list up to date. Comes before `drawList`. */
  takeRows(): void {
    this.#table.setRows(this.#rows());
  }

  select(matches: (row: Row) => boolean): boolean {
    this.takeRows();
    return this.#table.select(matches);
  }

  move(rows: number): void {
    this.#table.move(rows);
  }

  onShown(): void {
    this.options.polls?.start();
  }

  onHidden(): void {
    this.options.polls?.stop();
  }

  actions(): Actions {
    const row = this.selected;
    const scroller = row && this.options.detail && this.#detailScroller(this.options.key(row));
    return {
      ...this.#table.actions(this.ui),
      details: scroller && (() => this.#openDetails(row)),
      detailDown: scroller && (() => scroller.scroll(DETAIL_SCROLL_LINES)),
      detailUp: scroller && (() => scroller.scroll(-DETAIL_SCROLL_LINES)),
      ...this.options.actions?.(row),
    };
  }

  draw(size: Size): ReactElement {
    this.takeRows();
    const row = this.selected;
    if (!row || !this.options.detail || this.options.detail.onRequest) return this.drawList(size);
    const panes = {
      ...size,
      first: (part: Size) => this.drawList(part),
      second: (part: Size) => this.#drawDetail(row, part),
    };
    if (size.width >= WIDE && !this.options.stacked)
      return <SideBySide {...panes} firstWidth={Math.round(size.width * 0.56)} />;
    const mostForList = size.height - (this.options.detail.height ?? Math.floor(size.height / 2));
    return <Stacked {...panes} firstHeight={Math.min(this.listHeight(size.width), mostForList)} />;
  }

  /** The height at which the list would show every row. */
  listHeight(width: number): number {
    return this.#rows().length + this.#notices(inside({ width, height: 0 }).width).length + 3;
  }

  drawList(size: Size, hasFocus = true): ReactElement {
    const { title, feed, empty } = this.options;
    const room = inside(size);
    const lines = this.#notices(room.width);
    const hasRows = this.#table.all.length > 0;
    if (hasRows) lines.push(...this.#table.draw({ ...room, height: room.height - lines.length }, hasFocus));
    if (hasRows && !this.selected) lines.push([span('  No row matches.', 'warning')]);
    if (!hasRows && (!feed || feed.source?.status === 'loaded')) lines.push(...prose(empty(), room.width));
    const footnote = hasRows ? this.#table.footnote() : [];
    return <Pane {...size} title={title()} status={feed && feedStatus(feed)} footnote={footnote} lines={lines} />;
  }

  #rows(): readonly Row[] {
    return this.options.rows() ?? NO_ROWS;
  }

  #notices(width: number): StyledLine[] {
    const { feed, caveats } = this.options;
    return [...(feed ? feedProblem(feed, width) : []), ...(caveats?.(width) ?? [])];
  }

  #drawDetail(row: Row, size: Size): ReactElement {
    const { detail, key } = this.options;
    const room = inside(size);
    const scroller = this.#detailScroller(key(row));
    const lines = scroller.visible(detail?.lines(row, room.width, room.height) ?? [], room.height);
    return (
      <Pane
        {...size}
        title={[span(detail?.title(row) ?? '', 'strong')]}
        footnote={scroller.footnote('(J scrolls)')}
        lines={lines}
        onScroll={(by) => scroller.scroll(by)}
      />
    );
  }

  #openDetails(opened: Row): void {
    const { detail, key, feed, actions } = this.options;
    const current = memoLast((all: readonly Row[]) => all.find((row) => key(row) === key(opened)));
    const lines = (width: number) => {
      const row = current(this.#rows());
      const body = row
        ? (detail?.lines(row, width, Number.POSITIVE_INFINITY) ?? [])
        : [[span('It is no longer listed.', 'muted')]];
      return [...(feed ? feedProblem(feed, width) : []), ...body];
    };
    this.ui.open(
      new Pager(this.ui, {
        title: () => [span(detail?.title(opened) ?? '', 'strong')],
        status: feed && (() => feedStatus(feed)),
        lines,
        actions: () => ({
          copyName: () => this.ui.copy(this.#table.nameOf(opened)),
          ...actions?.(current(this.#rows())),
        }),
      }),
    );
  }
}
