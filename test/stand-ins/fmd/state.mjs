// What the stand-in fmadm and fmdump share. test/support/faults.ts seeds it.
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const PATH = join(process.env.STAND_IN_ROOT, 'fmd.json');
const HEALTHY = { cases: [], events: [], failedModules: [] };

export function readState() {
  return { ...HEALTHY, ...(existsSync(PATH) && JSON.parse(readFileSync(PATH, 'utf8'))) };
}

export function writeState(state) {
  writeFileSync(`${PATH}.${process.pid}`, JSON.stringify(state));
  renameSync(`${PATH}.${process.pid}`, PATH);
}
