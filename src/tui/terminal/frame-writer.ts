const BEGIN_UPDATE = '\x1b[?2026h';
const END_UPDATE = '\x1b[?2026l';
const CLEAR_SCREEN = '\x1b[H\x1b[J';
const ERASE_ROW = '\x1b[2K';
// Terminals disagree on the width of emoji and of what joins them, so padding may not cover such a row.
const UNCERTAIN_WIDTH = /[\u{10000}-\u{10ffff}]|\u200d|\ufe0f/u;

/**
 * Turns whole frames into the bytes that repaint only the rows that changed. Ink's own writer erases and redraws
 * everything, which flickers, and at full height clears the scrollback too.
 */
export class FrameWriter {
  #rows: string[] | undefined;

  constructor(private readonly synchronised: boolean) {}

  /** The screen's contents are no longer known, as after a resize. */
  forget(): void {
    this.#rows = undefined;
  }

  /** Every row must be padded to the frame's width: as a rule nothing is erased first, so nothing blinks. */
  update(frame: string): string {
    const rows = frame.split('\n');
    const before = this.#rows;
    this.#rows = rows;
    const changes = rows.map((row, index) => (row === before?.[index] ? '' : paintRow(row, index))).join('');
    if (changes === '') return '';
    const bytes = before ? changes : CLEAR_SCREEN + changes;
    return this.synchronised ? BEGIN_UPDATE + bytes + END_UPDATE : bytes;
  }
}

function paintRow(row: string, index: number): string {
  return `\x1b[${index + 1};1H${UNCERTAIN_WIDTH.test(row) ? ERASE_ROW : ''}${row}`;
}
