import widestLine from './widest-line.js';

/** Replaces Ink's, which keeps every string that it has ever measured. */
export default function measureText(text: string): { width: number; height: number } {
  return { width: widestLine(text), height: text === '' ? 0 : text.split('\n').length };
}
