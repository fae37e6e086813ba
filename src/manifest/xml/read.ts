import { decodeXml } from './decode.js';
import { parseXml } from './parse.js';
import type { XmlDocument } from './tree.js';
import { expandIncludes, type IncludeOptions, type Inclusion } from './xinclude.js';
import { XmlError } from './xml-error.js';

export interface ReadXmlOptions extends IncludeOptions {
  /** Names the file in messages, and is where includes are looked for. */
  path?: string;
}

/** What messages call a document that has no path. */
export const UNNAMED = '<input>';

/** The element tree as it is written. Throws an XmlError, which is an InputError, at the first fault. */
export function readXml(source: string | Uint8Array, { path = UNNAMED }: ReadXmlOptions = {}): XmlDocument {
  return parseXml(decodeXml(source, path));
}

/** The same with XInclude expanded. An include that cannot be read and has no fallback is an error. */
export function readExpandedXml(
  source: string | Uint8Array,
  options: ReadXmlOptions = {},
): XmlDocument & { inclusions: Inclusion[] } {
  const document = readXml(source, options);
  const inclusions = expandIncludes(document, options);
  const lost = inclusions.find(({ outcome, hasFallback }) => outcome !== 'included' && !hasFallback);
  if (lost) throw new XmlError('xinclude', lost.element, `cannot include \`${lost.href}\`: ${lost.reason}`);
  return { ...document, inclusions };
}
