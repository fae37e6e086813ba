import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ChunkDecoder, decodeText } from '../../src/text/decode.js';

const TEXT = 'pool: dépôt 🐦\nstate: ONLINE\n';
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const ENCODED = {
  'UTF-8': Buffer.from(TEXT),
  'UTF-8 with two marks': Buffer.from(`\uFEFF\uFEFF${TEXT}`),
  'UTF-16LE': utf16(`\uFEFF${TEXT}`),
  'UTF-16BE': utf16(`\uFEFF${TEXT}`).swap16(),
  'UTF-16LE without a mark': utf16(TEXT),
  'UTF-16BE without a mark': utf16(TEXT).swap16(),
};
const MIXED = Buffer.concat([Buffer.from('é\n'), Buffer.from('café\n', 'latin1')]);

function inPieces(bytes: Uint8Array, size: number) {
  const decoder = new ChunkDecoder('saved.txt');
  let text = '';
  for (let at = 0; at < bytes.length; at += size) text += decoder.push(bytes.subarray(at, at + size));
  return text + decoder.end();
}

describe('decoding', () => {
  it.each(Object.entries(ENCODED))('reads %s, whole or in pieces of any size', (_, bytes) => {
    expect(decodeText(bytes)).toBe(TEXT);
    for (let size = 1; size <= bytes.length; size += 1) expect(inPieces(bytes, size)).toBe(TEXT);
  });

  it('names the line that is not UTF-8', () => {
    expect(() => decodeText(MIXED, { file: 'spec.yaml' })).toThrow('spec.yaml:2: this is not UTF-8');
  });

  it('reads only that line as Latin-1 when lenient', () => {
    expect(decodeText(MIXED, { lenient: true })).toBe('é\ncafé\n');
    expect(inPieces(MIXED, 1)).toBe('é\ncafé\n');
  });

  it.each([
    [Buffer.from('one\ntwo\nth\0ree'), 'saved.txt:3: this is not text'],
    [ENCODED['UTF-16LE'].subarray(0, 9), 'saved.txt: this UTF-16 text is cut off'],
  ])('refuses what is not whole text', (bytes, message) => {
    expect(() => decodeText(bytes, { file: 'saved.txt' })).toThrow(message);
    expect(() => inPieces(bytes, 3)).toThrow(message);
  });

  it('gives the same in pieces as whole, for any bytes but zero', () => {
    const bytes = fc.uint8Array({ min: 1, max: 0xfd, maxLength: 200 });
    fc.assert(
      fc.property(bytes, fc.integer({ min: 1, max: 20 }), (given, size) => {
        expect(inPieces(given, size)).toBe(decodeText(given, { lenient: true }));
      }),
    );
  });
});

it('reads Windows-1252 where it differs from Latin-1', () => {
  const bytes = Uint8Array.from([0x41, 0x80, 0x8a, 0x92, 0x96, 0x9f, 0xfc]);
  expect(decodeText(bytes, { lenient: true, codePage: 'windows-1252' })).toBe('A€Š’–Ÿü');
});
