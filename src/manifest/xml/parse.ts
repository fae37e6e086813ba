import { Cursor } from './cursor.js';
import { Entities, PREDEFINED, REFERENCE } from './entities.js';
import { LIMITS } from './limits.js';
import { readAside, readDeclaration, readDoctype } from './prolog.js';
import type { SourceFile } from './source-file.js';
import { readEndTag, readStartTag } from './tags.js';
import type { XmlDocument, XmlElement, XmlLeaf } from './tree.js';

const FORBIDDEN_CHARACTER = /[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/;

/**
 * Builds the tree, or throws an XmlError. libxml2 keeps neither columns nor the extent of a node, and both
 * diagnostics and fixes need them, so the tree is read here and libxml2 judges the same text afterwards.
 */
export function parseXml(file: SourceFile): XmlDocument {
  const cursor = new Cursor(file);
  refuseControlCharacters(cursor);
  const entities = new Entities(cursor);
  const comments: XmlLeaf[] = [];
  const standalone = readDeclaration(cursor);
  const declarationEnd = cursor.offset;
  skipAsides(cursor, comments);
  const doctype = cursor.sees('<!DOCTYPE') ? readDoctype(cursor, entities) : undefined;
  skipAsides(cursor, comments);
  if (cursor.atEnd) throw cursor.error('there is no XML element in this file', 'A manifest holds a `service_bundle`.');
  if (!cursor.sees('<')) {
    throw cursor.error('this text is not XML', 'A manifest starts with `<?xml`. Remove anything above that line.');
  }
  const { root, nodeCount } = readRoot(cursor, entities, comments);
  skipAsides(cursor, comments);
  if (!cursor.atEnd) throw cursor.error(`there is more after \`</${root.name}>\``, 'Remove it, or make it a comment.');
  return { file, declarationEnd, standalone, doctype, root, comments, nodeCount };
}

function refuseControlCharacters(cursor: Cursor): void {
  const found = FORBIDDEN_CHARACTER.exec(cursor.text);
  if (!found) return;
  const code = found[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  throw cursor.error(`XML does not allow the control character U+${code}`, 'Remove it.', found.index);
}

function skipAsides(cursor: Cursor, comments: XmlLeaf[]): void {
  cursor.skipBlanks();
  for (let aside = readAside(cursor); aside; aside = readAside(cursor)) {
    if (aside.kind === 'comment') comments.push(aside);
    cursor.skipBlanks();
  }
}

function readRoot(cursor: Cursor, entities: Entities, comments: XmlLeaf[]): { root: XmlElement; nodeCount: number } {
  const root = readStartTag(cursor, entities, undefined);
  let open = isClosed(root) ? undefined : root;
  let depth = 1;
  let nodes = 1;
  while (open) {
    nodes += readText(cursor, entities, open);
    const marker = cursor.text[cursor.offset + 1];
    if (marker === '/') {
      readEndTag(cursor, open);
      open = open.parent;
      depth -= 1;
      continue;
    }
    nodes += 1;
    if (nodes > LIMITS.nodes) throw pastLimit(cursor, `more than ${LIMITS.nodes} nodes`);
    if (marker === '!' || marker === '?') {
      const leaf = readAside(cursor) ?? readCdata(cursor);
      open.leaves.push(leaf);
      if (leaf.kind === 'comment') comments.push(leaf);
      continue;
    }
    if (depth >= LIMITS.depth) throw pastLimit(cursor, `elements nested more than ${LIMITS.depth} deep`);
    const element = readStartTag(cursor, entities, open);
    open.children.push(element);
    if (isClosed(element)) continue;
    open = element;
    depth += 1;
  }
  return { root, nodeCount: nodes };
}

function isClosed(element: XmlElement): boolean {
  return element.end > element.offset;
}

function pastLimit(cursor: Cursor, what: string): Error {
  return cursor.error(`the file is past the limit: it has ${what}`, undefined, cursor.offset, 'limit');
}

function readCdata(cursor: Cursor): XmlLeaf {
  const { file, offset } = cursor;
  if (!cursor.sees('<![CDATA[')) throw cursor.error('this `<!` starts no comment', 'A comment starts with `<!--`.');
  const text = cursor.takeBetween('<![CDATA[', ']]>', 'CDATA section');
  return { kind: 'cdata', text: withPlainNewlines(text), file, offset, end: cursor.offset };
}

/** Reads up to the next `<`, and returns how many entity references that took. */
function readText(cursor: Cursor, entities: Entities, open: XmlElement): number {
  const start = cursor.offset;
  cursor.skipBlanks();
  if (cursor.sees('<')) {
    const mayBeContent = open.children.length === 0 && '/!?'.includes(cursor.text[cursor.offset + 1] ?? '/');
    if (mayBeContent) addText(open, cursor.text.slice(start, cursor.offset), start, cursor.offset);
    return 0;
  }
  const end = cursor.text.indexOf('<', start);
  if (end === -1) {
    const reason = `the file ends before \`<${open.name}>\` is closed`;
    throw cursor.error(reason, `Add \`</${open.name}>\`, or check whether the file was cut off.`, open.offset);
  }
  cursor.offset = end;
  const written = cursor.text.slice(start, end);
  if (written.includes('&')) return addTextAndReferences(cursor, entities, open, start);
  addText(open, written, start, end);
  return 0;
}

/** For the text from `start` to the cursor. */
function addTextAndReferences(cursor: Cursor, entities: Entities, open: XmlElement, start: number): number {
  const end = cursor.offset;
  const written = cursor.text.slice(start, end);
  let done = 0;
  let references = 0;
  for (const { 0: reference, 1: name, index } of written.matchAll(REFERENCE)) {
    addText(open, written.slice(done, index), start + done, start + index);
    done = index + reference.length;
    const offset = start + index;
    const kind = kindOfReference(name, entities);
    const text = kind === 'undefined-entity' ? '' : entities.resolve(name, offset);
    addLeaf(open, { kind, text, file: cursor.file, offset, end: start + done });
    if (kind !== 'text') references += 1;
    if (references > LIMITS.nodes) throw pastLimit(cursor, `more than ${LIMITS.nodes} nodes`);
  }
  addText(open, written.slice(done), start + done, end);
  return references;
}

function kindOfReference(name: string | undefined, entities: Entities): XmlLeaf['kind'] {
  if (name === undefined || name.startsWith('#') || PREDEFINED.has(name)) return 'text';
  return entities.isDeclared(name) ? 'entity' : 'undefined-entity';
}

function addText(open: XmlElement, written: string, offset: number, end: number): void {
  if (written !== '') addLeaf(open, { kind: 'text', text: withPlainNewlines(written), file: open.file, offset, end });
}

function addLeaf(open: XmlElement, leaf: XmlLeaf): void {
  const last = open.leaves.at(-1);
  if (leaf.kind === 'text' && last?.kind === 'text' && last.end === leaf.offset) {
    last.text += leaf.text;
    last.end = leaf.end;
  } else {
    open.leaves.push(leaf);
  }
}

function withPlainNewlines(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}
