import fc from 'fast-check';
import { expect, it } from 'vitest';
import { printable, printableJson, printableLines } from '../../src/text/printable.js';

const HOSTILE = 'a\tb\x1b[2J\r\n\x9b\u202eé🐦\r';
const awkward = fc.string({
  unit: fc.oneof(fc.constantFrom(...HOSTILE, '\x7f', '\u2028'), fc.string({ unit: 'binary' })),
});

it('spells out control characters and keeps other text', () => {
  expect(printable(HOSTILE)).toBe('a b\\x1b[2J\\x0d\\x0a\\x9b\\u202eé🐦\\x0d');
  expect(printableLines(HOSTILE)).toBe('a\tb\\x1b[2J\n\\x9b\\u202eé🐦\\x0d');
});

it('lets no control or reordering character through', () => {
  fc.assert(fc.property(awkward, (text) => !/[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/u.test(printable(text))));
});

it('writes JSON that is safe to show and reads back the same', () => {
  fc.assert(
    fc.property(awkward, (text) => {
      const json = printableJson({ [text]: [text] }, 2);
      expect(printableLines(json)).toBe(json);
      expect(JSON.parse(json)).toEqual({ [text]: [text] });
    }),
  );
});
