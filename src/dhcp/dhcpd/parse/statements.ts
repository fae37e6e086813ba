import { InputError } from '../../../text/errors.js';

/** A word, a comma or a quoted string. `start` and `end` are offsets in the text. */
export interface Token {
  /** Of a string, what is between its quotes, escapes and all. */
  text: string;
  isQuoted: boolean;
  start: number;
  end: number;
  line: number;
}

/** `WORDS;` or `WORDS { STATEMENTS }`. */
export interface Statement {
  /** The first word in lower case, since dhcpd ignores the case of keywords. */
  keyword: string;
  /** The tokens after the first. */
  words: Token[];
  body?: Statement[];
  /** It ran into the brace that closes its block, with no semicolon. */
  isUnended?: true;
  start: number;
  end: number;
  line: number;
}

const MAX_BLOCK_DEPTH = 64;
const BLANK = /\s+|#[^\n]*/y;
const WORD = /[^\s#";{},]+|[;{},]/y;
const QUOTE_OR_ESCAPE = /["\\]/g;
const ESCAPE = /x([0-9a-f]{1,2})|[\s\S]?/iy;
const [ZERO, BACKSLASH] = [0x30, 0x5c];
const NAMED_ESCAPES: Record<string, string> = { t: '\t', r: '\r', n: '\n', b: '\b' };

/** Reads the syntax that dhcpd.conf(5) and dhcpd.leases(5) share. No error quotes the text, which may have a secret. */
export class StatementReader {
  /** The text ended inside a statement. The one that was returned is not whole. */
  isCutOff = false;

  constructor(
    private readonly text: string,
    public offset = 0,
    public line = 1,
  ) {}

  /** The next statement at the top level, or undefined at the end of the text. */
  next(): Statement | undefined {
    const first = this.#firstToken();
    if (first && isMark(first, '}')) throw new InputError('this "}" closes nothing', { line: first.line });
    const statement = first && this.#statement(first, 0);
    if (statement?.isUnended) throw new InputError('this "}" closes nothing', { line: this.line });
    return statement;
  }

  /** Passes over empty statements, as in `key k { ... };`. */
  #firstToken(): Token | undefined {
    let token = this.token();
    while (token && isMark(token, ';')) token = this.token();
    return token;
  }

  #statement(first: Token, depth: number): Statement {
    const { start, line } = first;
    const keyword = first.isQuoted ? '' : first.text.toLowerCase();
    const words: Token[] = [];
    for (let token: Token | undefined = first; token; token = this.token()) {
      if (isMark(token, ';')) return { keyword, words, start, end: token.end, line };
      if (isMark(token, '{')) return { keyword, words, body: this.#block(depth + 1), start, end: this.offset, line };
      if (isMark(token, '}')) {
        this.offset = token.start;
        return { keyword, words, isUnended: true, start, end: token.start, line };
      }
      if (token !== first) words.push(token);
    }
    this.isCutOff = true;
    return { keyword, words, start, end: this.offset, line };
  }

  #block(depth: number): Statement[] {
    if (depth > MAX_BLOCK_DEPTH) {
      throw new InputError(`blocks nest deeper than the limit of ${MAX_BLOCK_DEPTH}`, { line: this.line });
    }
    const body: Statement[] = [];
    for (let first = this.#firstToken(); first; first = this.#firstToken()) {
      if (isMark(first, '}')) return body;
      body.push(this.#statement(first, depth));
    }
    this.isCutOff = true;
    return body;
  }

  /** The next token, with `;`, `{` and `}` as tokens of their own. */
  token(): Token | undefined {
    const { text } = this;
    for (BLANK.lastIndex = this.offset; BLANK.test(text); ) this.#moveTo(BLANK.lastIndex);
    const { offset: start, line } = this;
    if (start >= text.length) return undefined;
    if (text[start] === '"') {
      this.#moveTo(this.#endOfString(start));
      return { text: text.slice(start + 1, this.offset - 1), isQuoted: true, start, end: this.offset, line };
    }
    WORD.lastIndex = start;
    WORD.test(text);
    this.offset = WORD.lastIndex;
    return { text: text.slice(start, this.offset), isQuoted: false, start, end: this.offset, line };
  }

  #endOfString(start: number): number {
    QUOTE_OR_ESCAPE.lastIndex = start + 1;
    while (QUOTE_OR_ESCAPE.test(this.text)) {
      if (this.text[QUOTE_OR_ESCAPE.lastIndex - 1] === '"') return QUOTE_OR_ESCAPE.lastIndex;
      QUOTE_OR_ESCAPE.lastIndex += 1;
    }
    return this.text.length;
  }

  #moveTo(offset: number): void {
    for (let at = this.offset; at < offset; at += 1) if (this.text[at] === '\n') this.line += 1;
    this.offset = offset;
  }
}

export function isMark(token: Token, mark: string): boolean {
  return !token.isQuoted && token.text === mark;
}

/** The word at this place in lower case, or '' if it is missing or is a string. */
export function wordAt({ words }: Statement, index: number): string {
  const token = words[index];
  return token && !token.isQuoted ? token.text.toLowerCase() : '';
}

/** A string's contents with its escapes undone. */
export function unescaped(contents: string): string {
  return contents.includes('\\')
    ? characterCodes(contents)
        .map((code) => String.fromCharCode(code))
        .join('')
    : contents;
}

/** The same as numbers. dhcpd writes each odd byte of a client id in octal, so those take the quickest way. */
export function characterCodes(contents: string): number[] {
  const codes: number[] = [];
  const digitAt = (at: number) => contents.charCodeAt(at) - ZERO;
  for (let at = 0; at < contents.length; ) {
    let code = contents.charCodeAt(at++);
    if (code === BACKSLASH && digitAt(at) >= 0 && digitAt(at) <= 3) {
      code = 0;
      for (const end = at + 3; at < end && digitAt(at) >= 0 && digitAt(at) <= 7; at += 1) code = code * 8 + digitAt(at);
    } else if (code === BACKSLASH) {
      ESCAPE.lastIndex = at;
      const [written = '', hex] = ESCAPE.exec(contents) ?? [];
      code = hex ? Number.parseInt(hex, 16) : (NAMED_ESCAPES[written] ?? written).charCodeAt(0) || BACKSLASH;
      at += written.length;
    }
    codes.push(code);
  }
  return codes;
}

/** The items of `A, B, C`, or undefined if the tokens are not such a list. */
export function commaList(tokens: readonly Token[]): Token[] | undefined {
  const isList = tokens.length % 2 === 1 && tokens.every((token, index) => isMark(token, ',') === (index % 2 === 1));
  return isList ? tokens.filter((_, index) => index % 2 === 0) : undefined;
}
