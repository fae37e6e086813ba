import {
  closeSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  lstatSync,
  openSync,
  readFileSync,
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

export interface FileToWrite {
  path: string;
  content: string | Uint8Array;
}

/** Readers see the old file or the whole new one. It keeps its mode and owner, and a link stays a link. */
export function writeFileAtomically(path: string, content: string | Uint8Array): void {
  writeFilesAtomically([{ path, content }]);
}

/** The same for files that belong together: if one cannot be written, the others are left as they were. */
export function writeFilesAtomically(files: readonly FileToWrite[]): void {
  const drafts: string[] = [];
  const undoSteps: (() => void)[] = [];
  try {
    const prepared = files.map((file, index) => writing(file, () => prepare(file, drafts, index < files.length - 1)));
    for (const { file, commit, undo } of prepared) {
      writing(file, commit);
      if (undo) undoSteps.unshift(() => writing(file, undo));
    }
  } catch (error) {
    for (const undo of undoSteps) undo();
    throw error;
  } finally {
    for (const draft of drafts) rmSync(draft, { force: true });
  }
}

/** Whether writing to one path would replace the other. Neither need exist. */
export function isSameFile(left: string, right: string): boolean {
  const place = (path: string) => {
    const target = followLinks(path);
    return join(realpathSync(dirname(target)), basename(target));
  };
  try {
    return statSync(left, { throwIfNoEntry: false })?.isFile() !== false && place(left) === place(right);
  } catch {
    // A path that cannot be followed is reported when it is read or written.
    return false;
  }
}

function writing<T>({ path }: FileToWrite, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw new SolopsError(`${path}: cannot write it: ${causeOf(error)}`, { cause: error });
  }
}

interface PreparedFile {
  file: FileToWrite;
  commit: () => void;
  undo?: () => void;
}

/** Does all that can be done without touching the file itself. */
function prepare(file: FileToWrite, drafts: string[], needsUndo: boolean): PreparedFile {
  const existing = statSync(file.path, { throwIfNoEntry: false });
  // Renaming over /dev/stdout or a pipe would replace the device itself.
  if (existing && !existing.isFile()) return { file, commit: () => writeFileSync(file.path, file.content) };
  const target = followLinks(file.path);
  const replaceWith = (content: FileToWrite['content']) => {
    const draft = writeDraft(target, content, existing, drafts);
    return () => renameSync(draft, target);
  };
  const commit = replaceWith(file.content);
  if (!needsUndo) return { file, commit };
  return { file, commit, undo: existing ? replaceWith(readFileSync(target)) : () => rmSync(target) };
}

/** Unlike realpath, this follows a link to a file that does not exist yet. */
function followLinks(path: string): string {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return followLinks(resolve(realpathSync(dirname(path)), readlinkSync(path)));
}

/** Writes a file beside `path`, and adds it to the drafts that the caller removes. */
function writeDraft(
  path: string,
  content: FileToWrite['content'],
  existing: Stats | undefined,
  drafts: string[],
): string {
  const name = `.${basename(path).slice(0, 50)}.${process.pid}.${Date.now()}.${drafts.length}.tmp`;
  const draft = join(dirname(path), name);
  const descriptor = openSync(draft, 'wx');
  drafts.push(draft);
  try {
    // Only root can give a file away, and root is who would otherwise lock its owner out.
    if (existing && process.getuid?.() === 0) keepOwner(descriptor, existing);
    if (existing) fchmodSync(descriptor, existing.mode);
    writeFileSync(descriptor, content);
    fsyncSync(descriptor);
    return draft;
  } finally {
    closeSync(descriptor);
  }
}

function keepOwner(descriptor: number, { uid, gid }: Stats): void {
  try {
    fchownSync(descriptor, uid, gid);
  } catch {
    // On NFS root is nobody special.
  }
}
