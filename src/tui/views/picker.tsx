import type { ReactElement } from 'react';
import { padToWidth, textWidth } from '../../text/width.js';
import type { Actions } from '../keys.js';
import type { KeyPress } from '../terminal/key-decoder.js';
import type { Ui, View } from '../ui.js';
import { inside, Pane } from '../widgets/pane.js';
import { movementActions } from '../widgets/scroller.js';
import { clamp, type Size } from '../widgets/size.js';
import { fitLine, span } from '../widgets/styled.js';
import { TextInput } from '../widgets/text-input.js';

export interface Choice {
  name: string;
  about?: string;
  /** What is typed names it exactly, though not by `name`. */
  isMeant?: boolean;
  run(): void;
}

export interface PickerOptions {
  title: string;
  choices: Choice[];
  /** Choices made from what is typed, listed after those that match it unless they are meant. */
  more?(typed: string): Choice[];
}

/** A menu that narrows as one types. */
export class Picker implements View {
  readonly isModal = true;
  readonly isTyping = true;
  readonly #input = new TextInput();
  #shown: Choice[];
  #index = 0;

  constructor(
    private readonly ui: Ui,
    private readonly options: PickerOptions,
  ) {
    this.#shown = options.choices;
  }

  type(press: KeyPress): boolean {
    if (!this.#input.handle(press)) return false;
    const typed = this.#input.value.trim();
    this.#shown = bestFirst(this.options.choices, typed.toLowerCase(), this.options.more?.(typed) ?? []);
    this.#index = 0;
    return true;
  }

  actions(): Actions {
    const choice = this.#shown[this.#index];
    const move = (rows: number) => {
      this.#index = clamp(this.#index + rows, 0, this.#shown.length - 1);
    };
    const accept = () => {
      this.ui.close(this);
      choice?.run();
    };
    return { ...movementActions(move, 10), accept: choice && accept, cancel: () => this.ui.close(this) };
  }

  draw(size: Size): ReactElement {
    const { width, height } = inside(size);
    const top = Math.max(0, this.#index - (height - 2));
    const nameWidth = Math.min(width - 2, Math.max(0, ...this.#shown.map(({ name }) => textWidth(name))) + 2);
    const rows = this.#shown.slice(top, top + height - 1).map(({ name, about = '' }, offset) => {
      const isSelected = top + offset === this.#index;
      const row = fitLine(
        [span(isSelected ? '> ' : '  '), span(padToWidth(name, nameWidth)), span(about, 'muted')],
        width,
      );
      return isSelected ? row.map(({ text }) => span(text, 'selected')) : row;
    });
    if (rows.length === 0) rows.push([span('  Nothing matches.', 'muted')]);
    const lines = [[span(': ', 'accent'), ...this.#input.draw(width - 2)], ...rows];
    return <Pane {...size} title={[span(this.options.title, 'strong')]} lines={lines} />;
  }
}

function bestFirst(choices: Choice[], typed: string, more: Choice[]): Choice[] {
  const exact = [
    ...choices.filter(({ name }) => name.toLowerCase() === typed),
    ...more.filter(({ isMeant }) => isMeant),
  ];
  const tests = [
    ({ name }: Choice) => name.toLowerCase().startsWith(typed),
    ({ name }: Choice) => name.toLowerCase().includes(typed),
    ({ about = '' }: Choice) => about.toLowerCase().includes(typed),
  ];
  return [...new Set([...exact, ...tests.flatMap((test) => choices.filter(test)), ...more])];
}
