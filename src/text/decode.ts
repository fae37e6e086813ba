import { isUtf8 } from 'node:buffer';
import { InputError } from './errors.js';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

export interface DecodeOptions {
  file?: string;
  /**
   * Read bytes that are not UTF-8 as Latin-1. Right for command output, where one odd byte in a comment must not
   * hide a fault; wrong for input whose values are written somewhere, since the code page would be a guess.
   */
  lenient?: boolean;
}

/** By the byte-order mark or, without one, by where the zero bytes of ASCII text fall. */
export function detectEncoding(bytes: Uint8Array): Encoding {
  const [first, second, third, fourth] = bytes;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  if (first && second === 0 && third && fourth === 0) return 'utf-16le';
  if (first === 0 && second && third === 0 && fourth) return 'utf-16be';
  return 'utf-8';
}

/** Text from a file as people save it: UTF-8 or UTF-16, with or without a byte-order mark. */
export function decodeText(bytes: Uint8Array, { file, lenient = false }: DecodeOptions = {}): string {
  const encoding = detectEncoding(bytes);
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const text = encoding === 'utf-8' ? decodeEightBit(buffer, { file, lenient }) : decodeUtf16(buffer, encoding, file);
  const zeroAt = text.indexOf('\0');
  if (zeroAt !== -1) {
    const line = text.slice(0, zeroAt).split('\n').length;
    throw new InputError('this is not text in UTF-8 or UTF-16: it holds a zero byte', { file, line });
  }
  return text.replace(/^\uFEFF+/, '');
}

function decodeEightBit(buffer: Buffer, { file, lenient }: DecodeOptions): string {
  if (isUtf8(buffer)) return buffer.toString('utf8');
  const lines = buffer.toString('latin1').split('\n');
  const isUtf8Line = (line: string) => isUtf8(Buffer.from(line, 'latin1'));
  if (lenient) {
    return lines.map((line) => (isUtf8Line(line) ? Buffer.from(line, 'latin1').toString('utf8') : line)).join('\n');
  }
  throw new InputError('this is not UTF-8; it may be in a legacy code page such as Windows-1252', {
    file,
    line: lines.findIndex((line) => !isUtf8Line(line)) + 1,
    help: 'Save the file as UTF-8.',
  });
}

function decodeUtf16(buffer: Buffer, encoding: Encoding, file: string | undefined): string {
  if (buffer.length % 2 !== 0) throw new InputError('this UTF-16 text is cut off inside a character', { file });
  const littleEndian = encoding === 'utf-16le' ? buffer : Buffer.from(buffer).swap16();
  return littleEndian.toString('utf16le');
}
