import { isUtf8 } from 'node:buffer';
import { InputError } from './errors.js';
import { lineAt } from './line-at.js';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

export interface DecodeOptions {
  file?: string;
  /**
   * Read bytes that are not UTF-8 as Latin-1. Right for command output, where one odd byte in a comment must not
   * hide a fault; wrong for input whose values are written somewhere, since the code page would be a guess.
   */
  lenient?: boolean;
  /** What `lenient` takes such bytes for. Excel's plain CSV is in Windows-1252. */
  codePage?: 'latin-1' | 'windows-1252';
  /** Hears of the first line that `lenient` read in that code page. */
  onGuess?: (line: number) => void;
}

const LEADING_MARKS = /^\uFEFF+/;
// Bytes 0x80 to 0x9f, where Windows-1252 differs from Latin-1. TextDecoder needs full ICU to know the code page.
const WINDOWS_1252_HIGH = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const BYTES_TO_DETECT = 4;
const MAX_HELD_BYTES = 1024 * 1024;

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
export function decodeText(bytes: Uint8Array, options: DecodeOptions = {}): string {
  const { file } = options;
  const encoding = detectEncoding(bytes);
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const text = encoding === 'utf-8' ? decodeEightBit(buffer, options) : decodeUtf16(buffer, encoding, file);
  refuseZeroBytes(text, file, 1);
  return text.replace(LEADING_MARKS, '');
}

/** Command output a piece at a time. Joined, the pieces are what a lenient `decodeText` gives for the whole. */
export class ChunkDecoder {
  #held: Buffer = Buffer.alloc(0);
  #encoding: Encoding | undefined;
  #line = 1;
  #atStart = true;

  constructor(
    private readonly file?: string,
    private onGuess?: DecodeOptions['onGuess'],
  ) {}

  push(chunk: Uint8Array): string {
    this.#held = Buffer.concat([this.#held, chunk]);
    const { length } = this.#held;
    if (length < BYTES_TO_DETECT && !this.#encoding) return '';
    this.#encoding ??= detectEncoding(this.#held);
    if (this.#encoding !== 'utf-8') return this.#decode(length - (length % 2));
    // Whole lines, since each is judged by itself to be UTF-8 or not.
    return this.#decode(this.#held.lastIndexOf('\n') + 1 || (length > MAX_HELD_BYTES ? length : 0));
  }

  end(): string {
    return this.#decode(this.#held.length);
  }

  #decode(count: number): string {
    const encoding = this.#encoding ?? detectEncoding(this.#held);
    const bytes = this.#held.subarray(0, count);
    this.#held = this.#held.subarray(count);
    const onGuess = (line: number) => {
      this.onGuess?.(this.#line + line - 1);
      this.onGuess = undefined;
    };
    let text =
      encoding === 'utf-8'
        ? decodeEightBit(bytes, { lenient: true, onGuess })
        : decodeUtf16(bytes, encoding, this.file);
    refuseZeroBytes(text, this.file, this.#line);
    this.#line += lineAt(text, text.length) - 1;
    if (this.#atStart) text = text.replace(LEADING_MARKS, '');
    this.#atStart &&= text === '';
    return text;
  }
}

function refuseZeroBytes(text: string, file: string | undefined, firstLine: number): void {
  const zeroAt = text.indexOf('\0');
  if (zeroAt === -1) return;
  const line = firstLine + lineAt(text, zeroAt) - 1;
  throw new InputError('this is not text in UTF-8 or UTF-16: it holds a zero byte', { file, line });
}

function decodeEightBit(buffer: Buffer, { file, lenient, codePage, onGuess }: DecodeOptions): string {
  if (isUtf8(buffer)) return buffer.toString('utf8');
  const lines = buffer.toString('latin1').split('\n');
  const isUtf8Line = (line: string) => isUtf8(Buffer.from(line, 'latin1'));
  const firstOddLine = lines.findIndex((line) => !isUtf8Line(line)) + 1;
  if (lenient) {
    onGuess?.(firstOddLine);
    const guess = (line: string) => (codePage === 'windows-1252' ? asWindows1252(line) : line);
    return lines
      .map((line) => (isUtf8Line(line) ? Buffer.from(line, 'latin1').toString('utf8') : guess(line)))
      .join('\n');
  }
  throw new InputError('this is not UTF-8; it may be in a legacy code page such as Windows-1252', {
    file,
    line: firstOddLine,
    help: 'Save the file as UTF-8.',
  });
}

function asWindows1252(latin1: string): string {
  return latin1.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252_HIGH.charAt(byte.charCodeAt(0) - 0x80));
}

function decodeUtf16(buffer: Buffer, encoding: Encoding, file: string | undefined): string {
  if (buffer.length % 2 !== 0) throw new InputError('this UTF-16 text is cut off inside a character', { file });
  const littleEndian = encoding === 'utf-16le' ? buffer : Buffer.from(buffer).swap16();
  return littleEndian.toString('utf16le');
}
