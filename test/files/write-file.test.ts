import { chmodSync, chownSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { writeFileAtomically } from '../../src/files/write-file.js';
import { describeNeeding } from '../support/needs.js';
import { scratchFolder } from '../support/scratch.js';

it('replaces a file in one step, keeping its mode and leaving no draft', () => {
  const folder = scratchFolder({ a: 'old' });
  const path = join(folder, 'a');
  chmodSync(path, 0o640);
  const before = statSync(path);
  writeFileAtomically(path, 'new');
  expect(readFileSync(path, 'utf8')).toBe('new');
  expect(statSync(path).mode).toBe(before.mode);
  expect(statSync(path).ino).not.toBe(before.ino);
  expect(readdirSync(folder)).toEqual(['a']);
});

it.each(['existing', 'absent'])('writes through a link to an %s file', (target) => {
  const folder = scratchFolder({ existing: 'old' });
  symlinkSync(target, join(folder, 'link'));
  writeFileAtomically(join(folder, 'link'), 'new');
  expect(lstatSync(join(folder, 'link')).isSymbolicLink()).toBe(true);
  expect(readFileSync(join(folder, target), 'utf8')).toBe('new');
});

it('writes a file whose name is as long as a name can be', () => {
  const path = join(scratchFolder(), 'n'.repeat(255));
  writeFileAtomically(path, 'new');
  expect(readFileSync(path, 'utf8')).toBe('new');
});

it('names the file and the cause when it cannot write', () => {
  const folder = scratchFolder();
  symlinkSync('loop', join(folder, 'loop'));
  expect(() => writeFileAtomically(folder, 'x')).toThrow(`${folder}: cannot write it: it is a folder`);
  expect(() => writeFileAtomically(join(folder, 'no/a'), 'x')).toThrow('no such file or folder');
  expect(() => writeFileAtomically(join(folder, 'loop'), 'x')).toThrow('too many symbolic links');
});

describeNeeding({ root: true }, "root writing another user's file", () => {
  it('leaves it theirs', () => {
    const path = join(scratchFolder({ a: 'old' }), 'a');
    chownSync(path, 1234, 5678);
    writeFileAtomically(path, 'new');
    expect(statSync(path)).toMatchObject({ uid: 1234, gid: 5678 });
  });
});
