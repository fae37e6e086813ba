import type { Line } from '../text/lines.js';
import type { KindMatcher, KindOfOutput } from './output-kind.js';
import { gatherLines } from './passage.js';

// Old mail programs put the writer's initials before the mark, or use a bar.
const QUOTE = /^ {0,8}(?:[A-Z]{2,3}>|[>|])(?: ?[>|]){0,20}/;

/** The lines of each depth of mail quoting, unquoted. A reply between two quoted lines does not part them. */
export function splitByQuoting(lines: Line[], matcher: KindMatcher<KindOfOutput>): Line[][] {
  if (!lines.some(({ text }) => QUOTE.test(text))) return [lines];
  const keyed = lines.map(({ number, text }) => {
    const quote = QUOTE.exec(text)?.[0] ?? '';
    return { key: quote.replaceAll(' ', ''), number, text: text.slice(quote.length) };
  });
  const depths = new Map([...gatherLines(keyed)].map(([mark, own]) => [mark, mark ? withoutGap(own) : own]));
  if (!isShellPrompt(depths.get('>') ?? [], matcher)) return [...depths.values()];
  const withUsualPrompts = lines.map((line, index) =>
    keyed[index]?.key === '>' ? { ...line, text: line.text.replace('>', '$') } : line,
  );
  return splitByQuoting(withUsualPrompts, matcher);
}

/** Most mail programs put a blank after the mark. Where one does not, a leading blank is the output's own. */
function withoutGap(quoted: Line[]): Line[] {
  const withGap = quoted.filter(({ text }) => text.startsWith(' ')).length;
  const withoutOne = quoted.filter(({ text }) => /^\S/.test(text)).length;
  const hasGap = withoutOne === 0 || (withGap > withoutOne && quoted.some(({ text }) => /^ \S/.test(text)));
  return hasGap ? quoted.map(({ number, text }) => ({ number, text: text.replace(/^ /, '') })) : quoted;
}

/** tcsh prompts with the same mark. Then a command follows it directly, and output never does. */
function isShellPrompt(marked: Line[], matcher: KindMatcher<KindOfOutput>): boolean {
  const isCommand = ({ text }: Line) => matcher.byCommand(text.replace(/^(?:sudo|pfexec) /, '')) !== undefined;
  const isOutput = (line: Line) => !isCommand(line) && (/^\S*:/.test(line.text) || matcher.couldBeOutput(line.text));
  return marked.some(isCommand) && !marked.some(isOutput) && matcher.byHint(marked) === undefined;
}
