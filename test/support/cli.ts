import { execa, type Options } from 'execa';
import { packagePath } from '../../src/files/package-path.js';

export const SOLOPS = packagePath('dist', 'solops.cjs');
export const SMFGEN = packagePath('dist', 'smfgen.cjs');

/** Runs the built command, with no terminal. A failure is a result. */
export function solops(args: string[], options: Options = {}) {
  return runBuilt(SOLOPS, args, options);
}

export function smfgen(args: string[], options: Options = {}) {
  return runBuilt(SMFGEN, args, options);
}

function runBuilt(script: string, args: string[], options: Options) {
  return execa(process.execPath, [script, ...args], { reject: false, input: '', ...options });
}
