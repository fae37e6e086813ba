/**
 * Replaces Ink's wrapping, which keeps every string that it has ever wrapped, and its filter for escape sequences.
 * `paintLine` has already cut each line to fit and spelled out its control characters.
 */
export default function unchangedText(text: string): string {
  return text;
}
