import type { Line, ParseWarning } from '../text/lines.js';

/** What every parser returns, beside its lists of records. */
export interface Parsed {
  warnings: ParseWarning[];
}

/** How to know one command's output among other text, and how to read it. The patterns see trimmed lines. */
export interface KindOfOutput<Name extends string = string, Result extends Parsed = Parsed> {
  /** As `solops parse` takes it. */
  name: Name;
  /** The command that prints it, as messages name it. */
  command: string;
  /** The command as it is typed, from the program's name on. Output that is empty has no other sign. */
  typed: RegExp;
  /** Lines that nothing else prints. One of them starts an output even in the middle of other text. */
  signs: RegExp[];
  /** Lines that other commands print too. They count only where nothing says what else the text is. */
  hints?: RegExp[];
  /** For a kind with no sign: a hint, a newline and the line after it, which together make one. */
  signWithNextLine?: RegExp;
  /** The heading, for a kind whose outputs must stay apart when they follow one another. */
  heading?: RegExp;
  /** Lines from inside such an output, or errors in its place. Text that has one is never skipped as another's. */
  fragments?: RegExp[];
  parse(text: string): Result;
  /** The same from lines, for output so long that it should not be joined and split again. */
  parseLines?(lines: Iterable<Line>): Result;
  /** What `--format jsonl` prints, a line each. */
  records(parsed: Result): readonly unknown[];
  /** Set where no records means that nothing is wrong. Elsewhere it means that there is nothing to check. */
  mayBeEmpty?: true;
}

/** Keeps the name and the parser's result as types. */
export function defineKind<const Name extends string, Result extends Parsed>(kind: KindOfOutput<Name, Result>) {
  return kind;
}

/** Reads an output that was found in a paste. Its warnings and errors count these lines from 1. */
export function parseAs(kind: KindOfOutput, lines: readonly Line[]): Parsed {
  return kind.parseLines?.(countedFromOne(lines)) ?? kind.parse(lines.map(({ text }) => text).join('\n'));
}

function* countedFromOne(lines: readonly Line[]): Generator<Line> {
  for (const [index, { text }] of lines.entries()) yield { number: index + 1, text };
}

const CHARACTERS_TO_MATCH = 400;
const LINES_TO_LOOK_AT = 40;
// A time stamp, a line number or a file's name can stand before a line in ways that no list would cover.
const PREFIX_WORDS = 8;
const FIRST_WORD = /^(?:[^\w\s]+|[\w./-]+:(?!\/)|\S+)\s*/;

/** Tells which of the kinds a line belongs to. Where two match, the earlier one wins. */
export class KindMatcher<Kind extends KindOfOutput> {
  readonly #anyCommand: RegExp;
  readonly #anySign: RegExp;
  readonly #anySignOrFragment: RegExp;

  constructor(readonly kinds: readonly Kind[]) {
    const signs = kinds.flatMap((kind) => kind.signs);
    this.#anyCommand = anyOf(kinds.map(({ typed }) => typed));
    this.#anySign = anyOf(signs);
    this.#anySignOrFragment = anyOf([...signs, ...kinds.flatMap((kind) => kind.fragments ?? [])]);
  }

  /** Some lines, such as `no pools available`, are a sign of several kinds. Then an expected one wins. */
  bySign(line: string, expected: readonly (Kind | undefined)[] = []): Kind | undefined {
    const text = forMatching(line);
    if (!this.#anySign.test(text)) return undefined;
    return [...expected, ...this.kinds].find((kind) => kind?.signs.some((sign) => sign.test(text)));
  }

  byPairOfLines(line: string, next = ''): Kind | undefined {
    return this.kinds.find((kind) => kind.signWithNextLine?.test(`${forMatching(line)}\n${forMatching(next)}`));
  }

  byHint(lines: readonly { text: string }[]): Kind | undefined {
    for (const line of lines.slice(0, LINES_TO_LOOK_AT)) {
      const text = forMatching(line.text);
      const kind = this.kinds.find(({ hints = [] }) => hints.some((hint) => hint.test(text)));
      if (kind) return kind;
    }
    return undefined;
  }

  byCommand(command: string): Kind | undefined {
    if (!this.#anyCommand.test(command)) return undefined;
    return this.kinds.find(({ typed }) => typed.test(command));
  }

  isOutput(line: string): boolean {
    return this.#anySignOrFragment.test(forMatching(line));
  }

  /** Also true of output behind a prefix that we do not know. */
  couldBeOutput(line: string): boolean {
    let text = forMatching(line);
    for (let words = 0; words <= PREFIX_WORDS && text !== ''; words += 1) {
      if (this.#anySignOrFragment.test(text)) return true;
      text = text.replace(FIRST_WORD, '');
    }
    return false;
  }
}

function forMatching(line: string): string {
  return line.trim().slice(0, CHARACTERS_TO_MATCH);
}

function anyOf(patterns: RegExp[]): RegExp {
  return new RegExp(patterns.map(({ source }) => source).join('|'));
}
