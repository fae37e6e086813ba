import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readBytes, readText } from '../../src/files/read-input.js';
import { MEGABYTE } from '../../src/text/format.js';
import { scratchFolder } from '../support/scratch.js';

const fileOf = (content: string | Uint8Array) => join(scratchFolder({ 'in.txt': content }), 'in.txt');

it('reads UTF-8 and UTF-16, with or without a byte-order mark', () => {
  const littleEndian = (text: string) => Buffer.from(text, 'utf16le');
  const forms = ['naïve', '\uFEFFnaïve'].flatMap((text) => [text, littleEndian(text), littleEndian(text).swap16()]);
  for (const content of forms) expect(readText(fileOf(content))).toBe('naïve');
  expect(readText(fileOf(''))).toBe('');
});

it('names the line of a legacy code page, unless it may guess', () => {
  const path = fileOf(Buffer.from('one\nBüro\n', 'latin1'));
  expect(() => readText(path)).toThrow(`${path}:2: this is not UTF-8`);
  expect(readText(path, { lenient: true })).toBe('one\nBüro\n');
});

it('names the file and the cause when it cannot read', () => {
  const folder = scratchFolder();
  expect(() => readText(folder)).toThrow(`${folder}: cannot read it: it is a folder`);
  expect(() => readText(join(folder, 'absent'))).toThrow('absent: cannot read it: no such file or folder');
});

it('keeps to its limit, even for a device that never ends', () => {
  expect(readBytes(fileOf('x'.repeat(MEGABYTE)), { maxBytes: MEGABYTE })).toHaveLength(MEGABYTE);
  for (const path of [fileOf('x'.repeat(MEGABYTE + 1)), '/dev/zero']) {
    expect(() => readBytes(path, { maxBytes: MEGABYTE })).toThrow('larger than the limit of 1 MB');
  }
});
