import { textWidth } from '../../text/width.js';

const STYLE_CODES = /\x1b\[[\d;]*m/g;

/** Replaces Ink's measure, which segments every character of every line on every frame. */
export default function widestLine(text: string): number {
  let widest = 0;
  for (const line of text.replace(STYLE_CODES, '').split('\n')) widest = Math.max(widest, textWidth(line));
  return widest;
}
