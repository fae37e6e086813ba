/** Gives each value the next alias in a series, and the same one every time. Nothing of the value is in it. */
export class Aliases {
  readonly #given = new Map<string, string>();

  constructor(private readonly make: (number: number, value: string) => string) {}

  of(value: string): string {
    const alias = this.#given.get(value) ?? this.make(this.#given.size + 1, value);
    this.#given.set(value, alias);
    return alias;
  }

  has(value: string): boolean {
    return this.#given.has(value);
  }
}

export type Replacer = (text: string) => string;

/** What the patterns' first groups match, each once. */
export function findAll(texts: readonly string[], patterns: readonly RegExp[]): string[] {
  const found = new Set<string>();
  for (const pattern of patterns) {
    for (const text of texts) for (const [, value] of text.matchAll(pattern)) if (value) found.add(value.trim());
  }
  return [...found];
}

/** A pattern for any of these words, the longest first. With no words it matches nothing. */
export function anyOf(words: readonly string[]): string {
  const escaped = [...words].sort((a, b) => b.length - a.length).map((word) => word.replace(/\W/g, '\\$&'));
  return words.length > 0 ? `(?:${escaped.join('|')})` : '(?!)';
}

export function inCaseOf(original: string, hex: string): string {
  return /[a-f]/.test(original) ? hex.toLowerCase() : hex.toUpperCase();
}
