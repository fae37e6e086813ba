import { chmodSync, chownSync, mkdirSync, readdirSync, realpathSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, it, vi } from 'vitest';
import { privateCacheFolder } from '../../src/bin/compile-cache.js';
import { describeNeeding } from '../support/needs.js';
import { scratchFolder } from '../support/scratch.js';

const ANOTHER_USER = 4321;

afterEach(() => vi.unstubAllEnvs());

function newHome() {
  const home = realpathSync(scratchFolder());
  vi.stubEnv('HOME', home);
  vi.stubEnv('XDG_CACHE_HOME', 'a/relative/path/is/ignored');
  return home;
}

it('makes a folder for the user alone', () => {
  const folder = join(newHome(), '.cache', 'solops');
  expect(privateCacheFolder()).toBe(folder);
  expect(statSync(folder).mode & 0o777).toBe(0o700);
});

it.each([
  ['.', 0o777],
  ['.cache', 0o775],
  ['.cache/solops', 0o1777],
])('uses no folder when others can write to %s', (path, mode) => {
  const home = newHome();
  mkdirSync(join(home, '.cache', 'solops'), { recursive: true, mode: 0o700 });
  chmodSync(join(home, path), mode);
  expect(privateCacheFolder()).toBeUndefined();
});

it('follows no link', () => {
  const elsewhere = scratchFolder();
  symlinkSync(elsewhere, join(newHome(), '.cache'));
  expect(privateCacheFolder()).toBeUndefined();
  expect(readdirSync(elsewhere)).toEqual([]);
});

describeNeeding({ root: true }, 'as root', () => {
  it("writes nothing in another user's home", () => {
    const home = newHome();
    chownSync(home, ANOTHER_USER, ANOTHER_USER);
    expect(privateCacheFolder()).toBeUndefined();
    expect(readdirSync(home)).toEqual([]);
  });
});
