import { detectEncoding } from '../../text/decode.js';
import type { Grammar } from '../grammar/declarations.js';
import { givenDtd, platformDtd, STANDARD_DOCTYPE } from '../grammar/dtd.js';
import { obviousChoice } from '../grammar/explain.js';
import { loadLibxml2 } from '../grammar/libxml2.js';
import type { ValidateOptions } from '../validate/validate.js';
import { decodeXml, legacyEncodingOf } from '../xml/decode.js';
import { readXml, UNNAMED } from '../xml/read.js';
import type { XmlDocument, XmlElement } from '../xml/tree.js';
import { XmlError } from '../xml/xml-error.js';
import { inDtdOrder } from './order.js';
import { straightenMarkup } from './pasted-text.js';

export interface FixResult {
  /** The fixed file, in the encoding that it had. */
  bytes: Uint8Array;
  before: string;
  after: string;
  /** What was fixed, in words. Empty when the file is unchanged. */
  fixes: string[];
}

type Fix = (document: XmlDocument, grammar: Grammar) => string;

const FIXES: [string, Fix][] = [
  ['the missing DOCTYPE', addDoctype],
  ['the case or padding of values', fixChoices],
  ['the order of elements', fixOrder],
];

/** Fixes what can be fixed in only one way, and keeps every other byte. A file that stays unreadable is left alone. */
export async function fixManifest(
  bytes: Uint8Array,
  options: Pick<ValidateOptions, 'platform' | 'dtd'> = {},
): Promise<FixResult> {
  const libxml2 = await loadLibxml2();
  const { grammar } = options.dtd
    ? givenDtd(libxml2, options.dtd)
    : platformDtd(libxml2, options.platform ?? 'illumos');
  const unchanged = { bytes, before: '', after: '', fixes: [] };
  try {
    const before = decodeXml(bytes, UNNAMED).text;
    const fixes: string[] = [];
    let after = before;
    const apply = (description: string, fixed: string) => {
      if (fixed !== after) fixes.push(description);
      after = fixed;
    };
    apply('blanks before the XML declaration', after.replace(/^\s+(?=<\?xml\s)/, ''));
    apply('pasted quotes or spaces', straightenMarkup(after));
    for (const [description, fix] of FIXES) {
      const document = readXml(after);
      if (document.root.name !== 'service_bundle') return unchanged;
      apply(description, fix(document, grammar));
    }
    const encoded = fixes.length > 0 ? encodeLike(Buffer.from(bytes), before, after) : undefined;
    return encoded ? { bytes: encoded, before, after, fixes } : unchanged;
  } catch (error) {
    if (error instanceof XmlError) return unchanged;
    throw error;
  }
}

function addDoctype({ file: { text }, doctype, declarationEnd }: XmlDocument): string {
  if (doctype) return text;
  const newline = text.includes('\r\n') ? '\r\n' : '\n';
  const line = declarationEnd === 0 ? STANDARD_DOCTYPE + newline : newline + STANDARD_DOCTYPE;
  return text.slice(0, declarationEnd) + line + text.slice(declarationEnd);
}

function fixChoices({ file: { text }, root }: XmlDocument, grammar: Grammar): string {
  let fixed = '';
  let done = 0;
  root.walk((element) => {
    for (const [attribute, value] of element.attributes) {
      const choice = obviousChoice(value, choicesOf(element, attribute, grammar));
      const range = choice === undefined || choice === value ? undefined : element.rangeOf(attribute);
      if (!range) continue;
      fixed += text.slice(done, range.valueStart) + choice;
      done = range.valueEnd;
    }
  });
  return fixed + text.slice(done);
}

/** The DTD's enumerations, and those that svccfg enforces itself. */
function choicesOf(element: XmlElement, attribute: string, grammar: Grammar): readonly string[] {
  const { name, parent } = element;
  if (attribute === 'type' && name === 'service_bundle') return ['manifest', 'profile'];
  if (attribute === 'type' && name === 'dependency') return ['service', 'path'];
  if (attribute === 'value' && (name === 'propval' || name === 'value_node')) {
    if (element.attribute('type')?.trim().toLowerCase() === 'boolean' || parent?.name === 'boolean_list')
      return ['true', 'false'];
    if (element.attribute('name') === 'duration' && parent?.attribute('name') === 'startd')
      return ['contract', 'transient', 'child'];
  }
  return grammar.get(name)?.attributes.get(attribute)?.choices ?? [];
}

function fixOrder({ file: { text }, root }: XmlDocument, grammar: Grammar): string {
  // svccfg takes a profile in any order.
  if (root.attribute('type') === 'profile') return text;
  return text.slice(0, root.offset) + inDtdOrder(root, grammar) + text.slice(root.end);
}

/** Undefined for an encoding that cannot be written back. */
function encodeLike(original: Buffer, before: string, after: string): Buffer | undefined {
  const encoding = detectEncoding(original);
  const encode = (text: string) => {
    if (encoding === 'utf-8') return Buffer.from(text, legacyEncodingOf(original) === undefined ? 'utf8' : 'latin1');
    return encoding === 'utf-16le' ? Buffer.from(text, 'utf16le') : Buffer.from(text, 'utf16le').swap16();
  };
  const mark = ['', '\uFEFF'].find((candidate) => encode(candidate + before).equals(original));
  return mark === undefined ? undefined : encode(mark + after);
}
