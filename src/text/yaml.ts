import {
  Composer,
  type CST,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  type ParsedNode,
  Parser,
  type YAMLMap,
} from 'yaml';
import { InputError } from './errors.js';
import { type Budget, checkDepth, type KeyPlace, scalarOf, type YamlMap, type YamlNode } from './yaml-tree.js';

export interface YamlOptions {
  file?: string;
  budget: Budget;
  /** Keep every value as it was typed: no numbers, booleans or nulls, and any quotation marks. */
  isAllText?: boolean;
  /** Advice that only this kind of document needs, in place of the general one. */
  helpFor?: (fault: 'syntax' | 'second-document', sourceLine: string) => string | undefined;
}

/** Words, marks and blanks in one file. The parser needs about a kilobyte for each. */
const MAX_TOKENS = 250_000;

const QUOTING_HELP = 'Quote a value that holds ": " or " #", or that starts with one of ! & * % @ ` { [.';

const SYNTAX_HELP: Record<string, string> = {
  TAB_AS_INDENT: 'Indent with spaces.',
  BLOCK_AS_IMPLICIT_KEY: `Check the indentation. ${QUOTING_HELP}`,
  BAD_SCALAR_START: QUOTING_HELP,
  TAG_RESOLVE_FAILED: QUOTING_HELP,
};

/** Reads YAML, and so JSON. A file of only blanks and comments gives nothing. */
export function parseYaml(
  source: string,
  { file, budget, helpFor, isAllText = false }: YamlOptions,
): YamlNode | undefined {
  const text = source.replace(/\r\n?/g, '\n');
  const lineCounter = new LineCounter();
  const lines = text.split('\n');
  const placeAt = (offset: number) => {
    const { line, col } = lineCounter.linePos(offset);
    return { file, line, column: col, sourceLine: lines[line - 1] ?? '' };
  };
  // The library's own search for repeated keys is quadratic.
  const composer = new Composer({ uniqueKeys: false, schema: isAllText ? 'failsafe' : 'core' });
  const [document, second] = composer.compose(limitedTokens(text, lineCounter, file), true, text.length);
  const [error] = [...(document?.errors ?? []), ...(document?.warnings ?? [])];
  if (error) {
    const place = placeAt(error.pos[0]);
    const help = helpFor?.('syntax', place.sourceLine.slice(0, 500)) ?? SYNTAX_HELP[error.code];
    throw new InputError(`this is not valid YAML or JSON: ${error.message.slice(0, 200)}`, { ...place, help });
  }
  if (second) {
    const help = helpFor?.('second-document', '');
    throw new InputError(`a ${budget.subject} is one YAML document`, { ...placeAt(second.range[0]), help });
  }
  return document?.contents ? new TreeReader(placeAt, budget, isAllText).read(document.contents, 0) : undefined;
}

/** The library builds its whole tree before it can refuse one, so the limits are checked while it reads. */
function limitedTokens(text: string, lineCounter: LineCounter, file: string | undefined): CST.Token[] {
  const parser = new Parser(lineCounter.addNewLine);
  lineCounter.addNewLine(0);
  const tokens: CST.Token[] = [];
  let count = 0;
  for (const lexeme of new Lexer().lex(text)) {
    tokens.push(...parser.next(lexeme));
    const place = { file, line: lineCounter.lineStarts.length };
    // The stack also contains the document, and the value that is being read.
    checkDepth(parser.stack.length - 2, place);
    count += 1;
    if (count > MAX_TOKENS) throw new InputError(`it has more than the limit of ${MAX_TOKENS} tokens`, place);
  }
  return [...tokens, ...parser.end()];
}

class TreeReader {
  readonly #anchors = new Map<string, YamlNode>();

  constructor(
    private readonly placeAt: (offset: number) => KeyPlace,
    private readonly budget: Budget,
    private readonly isAllText: boolean,
  ) {}

  read(source: ParsedNode, depth: number): YamlNode {
    const place = this.placeAt(source.range[0]);
    checkDepth(depth, place);
    if (isAlias(source)) {
      const target = this.#anchors.get(source.source);
      if (!target) throw new InputError(`the alias *${source.source} has no anchor before it`, place);
      this.#spendAgain(target, depth, place);
      return target;
    }
    const node = { place, value: this.#valueOf(source, depth) };
    this.budget.spend(typeof node.value === 'string' ? node.value.length : 0, place);
    if (source.anchor) this.#anchors.set(source.anchor, node);
    return node;
  }

  #valueOf(source: ParsedNode, depth: number): YamlNode['value'] {
    if (isMap(source)) return this.#entriesOf(source, depth);
    if (isSeq(source)) return source.items.map((item) => this.#readItem(item, source, depth));
    if (!isScalar(source)) return null;
    if (this.isAllText) return String(source.value ?? '');
    // A key with nothing after it is empty; only a written null removes what was inherited.
    if (source.value === null) return source.source === '' ? new Map() : null;
    if (source.type === 'PLAIN' && /^[\u201c\u2018].*[\u201d\u2019]$/.test(source.source)) {
      const help = 'Replace them with plain quotes or, to keep them, put plain quotes around the value.';
      throw new InputError('this value is in typographic quotes', { ...this.placeAt(source.range[0]), help });
    }
    return typeof source.value === 'string' ? source.value : scalarOf(source.source);
  }

  /** The tags !!omap and !!pairs put bare pairs in a list. */
  #readItem(item: ParsedNode, list: ParsedNode, depth: number): YamlNode {
    if (!item.range) throw new InputError('this kind of YAML list is not supported', this.placeAt(list.range[0]));
    return this.read(item, depth + 1);
  }

  #entriesOf(source: YAMLMap.Parsed, depth: number): YamlMap {
    const entries: YamlMap = new Map();
    const bases: YamlNode[] = [];
    for (const pair of source.items) {
      const place = this.placeAt((pair.key ?? source).range[0]);
      if (!isScalar(pair.key)) throw new InputError('a key must be text', { ...place, help: QUOTING_HELP });
      const key = pair.key.source;
      const value = pair.value ? this.read(pair.value, depth + 1).value : new Map();
      const earlier = entries.get(key);
      if (earlier) throw new InputError(`\`${key}\` is already set on line ${earlier.place.line}`, place);
      if (key === '<<' && pair.key.type === 'PLAIN') bases.push({ place, value });
      else entries.set(key, { place, value });
    }
    for (const base of bases.flatMap((node) => (Array.isArray(node.value) ? node.value : [node]))) {
      if (!(base.value instanceof Map)) throw new InputError('`<<` merges only maps', base.place);
      for (const [key, child] of base.value) if (!entries.has(key)) entries.set(key, child);
    }
    return entries;
  }

  /** An alias costs as much as a copy of its target would. */
  #spendAgain({ value }: YamlNode, depth: number, place: KeyPlace): void {
    checkDepth(depth, place);
    this.budget.spend(typeof value === 'string' ? value.length : 0, place);
    if (typeof value !== 'object' || value === null) return;
    for (const child of value.values()) this.#spendAgain(child, depth + 1, place);
  }
}
