import { appendFileSync, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { newInstance, newRepository, STARTD } from '../../../src/demo/smf/repository.js';
import { runLoops } from '../../../src/demo/smf/startd.js';

export const onHost = (path) => join(process.env.STAND_IN_ROOT, path);

/** Runs a simulated program on the repository in smf.json, and keeps what it changed. */
export function runStandIn(program) {
  const store = onHost('smf.json');
  const before = existsSync(store) ? readFileSync(store, 'utf8') : JSON.stringify(bareRepository());
  const machine = { repository: JSON.parse(before), now: wallClock(), log };
  runLoops(machine);
  const { stdout = '', stderr = '', exitCode = 0 } = program(machine, process.argv.slice(2));
  const after = JSON.stringify(machine.repository);
  if (after !== before) {
    // A dashboard reads while a change writes.
    writeFileSync(`${store}.${process.pid}`, after);
    renameSync(`${store}.${process.pid}`, store);
  }
  process.stdout.write(stdout);
  process.stderr.write(stderr);
  process.exitCode = exitCode;
}

/** Local time, as svcs and the machine's own `date` print it. */
function wallClock() {
  const now = new Date();
  return now.getTime() - now.getTimezoneOffset() * 60_000;
}

function bareRepository() {
  return newRepository('illumos', [newInstance({ fmri: STARTD }, 0)]);
}

function log(path, line) {
  mkdirSync(dirname(onHost(path)), { recursive: true });
  appendFileSync(onHost(path), `${line}\n`);
}
