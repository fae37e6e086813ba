import type { Line } from '../text/lines.js';
import { hostnameIn, type Prompt, readPrompt } from '../text/prompt.js';
import type { KindMatcher, KindOfOutput } from './output-kind.js';
import { type Passage, passageOf } from './passage.js';
import { readCommandLine, remoteHostOf } from './typed-command.js';

type Matcher = KindMatcher<KindOfOutput>;

const PROMPT_SIGN = /[#$%>❯»λ]\s*/g;
const MAY_HAVE_PROMPT = /[#$%>❯»λ➜]/;
const BEFORE_PROGRAM = /^(?:(?:sudo|pfexec) )?(?:\/\S*bin\/)?/;
const LONGEST_PROMPT = 200;
const MOST_UNUSUAL_PROMPTS = 20;

/** A terminal log as one passage for each command. Text above the first prompt is a passage too. */
export function splitAtPrompts(lines: Line[], matcher: Matcher): Passage[] {
  const readAnyPrompt = promptReader(lines, matcher);
  let passage = passageOf(lines);
  let start = 0;
  const passages = [passage];
  for (const [index, line] of lines.entries()) {
    const text = line.text.trim();
    const prompt = readAnyPrompt(asTyped(line.text));
    // People often leave the prompt out when they copy a command with its output.
    const typed = prompt?.typed ?? (isBareCommand(text, matcher) ? text : undefined);
    if (typed === undefined) continue;
    passage.lines = lines.slice(start, index);
    start = index + 1;
    passage.hasEnded = prompt !== undefined && passage.command !== undefined;
    const name = remoteHostOf(typed) ?? prompt?.hostname;
    passage = { lines: [], line: line.number, command: typed || undefined, host: name ? { name } : undefined };
    passages.push(passage);
  }
  passage.lines = lines.slice(start);
  return passages;
}

/** A prompt with one of our commands after it can have any form and indentation, and shows what the others look like. */
function promptReader(lines: Line[], matcher: Matcher): (text: string) => Prompt | undefined {
  const indents = new Set([0]);
  const unusual = new Set<string>();
  for (const { text } of lines.filter((line) => MAY_HAVE_PROMPT.test(line.text))) {
    const prompt = promptBeforeOurCommand(text.trim(), matcher);
    if (prompt === undefined) continue;
    indents.add(indentOf(text));
    // This also learns a usual prompt that has no blank after its sign.
    if (unusual.size < MOST_UNUSUAL_PROMPTS && !readPrompt(text.trim())) unusual.add(prompt);
  }
  return (line) => {
    if (!MAY_HAVE_PROMPT.test(line)) return undefined;
    const text = line.trim();
    const usual = readPrompt(text);
    const own = promptBeforeOurCommand(text, matcher) ?? [...unusual].find((prompt) => text.startsWith(prompt));
    const isInPlace = indents.has(indentOf(line)) || usual?.hostname !== undefined || /^[#$]$/.test(text);
    const found = own === undefined ? undefined : { typed: text.slice(own.length).trim(), hostname: hostnameIn(own) };
    const prompt = (isInPlace ? usual : undefined) ?? found;
    // Output that was commented out, or quoted in some other way, looks like a prompt on every line.
    return prompt && !matcher.isOutput(prompt.typed) ? prompt : undefined;
  };
}

function promptBeforeOurCommand(text: string, matcher: Matcher): string | undefined {
  for (const sign of text.slice(0, LONGEST_PROMPT).matchAll(PROMPT_SIGN)) {
    const prompt = text.slice(0, sign.index + 1);
    // More words than a prompt has, or a tab, make it a sentence or a row that mentions a command.
    if (prompt.includes('\t') || prompt.split(/ +/).length > 6) return undefined;
    const typed = text.slice(sign.index + sign[0].length);
    if (matcher.byCommand(typed.replace(BEFORE_PROGRAM, ''))) return prompt;
  }
  return undefined;
}

/** Wrapped prose can start with a command's name too, so only options and a name or two may follow it. */
function isBareCommand(text: string, matcher: Matcher): boolean {
  if (text.length > LONGEST_PROMPT || !matcher.byCommand(text.replace(BEFORE_PROGRAM, ''))) return false;
  const [command = ''] = text.replace(BEFORE_PROGRAM, '').split('|');
  const operands = command.split(' ').filter((word) => /^[a-z]/i.test(word));
  return operands.length <= 3 && !/[.,:']$/.test(text) && readCommandLine(text, matcher) !== undefined;
}

function indentOf(text: string): number {
  return text.length - text.trimStart().length;
}

/** script(1) keeps every key, so a corrected mistake is still there with its backspaces, and so is the bell. */
function asTyped(text: string): string {
  if (!/[\b\x07]/.test(text)) return text;
  const shown: string[] = [];
  for (const character of text) {
    if (character === '\b') shown.pop();
    else if (character !== '\x07') shown.push(character);
  }
  return shown.join('');
}
