const BEGIN_UPDATE = '\x1b[?2026h';
const END_UPDATE = '\x1b[?2026l';
const CLEAR_SCREEN = '\x1b[H\x1b[J';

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

  /** Every row must be padded to the frame's width: nothing is erased first, so nothing blinks. */
  update(frame: string): string {
    const rows = frame.split('\n');
    const before = this.#rows;
    this.#rows = rows;
    const changes = rows.map((row, index) => (row === before?.[index] ? '' : `\x1b[${index + 1};1H${row}`)).join('');
    if (changes === '') return '';
    const bytes = before ? changes : CLEAR_SCREEN + changes;
    return this.synchronised ? BEGIN_UPDATE + bytes + END_UPDATE : bytes;
  }
}
