import { type Line, withoutBlankEnds } from '../text/lines.js';
import type { KindMatcher, KindOfOutput } from './output-kind.js';
import type { FoundOutput, Passage } from './passage.js';

/** Runs from an index in the passage's lines to the next part. */
interface Part<Kind> {
  start: number;
  kind?: Kind;
}

/** Cuts a passage wherever another kind starts: a script, or `>>`, leaves no prompt between outputs. */
export function splitAtSigns<Kind extends KindOfOutput>(
  passage: Passage,
  matcher: KindMatcher<Kind>,
  typedKind: Kind | undefined,
): FoundOutput<Kind>[] {
  const { lines } = passage;
  const parts: Part<Kind>[] = [];
  const mayBeOurs = passage.command === undefined || typedKind !== undefined;
  for (const [index, line] of lines.entries()) {
    const current = parts.at(-1)?.kind;
    const kind =
      matcher.bySign(line.text, [current, typedKind]) ??
      (mayBeOurs ? matcher.byPairOfLines(line.text, lines[index + 1]?.text) : undefined);
    if (!kind || (kind === current && !kind.heading?.test(line.text.trim()))) continue;
    if (parts.length === 0) parts.push(...apartAbove(lines.slice(0, index), kind, matcher));
    parts.push({ start: parts.length === 0 ? 0 : index, kind });
  }
  return parts.map(({ start, kind }, index) => {
    const own = lines.slice(start, parts[index + 1]?.start);
    const opening = index === 0 ? {} : { line: own[0]?.number ?? passage.line, command: undefined };
    return { ...passage, ...opening, lines: withoutBlankEnds(own), kind };
  });
}

/** What stands above the first sign belongs to its output, unless it is another kind or an error in place of one. */
function apartAbove<Kind extends KindOfOutput>(lines: Line[], first: Kind, matcher: KindMatcher<Kind>) {
  const hinted = matcher.byHint(lines);
  if (hinted) return hinted === first ? [] : [{ start: 0, kind: hinted }];
  const [program] = first.command.split(' ');
  return lines.length > 0 && lines.every(({ text }) => text.startsWith(`${program}: `)) ? [{ start: 0 }] : [];
}
