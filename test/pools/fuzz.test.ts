import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { buildPools } from '../../src/pools/model.js';
import { IostatParser, parseZpoolIostat } from '../../src/pools/parse/iostat.js';
import { parseZpoolList } from '../../src/pools/parse/list.js';
import { parseZpoolStatus } from '../../src/pools/parse/status.js';
import { InputError } from '../../src/text/errors.js';
import { IOSTAT, LIST, MIRROR, STATUS, statusOf } from './fixtures.js';

const readStatus = (text: string) => buildPools({ status: parseZpoolStatus(text) });
const readList = (text: string) => buildPools({ list: parseZpoolList(text) });
const READERS = [
  ['status', readStatus, STATUS],
  ['list', readList, LIST],
  ['iostat', parseZpoolIostat, IOSTAT],
];
const PIECES = [
  '',
  '\n',
  '\r',
  '\t',
  '    ',
  '-',
  '1e9',
  '9'.repeat(400),
  '__proto__',
  '\x1b[',
  '  pool: x\n',
  'logs\n',
];

/** The result, or the message of a clear error. Anything else thrown fails the test. */
function attempt(read: () => unknown) {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

function mutants(text: string) {
  const piece = fc.oneof(fc.constantFrom(...PIECES, ...text.split(/(?<=\n)/)), fc.string({ unit: 'binary' }));
  const edits = fc.array(fc.tuple(fc.nat(text.length), fc.nat(30), piece), { minLength: 1, maxLength: 6 });
  return edits.map((list) => list.reduce((sum, [at, cut, put]) => sum.slice(0, at) + put + sum.slice(at + cut), text));
}

describe.each(READERS)('zpool %s', (_, read, text) => {
  it('gives finite numbers or a clear error for mutated text', () => {
    const isSound = (_key, value) => {
      if (typeof value === 'number' && !(Number.isFinite(value) && value >= 0)) throw new Error(`read ${value}`);
      return value;
    };
    fc.assert(
      fc.property(
        mutants(text),
        (mutant) =>
          void JSON.stringify(
            attempt(() => read(mutant)),
            isSound,
          ),
      ),
      { numRuns: 200 },
    );
  });

  // A pattern that backtracked would take minutes on these, and pass the test's deadline.
  it.each([' ', '-', '1', '1 ', '- ', '-- ', 'a', 'a:', '/ ', 'ONLINE '])('copes with a long run of %j', (unit) => {
    const lines = text.split('\n').slice(0, 14);
    const long = `${unit.repeat(60_000 / unit.length)}!`;
    const stretched = lines.map((line) => `${line}\n${line}${long}\n${long}`).join('\n');
    expect(attempt(() => read(stretched))).toBeDefined();
  });
});

it('never reads a cut-off status as healthy', () => {
  const text = statusOf(MIRROR).trimEnd();
  expect(readStatus(text).pools[0].assessment.verdict).toBe('healthy');
  for (let length = 0; length < text.length; length += 1) {
    const result = attempt(() => readStatus(text.slice(0, length)));
    if (typeof result !== 'string') expect(result.pools.map((pool) => pool.assessment.verdict)).toEqual(['unknown']);
  }
});

it('never loses a degraded pool in silence once its text has begun', () => {
  for (const [read, text, start] of [
    [readStatus, STATUS, STATUS.indexOf('pool: work')],
    [readList, LIST, LIST.indexOf('work')],
  ]) {
    for (let length = start + 1; length <= text.length; length += 1) {
      const { pools, warnings } = read(text.slice(0, length));
      expect(warnings.length > 0 || pools[1].assessment.verdict === 'critical').toBe(true);
    }
  }
});

it('reads mutated iostat text the same in pieces as whole', () => {
  const inPieces = (text: string, size: number) => {
    const parser = new IostatParser();
    const samples = [];
    for (let at = 0; at < text.length; at += size) samples.push(...parser.push(text.slice(at, at + size)));
    return { samples: [...samples, ...parser.end()], warnings: parser.warnings };
  };
  fc.assert(
    fc.property(mutants(IOSTAT), fc.integer({ min: 1, max: 200 }), (text, size) => {
      expect(attempt(() => inPieces(text, size))).toEqual(attempt(() => parseZpoolIostat(text)));
    }),
    { numRuns: 300 },
  );
});

it('reads a pool with more disks than a call has room for arguments', () => {
  const [pool] = readStatus(statusOf(Array(150_000).fill('  d FAULTED 0 0 0'))).pools;
  expect(pool.assessment.problems).toHaveLength(150_000);
});
