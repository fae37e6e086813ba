import { isAlias, isMap, isScalar, isSeq, Lexer, LineCounter, type ParsedNode, Parser, parseDocument } from 'yaml';
import { matchServices } from '../services/match.js';
import { causeOf, InputError, inFile } from '../text/errors.js';
import { lineAt } from '../text/line-at.js';
import { inputName, MEGABYTE, readText } from '../text/read-input.js';
import { didYouMean } from '../text/suggest.js';
import { type Acceptance, type CheckConfig, DEFAULT_CONFIG, type Threshold } from './config.js';

/** Undefined and null stand for a key that is missing or has no value. */
type Node = ParsedNode | null | undefined;

const MAX_BYTES = MEGABYTE / 4;
const MAX_DEPTH = 32;

export function readConfig(path: string): CheckConfig {
  const text = readText(path, { maxBytes: MAX_BYTES });
  return inFile(inputName(path), () => parseConfig(text));
}

/** Reads YAML, and so JSON. */
export function parseConfig(source: string): CheckConfig {
  const text = source.replace(/\r\n?/g, '\n');
  checkDepth(text);
  const lineCounter = new LineCounter();
  // The library's own search for repeated keys is quadratic.
  const document = parseDocument(text, { lineCounter, prettyErrors: false, uniqueKeys: false, schema: 'failsafe' });
  const reader = new ConfigReader(lineCounter);
  const [error] = [...document.errors, ...document.warnings];
  if (error) throw reader.errorAt(error.pos[0], `this is not valid YAML or JSON: ${error.message.slice(0, 200)}`);
  return reader.config(document.contents);
}

/** The library builds its whole tree before it can refuse one, which for a file of brackets fills the heap. */
function checkDepth(text: string): void {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    Array.from(parser.next(lexeme));
    if (parser.stack.length <= MAX_DEPTH) continue;
    const line = lineAt(text, parser.offset);
    throw new InputError(`this is nested more than ${MAX_DEPTH} deep`, { line });
  }
}

class ConfigReader {
  constructor(private readonly lines: LineCounter) {}

  config(node: Node): CheckConfig {
    const fields = this.#fields(node, 'the configuration', ['thresholds', 'requiredServices', 'accept']);
    const thresholds = this.#fields(fields.thresholds, '`thresholds`', ['poolCapacity', 'dhcpUtilisation']);
    const defaults = DEFAULT_CONFIG.thresholds;
    return {
      thresholds: {
        poolCapacity: this.#threshold(thresholds.poolCapacity, defaults.poolCapacity),
        dhcpUtilisation: this.#threshold(thresholds.dhcpUtilisation, defaults.dhcpUtilisation),
      },
      requiredServices: this.#items(fields.requiredServices, '`requiredServices`').map((item) =>
        this.#serviceName(item),
      ),
      accept: this.#items(fields.accept, '`accept`').map((item) => this.#acceptance(item)),
    };
  }

  errorAt(place: Node | number, message: string, help?: string): InputError {
    const { line, col } = this.lines.linePos(typeof place === 'number' ? place : (place?.range?.[0] ?? 0));
    return new InputError(message, { line, column: col, help });
  }

  /** With only one of the two given, the other moves as far as it must to keep their order. */
  #threshold(node: Node, defaults: Threshold): Threshold {
    const fields = this.#fields(node, 'a threshold', ['warning', 'critical']);
    const given = { warning: this.#percent(fields.warning), critical: this.#percent(fields.critical) };
    const warning = given.warning ?? Math.min(defaults.warning, given.critical ?? defaults.warning);
    const critical = given.critical ?? Math.max(defaults.critical, warning);
    if (warning > critical) throw this.errorAt(fields.warning, `warning (${warning}) is above critical (${critical})`);
    return { warning, critical };
  }

  #percent(node: Node): number | undefined {
    if (node === undefined) return undefined;
    const text = this.#text(node, 'a percentage');
    const percent = /^\d{1,3}(?:\.\d{1,6})?%?$/.test(text) ? Number.parseFloat(text) : Number.NaN;
    if (percent >= 1 && percent <= 100) return percent;
    throw this.errorAt(node, `"${text.slice(0, 40)}" is not a percentage from 1 to 100`);
  }

  #serviceName(node: Node): string {
    const name = this.#text(node, 'a service');
    try {
      matchServices({ services: [], warnings: [], gaps: [] }, name);
      return name;
    } catch (error) {
      throw this.errorAt(node, causeOf(error));
    }
  }

  #acceptance(node: ParsedNode): Acceptance {
    if (!isMap(node)) return { id: this.#text(node, "a finding's id") };
    const { id, reason, until } = this.#fields(node, 'an accepted finding', ['id', 'reason', 'until']);
    if (id === undefined) throw this.errorAt(node, 'an accepted finding needs an `id`');
    return {
      id: this.#text(id, "a finding's id"),
      reason: reason === undefined ? undefined : this.#text(reason, 'a reason'),
      until: until === undefined ? undefined : this.#day(until),
    };
  }

  #day(node: Node): string {
    const text = this.#text(node, 'a date');
    if (/^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text)) return text;
    throw this.errorAt(node, `"${text.slice(0, 40)}" is not a date in the form 2026-03-31`);
  }

  #fields<Key extends string>(node: Node, what: string, keys: Key[]): Partial<Record<Key, Node>> {
    const fields: Partial<Record<Key, Node>> = {};
    if (isEmpty(node)) return fields;
    if (!isMap(node)) throw this.#wrongShape(node, `${what} must be a map, with the keys ${keys.join(', ')}`);
    for (const pair of node.items) {
      const name = this.#text(pair.key ?? node, 'a key');
      const key = keys.find((candidate) => candidate === name);
      if (key === undefined) {
        const help = didYouMean(name.slice(0, 100), keys) ?? `The keys here are ${keys.join(', ')}.`;
        throw this.errorAt(pair.key, `unknown key \`${name.slice(0, 100)}\``, help);
      }
      if (key in fields) throw this.errorAt(pair.key, `\`${key}\` is set twice`);
      if (pair.value === null) throw this.errorAt(pair.key, `\`${key}\` has no value`);
      fields[key] = pair.value;
    }
    return fields;
  }

  #items(node: Node, what: string): ParsedNode[] {
    if (isEmpty(node)) return [];
    if (!isSeq(node)) throw this.#wrongShape(node, `${what} must be a list, with "- " before each item`);
    return node.items as ParsedNode[];
  }

  #text(node: Node, what: string): string {
    const text = isScalar(node) ? String(node.value ?? '').trim() : '';
    if (text === '') throw this.#wrongShape(node, `expected ${what} here`);
    // No service or id has them, so a rule pasted from a word processor would match nothing.
    if (what !== 'a reason' && /^[\u2018\u201c]/.test(text)) {
      throw this.errorAt(node, `${what} is in typographic quotes`, 'Use plain quotes, or none.');
    }
    return text;
  }

  #wrongShape(node: Node, message: string): InputError {
    return this.errorAt(
      node,
      message,
      isAlias(node) ? 'Quote a value that starts with "*". Aliases are not supported.' : undefined,
    );
  }
}

function isEmpty(node: Node): boolean {
  return !node || (isScalar(node) && !node.value);
}
