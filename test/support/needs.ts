import { existsSync } from 'node:fs';
import { describe, it } from 'vitest';
import { packagePath } from '../../src/text/package-path.js';
import { findProgram } from './find-program.js';

export { findProgram };

/** The reference corpus, which lives beside the project and is not part of it. */
export const CORPUS = packagePath('..', 'shared', 'corpus');

interface Needs {
  programs?: string[];
  corpus?: boolean;
  root?: boolean;
  /** Some machines cannot provide it, so this skip is allowed even in CI. */
  fuse?: boolean;
}

/** A suite that skips, and says why, when something outside is missing. With SOLOPS_NO_SKIP set it fails instead. */
export function describeNeeding(needs: Needs, title: string, suite: () => void) {
  const missing = (needs.programs ?? []).filter((program) => !findProgram(program));
  if (needs.corpus && !existsSync(CORPUS)) missing.push('the reference corpus');
  if (needs.root && process.getuid?.() !== 0) missing.push('root');
  const lacksFuse = needs.fuse && !existsSync('/dev/fuse');
  if (lacksFuse) missing.push('/dev/fuse');
  if (missing.length === 0) return describe(title, suite);

  const reason = `${title}: needs ${missing.join(', ')}`;
  if (process.env.SOLOPS_NO_SKIP && !lacksFuse) {
    return it(title, () => {
      throw new Error(reason);
    });
  }
  process.stderr.write(`skipped: ${reason}\n`);
  return it.skip(reason, () => undefined);
}
