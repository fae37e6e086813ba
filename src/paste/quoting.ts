import type { Line } from '../text/lines.js';
import type { KindMatcher, KindOfOutput } from './output-kind.js';
import { gatherLines } from './passage.js';

// Old mail programs put the writer's initials before the mark, or use a bar.
const QUOTE = /^ {0,8}(?:[A-Z]{2,3}>|[>|])(?: ?[>|]){0,20} ?/;

/** The lines of each depth of mail quoting, unquoted. A reply between two quoted lines does not part them. */
export function splitByQuoting(lines: Line[], matcher: KindMatcher<KindOfOutput>): Line[][] {
  if (!lines.some(({ text }) => QUOTE.test(text))) return [lines];
  const keyed = lines.map(({ number, text }) => {
    const quote = QUOTE.exec(text)?.[0] ?? '';
    return { key: quote.replaceAll(' ', ''), number, text: text.slice(quote.length) };
  });
  const depths = gatherLines(keyed);
  if (!isShellPrompt(depths.get('>') ?? [], matcher)) return [...depths.values()];
  const withUsualPrompts = lines.map((line, index) =>
    keyed[index]?.key === '>' ? { ...line, text: line.text.replace('>', '$') } : line,
  );
  return splitByQuoting(withUsualPrompts, matcher);
}

/** tcsh prompts with the same mark. Then a command follows it directly, and output never does. */
function isShellPrompt(marked: Line[], matcher: KindMatcher<KindOfOutput>): boolean {
  const isCommand = ({ text }: Line) => matcher.byCommand(text.replace(/^(?:sudo|pfexec) /, '')) !== undefined;
  const isOutput = (line: Line) => !isCommand(line) && (/^\S*:/.test(line.text) || matcher.couldBeOutput(line.text));
  return marked.some(isCommand) && !marked.some(isOutput) && matcher.byHint(marked) === undefined;
}
