/**
 * Replaces Ink's wrap-ansi and cli-truncate, whose tables of emoji take a tenth of the time to the first frame. Every
 * line is cut to fit before Ink sees it, so there is nothing to wrap.
 */
export default function leaveAsItIs(text: string): string {
  return text;
}
