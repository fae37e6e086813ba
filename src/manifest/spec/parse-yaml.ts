import {
  isAlias,
  isMap,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  type ParsedNode,
  parseDocument,
  type YAMLMap,
} from 'yaml';
import { InputError } from '../../text/errors.js';
import { type Budget, checkDepth, MAX_TOKENS } from './limits.js';
import type { SpecPlace } from './problem.js';
import { type SpecMap, type SpecNode, scalarOf } from './tree.js';

const QUOTING_HELP = 'Quote a value that holds ": " or " #", or that starts with one of ! & * % @ ` { [.';

const SYNTAX_ERRORS: Record<string, { message?: string; help?: string }> = {
  MULTIPLE_DOCS: { message: 'a spec is one YAML document', help: 'List several services under `services`.' },
  TAB_AS_INDENT: { help: 'Indent with spaces.' },
  BLOCK_AS_IMPLICIT_KEY: { help: `Check the indentation. ${QUOTING_HELP}` },
  BAD_SCALAR_START: { help: QUOTING_HELP },
  TAG_RESOLVE_FAILED: { help: QUOTING_HELP },
  RESOURCE_EXHAUSTION: { message: 'this is nested too deeply' },
};

/** Reads YAML, and so JSON. */
export function parseYaml(source: string, file: string | undefined, budget: Budget): SpecNode {
  const text = source.replace(/\r\n?/g, '\n');
  checkSize(text, file);
  const lineCounter = new LineCounter();
  const lines = text.split('\n');
  const placeAt = (offset: number): SpecPlace => {
    const { line, col } = lineCounter.linePos(offset);
    return { file, line, column: col, sourceLine: lines[line - 1] };
  };
  // The library's own search for repeated keys is quadratic.
  const document = parseDocument(text, { lineCounter, prettyErrors: false, uniqueKeys: false, schema: 'core' });
  const [error] = [...document.errors, ...document.warnings];
  if (error) {
    const { message = error.message, help } = SYNTAX_ERRORS[error.code] ?? {};
    const place = placeAt(error.pos[0]);
    const hasBareVariable = /[[{].*\$\{/.test(place.sourceLine?.slice(0, 500) ?? '');
    throw new InputError(`this is not valid YAML or JSON: ${message.slice(0, 200)}`, {
      ...place,
      help: hasBareVariable ? 'Between brackets or braces, quote a value that holds a variable.' : help,
    });
  }
  if (!document.contents) throw new InputError('the spec is empty', { file });
  return new TreeReader(placeAt, budget).read(document.contents, 0);
}

/** The parser needs about a kilobyte for each token, so a flood of them has to be stopped before it starts. */
function checkSize(text: string, file: string | undefined): void {
  let tokens = 0;
  let brackets = 0;
  let line = 1;
  for (const token of new Lexer().lex(text)) {
    tokens += 1;
    if (token.includes('\n')) line += token.split('\n').length - 1;
    if (token === '[' || token === '{') brackets += 1;
    if (token === ']' || token === '}') brackets -= 1;
    checkDepth(brackets, { file, line });
    if (tokens > MAX_TOKENS) throw new InputError(`it has more than the limit of ${MAX_TOKENS} tokens`, { file, line });
  }
}

class TreeReader {
  readonly #anchors = new Map<string, SpecNode>();

  constructor(
    private readonly placeAt: (offset: number) => SpecPlace,
    private readonly budget: Budget,
  ) {}

  read(source: ParsedNode, depth: number): SpecNode {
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

  #valueOf(source: ParsedNode, depth: number): SpecNode['value'] {
    if (isMap(source)) return this.#entriesOf(source, depth);
    if (isSeq(source)) return source.items.map((item) => this.#readItem(item, source, depth));
    if (!isScalar(source)) return null;
    // A key with nothing after it is empty; only a written null removes what was inherited.
    if (source.value === null) return source.source === '' ? new Map() : null;
    if (source.type === 'PLAIN' && /^[\u201c\u2018].*[\u201d\u2019]$/.test(source.source)) {
      const help = 'Replace them with plain quotes or, to keep them, put plain quotes around the value.';
      throw new InputError('this value is in typographic quotes', { ...this.placeAt(source.range[0]), help });
    }
    return typeof source.value === 'string' ? source.value : scalarOf(source.source);
  }

  /** The tags !!omap and !!pairs put bare pairs in a list. */
  #readItem(item: ParsedNode, list: ParsedNode, depth: number): SpecNode {
    if (!item.range) throw new InputError('this kind of YAML list is not supported', this.placeAt(list.range[0]));
    return this.read(item, depth + 1);
  }

  #entriesOf(source: YAMLMap.Parsed, depth: number): SpecMap {
    const entries: SpecMap = new Map();
    const bases: SpecNode[] = [];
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

  #spendAgain({ value }: SpecNode, depth: number, place: SpecPlace): void {
    checkDepth(depth, place);
    this.budget.spend(typeof value === 'string' ? value.length : 0, place);
    if (typeof value !== 'object' || value === null) return;
    for (const child of value.values()) this.#spendAgain(child, depth + 1, place);
  }
}
