import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { packagePath } from '../../src/files/package-path.js';
import { shellQuote } from '../../src/host/quote.js';

export const STAND_IN_SOURCES = packagePath('test', 'stand-ins');
export const BUILT_STAND_INS = packagePath('node_modules', '.cache', 'solops', 'stand-ins');

/** The programs that every stand-in host has. */
export const HOST_PROGRAMS = readdirSync(STAND_IN_SOURCES)
  .filter((file) => file.endsWith('.mjs'))
  .map((file) => basename(file, '.mjs'));

/** Shell words that run the bundle of `test/stand-ins/NAME.mjs`. */
export function standInCommand(name: string) {
  return [process.execPath, join(BUILT_STAND_INS, `${name}.mjs`)].map(shellQuote).join(' ');
}
