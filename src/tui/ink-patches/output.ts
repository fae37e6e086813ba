import widestLine from './widest-line.js';

/**
 * Replaces Ink's canvas, which builds an object for every cell, calls Intl.Segmenter, and trims the padding that covers
 * the last frame. Our boxes never overlap or clip, so a row is its pieces in order, padded to the full width.
 */
export default class Output {
  readonly #width: number;
  readonly #rows: { x: number; text: string }[][];

  constructor({ width, height }: { width: number; height: number }) {
    this.#width = width;
    this.#rows = Array.from({ length: height }, () => []);
  }

  write(x: number, y: number, text: string): void {
    for (const [offset, line] of text.split('\n').entries()) this.#rows[y + offset]?.push({ x, text: line });
  }

  get(): { output: string; height: number } {
    const lines = this.#rows.map((pieces) => {
      let line = '';
      let column = 0;
      for (const { x, text } of pieces.sort((left, right) => left.x - right.x)) {
        line += ' '.repeat(Math.max(0, x - column)) + text;
        column = Math.max(x, column) + widestLine(text);
      }
      return line + ' '.repeat(Math.max(0, this.#width - column));
    });
    return { output: lines.join('\n'), height: lines.length };
  }
}
