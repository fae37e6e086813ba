import { InputError } from '../../text/errors.js';
import { didYouMean } from '../../text/suggest.js';
import { type Budget, checkDepth, type KeyPlace, type YamlMap, type YamlNode } from '../../text/yaml-tree.js';

const REFERENCE = /\$\$\{|\$\{([A-Za-z_][\w-]*)\}/g;
const WHOLE_REFERENCE = /^\$\{([A-Za-z_][\w-]*)\}$/;

/** The text that a spec must hold for `text` to come out unchanged. */
export function escapeVariables(text: string): string {
  return text.replace(/\$\{/g, () => '$${');
}

/** The variables in force at one point of a spec. */
export class Variables {
  constructor(
    private readonly own: YamlMap,
    readonly budget: Budget,
    private readonly outer?: Variables,
    /** Names that something has referred to. */
    readonly used: Set<string> = new Set(),
  ) {}

  with(inner: YamlMap): Variables {
    return new Variables(inner, this.budget, this, this.used);
  }

  /** A copy with every reference replaced. `chain` holds the variables being expanded, to catch a loop. */
  substitute(node: YamlNode, chain: readonly string[] = [], depth = 0): YamlNode {
    const { place, value } = node;
    checkDepth(depth, place);
    this.budget.spend(typeof value === 'string' ? value.length : 0, place);
    if (Array.isArray(value)) return { place, value: value.map((item) => this.substitute(item, chain, depth + 1)) };
    if (value instanceof Map) {
      const entries: YamlMap = new Map();
      for (const [key, child] of value) {
        entries.set(this.newKey(key, child.place, entries, chain), this.substitute(child, chain, depth + 1));
      }
      return { place, value: entries };
    }
    if (typeof value !== 'string') return node;
    const name = WHOLE_REFERENCE.exec(value)?.[1];
    // A value that is one reference keeps the variable's type, so it can be a number or a list.
    return { place, value: name ? this.#expand(name, place, chain, depth) : this.#fill(value, place, chain, depth) };
  }

  /** What a lone reference stands for, with the references inside it left for later. */
  dereference(node: YamlNode): YamlNode {
    const name = typeof node.value === 'string' ? WHOLE_REFERENCE.exec(node.value)?.[1] : undefined;
    return name ? { place: node.place, value: this.#definition(name, node.place).value } : node;
  }

  newKey(written: string, place: KeyPlace, siblings: YamlMap, chain: readonly string[] = []): string {
    this.budget.spend(written.length, place);
    const key = this.#fill(written, place, chain, chain.length);
    if (key === '__proto__') throw new InputError('`__proto__` cannot be a key', place);
    if (siblings.has(key)) throw new InputError(`\`${key}\` is given twice`, place);
    return key;
  }

  #fill(text: string, place: KeyPlace, chain: readonly string[], depth: number): string {
    return text.replace(REFERENCE, (_, name: string | undefined) => {
      if (name === undefined) return '${';
      const value = this.#expand(name, place, chain, depth);
      if (typeof value !== 'object') return String(value);
      throw new InputError(`the variable \`${name}\` is not text, so it cannot be part of a longer value`, place);
    });
  }

  #expand(name: string, place: KeyPlace, chain: readonly string[], depth: number): YamlNode['value'] {
    const longer = [...chain, name];
    if (chain.includes(name)) throw new InputError(`variables refer to each other: ${longer.join(' -> ')}`, place);
    return this.substitute(this.#definition(name, place), longer, depth + 1).value;
  }

  #definition(name: string, place: KeyPlace): YamlNode {
    const definition = this.find(name);
    this.used.add(name);
    if (definition?.value === null) {
      throw new InputError(`the variable \`${name}\` has no value`, { ...place, help: `Pass --set ${name}=VALUE.` });
    }
    if (definition) return definition;
    const advice = `Define it under \`vars\` or with --set. To leave it to the shell, write $\${${name}}.`;
    throw new InputError(`unknown variable \`${name}\``, { ...place, help: didYouMean(name, this.names()) ?? advice });
  }

  private find(name: string): YamlNode | undefined {
    return this.own.get(name) ?? this.outer?.find(name);
  }

  private names(): string[] {
    return [...this.own.keys(), ...(this.outer?.names() ?? [])];
  }
}
