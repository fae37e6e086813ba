import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, vi } from 'vitest';
import type { StandInHost } from './stand-in-host.js';

const PATIENCE = { timeout: 30_000, interval: 25 };

/** Waits for a condition, for long enough that a busy machine does not fail the test. */
export function eventually<T>(look: () => T) {
  return expect.poll(look, PATIENCE);
}

/** A process that has ended but has not been reaped counts as gone. */
export function isRunning(pid: number) {
  try {
    return !execFileSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' }).startsWith('Z');
  } catch {
    return false;
  }
}

/**
 * Installs a program that starts a child and waits. The result waits for it to run, and gives both process ids.
 * Nothing stops a change, so it ends by itself once the stand-in's folder has been removed.
 */
export function hangingProgram(standIn: StandInHost, name: string, prelude = '') {
  const file = `${name}.pids`;
  const hang = 'while test -d "$STAND_IN_ROOT"; do sleep 1; done';
  standIn.program(name, `${prelude}\n${hang} &\necho $$ $! > "$STAND_IN_ROOT/${file}"\nwait`);
  return async () => {
    await eventually(() => existsSync(join(standIn.root, file)) && standIn.read(file).endsWith('\n')).toBe(true);
    return standIn.read(file).trim().split(' ').map(Number);
  };
}

export async function expectGone(pids: number[]) {
  await eventually(() => pids.filter(isRunning)).toEqual([]);
}

/**
 * Installs a change that is easy to kill by accident. It prints on both outputs until `finish()`, or for so many
 * seconds, and only then reads its attachment (any argument that is a file) and its input. Like any Node program, it
 * does not inherit ignored signals, and a closed output ends it.
 */
export function fragileChange(standIn: StandInHost, name: string, { seconds = 100, flood = false } = {}) {
  const path = (suffix: string) => join(standIn.root, `${name}.${suffix}`);
  const source = `
    const fs = require('node:fs');
    const attachment = process.argv.slice(2).find((arg) => fs.existsSync(arg));
    const save = (path, value) => { fs.writeFileSync(path + '~', JSON.stringify(value)); fs.renameSync(path + '~', path); };
    save(${JSON.stringify(path('started'))}, { pid: process.pid, attachment });
    if (${flood}) process.stdout.write('x'.repeat(70 * 1024 * 1024));
    const end = Date.now() + ${seconds * 1000};
    const timer = setInterval(() => {
      process.stdout.write('working\\n');
      process.stderr.write('still working\\n');
      if (Date.now() < end && fs.existsSync(__filename) && !fs.existsSync(${JSON.stringify(path('go'))})) return;
      clearInterval(timer);
      const result = { attachment: attachment && fs.readFileSync(attachment, 'utf8'), input: fs.readFileSync(0, 'utf8') };
      // More than a pipe holds, so it gets through only if something still reads.
      const last = 'x'.repeat(1024 * 1024);
      process.stdout.write(last, (out) => process.stderr.write(last, (err) => out || err || save(${JSON.stringify(path('done'))}, result)));
    }, 100);`;
  standIn.write(`${name}.cjs`, source);
  standIn.program(name, `exec '${process.execPath}' '${path('cjs')}' "$@"`);
  const saved = async (suffix: string) => {
    await vi.waitUntil(() => existsSync(path(suffix)), PATIENCE);
    return JSON.parse(standIn.read(`${name}.${suffix}`));
  };
  const finished = async () => {
    const [{ pid, attachment }, result] = [await saved('started'), await saved('done')];
    await vi.waitUntil(() => !isRunning(pid) && !(attachment && existsSync(dirname(attachment))), PATIENCE);
    return result;
  };
  return {
    started: () => saved('started'),
    /** Waits until it has ended and its attachment's folder has gone, and gives what it read. */
    finished,
    /** Lets it run on for longer than any grace before a SIGKILL, and then lets it end. */
    async finish() {
      await sleep(1500);
      standIn.write(`${name}.go`, '');
      return finished();
    },
  };
}
