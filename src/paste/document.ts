import { type Line, numberedLines } from '../text/lines.js';
import { readPrompt } from '../text/prompt.js';
import { splitAtMarkup, withoutHtml } from './markup.js';

/** How a file of some format starts, and how it ends if it says so. */
export interface DocumentMarks {
  start: RegExp;
  end?: RegExp;
  /** The format's comments, which can look like prompts. */
  comment?: RegExp;
}

export interface PastedDocument {
  /** Blank lines stand for what was above it, so that each line keeps its number. */
  text: string;
  /** The first line of each stretch of other text. */
  skipped: Line[];
}

// Mail quoting, a fleet tool's host, or indentation.
const PREFIX = /^(?:\s*(?:>\s*)*|[\w.@-]+: +)$/;

/** The first file of a format in a terminal log, a mail or a post. Undefined if there is none, or nothing around it. */
export function findDocument(text: string, marks: DocumentMarks): PastedDocument | undefined {
  const raw = numberedLines(text);
  const opens = (line: Line) => prefixOf(line, marks) !== undefined;
  const blocks = splitAtMarkup(raw.some(opens) ? raw : withoutHtml(raw));
  const block = blocks.find((lines) => lines.some(opens)) ?? [];
  const start = block.findIndex(opens);
  const first = block[start];
  if (!first) return undefined;

  const prefix = prefixOf(first, marks)?.trimEnd() ?? '';
  const own: Line[] = [];
  for (const { number, text: line } of block.slice(start)) {
    const content = line.slice(prefix.length).replace(prefix ? /^ / : /^$/, '');
    const mayEnd = !marks.end && !marks.comment?.test(content) && !own.at(-1)?.text.endsWith('\\');
    const isPrompt = mayEnd && readPrompt(content) !== undefined;
    if (!line.startsWith(prefix) || isPrompt) break;
    own.push({ number, text: content });
    if (marks.end?.test(content)) break;
  }
  const isOther = (line: Line) => line.text.trim() !== '' && !marks.comment?.test(line.text);
  const [above, below] = [first.number, own.at(-1)?.number ?? 0];
  const all = blocks.flat();
  const skipped = [
    all.find((line) => line.number < above && isOther(line)),
    all.find((line) => line.number > below && isOther(line)),
  ];
  const isBare = prefix === '' && blocks.length === 1 && !skipped.some(Boolean) && raw.some(opens);
  if (isBare) return undefined;
  return {
    text: `${'\n'.repeat(above - 1)}${own.map((line) => line.text).join('\n')}\n`,
    skipped: skipped.filter((line) => line !== undefined),
  };
}

function prefixOf({ text }: Line, { start }: DocumentMarks): string | undefined {
  const index = text.slice(0, 400).search(start);
  const prefix = text.slice(0, index).replace(/^\s*<(?:pre|code)[^>]*>(?:<code[^>]*>)?/i, '');
  return index !== -1 && PREFIX.test(prefix) ? prefix : undefined;
}
