import { eastAsianWidth } from 'get-east-asian-width';

// ASCII and the line and block characters that we draw with take one cell each.
const ONE_CELL_EACH = /^[\x20-\x7e\u00b7\u2026\u2190-\u2193\u2500-\u259f]*$/;
let takesNoCell: RegExp | undefined;

/**
 * Terminal cells taken by printable text. It counts code points, as most terminals do: segmenting into graphemes is
 * slow to load, and crashes a Node built with small ICU.
 */
export function textWidth(text: string): number {
  if (ONE_CELL_EACH.test(text)) return text.length;
  let width = 0;
  for (const character of text) width += characterWidth(character);
  return width;
}

/** The longest start of the text that fits in `width` cells. */
export function takeWidth(text: string, width: number): string {
  if (ONE_CELL_EACH.test(text)) return text.slice(0, Math.max(0, width));
  let taken = '';
  let used = 0;
  for (const character of text) {
    used += characterWidth(character);
    if (used > width) break;
    taken += character;
  }
  return taken;
}

export function padToWidth(text: string, width: number, align: 'left' | 'right' = 'left'): string {
  const padding = ' '.repeat(Math.max(0, width - textWidth(text)));
  return align === 'left' ? text + padding : padding + text;
}

function characterWidth(character: string): number {
  // Built on first use, since even parsing these classes shows in the start-up time.
  takesNoCell ??= new RegExp(`[${['Mn', 'Me', 'Cf'].map((category) => `\\p{${category}}`).join('')}]`, 'u');
  return takesNoCell.test(character) ? 0 : eastAsianWidth(character.codePointAt(0) ?? 0);
}
