import {
  closeSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { causeOf, SolopsError } from '../text/errors.js';

/** Readers see the old file or the whole new one. It keeps its mode and owner, and a link stays a link. */
export function writeFileAtomically(path: string, content: string | Uint8Array): void {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    // Renaming over /dev/stdout or a pipe would replace the device itself.
    if (existing && !existing.isFile()) writeFileSync(path, content);
    else replaceFile(followLinks(path), content, existing);
  } catch (error) {
    throw new SolopsError(`${path}: cannot write it: ${causeOf(error)}`, { cause: error });
  }
}

/** Unlike realpath, this follows a link to a file that does not exist yet. */
function followLinks(path: string): string {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return followLinks(resolve(realpathSync(dirname(path)), readlinkSync(path)));
}

function replaceFile(path: string, content: string | Uint8Array, existing: Stats | undefined): void {
  const draft = join(dirname(path), `.${basename(path).slice(0, 50)}.${process.pid}.${Date.now()}.tmp`);
  const descriptor = openSync(draft, 'wx');
  try {
    // Only root can give a file away, and root is who would otherwise lock its owner out.
    if (existing && process.getuid?.() === 0) keepOwner(descriptor, existing);
    if (existing) fchmodSync(descriptor, existing.mode);
    writeFileSync(descriptor, content);
    fsyncSync(descriptor);
    renameSync(draft, path);
  } finally {
    closeSync(descriptor);
    rmSync(draft, { force: true });
  }
}

function keepOwner(descriptor: number, { uid, gid }: Stats): void {
  try {
    fchownSync(descriptor, uid, gid);
  } catch {
    // On NFS root is nobody special.
  }
}
