import { describe, expect, it } from 'vitest';
import { cleanLine, outputLines } from '../../src/text/lines.js';

describe('output lines', () => {
  it('lose marks, colour, window titles, returns and hard spaces', () => {
    expect(cleanLine('\uFEFF\x1b]0;my title\x07\x1b[?2004l\x1b[1;31ma\u00a0b\x1b[0m\x1b(B\r')).toBe('a b');
  });

  it('keep their numbers, and the blank lines between them', () => {
    expect(outputLines('\n \none\n\ntwo\n\n')).toEqual([
      { number: 3, text: 'one' },
      { number: 4, text: '' },
      { number: 5, text: 'two' },
    ]);
  });

  it('have a limit', () => expect(() => outputLines('x\n'.repeat(1_000_001))).toThrow('limit of 1000000 lines'));

  it('may end in a lone return', () => expect(outputLines('a\rb\r').map(({ text }) => text)).toEqual(['a', 'b']));
});
