import { takeWidth, textWidth } from '../../text/width.js';
import type { KeyPress } from '../terminal/key-decoder.js';
import { type StyledLine, span } from './styled.js';

/** One line of editable text. */
export class TextInput {
  #characters: string[] = [];
  #cursor = 0;

  constructor(value = '') {
    this.value = value;
  }

  get value(): string {
    return this.#characters.join('');
  }

  set value(text: string) {
    this.#characters = [...text];
    this.#cursor = this.#characters.length;
  }

  get isAtEnd(): boolean {
    return this.#cursor === this.#characters.length;
  }

  /** Whether the key was one that edits. */
  handle({ name, text }: KeyPress): boolean {
    const length = this.#characters.length;
    if (text !== undefined) this.#insert(name === 'paste' ? text.trim().replace(/[\r\n\t]+/g, ' ') : text);
    else if (name === 'backspace') this.#eraseBackTo(Math.max(0, this.#cursor - 1));
    else if (name === 'ctrl+u') this.#eraseBackTo(0);
    else if (name === 'ctrl+w') this.#eraseBackTo([...this.#before().replace(/\S*\s*$/, '')].length);
    else if (name === 'delete') this.#characters.splice(this.#cursor, 1);
    else if (name === 'left') this.#cursor = Math.max(0, this.#cursor - 1);
    else if (name === 'right') this.#cursor = Math.min(length, this.#cursor + 1);
    else if (name === 'home' || name === 'ctrl+a') this.#cursor = 0;
    else if (name === 'end' || name === 'ctrl+e') this.#cursor = length;
    else return false;
    return true;
  }

  /** With its cursor, scrolled so that the cursor is in view. */
  draw(width: number): StyledLine {
    const before = [...span(this.#before()).text].slice(-width);
    while (before.length > 0 && textWidth(before.join('')) > width - 2) before.shift();
    const after = span(this.#characters.slice(this.#cursor + 1).join('')).text;
    const shown = before.join('');
    const underCursor = span(this.#characters[this.#cursor] ?? ' ', 'selected');
    return [span(shown), underCursor, span(takeWidth(after, width - textWidth(shown + underCursor.text)))];
  }

  #before(): string {
    return this.#characters.slice(0, this.#cursor).join('');
  }

  #insert(text: string): void {
    const added = [...text];
    this.#characters = [...this.#characters.slice(0, this.#cursor), ...added, ...this.#characters.slice(this.#cursor)];
    this.#cursor += added.length;
  }

  #eraseBackTo(position: number): void {
    this.#characters.splice(position, this.#cursor - position);
    this.#cursor = position;
  }
}
