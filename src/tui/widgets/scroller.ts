import type { Actions } from '../keys.js';
import { clamp } from './size.js';
import { type StyledLine, span } from './styled.js';

/** Which part of some lines is in view. */
export class Scroller {
  top = 0;
  #height = 1;
  #total = 0;

  get overflows(): boolean {
    return this.#total > this.#height;
  }

  get isAtEnd(): boolean {
    return this.top >= this.#total - this.#height;
  }

  scroll(lines: number): void {
    this.top = clamp(this.top + lines, 0, Math.max(0, this.#total - this.#height));
  }

  actions(): Actions {
    return movementActions((lines) => this.scroll(lines), this.#height);
  }

  visible<T>(lines: readonly T[], height: number): T[] {
    this.#height = height;
    this.#total = lines.length;
    this.scroll(0);
    return lines.slice(this.top, this.top + height);
  }

  /** Says how much is out of view below, so that nothing important hides there. */
  footnote(keys = '↓'): StyledLine {
    const below = this.#total - this.#height - this.top;
    if (below > 0) return [span(`${below} more ${keys}`, 'accent')];
    return this.overflows ? [span('end', 'muted')] : [];
  }
}

export function movementActions(move: (rows: number) => void, page: number): Actions {
  return {
    up: () => move(-1),
    down: () => move(1),
    pageUp: () => move(-page),
    pageDown: () => move(page),
    first: () => move(Number.NEGATIVE_INFINITY),
    last: () => move(Number.POSITIVE_INFINITY),
  };
}
