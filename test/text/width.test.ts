import { expect, it } from 'vitest';
import { padToWidth, takeWidth, textWidth } from '../../src/text/width.js';

it.each([
  ['plain ─█', 8],
  ['漢字', 4],
  ['e\u0301', 1],
  ['🔥', 2],
])('measures %s as %i cells', (text, cells) => {
  expect(textWidth(text)).toBe(cells);
});

it('never splits a wide character, nor parts a letter from its accent', () => {
  expect(takeWidth('a漢字', 4)).toBe('a漢');
  expect(takeWidth('e\u0301x', 1)).toBe('e\u0301');
  expect(padToWidth('漢', 3, 'right')).toBe(' 漢');
});
