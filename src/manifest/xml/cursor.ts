import type { Place, SourceFile } from './source-file.js';
import { XmlError, type XmlRule } from './xml-error.js';

/** Slightly wider than XML's own grammar outside ASCII; libxml2 has the last word there. */
export const NAME = '[A-Za-z_:\\u00c0-\\u1fff\\u3001-\\ufffd][\\w:.\\u00b7\\u00c0-\\u1fff\\u3001-\\ufffd-]*';
export const BLANK = '[ \\t\\r\\n]';

const isBlank = (code: number) => code === 0x20 || code === 0x0a || code === 0x09 || code === 0x0d;

/** A position that moves forward through a file. */
export class Cursor {
  readonly file: SourceFile;
  readonly text: string;
  offset = 0;

  constructor(file: SourceFile) {
    this.file = file;
    this.text = file.text;
  }

  get atEnd(): boolean {
    return this.offset >= this.text.length;
  }

  sees(expected: string): boolean {
    return this.text.startsWith(expected, this.offset);
  }

  /** Moves past a match of a sticky pattern, if there is one here. */
  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.offset;
    const match = pattern.exec(this.text);
    if (match) this.offset = pattern.lastIndex;
    return match;
  }

  skipBlanks(): void {
    while (!this.atEnd && isBlank(this.text.charCodeAt(this.offset))) this.offset += 1;
  }

  /** Moves past `opening`, then past the next `closing`, and returns what lies between. */
  takeBetween(opening: string, closing: string, what: string): string {
    const start = this.offset + opening.length;
    const end = this.text.indexOf(closing, start);
    if (end === -1) throw this.error(`this ${what} is never closed`, `End it with \`${closing}\`.`);
    this.offset = end + closing.length;
    return this.text.slice(start, end);
  }

  place(offset = this.offset): Place {
    return { file: this.file, offset };
  }

  error(reason: string, help?: string, offset = this.offset, rule: XmlRule = 'xml-syntax'): XmlError {
    return new XmlError(rule, this.place(offset), reason, help);
  }
}
