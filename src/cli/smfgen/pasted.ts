import { type DocumentMarks, findDocument } from '../../paste/document.js';
import { decodeText } from '../../text/decode.js';
import { noteSkipped } from '../output.js';

const MANIFEST: DocumentMarks = {
  start: /<\?xml |<!DOCTYPE service_bundle|<service_bundle\b/,
  end: /<\/service_bundle>/,
};
const UNIT: DocumentMarks = { start: /\[(?:Unit|Service|Install|X-[\w-]+)\]\s*$/, comment: /^\s*[#;]/ };
// A manifest may have comments around it, and anything in them.
const WHOLE_XML = /^\s*<(?:\?xml|!|service_bundle).*>\s*$/s;
const DECLARATION = /^(\s*)<\?xml [^>]*>/;

/** The manifest or unit in a terminal log, a mail or a post. A file that has nothing else comes back as it is. */
export function withoutPaste(bytes: Buffer, file: string): Buffer {
  const text = decodeText(bytes, { file, lenient: true });
  const document = WHOLE_XML.test(text) ? undefined : (findDocument(text, MANIFEST) ?? findDocument(text, UNIT));
  if (!document) return bytes;
  noteSkipped(
    file,
    document.skipped.map(({ number, text: line }) => ({ line: number, what: line.trim().slice(0, 60) })),
  );
  // XML wants its declaration first, and the text is now UTF-8 whatever that says.
  return Buffer.from(document.text.replace(DECLARATION, '<?xml version="1.0"?>$1'));
}
