import { type Line, withoutBlankEnds } from '../text/lines.js';
import type { KindMatcher, KindOfOutput } from './output-kind.js';
import type { FoundOutput, Passage } from './passage.js';

/** Cuts a passage wherever another kind starts: a script, or `>>`, leaves no prompt between outputs. */
export function splitAtSigns<Kind extends KindOfOutput>(
  passage: Passage,
  matcher: KindMatcher<Kind>,
  typedKind: Kind | undefined,
): FoundOutput<Kind>[] {
  const parts: { lines: Line[]; kind?: Kind }[] = [];
  const mayBeOurs = passage.command === undefined || typedKind !== undefined;
  let lines: Line[] = [];
  for (const [index, line] of passage.lines.entries()) {
    const current = parts.at(-1)?.kind;
    const kind =
      matcher.bySign(line.text, [current, typedKind]) ??
      (mayBeOurs ? matcher.byPairOfLines(line.text, passage.lines[index + 1]?.text) : undefined);
    if (kind && (kind !== current || kind.heading?.test(line.text.trim()))) {
      if (parts.length === 0) parts.push(...apartAbove(lines, kind, matcher));
      if (parts.length > 0) lines = [];
      parts.push({ lines, kind });
    }
    lines.push(line);
  }
  return parts.map(({ lines: own, kind }, index) => {
    const start = index === 0 ? {} : { line: own[0]?.number ?? passage.line, command: undefined };
    return { ...passage, ...start, lines: withoutBlankEnds(own), kind };
  });
}

/** What stands above the first sign belongs to its output, unless it is another kind or an error in place of one. */
function apartAbove<Kind extends KindOfOutput>(lines: Line[], first: Kind, matcher: KindMatcher<Kind>) {
  const hinted = matcher.byHint(lines);
  if (hinted) return hinted === first ? [] : [{ lines, kind: hinted }];
  const [program] = first.command.split(' ');
  return lines.length > 0 && lines.every(({ text }) => text.startsWith(`${program}: `)) ? [{ lines }] : [];
}
