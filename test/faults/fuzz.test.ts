import fc from 'fast-check';
import { expect, it } from 'vitest';
import { isRepaired } from '../../src/faults/cases.js';
import { describeCase } from '../../src/faults/describe.js';
import { parseFmadmConfig } from '../../src/faults/parse/fmadm-config.js';
import { parseFmadmFaulty } from '../../src/faults/parse/fmadm-faulty.js';
import { parseFmdump } from '../../src/faults/parse/fmdump.js';
import { InputError } from '../../src/text/errors.js';
import { CONFIG, FLAT, HISTORY, OLD_TABLE, SUSPECTS } from './fixtures.js';

const SAMPLES = [FLAT, SUSPECTS, OLD_TABLE, CONFIG, HISTORY];
const PIECES = [
  '\n',
  ' ',
  ':',
  '"',
  '(',
  '%',
  '-',
  '\t',
  '\x1b[',
  '\u2028',
  '__proto__ : x\n',
  'FRU\n',
  'Suspect 9 of 1 :\n',
  'Action : ',
];

function orRefusal<T>(parse: () => T) {
  try {
    return parse();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

it('gives a result or a clear error for mutated text', () => {
  const edit = fc.tuple(fc.nat(2000), fc.nat(80), fc.oneof(fc.constantFrom(...PIECES), fc.string({ unit: 'binary' })));
  fc.assert(
    fc.property(fc.constantFrom(...SAMPLES), fc.array(edit, { maxLength: 8 }), (sample, edits) => {
      let text = sample;
      for (const [at, length, piece] of edits)
        text = text.slice(0, at % (text.length + 1)) + piece + text.slice((at % (text.length + 1)) + length);
      for (const parse of [parseFmadmFaulty, parseFmadmConfig, parseFmdump]) {
        for (const { line } of orRefusal(() => parse(text))?.warnings ?? []) expect(line).toBeGreaterThan(0);
      }
      orRefusal(() => parseFmadmFaulty(text))?.cases.map((fault) => describeCase(fault));
    }),
    { numRuns: 400 },
  );
});

it.each([
  ['flat', FLAT, 1],
  ['suspect', SUSPECTS, 1],
  // Its heading alone is what a healthy host prints.
  ['old', OLD_TABLE, OLD_TABLE.indexOf('faulted') + 1],
])('never reads a cut-off report in the %s layout as healthy', (_, text, shortest) => {
  for (let length = shortest; length < text.length; length++) {
    const report = orRefusal(() => parseFmadmFaulty(text.slice(0, length)));
    if (report)
      expect(report.cases.filter((fault) => !isRepaired(fault)).length, `cut at ${length}`).toBeGreaterThan(0);
  }
});

it('says that a report is cut off, wherever that is before its last field', () => {
  const rowEnd = SUSPECTS.indexOf('Problem Status');
  for (let length = rowEnd + 1; length < SUSPECTS.lastIndexOf(': Replace'); length++) {
    expect(parseFmadmFaulty(SUSPECTS.slice(0, length)).warnings, `cut at ${length}`).not.toEqual([]);
  }
  const inNextHeading = parseFmadmFaulty(FLAT.slice(0, FLAT.lastIndexOf('EVENT-ID') + 60));
  expect(inNextHeading.warnings.map(({ message }) => message)).toEqual(['the report is cut off here']);
});

it('reads lists and lines far longer than any real one', () => {
  const many = Array.from({ length: 130_000 }, (_, index) => `  dev:////card@${index}\n`).join('');
  const [fault] = parseFmadmFaulty(FLAT.replace('              dev:////pci@0,0/card@2\n', many)).cases;
  expect(fault.affects).toHaveLength(130_002);
  for (const piece of [' ', '1', '- ', 'a-', '" ', '1 @ ']) {
    const text = FLAT.replace('card@2\n', `card@2\n${piece.repeat(200_000)}x\n`);
    expect(parseFmadmFaulty(text).cases).toHaveLength(2);
  }
});
