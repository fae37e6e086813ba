import type { ReactElement } from 'react';
import type { Actions } from '../keys.js';
import type { Ui, View } from '../ui.js';
import { inside, Pane } from '../widgets/pane.js';
import { Scroller } from '../widgets/scroller.js';
import type { Size } from '../widgets/size.js';
import { line, plainText, type StyledLine, span } from '../widgets/styled.js';
import { openInPager } from './external-pager.js';

export interface PagerOptions {
  title(): StyledLine;
  status?(): StyledLine;
  lines(width: number): StyledLine[];
  /** For the user's own pager, which wraps by itself. The default is the lines as they are drawn. */
  plainLines?(): readonly string[];
  actions?(): Actions;
  /** For text that grows: keep to its end until the user moves away. */
  follows?: boolean;
}

/** Text to scroll through and search. */
export class Pager implements View {
  readonly #scroller = new Scroller();
  #lines: StyledLine[] = [];
  #sought = '';
  #matchRow = -1;
  #isFollowing: boolean;
  /** Where following last left the view. */
  #followedTop = 0;

  constructor(
    private readonly ui: Ui,
    private readonly options: PagerOptions,
  ) {
    this.#isFollowing = Boolean(options.follows);
  }

  actions(): Actions {
    const onAccept = (sought: string) => {
      this.#sought = sought.toLowerCase();
      this.#matchRow = this.#scroller.top - 1;
      if (sought) this.#findMatch(1);
    };
    return {
      ...this.#scroller.actions(),
      ...(this.options.follows && { last: () => this.#follow(true) }),
      search: () => this.ui.prompt({ label: 'Search: ', onAccept }),
      nextMatch: this.#sought !== '' && (() => this.#findMatch(1)),
      previousMatch: this.#sought !== '' && (() => this.#findMatch(-1)),
      follow: this.options.follows && (() => this.#follow(!this.#isFollowing)),
      openInPager: () =>
        openInPager(this.ui, this.options.plainLines?.() ?? this.#lines.map(plainText), { atEnd: this.#isFollowing }),
      ...this.options.actions?.(),
    };
  }

  draw(size: Size): ReactElement {
    const room = inside(size);
    this.#lines = this.options.lines(room.width);
    const lines = this.#visible(room.height).map((row) => markMatches(row, this.#sought));
    const footnote = line(
      this.#sought && span(`/${this.#sought} `, 'warning'),
      ...(this.#isFollowing ? [span('following', 'good')] : this.#scroller.footnote()),
    );
    return (
      <Pane
        {...size}
        title={this.options.title()}
        status={this.options.status?.()}
        footnote={footnote}
        lines={lines}
        onScroll={(by) => this.#scroller.scroll(by)}
      />
    );
  }

  #visible(height: number): StyledLine[] {
    if (this.#scroller.top < this.#followedTop) this.#isFollowing = false;
    if (this.#isFollowing) this.#scroller.top = this.#lines.length;
    const lines = this.#scroller.visible(this.#lines, height);
    this.#followedTop = this.#isFollowing ? this.#scroller.top : 0;
    return lines;
  }

  #follow(isFollowing: boolean): void {
    this.#isFollowing = isFollowing;
  }

  /** Goes round the end. */
  #findMatch(direction: 1 | -1): void {
    const rows = this.#lines.flatMap((row, index) =>
      plainText(row).toLowerCase().includes(this.#sought) ? [index] : [],
    );
    const onward = direction === 1 ? rows : rows.toReversed();
    const row = onward.find((candidate) => (candidate - this.#matchRow) * direction > 0) ?? onward[0];
    if (row === undefined) {
      this.ui.notify(`"${this.#sought}" is not here`, 'warning');
      return;
    }
    this.#matchRow = row;
    this.#isFollowing = false;
    this.#scroller.top = Math.max(0, row - 2);
    this.ui.notify(`Match ${rows.indexOf(row) + 1} of ${rows.length}`);
  }
}

function markMatches(row: StyledLine, sought: string): StyledLine {
  if (sought === '') return row;
  const pattern = new RegExp(`(${sought.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')})`, 'i');
  return row.flatMap(({ text, tone }) =>
    text.split(pattern).map((part, index) => ({ text: part, tone: index % 2 === 1 ? 'selected' : tone })),
  );
}
