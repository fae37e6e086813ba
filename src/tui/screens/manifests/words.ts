/** Splits at spaces that are not in quotes. A quote that is still open, as while typing, runs to the end. */
export function splitWords(text: string): string[] {
  const words = text.match(/(?:[^\s'"]|'[^']*(?:'|$)|"[^"]*(?:"|$))+/g) ?? [];
  return words.map((word) => word.replace(/'([^']*)'?|"([^"]*)"?/g, '$1$2'));
}

/** The reverse of `splitWords`. */
export function joinWords(words: readonly string[]): string {
  return words.map(quoted).join(' ');
}

function quoted(word: string): string {
  if (!/[\s'"]/.test(word)) return word;
  const [, name = '', value = word] = /^([^\s'"=]+=)(.*)$/s.exec(word) ?? [];
  return `${name}'${value.replaceAll("'", `'"'"'`)}'`;
}
