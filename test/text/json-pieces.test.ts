import fc from 'fast-check';
import { expect, it } from 'vitest';
import { jsonLinePieces, jsonPieces } from '../../src/text/json-pieces.js';
import { printableJson } from '../../src/text/printable.js';

const records = (count: number) => Array.from({ length: count }, (_, index) => ({ name: `svc${index}`, ids: [index] }));
const joined = (value: unknown) => [...jsonPieces(value)].join('');

it('joins to the same text as JSON written at once, wherever the long lists are', () => {
  const long = fc.array(fc.jsonValue({ maxDepth: 1 }), { minLength: 101, maxLength: 103 });
  const part = fc.oneof(long, fc.jsonValue({ maxDepth: 1 }), fc.constant(undefined));
  const value = fc.dictionary(fc.string(), fc.oneof(part, fc.array(fc.dictionary(fc.string(), part, { maxKeys: 2 }))));
  const isSame = (each: unknown) => {
    expect(joined(each)).toBe(`${printableJson(each, 2)}\n`);
  };
  fc.assert(fc.property(value, isSame), { numRuns: 15 });
});

it('writes gaps, dates and control characters as JSON written at once does', () => {
  const value = { gone: undefined, '\u009b': [...records(200), undefined, new Date(0), 'a\nb\u202e'], empty: [] };
  expect(joined(value)).toBe(`${printableJson(value, 2)}\n`);
});

it('keeps each piece small, however deep the long list is', () => {
  const pieces = [...jsonPieces({ outputs: [{ services: records(5000) }] })];
  expect(pieces.length).toBeGreaterThan(5);
  expect(Math.max(...pieces.map(({ length }) => length))).toBeLessThan(64 * 1024);
});

it('writes a line for each record, and nothing for none', () => {
  expect([...jsonLinePieces(records(2))]).toEqual(['{"name":"svc0","ids":[0]}\n{"name":"svc1","ids":[1]}\n']);
  expect([...jsonLinePieces([])]).toEqual([]);
});
