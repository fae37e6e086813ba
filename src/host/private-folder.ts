import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { atExit } from './at-exit.js';

export interface PrivateFolder {
  path: string;
  remove(): void;
}

// svccfg splits its arguments again, ssh expands "%", and a socket's whole path must fit in about 100 bytes.
const PLAIN_SHORT_PATH = /^\/[\w/.-]{0,59}$/;

/** A temporary folder that only this user can enter. It is removed when the program ends, at the latest. */
export function makePrivateFolder(): PrivateFolder {
  const path = mkdtempSync(join(PLAIN_SHORT_PATH.test(tmpdir()) ? tmpdir() : '/tmp', 'solops.'));
  const removeNow = () => rmSync(path, { recursive: true, force: true });
  const removeExitHook = atExit(removeNow);
  return {
    path,
    remove() {
      removeExitHook();
      removeNow();
    },
  };
}
