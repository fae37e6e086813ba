import type { XmlDocument, XmlElement, XmlLeaf } from '../xml/tree.js';

export interface Silence {
  comment: XmlLeaf;
  rules: string[];
  start: number;
  end: number;
}

const DIRECTIVE = /^\s*solops-ignore(-file)?(?=\s|$)([^:]*)/;
const MOST_SILENCES = 1000;

/**
 * `<!-- solops-ignore RULE, RULE: why -->` covers the next element and all that is in it. `solops-ignore-file` covers
 * the whole file.
 */
export function readSilences({ file, comments, root }: XmlDocument): Silence[] {
  if (!file.text.includes('solops-ignore')) return [];
  const elements: XmlElement[] = [];
  root.walk((element) => elements.push(element));
  const silences: Silence[] = [];
  let next = 0;
  for (const comment of comments) {
    const [, wholeFile, names] = DIRECTIVE.exec(comment.text) ?? [];
    if (names === undefined || silences.length >= MOST_SILENCES) continue;
    while ((elements[next]?.offset ?? Number.POSITIVE_INFINITY) < comment.offset) next += 1;
    const rules = names.trim().split(/[\s,]+/, 100);
    const range = wholeFile ? { offset: 0, end: file.text.length } : elements[next];
    silences.push({ comment, rules, start: range?.offset ?? 0, end: range?.end ?? 0 });
  }
  return silences;
}
