import { contentModelOf } from '../grammar/content-model.js';
import type { Grammar } from '../grammar/declarations.js';
import type { XmlElement } from '../xml/tree.js';

/** Blanks and comments up to the end of the line. */
const REST_OF_LINE = /(?:[ \t]*<!--(?:(?!-->)[^\r\n]){0,2000}-->){0,20}[ \t]*(?=[\r\n])/y;

/**
 * The element's text with all children in the DTD's order. Each moves with the comments above it and those on its
 * last line, and equals keep their order. Where a child is not allowed at all, nothing is moved.
 */
export function inDtdOrder(element: XmlElement, grammar: Grammar): string {
  const { text } = element.file;
  const { children } = element;
  const declaration = grammar.get(element.name);
  if (children.length === 0 || !declaration) return text.slice(element.offset, element.end);

  const contentStart = lineEnd(text, element.contentStart);
  let start = contentStart;
  const blocks = children.map((child) => {
    const end = lineEnd(text, child.end);
    const block = text.slice(start, child.offset) + inDtdOrder(child, grammar) + text.slice(child.end, end);
    start = end;
    return { name: child.name, block };
  });
  const model = contentModelOf(declaration);
  const rank = { before: -1, after: 1, free: 0, exclusive: 0 };
  if (blocks.every(({ name }) => model.allows(name))) blocks.sort((a, b) => rank[model.relation(a.name, b.name)]);
  return (
    text.slice(element.offset, contentStart) +
    blocks.map(({ block }) => block).join('') +
    text.slice(start, element.end)
  );
}

function lineEnd(text: string, offset: number): number {
  REST_OF_LINE.lastIndex = offset;
  return REST_OF_LINE.test(text) ? REST_OF_LINE.lastIndex : offset;
}
