import { existsSync, lstatSync, mkdirSync } from 'node:fs';
import nodeModule from 'node:module';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join, resolve } from 'node:path';

const WRITABLE_BY_OTHERS = 0o022;
const STICKY = 0o1000;
const ROOT = 0;

/** Lets Node 22.8 and later keep the code that it compiles, so that the next start is quicker. */
export function enableCompileCache(): void {
  const node: object & { enableCompileCache?(folder: string): unknown } = nodeModule;
  if (!node.enableCompileCache) return;
  try {
    const folder = privateCacheFolder();
    if (folder) node.enableCompileCache(folder);
  } catch {
    // A missing or read-only home is no reason for a command to fail.
  }
}

/**
 * Makes the folder, unless another user could put files in it: Node runs what it finds there. That rules out Node's
 * default, which is shared in /tmp, and the home of the user who became root with su, sudo or pfexec.
 */
export function privateCacheFolder(): string | undefined {
  const { XDG_CACHE_HOME: chosen = '' } = process.env;
  const caches = resolve(isAbsolute(chosen) ? chosen : join(homedir(), '.cache'));
  const ours = join(caches, 'solops');
  for (const folder of [caches, ours]) {
    if (!isSafeFromOthers(dirname(folder))) return undefined;
    if (!existsSync(folder)) mkdirSync(folder, { mode: 0o700 });
  }
  const isPrivate = isSafeFromOthers(ours) && (lstatSync(ours).mode & WRITABLE_BY_OTHERS) === 0;
  return isPrivate ? ours : undefined;
}

/** Whether only this user and root can replace the folder, or what they own in it. */
function isSafeFromOthers(folder: string): boolean {
  const stats = lstatSync(folder);
  const hasSafeOwner = stats.uid === ROOT || stats.uid === process.geteuid?.();
  const hasSafeMode = (stats.mode & WRITABLE_BY_OTHERS) === 0 || (stats.mode & STICKY) !== 0;
  if (!stats.isDirectory() || !hasSafeOwner || !hasSafeMode) return false;
  return folder === dirname(folder) || isSafeFromOthers(dirname(folder));
}
