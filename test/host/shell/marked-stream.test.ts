import fc from 'fast-check';
import { expect, it } from 'vitest';
import { MarkedStream } from '../../../src/host/shell/marked-stream.js';

it('finds each mark wherever the stream is cut', () => {
  const text = fc.string({ unit: fc.constantFrom('@', '@@en', 'x', '\n') });
  const splits = (answers: string[], chunkSize: number) => {
    let heard = '';
    const stream = new MarkedStream(
      '@@end:',
      (part) => (heard += part),
      (word) => (heard += `<${word}>`),
    );
    const whole = answers.map((answer, index) => `${answer}@@end:${index}\n`).join('');
    for (let start = 0; start < whole.length; start += chunkSize) stream.push(whole.slice(start, start + chunkSize));
    expect(heard).toBe(answers.map((answer, index) => `${answer}<${index}>`).join(''));
  };
  fc.assert(fc.property(fc.array(text), fc.integer({ min: 1, max: 40 }), splits));
});
