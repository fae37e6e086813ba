import { type Cursor, NAME } from './cursor.js';
import { LIMITS } from './limits.js';

export const PREDEFINED = new Map([
  ['amp', '&'],
  ['lt', '<'],
  ['gt', '>'],
  ['quot', '"'],
  ['apos', "'"],
]);

/** Matches a bare `&` too, leaving the name undefined. */
export const REFERENCE = new RegExp(`&(?:(#\\d+|#x[\\da-fA-F]+|${NAME});)?`, 'g');

const CHARACTER_REFERENCE = /&(#\d+|#x[\da-fA-F]+);/g;
const EXTERNAL = Symbol('external');

/** The entities that a file declares, and the budget for expanding them. Offsets are only for messages. */
export class Entities {
  readonly #cursor: Cursor;
  readonly #declared = new Map<string, string | typeof EXTERNAL>();
  #budget: number = LIMITS.entityCharacters;

  constructor(cursor: Cursor) {
    this.#cursor = cursor;
  }

  /** Without a value the entity is external. The first declaration of a name is the one that counts. */
  declare(name: string, value: string | undefined, offset: number): void {
    if (this.#declared.has(name)) return;
    const text = value?.replace(CHARACTER_REFERENCE, (_, reference: string) => this.#character(reference, offset));
    this.#declared.set(name, text ?? EXTERNAL);
  }

  isDeclared(name: string): boolean {
    return this.#declared.has(name);
  }

  /** An attribute's value as XML defines it: line breaks and tabs become spaces, and references are resolved. */
  attributeValue(written: string, offset: number): string {
    return written.replace(/\r\n|[\t\n\r]|&[^&;\s]*;?/g, (found, index: number) => {
      if (!found.startsWith('&')) return ' ';
      const name = new RegExp(REFERENCE).exec(found)?.[1];
      const text = this.resolve(name, offset + index);
      return name !== undefined && this.isDeclared(name) ? text.replace(/[\t\n\r]/g, ' ') : text;
    });
  }

  resolve(name: string | undefined, offset: number, open: readonly string[] = []): string {
    if (name === undefined) throw this.#cursor.error('a bare `&` is not allowed in XML', 'Write `&amp;`.', offset);
    if (name.startsWith('#')) return this.#character(name, offset);
    const predefined = PREDEFINED.get(name);
    if (predefined !== undefined) return predefined;
    const value = this.#replacement(name, offset, open);
    const inside = [...open, name];
    return value.replace(REFERENCE, (_, inner: string | undefined) => this.resolve(inner, offset, inside));
  }

  #replacement(name: string, offset: number, open: readonly string[]): string {
    const cursor = this.#cursor;
    const value = this.#declared.get(name);
    if (value === undefined) throw cursor.error(`\`&${name};\` is not defined`, UNDEFINED_HELP, offset, 'entity');
    if (value === EXTERNAL) {
      const reason = `\`&${name};\` is an external entity, which is never read`;
      throw cursor.error(reason, 'Write its text here instead.', offset, 'entity');
    }
    if (open.includes(name)) throw cursor.error(`\`&${name};\` refers to itself`, undefined, offset, 'entity');
    this.#budget -= value.length + 1;
    if (this.#budget < 0 || open.length >= LIMITS.entityDepth) {
      const reason = `entities expand past the limit of ${LIMITS.entityCharacters} characters or ${LIMITS.entityDepth} levels`;
      throw cursor.error(reason, 'Write the text out instead.', offset, 'limit');
    }
    return value;
  }

  #character(reference: string, offset: number): string {
    const code = Number(reference.replace('#x', '0x').replace('#', ''));
    if (isXmlCharacter(code)) return String.fromCodePoint(code);
    throw this.#cursor.error(`\`&${reference};\` is not a character that XML allows`, 'Remove it.', offset);
  }
}

export const UNDEFINED_HELP =
  'XML has only &amp; &lt; &gt; &quot; and &apos;. Write the character itself, or its number, as in `&#160;`.';

function isXmlCharacter(code: number): boolean {
  if (code < 0x20) return code === 0x09 || code === 0x0a || code === 0x0d;
  return code <= 0xd7ff || (code >= 0xe000 && code <= 0xfffd) || (code >= 0x10000 && code <= 0x10ffff);
}
