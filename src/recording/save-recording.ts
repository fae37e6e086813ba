import { existsSync, mkdtempSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { makeFolders } from '../files/make-folders.js';
import { atExit } from '../host/at-exit.js';
import { causeOf, errorCode, SolopsError } from '../text/errors.js';
import { RECORDING_INDEX, type Recording } from './recording.js';
import { writeRecording } from './write-recording.js';

/** A recording never replaces anything, and is never mixed with other files. */
export function requireFreeFolder(folder: string): void {
  if (folder === '') throw new SolopsError("the folder's name is empty");
  try {
    if (readdirSync(folder).length === 0) return;
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return;
    throw cannotWrite(folder, error);
  }
  throw new SolopsError(`${folder}: the folder is not empty`, { help: 'Name a new folder, or remove this one first.' });
}

/** Afterwards the folder holds the whole recording, or is as it was. A new folder is private to this user. */
export function saveRecording(folder: string, recording: Recording): void {
  requireFreeFolder(folder);
  const target = resolve(folder);
  const written: string[] = [];
  const undo = () => {
    for (const path of written) rmSync(path, { recursive: true, force: true });
  };
  // With a hook in place, a signal waits until the writing below is over.
  const removeExitHook = atExit(undo);
  try {
    // An empty folder may be a mount point, or someone's current folder, so it is filled and not replaced.
    const exists = existsSync(target);
    const parent = exists ? target : dirname(target);
    makeFolders(parent);
    const draft = mkdtempSync(join(parent, `.${basename(target).slice(0, 100)}.partial-`));
    written.push(draft);
    writeRecording(draft, recording);
    if (!exists) renameSync(draft, target);
    else moveIndexLast(draft, target, written);
  } catch (error) {
    undo();
    throw cannotWrite(folder, error);
  } finally {
    removeExitHook();
  }
}

function moveIndexLast(draft: string, target: string, written: string[]): void {
  for (const name of [...readdirSync(draft).filter((file) => file !== RECORDING_INDEX), RECORDING_INDEX]) {
    renameSync(join(draft, name), join(target, name));
    written.push(join(target, name));
  }
  rmSync(draft, { recursive: true });
}

function cannotWrite(folder: string, cause: unknown): SolopsError {
  return new SolopsError(`${folder}: cannot write the recording: ${causeOf(cause)}`, { cause });
}
