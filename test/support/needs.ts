import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { describe, it } from 'vitest';
import { packagePath } from '../../src/files/package-path.js';
import { findProgram } from './find-program.js';

export { findProgram };

/** The reference corpus, which lives beside the project and is not part of it. */
export const CORPUS = packagePath('..', 'shared', 'corpus');

interface Needs {
  programs?: string[];
  corpus?: boolean;
  root?: boolean;
  fuse?: boolean;
  /** Network namespaces with veth, which a container may withhold even from root. */
  namespaces?: boolean;
}

/**
 * A suite that skips, and says why, when something outside is missing. With SOLOPS_NO_SKIP set it fails instead, unless
 * all that it lacks is the corpus, /dev/fuse or namespaces, which no package provides.
 */
export function describeNeeding(needs: Needs, title: string, suite: () => void) {
  const required = (needs.programs ?? []).filter((program) => !findProgram(program));
  if (needs.root && process.getuid?.() !== 0) required.push('root');
  const excused = [];
  if (needs.corpus && !existsSync(CORPUS)) excused.push('the reference corpus');
  if (needs.fuse && !existsSync('/dev/fuse')) excused.push('/dev/fuse');
  if (needs.namespaces && required.length === 0 && !canMakeNamespaces()) excused.push('network namespaces with veth');
  const missing = [...required, ...excused];
  if (missing.length === 0) return describe(title, suite);

  const reason = `${title}: needs ${missing.join(', ')}`;
  if (process.env.SOLOPS_NO_SKIP && required.length > 0) {
    return it(title, () => {
      throw new Error(reason);
    });
  }
  process.stderr.write(`skipped: ${reason}\n`);
  return it.skip(reason, () => undefined);
}

function canMakeNamespaces() {
  const veth = [findProgram('ip') ?? 'ip', 'link', 'add', 'type', 'veth'];
  return spawnSync('unshare', ['--net', '--pid', '--fork', '--mount-proc', ...veth]).status === 0;
}
