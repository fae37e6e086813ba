import { describe, expect, it } from 'vitest';
import { cleanLine, eachLine, numberedLines, outputLines } from '../../src/text/lines.js';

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

describe('lines one at a time', () => {
  it.each(['', 'a', 'a\n', '\n\na\r\nb\r\n', 'a\rb\r', '\uFEFF\x1b[1ma\x1b[0m\u00a0b\nc'])(
    'match the list: %j',
    (text) => {
      expect([...eachLine(text)]).toEqual(numberedLines(text));
    },
  );

  it('have the same limit', () => {
    expect(() => [...eachLine('\n'.repeat(1_000_000))]).toThrow(/limit of 1000000 lines/);
  });
});
