import { realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { readBytes } from '../../files/read-input.js';
import { causeOf, InputError } from '../../text/errors.js';
import { MEGABYTE } from '../../text/format.js';
import { decodeXml } from './decode.js';
import { LIMITS } from './limits.js';
import { parseXml } from './parse.js';
import type { XmlDocument, XmlElement } from './tree.js';
import { XmlError } from './xml-error.js';

const NAMESPACES = ['http://www.w3.org/2001/XInclude', 'http://www.w3.org/2003/XInclude'];

export interface IncludeOptions {
  /** More folders that XInclude may read from, besides the manifest's own. */
  includeRoots?: readonly string[];
}

/** What became of one `xi:include`. `missing` and `outside` used the fallback if there was one. */
export interface Inclusion {
  element: XmlElement;
  href: string;
  outcome: 'included' | 'missing' | 'outside';
  hasFallback: boolean;
  /** Why it was not read. */
  reason?: string;
  document?: XmlDocument;
}

interface Expansion {
  roots: string[];
  inclusions: Inclusion[];
  bytesLeft: number;
  nodesLeft: number;
}

/**
 * Replaces each `xi:include` in place, as libxml2 does for svccfg. Only plain files inside the roots are read.
 * A document that has no path has no folder of its own.
 */
export function expandIncludes(document: XmlDocument, options: IncludeOptions & { path?: string }): Inclusion[] {
  const { path, includeRoots = [] } = options;
  if (!document.file.text.includes('/XInclude')) return [];
  const folders = path === undefined ? includeRoots : [dirname(path), ...includeRoots];
  const roots = folders.flatMap((folder) => [resolve(folder), realPath(folder)]);
  const expansion: Expansion = {
    roots,
    inclusions: [],
    bytesLeft: LIMITS.bytes - document.file.text.length,
    nodesLeft: LIMITS.nodes - document.nodeCount,
  };
  expandBelow(document.root, path === undefined ? [] : [realPath(path)], expansion);
  return expansion.inclusions;
}

function expandBelow(parent: XmlElement, chain: readonly string[], expansion: Expansion): void {
  parent.children = parent.children.flatMap((child) => {
    if (isXInclude(child, 'include')) return replacementFor(child, parent, chain, expansion);
    expandBelow(child, chain, expansion);
    return child;
  });
  for (const child of parent.children) child.parent = parent;
}

function isXInclude(element: XmlElement, localName: string): boolean {
  if (element.name !== localName && !element.name.endsWith(`:${localName}`)) return false;
  const declaration = element.name === localName ? 'xmlns' : `xmlns:${element.name.split(':')[0]}`;
  for (let scope: XmlElement | undefined = element; scope; scope = scope.parent) {
    const namespace = scope.attribute(declaration);
    if (namespace !== undefined) return NAMESPACES.includes(namespace);
  }
  return false;
}

function replacementFor(element: XmlElement, parent: XmlElement, chain: readonly string[], expansion: Expansion) {
  checkForm(element);
  if (expansion.inclusions.length >= LIMITS.includes || chain.length > LIMITS.includeDepth) {
    const reason = `includes go past the limit of ${LIMITS.includes} files or ${LIMITS.includeDepth} levels`;
    throw new XmlError('limit', element, reason);
  }
  const href = element.attribute('href') ?? '';
  const fallback = element.children.find((child) => isXInclude(child, 'fallback'));
  const found = readTarget(element, href, expansion);
  const inclusion: Inclusion = { element, href, hasFallback: fallback !== undefined, outcome: 'included' };
  expansion.inclusions.push(inclusion);
  if ('outcome' in found) {
    Object.assign(inclusion, found);
    if (!fallback) return [];
    expandBelow(fallback, chain, expansion);
    for (const leaf of fallback.leaves) parent.leaves.push(leaf);
    return fallback.children;
  }
  const file = decodeXml(found.bytes, found.path);
  if (element.attribute('parse') === 'text') {
    parent.leaves.push({ kind: 'text', text: file.text, file, offset: 0, end: file.text.length });
    return [];
  }
  const real = realPath(found.path);
  if (chain.includes(real)) {
    throw new XmlError('xinclude', element, `including \`${href}\` makes a loop`, 'A file may not include itself.');
  }
  inclusion.document = parseXml(file);
  expansion.nodesLeft -= inclusion.document.nodeCount;
  if (expansion.nodesLeft < 0)
    throw new XmlError('limit', element, `with its includes, the manifest has over ${LIMITS.nodes} nodes`);
  // The root of an included file may be an include too, so it is expanded as a child of the element it replaces.
  element.children = [inclusion.document.root];
  expandBelow(element, [...chain, real], expansion);
  if (resolve(dirname(found.path)) !== resolve(dirname(element.file.path))) {
    for (const root of element.children) root.attributes.set('xml:base', href);
  }
  return element.children;
}

function checkForm(element: XmlElement): void {
  const refuse = (reason: string, help: string) => new XmlError('xinclude', element, reason, help);
  if (!element.attribute('href')) throw refuse('this include names no file', 'Add href="FILE".');
  if (element.attributes.has('xpointer') || element.attribute('href')?.includes('#')) {
    throw refuse('including part of a file is not supported', 'Put that part in a file of its own.');
  }
  const parse = element.attribute('parse') ?? 'xml';
  if (parse !== 'xml' && parse !== 'text') throw refuse(`\`${parse}\` is not a way to parse`, 'Use `xml` or `text`.');
  if (element.children.filter((child) => isXInclude(child, 'fallback')).length > 1) {
    throw refuse('an include may have only one fallback', 'Remove the others.');
  }
}

type Target = { path: string; bytes: Buffer } | { outcome: 'missing' | 'outside'; reason: string };

function readTarget(element: XmlElement, href: string, expansion: Expansion): Target {
  const local = href.replace(/^file:(?:\/\/(?:localhost)?)?(?=\/)/i, '');
  if (/^(?:[a-z][a-z\d+.-]*:|\/\/)/i.test(local)) return { outcome: 'outside', reason: 'a URL is never fetched' };
  const name = local.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
  const path = isAbsolute(name) ? name : join(dirname(element.file.path), name);
  const isAllowed = (candidate: string) => expansion.roots.some((root) => isInside(root, candidate));
  // The written path is checked first, so that the outcome does not tell whether a file outside exists.
  if (!isAllowed(resolve(path)) || !isAllowed(realPath(path))) {
    return { outcome: 'outside', reason: "it is outside the manifest's folder" };
  }
  let size: number;
  try {
    const stats = statSync(path);
    if (!stats.isFile()) return { outcome: 'missing', reason: 'it is not a plain file' };
    size = stats.size;
  } catch (error) {
    return { outcome: 'missing', reason: causeOf(error) };
  }
  expansion.bytesLeft -= size;
  if (expansion.bytesLeft < 0) {
    throw new XmlError('limit', element, `with its includes, the manifest is over ${LIMITS.bytes / MEGABYTE} MB`);
  }
  try {
    return { path, bytes: readBytes(path, { maxBytes: LIMITS.bytes }) };
  } catch (error) {
    return { outcome: 'missing', reason: causeOf(error instanceof InputError ? (error.cause ?? error) : error) };
  }
}

function isInside(root: string, path: string): boolean {
  const route = relative(root, path);
  return route !== '..' && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

function realPath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return resolve(path);
  }
}
