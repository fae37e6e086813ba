import { textWidth } from '../../text/width.js';

const STYLE_CODES = /\x1b\[[\d;]*m/g;

/** Replaces Ink's measure, which is slow and calls Intl.Segmenter, a crash on a Node built with small ICU. */
export default function widestLine(text: string): number {
  let widest = 0;
  for (const line of text.replace(STYLE_CODES, '').split('\n')) widest = Math.max(widest, textWidth(line));
  return widest;
}
