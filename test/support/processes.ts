import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import type { StandInHost } from './stand-in-host.js';

/** Waits for a condition, for long enough that a busy machine does not fail the test. */
export function eventually<T>(look: () => T) {
  return expect.poll(look, { timeout: 30_000, interval: 25 });
}

/** A process that has ended but has not been reaped counts as gone. */
export function isRunning(pid: number) {
  try {
    return !execFileSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' }).startsWith('Z');
  } catch {
    return false;
  }
}

/** Installs a program that starts a child and waits. The result waits for it to run, and gives both process ids. */
export function hangingProgram(standIn: StandInHost, name: string, prelude = '') {
  const file = `${name}.pids`;
  standIn.program(name, `${prelude}\nsleep 600 &\necho $$ $! > "$STAND_IN_ROOT/${file}"\nwait`);
  return async () => {
    await eventually(() => existsSync(join(standIn.root, file)) && standIn.read(file).endsWith('\n')).toBe(true);
    return standIn.read(file).trim().split(' ').map(Number);
  };
}

export async function expectGone(pids: number[]) {
  await eventually(() => pids.filter(isRunning)).toEqual([]);
}
