import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { packagePath } from '../../src/files/package-path.js';
import { readRecording } from '../../src/recording/read-recording.js';
import { InputError } from '../../src/text/errors.js';
import { scratchFolder } from '../support/scratch.js';

const V1 = packagePath('test', 'fixtures', 'recordings', 'v1');
const INDEX = readFileSync(join(V1, 'recording.json'), 'utf8');
const original = readRecording(V1);

function copyWith(files: Record<string, string | Uint8Array> = {}) {
  const folder = join(scratchFolder({ 'secret.txt': 'outside' }), 'recording');
  cpSync(V1, folder, { recursive: true });
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

function complaint(folder: string) {
  try {
    readRecording(folder);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return (error as InputError).message.replace(`${folder}/`, '');
  }
  return 'it was read';
}

const edited = (from: string, to: string) => complaint(copyWith({ 'recording.json': INDEX.replace(from, to) }));

describe('a recording that cannot be used', () => {
  it.each([
    ['"formatVersion": 1', '"formatVersion": 2', 'format version 2, newer than the 1 that this solops reads'],
    [
      '"formatVersion": 1',
      '"formatVersion": "1"',
      ':2: the recording is damaged: formatVersion must be a whole number',
    ],
    ['"formatVersion": 1', '"name": "x"', 'this is not a solops recording'],
    ['2026-01-02T03', '2026-13-02T03', ':3: the recording is damaged: capturedAt must be a time'],
    ['solaris10', 'linux', ':6: the recording is damaged: host.platform must be one of illumos'],
    ['"hostname"', '"name"', 'host.hostname is missing'],
    ['"exitCode": 1', '"exitCode": "1"', ':19: the recording is damaged: commands[1].exitCode must be a whole number'],
    ['"exitCode": 1', '"exitCode": null', 'commands[1].exitCode must be a whole number'],
    ['"stdout": "zpool', '"stdot": "zpool', 'commands[2].stdot is not a known key'],
    ['"stdout": "zpool', '"__proto__": "zpool', 'commands[2].__proto__ is not a known key'],
    ['"stdout": "zpool-status.txt",', '', 'commands[2].stdout is missing'],
    ['["zpool", "list"]', '[]', 'commands[3].argv must be a list of one or more strings'],
    ['timed-out', 'late', 'commands[3].ending must be one of exited'],
    ['"exitCode": 1,', '"exitCode": 1', ':21: the recording is damaged: this is not JSON'],
    [INDEX.slice(INDEX.indexOf('"zone"') + 3), '', ':9: the recording is damaged: this file is cut off'],
  ])('says what is wrong when %s becomes %s', (from, to, message) => {
    expect(edited(from, to)).toContain(message);
  });

  it('names a folder that is not a recording', () => {
    expect(complaint(join(V1, 'absent'))).toContain('cannot open the recording: no such file or folder');
    expect(complaint(scratchFolder())).toContain('this is not a recording: it has no recording.json');
    expect(complaint(join(V1, 'zpool-status.txt'))).toContain('it is not a folder');
  });

  it('notices output that is missing, emptied or cut off', () => {
    const folder = copyWith({ 'zpool-status.txt': '  pool: tank\n state: ONLINE\n' });
    expect(complaint(folder)).toBe('zpool-status.txt: the recording is damaged: this file had 7 lines and now has 2');
    writeFileSync(join(folder, 'zpool-status.txt'), Buffer.alloc(200));
    expect(complaint(folder)).toContain('now has 0');
    rmSync(join(folder, 'zpool-status.txt'));
    expect(complaint(folder)).toBe('zpool-status.txt: the recording is damaged: this file is missing');
  });

  it('reads nothing outside its folder, by path or by link', () => {
    for (const path of ['../secret.txt', join(V1, 'zpool-status.txt'), '..', '..\\\\secret.txt']) {
      expect(edited('zpool-status.txt', path)).toContain("must be the name of a file in the recording's own folder");
    }
    for (const name of ['fmadm-faulty.err.txt', 'recording.json']) {
      const folder = copyWith();
      rmSync(join(folder, name));
      symlinkSync('../secret.txt', join(folder, name));
      expect(complaint(folder)).toBe(`${name}: it is a symbolic link, and replay follows none`);
    }
  });

  it('does not wait on a pipe', () => {
    const folder = copyWith();
    rmSync(join(folder, 'zpool-status.txt'));
    execFileSync('mkfifo', [join(folder, 'zpool-status.txt')]);
    expect(complaint(folder)).toContain('this is not a plain file');
  });

  it('refuses what is past the limits', () => {
    const folder = copyWith();
    truncateSync(join(folder, 'zpool-status.txt'), 2 ** 31);
    expect(complaint(folder)).toContain('larger than the limit of 128 MB');
    truncateSync(join(folder, 'recording.json'), 2 ** 31);
    expect(complaint(folder)).toContain('larger than the limit of 16 MB');
    expect(edited('"commands": [', `"commands": [${'{},'.repeat(50_000)}`)).toContain('at most 50000');
    expect(edited('"global"', '['.repeat(1_000_000))).toContain('limit of 200000 lists and objects');
    expect(edited('"global"', `${'['.repeat(100_000)}${']'.repeat(100_000)}`)).toContain('host.zone must be');
  });

  it('gives a recording or a clear error for any mutation, and never loses output', () => {
    const folder = copyWith();
    const insertions = fc.constantFrom('', '"', '{', ']', ',', 'null', '-1', '1e999', '\0', '\\', '../', 'é');
    const survives = (at: number, removed: number, inserted: string) => {
      writeFileSync(join(folder, 'recording.json'), INDEX.slice(0, at) + inserted + INDEX.slice(at + removed));
      if (complaint(folder) !== 'it was read') return;
      const status = readRecording(folder).commands.find(({ argv }) => argv.join(' ') === 'zpool status');
      if (status) expect(status.stdout).toContain('pool: tank');
    };
    const removals = fc.oneof(fc.nat(12), fc.constant(INDEX.length));
    fc.assert(fc.property(fc.nat(INDEX.length), removals, insertions, survives), { numRuns: 600 });
  });
});

describe('a recording as people save it', () => {
  const forms: Record<string, (text: string) => string | Uint8Array> = {
    'a byte-order mark': (text) => `\uFEFF${text}`,
    CRLF: (text) => text.replaceAll('\n', '\r\n'),
    'UTF-16': (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  };
  it.each(Object.keys(forms))('reads the same with %s', (form) => {
    const files = readdirSync(V1).map((name) => [name, forms[form](readFileSync(join(V1, name), 'utf8'))]);
    expect(readRecording(copyWith(Object.fromEntries(files)))).toEqual(original);
  });

  it('opens with a top-level key that this release does not know', () => {
    const index = INDEX.replace('"host"', '"addedLater": [1], "host"');
    expect(readRecording(copyWith({ 'recording.json': index }))).toEqual(original);
  });

  it('opens by its index, and through a link to the folder', () => {
    const link = join(scratchFolder(), 'latest');
    symlinkSync(V1, link);
    expect(readRecording(link)).toEqual(original);
    expect(readRecording(join(V1, 'recording.json'))).toEqual(original);
  });

  it('does not take lines that end in a carriage return for lost ones', () => {
    const status = readFileSync(join(V1, 'zpool-status.txt'), 'utf8').replaceAll('\n', '\r');
    expect(complaint(copyWith({ 'zpool-status.txt': status }))).toBe('it was read');
  });

  it('keeps output that is not clean text', () => {
    const read = (bytes: Uint8Array) => readRecording(copyWith({ 'fmadm-faulty.err.txt': bytes })).commands[1].stderr;
    expect(read(Buffer.from('log\0\0\0 line\n'))).toBe('log\0\0\0 line\n');
    expect(read(Buffer.from('Büro\n', 'latin1'))).toBe('Büro\n');
  });
});
