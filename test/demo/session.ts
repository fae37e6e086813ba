import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { createProgram } from '../../src/cli/program.js';
import { printedBy } from '../support/printed.js';
import { scratchFolder } from '../support/scratch.js';

export const SOLARIS = '--demo';
export const ILLUMOS = '--demo-host illumos';

/** Runs a command line in this process. Single quotes group words, and `all` has the error's message too. */
export async function run(line: string) {
  const args = (line.match(/(?:'[^']*'|[^\s'])+/g) ?? []).map((word) => word.replaceAll("'", ''));
  const program = await createProgram(args);
  const { stdout, stderr, exitCode, error } = await printedBy(() => program.parseAsync(args, { from: 'user' }));
  const thrown = error instanceof Error ? error.message : '';
  return { stdout, exitCode: error ? 1 : exitCode, all: stdout + stderr + thrown };
}

/** Makes the test's commands see one another's changes. Returns the file that keeps them. */
export function keepChanges(file = join(scratchFolder(), 'demo.json')): string {
  vi.stubEnv('SOLOPS_DEMO_STATE', file);
  onTestFinished(() => void vi.unstubAllEnvs());
  return file;
}
