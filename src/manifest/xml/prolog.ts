import { BLANK, type Cursor, NAME } from './cursor.js';
import type { Entities } from './entities.js';
import { TYPOGRAPHIC_QUOTE, typographicQuotes } from './tags.js';
import type { Doctype, XmlLeaf } from './tree.js';

/** The only system id that svccfg accepts. */
export const SYSTEM_DTD_PATH = '/usr/share/lib/xml/dtd/service_bundle.dtd.1';

const QUOTED = `("[^"]*"|'[^']*')`;
const EXTERNAL_ID = `(?:SYSTEM|PUBLIC${BLANK}+(?:"[^"]*"|'[^']*'))${BLANK}+${QUOTED}`;
const DOCTYPE = new RegExp(`<!DOCTYPE${BLANK}*(${NAME})(?:${BLANK}+${EXTERNAL_ID})?${BLANK}*`, 'y');
const ENTITY = new RegExp(`<!ENTITY${BLANK}+(${NAME})${BLANK}+${QUOTED}?`, 'y');
const DECLARATION_PART = /[^"'>]+|"[^"]*"|'[^']*'/y;
const PARAMETER_REFERENCE = /%[^\s;]+;/y;

/** Reads `<?xml ...?>` if the file starts with it, and tells whether it says `standalone="yes"`. */
export function readDeclaration(cursor: Cursor): boolean {
  if (!/^<\?xml\s/.test(cursor.text)) return false;
  const content = cursor.takeBetween('<?xml', '?>', 'XML declaration');
  const quote = TYPOGRAPHIC_QUOTE.exec(content);
  if (quote) throw typographicQuotes(cursor, '<?xml'.length + quote.index);
  return /standalone\s*=\s*["']yes/.test(content);
}

/** Reads the comment or processing instruction that is next, if one is. */
export function readAside(cursor: Cursor): XmlLeaf | undefined {
  const { file, offset } = cursor;
  if (cursor.sees('<!--')) {
    const text = cursor.takeBetween('<!--', '-->', 'comment');
    const hyphens = cursor.text.indexOf('--', offset + '<!--'.length);
    if (hyphens < cursor.offset - '-->'.length) {
      throw cursor.error('a comment may not contain `--`', 'Put a space between the hyphens.', hyphens);
    }
    return { kind: 'comment', text, file, offset, end: cursor.offset };
  }
  if (!cursor.sees('<?')) return undefined;
  const text = cursor.takeBetween('<?', '?>', 'processing instruction');
  if (/^xml(?:\s|$)/i.test(text)) {
    const help = 'Remove everything before `<?xml`, blank lines and comments included.';
    throw cursor.error('the XML declaration must be the very first thing in the file', help, offset);
  }
  return { kind: 'instruction', text, file, offset, end: cursor.offset };
}

export function readDoctype(cursor: Cursor, entities: Entities): Doctype {
  const { file, offset } = cursor;
  const [, name = '', systemId] = cursor.take(DOCTYPE) ?? [];
  if (cursor.sees('[')) readInternalSubset(cursor, entities);
  if (!cursor.sees('>')) {
    const quote = TYPOGRAPHIC_QUOTE.exec(cursor.text.slice(cursor.offset, cursor.offset + 'SYSTEM  "'.length));
    if (quote) throw typographicQuotes(cursor, cursor.offset + quote.index);
    throw cursor.error('this DOCTYPE is malformed', 'Its form is <!DOCTYPE NAME SYSTEM "PATH">.');
  }
  cursor.offset += 1;
  return { name, systemId: systemId?.slice(1, -1), file, offset, end: cursor.offset };
}

/** Only general entities matter: svccfg validates against the system's DTD, whatever is declared here. */
function readInternalSubset(cursor: Cursor, entities: Entities): void {
  cursor.offset += 1;
  for (cursor.skipBlanks(); !cursor.sees(']'); cursor.skipBlanks()) {
    if (readAside(cursor) || cursor.take(PARAMETER_REFERENCE)) continue;
    const start = cursor.offset;
    if (!cursor.sees('<!')) throw cursor.error('expected a declaration or `]` in the DOCTYPE');
    const [, name, value] = cursor.take(ENTITY) ?? [];
    if (name !== undefined) entities.declare(name, value?.slice(1, -1), start);
    while (cursor.take(DECLARATION_PART));
    if (!cursor.sees('>')) throw cursor.error('this declaration is never closed', 'End it with `>`.', start);
    cursor.offset += 1;
  }
  cursor.offset += 1;
  cursor.skipBlanks();
}
