import { counted } from '../../text/format.js';
import type { ParseWarning } from '../../text/lines.js';
import { type StyledLine, span } from './styled.js';

/** Says that a list may be incomplete, since part of the output was not understood. */
export function warningCaveats(warnings: readonly ParseWarning[] | undefined): StyledLine[] {
  const [first] = warnings ?? [];
  if (!first || !warnings) return [];
  const text = `May be incomplete: ${counted(warnings.length, 'warning')}; line ${first.line}: ${first.message}`;
  return [[span(text, 'warning'), span(` ${first.text.trim()}`, 'muted')]];
}
