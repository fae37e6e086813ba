import stringWidth from 'string-width';

// ASCII and the line, block and braille characters that we draw with take one cell each.
const ONE_CELL_EACH = /^[\x20-\x7e\u00b7\u2026\u2190-\u2193\u2500-\u259f\u2800-\u28ff]*$/;

/** Terminal cells taken by printable text. */
export function textWidth(text: string): number {
  return ONE_CELL_EACH.test(text) ? text.length : stringWidth(text);
}

/** The longest start of the text that fits in `width` cells. */
export function takeWidth(text: string, width: number): string {
  if (ONE_CELL_EACH.test(text)) return text.slice(0, Math.max(0, width));
  let taken = '';
  let used = 0;
  for (const { segment } of new Intl.Segmenter().segment(text)) {
    used += textWidth(segment);
    if (used > width) break;
    taken += segment;
  }
  return taken;
}

export function padToWidth(text: string, width: number, align: 'left' | 'right' = 'left'): string {
  const padding = ' '.repeat(Math.max(0, width - textWidth(text)));
  return align === 'left' ? text + padding : padding + text;
}
