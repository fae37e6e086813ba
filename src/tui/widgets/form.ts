import type { Actions } from '../keys.js';
import type { KeyPress } from '../terminal/key-decoder.js';
import type { Completion } from './completion.js';
import { clickable } from './mouse-areas.js';
import { clamp, type Size } from './size.js';
import { fitLine, line, prose, type StyledLine, span } from './styled.js';
import { TextInput } from './text-input.js';

export interface Field<Name extends string = string> {
  name: Name;
  label: string;
  /** Shown while the field has the focus. */
  hint?: string;
  /** Shown in an empty field: the default, or an example. In a choice, what the first of them stands for. */
  placeholder?: string | ((values: Readonly<Record<string, string>>) => string);
  /** Its last word can be completed. */
  completes?: boolean;
  /** Makes it a choice instead of text. */
  choices?: readonly string[];
  /** A heading above this field. */
  heading?: string;
}

export type FormValues<Name extends string> = Record<Name, string>;

/** Labelled fields, one with the focus. */
export class Form<Name extends string> {
  /** For the fields that are completed. */
  completion: Completion | undefined;
  #inputs: TextInput[];
  #focus = 0;
  #top = 0;

  constructor(
    readonly fields: readonly Field<Name>[],
    values: Partial<FormValues<Name>> = {},
  ) {
    this.#inputs = fields.map((field) => new TextInput(values[field.name] ?? field.choices?.[0] ?? ''));
  }

  get focused(): Field<Name> | undefined {
    return this.fields[this.#focus];
  }

  get isOnLastField(): boolean {
    return this.#focus === this.fields.length - 1;
  }

  values(): FormValues<Name> {
    const entries = this.fields.map((field, index) => [field.name, this.#inputs[index]?.value ?? '']);
    return Object.fromEntries(entries) as FormValues<Name>;
  }

  moveFocus(fields: number): void {
    this.#focus = clamp(this.#focus + fields, 0, this.fields.length - 1);
  }

  actions(): Actions {
    const input = this.#toComplete;
    return {
      complete: input && this.completion?.canComplete(input) && (() => this.completion?.complete(input)),
      nextField: () => this.moveFocus(1),
      previousField: () => this.moveFocus(-1),
      nextChoice: this.focused?.choices && (() => this.#choose(1)),
      previousChoice: this.focused?.choices && (() => this.#choose(-1)),
    };
  }

  /** Whether the focused field took the key. A choice takes letters too, so that they never run an action. */
  type(press: KeyPress): boolean {
    const input = this.#inputs[this.#focus];
    const choices = this.focused?.choices;
    if (!input || !choices) return input?.handle(press) ?? false;
    const { text } = press;
    if (text === undefined || press.name === 'space') return false;
    input.value = choices.find((choice) => choice.toLowerCase().startsWith(text.toLowerCase())) ?? input.value;
    return true;
  }

  draw({ width, height }: Size, { active = true, faulty = new Set<Name>() } = {}): StyledLine[] {
    const labelWidth = Math.max(...this.fields.map((field) => field.label.length)) + 2;
    const lines: StyledLine[] = [];
    let focusRow = 0;
    for (const [index, field] of this.fields.entries()) {
      if (field.heading) lines.push([span(field.heading, 'strong')]);
      const hasFocus = index === this.#focus;
      if (hasFocus) focusRow = lines.length;
      const isFaulty = faulty.has(field.name);
      const label = line(span(field.label, hasFocus && active ? 'accent' : 'muted'), isFaulty && span('!', 'critical'));
      const value = this.#drawValue(index, width - labelWidth - 2, hasFocus && active);
      const row = [span(hasFocus ? '> ' : '  '), ...fitLine(label, labelWidth), ...value];
      lines.push(clickable(fitLine(row, width), () => this.moveFocus(index - this.#focus)));
    }
    this.#top = clamp(clamp(this.#top, focusRow - height + 1, focusRow - 1), 0, Math.max(0, lines.length - height));
    return lines.slice(this.#top, this.#top + height);
  }

  /** What the focused field can be completed to, or else its hint. */
  hintLines(width: number, isTyping: boolean): StyledLine[] {
    const input = isTyping ? this.#toComplete : undefined;
    const offer = (input && this.completion?.offer(input)) ?? [];
    return offer.length > 0 ? offer : prose(this.focused?.hint ?? '', width, 'muted');
  }

  footnote(): StyledLine {
    return [span(`field ${this.#focus + 1}/${this.fields.length}`, 'muted')];
  }

  get #toComplete(): TextInput | undefined {
    return this.focused?.completes ? this.#inputs[this.#focus] : undefined;
  }

  #drawValue(index: number, width: number, isEditing: boolean): StyledLine {
    const { choices, placeholder = '' } = this.fields[index] ?? {};
    const input = this.#inputs[index] ?? new TextInput();
    const isUnset = input.value === (choices?.[0] ?? '');
    const meaning = isUnset && (typeof placeholder === 'string' ? placeholder : placeholder(this.values()));
    // In brackets, so that without colour it does not pass for a value.
    const note = meaning && span(`${choices ? ' ' : ''}(${meaning})`, 'muted');
    if (choices) return line(isEditing ? span(`← ${input.value} →`, 'selected') : input.value, note);
    return line(...(isEditing ? input.draw(width) : [input.value]), note);
  }

  #choose(step: number): void {
    const input = this.#inputs[this.#focus];
    const choices = this.focused?.choices ?? [];
    if (input) input.value = choices.at((choices.indexOf(input.value) + step) % choices.length) ?? input.value;
  }
}
