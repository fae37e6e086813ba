import { isUtf8 } from 'node:buffer';
import { decodeText, detectEncoding } from '../../text/decode.js';
import { InputError } from '../../text/errors.js';
import { MEGABYTE } from '../../text/format.js';
import { LIMITS } from './limits.js';
import { SourceFile } from './source-file.js';
import { XmlError } from './xml-error.js';

const DECLARED_ENCODING = /^<\?xml\s[^>]*?encoding\s*=\s*["']([^"'>]*)["']/;
const DECLARATION_BYTES = 200;

/** UTF-8, UTF-16, or the encoding that the XML declaration names. A string is taken as decoded already. */
export function decodeXml(source: string | Uint8Array, path: string): SourceFile {
  if (source.length > LIMITS.bytes) throw tooLarge(path);
  if (typeof source === 'string') return new SourceFile(path, source.replace(/^\uFEFF/, ''));
  const bytes = Buffer.from(source.buffer, source.byteOffset, source.byteLength);
  const legacy = legacyEncodingOf(bytes);
  return new SourceFile(path, legacy === undefined ? decodeUnicode(bytes, path) : decodeLegacy(bytes, legacy, path));
}

export function tooLarge(path: string): XmlError {
  const reason = `the file is larger than the limit of ${LIMITS.bytes / MEGABYTE} MB`;
  return new XmlError('limit', { file: new SourceFile(path, ''), offset: 0 }, reason, 'Split the manifest.');
}

/** The declared encoding of an 8-bit file, unless that is UTF-8. */
export function legacyEncodingOf(bytes: Buffer): string | undefined {
  if (detectEncoding(bytes) !== 'utf-8') return undefined;
  const declared = DECLARED_ENCODING.exec(bytes.toString('latin1', 0, DECLARATION_BYTES))?.[1];
  return declared === undefined || /^utf-?8$/i.test(declared) ? undefined : declared;
}

function decodeUnicode(bytes: Buffer, path: string): string {
  try {
    return decodeText(bytes);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const file = new SourceFile(path, bytes.toString('utf8'));
    const offset = isUtf8(bytes) || error.line === undefined ? file.text.indexOf('\0') : file.text.indexOf('\ufffd');
    throw new XmlError('encoding', { file, offset: Math.max(0, offset) }, error.reason, error.help);
  }
}

function decodeLegacy(bytes: Buffer, encoding: string, path: string): string {
  const asLatin1 = bytes.toString('latin1');
  const refusal = (reason: string, offset = asLatin1.indexOf(encoding)) => {
    const place = { file: new SourceFile(path, asLatin1), offset };
    return new XmlError('encoding', place, reason, 'Save the file as UTF-8, and declare encoding="UTF-8".');
  };
  const mismatch = `the file declares the encoding ${encoding}, but is not written in it`;
  // TextDecoder takes both of these names for Windows-1252.
  if (/^(?:iso[-_]?8859-1|(?:iso-)?latin-?1)$/i.test(encoding)) return asLatin1;
  if (/^(?:us-)?ascii$/i.test(encoding)) {
    const offset = asLatin1.search(/[\x80-\xff]/);
    if (offset === -1) return asLatin1;
    throw refusal(mismatch, offset);
  }
  if (/^(?:utf-?(?:16|32)|ucs)/i.test(encoding)) throw refusal(mismatch);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (error) {
    throw refusal(error instanceof RangeError ? `the encoding \`${encoding}\` is unknown` : mismatch);
  }
}
