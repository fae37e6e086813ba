import { InputError } from '../../../text/errors.js';
import type { Directive } from './unit.js';

export interface Word {
  text: string;
  /** A bare `;`, which ends a command. */
  isSeparator: boolean;
}

const ESCAPE = /\\(?:x([\da-f]{2})|u([\da-f]{4})|([0-3][0-7]{2})|([abfnrtvs\\"';]))/iy;
const CONTROLS: Record<string, string> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', s: ' ' };

/** Splits a value as systemd does: on blanks, with quotes and C escapes, and with nothing else special. */
export function splitDirective({ name, value, file, line }: Directive): Word[] {
  const words: Word[] = [];
  let index = 0;
  while (index < value.length) {
    const start = index;
    let text = '';
    let quote: string | undefined;
    while (index < value.length && (quote || !' \t'.includes(value.charAt(index)))) {
      const character = value.charAt(index);
      const escaped = character === '\\' ? escapeAt(value, index) : undefined;
      if (escaped) text += escaped.text;
      else if (character === quote) quote = undefined;
      else if (!quote && `"'`.includes(character)) quote = character;
      else text += character;
      index += escaped?.length ?? 1;
    }
    if (quote) throw new InputError(`${name}= has a ${quote} that is never closed`, { file, line });
    if (index > start) words.push({ text, isSeparator: value.slice(start, index) === ';' });
    index += 1;
  }
  return words;
}

export function wordsOf(directive: Directive): string[] {
  return splitDirective(directive).map(({ text }) => text);
}

function escapeAt(value: string, index: number): { text: string; length: number } {
  ESCAPE.lastIndex = index;
  const [whole, byte, unicode, octal, letter] = ESCAPE.exec(value) ?? [];
  // systemd keeps an escape that it does not know, such as the `\.` of a regular expression.
  if (whole === undefined) return { text: value.slice(index, index + 2), length: 2 };
  if (letter) return { text: /[A-Z]/.test(letter) ? whole : (CONTROLS[letter] ?? letter), length: whole.length };
  const code = octal ? Number.parseInt(octal, 8) : Number.parseInt(byte ?? unicode ?? '', 16);
  return { text: String.fromCharCode(code), length: whole.length };
}
