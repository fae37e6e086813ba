// zlogin ZONE COMMAND..., with the faults of zlogin.c. A zone is a folder of programs, named in zones.json.
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';

// A process that the command left behind can keep the pipes open, and zlogin does not wait for it.
const DRAIN_MS = 500;

const [name, ...words] = process.argv.slice(2);
const { zones, shell, isRefused } = JSON.parse(readFileSync(`${process.env.STAND_IN_ROOT}/zones.json`, 'utf8'));
const zone = zones[name];

function refuse(reason) {
  process.stderr.write(`zlogin: ${reason}\n`);
  process.exit(1);
}

if (!zone) refuse(`zone '${name}' unknown`);
if (zone.state !== 'running') refuse(`login allowed only to running zones (${name} is '${zone.state}').`);
if (isRefused) refuse('You lack sufficient privilege to run this command (all privs required)');

// The words are joined unquoted and parsed again, the environment is new, and no signal reaches the command.
const line = words.map((word) => (word === '/bin/sh' ? shell : word)).join(' ');
const child = spawn(shell, ['-c', `printf 'Welcome to ${name}'; echo 'stty: not a tty' >&2; exec ${line}`], {
  env: { PATH: `${zone.bin}:/usr/sbin:/usr/bin`, ZONENAME: name },
  detached: true,
});
// It reads all of its input, whether or not the command wants any.
process.stdin.pipe(child.stdin.on('error', () => process.stdin.resume()));
child.stdout.on('data', (chunk) => process.stdout.write(chunk));
child.stderr.on('data', (chunk) => process.stderr.write(chunk));
for (const output of [process.stdout, process.stderr]) output.on('error', () => process.exit(1));

child.on('exit', (status) => {
  // A command that a signal killed gives 0.
  process.exitCode = status ?? 0;
  const stopReading = () => {
    for (const pipe of [child.stdout, child.stderr, process.stdin]) pipe.destroy();
  };
  setTimeout(() => setImmediate(stopReading), DRAIN_MS).unref();
});
