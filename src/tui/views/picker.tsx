import type { ReactElement } from 'react';
import { textWidth } from '../../text/width.js';
import type { Actions } from '../keys.js';
import type { KeyPress } from '../terminal/key-decoder.js';
import type { Ui, View } from '../ui.js';
import { clickable } from '../widgets/mouse-areas.js';
import { inside, Pane } from '../widgets/pane.js';
import { movementActions } from '../widgets/scroller.js';
import { clamp, type Size } from '../widgets/size.js';
import { WIDE } from '../widgets/split.js';
import { fitLine, prose, type StyledLine, span } from '../widgets/styled.js';
import { TextInput } from '../widgets/text-input.js';

export interface Choice {
  name: string;
  about?: string;
  /** Shown below the list while it is selected. */
  note?: string;
  /** It cannot be done as things stand. */
  isDimmed?: boolean;
  run(): void;
}

export interface Found {
  choice: Choice;
  /** Where the typed letters are in its name. */
  letters?: readonly number[];
}

export interface PickerOptions {
  title: string;
  /** Listed until something is typed. */
  choices: Choice[];
  /** Choices made from what is typed, listed after those that match it. */
  more?(typed: string): Choice[];
  /** In place of the plain search through `choices`. */
  search?(typed: string): Found[];
  onClosed?(): void;
}

const LONGEST_SHORT_NAME = 24;
const ROWS_TO_MEASURE = 200;
const ROOM_FOR_REMARK = 28;

/** A menu that narrows as one types. A click selects a choice, and only Enter takes it. */
export class Picker implements View {
  readonly isModal = true;
  readonly isTyping = true;
  readonly #input = new TextInput();
  #found: { typed: string; rows: Found[] } | undefined;
  #index = 0;
  #top = 0;

  constructor(
    private readonly ui: Ui,
    private readonly options: PickerOptions,
  ) {}

  type(press: KeyPress): boolean {
    if (!this.#input.handle(press)) return false;
    this.#index = 0;
    return true;
  }

  actions(): Actions {
    const choice = this.#rows[this.#index]?.choice;
    const accept = () => {
      this.ui.close(this);
      choice?.run();
    };
    const moving = movementActions((rows) => this.#select(this.#index + rows), 10);
    return { ...moving, accept: choice && accept, cancel: () => this.ui.close(this) };
  }

  draw(size: Size): ReactElement {
    const { width, height } = inside(size);
    const all = this.#rows;
    const noteText = all[this.#index]?.choice.note;
    const note = noteText ? prose(noteText, width, 'warning') : [];
    const room = Math.max(1, height - 1 - note.length);
    this.#top = clamp(this.#top, Math.max(0, this.#index - room + 1), this.#index);
    const inView = all.slice(this.#top, this.#top + room);
    const columnFor = nameColumns(all, width);
    const rows = inView.map((found, offset) => {
      const index = this.#top + offset;
      const row = choiceLine(found, index === this.#index, columnFor(found.choice), width);
      return clickable(row, () => this.#select(index));
    });
    if (rows.length === 0) rows.push([span('  Nothing matches.', 'muted')]);
    const gap = Array.from({ length: room - rows.length }, (): StyledLine => []);
    const lines = [[span(': ', 'accent'), ...this.#input.draw(width - 2)], ...rows, ...gap, ...note];
    const footnote = all.length > room ? [span(`${this.#index + 1}/${all.length}`, 'muted')] : [];
    return <Pane {...size} title={[span(this.options.title, 'strong')]} footnote={footnote} lines={lines} />;
  }

  dispose(): void {
    this.options.onClosed?.();
  }

  /** Searched when they are needed, so that a burst of typing costs one search. */
  get #rows(): Found[] {
    const typed = this.#input.value.trim();
    if (this.#found?.typed !== typed) this.#found = { typed, rows: this.#find(typed) };
    return this.#found.rows;
  }

  #find(typed: string): Found[] {
    const { choices, more, search } = this.options;
    if (typed === '') return choices.map((choice) => ({ choice }));
    if (search) return search(typed);
    return [...bestFirst(choices, typed.toLowerCase()), ...(more?.(typed) ?? [])].map((choice) => ({ choice }));
  }

  #select(index: number): void {
    this.#index = clamp(index, 0, this.#rows.length - 1);
  }
}

/** On a narrow screen long names line up apart from the short ones, so that an FMRI does not push every remark off. */
function nameColumns(rows: Found[], width: number): (choice: Choice) => number {
  const widths = rows.slice(0, ROWS_TO_MEASURE).map(({ choice }) => textWidth(choice.name));
  const short = Math.max(0, ...widths.filter((one) => one <= LONGEST_SHORT_NAME));
  const long = Math.min(Math.max(0, ...widths), width - ROOM_FOR_REMARK);
  return ({ name }) => (width < WIDE && textWidth(name) <= LONGEST_SHORT_NAME ? short : long);
}

function choiceLine(
  { choice, letters = [] }: Found,
  isSelected: boolean,
  nameWidth: number,
  width: number,
): StyledLine {
  const { name, about = '', isDimmed } = choice;
  const tone = isDimmed ? 'muted' : undefined;
  const nameSpans = [...name].map((letter, index) => span(letter, letters.includes(index) ? 'accent' : tone));
  const padding = span(' '.repeat(Math.max(0, nameWidth - textWidth(name)) + 2));
  const row = fitLine([span(isSelected ? '> ' : '  '), ...nameSpans, padding, span(about, 'muted')], width);
  return isSelected ? [span(row.map(({ text }) => text).join(''), 'selected')] : row;
}

function bestFirst(choices: Choice[], typed: string): Choice[] {
  const tests = [
    ({ name }: Choice) => name.toLowerCase() === typed,
    ({ name }: Choice) => name.toLowerCase().startsWith(typed),
    ({ name }: Choice) => name.toLowerCase().includes(typed),
    ({ about = '' }: Choice) => about.toLowerCase().includes(typed),
  ];
  return [...new Set(tests.flatMap((test) => choices.filter(test)))];
}
