import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { hostCommand, solopsCommand } from '../../src/host/origin.js';

const SSH = { kind: 'ssh', destination: 'root@db1', elevate: 'pfexec' };
const RESET = { argv: ['fmadm', 'reset', 'eft'], privileged: true };

it.each([
  [{ kind: 'local' }, 'solops', 'fmadm'],
  [{ kind: 'local', elevate: 'sudo' }, 'solops --elevate sudo', 'sudo -n fmadm'],
  [SSH, 'solops --host root@db1 --elevate pfexec', 'ssh root@db1 pfexec fmadm'],
  [
    { kind: 'ssh', destination: 'db1', sshConfig: 'my conf' },
    "solops --host db1 --ssh-config 'my conf'",
    "ssh -F 'my conf' db1 fmadm",
  ],
  [{ kind: 'demo' }, 'solops --demo', 'ssh HOST fmadm'],
  [{ kind: 'replay', folder: 'last week' }, "solops --replay 'last week'", 'ssh HOST fmadm'],
  [undefined, 'solops --host HOST', 'ssh HOST fmadm'],
])('leads back to %j', (origin, solops, own) => {
  expect(solopsCommand(origin, 'service', 'why', 'web')).toBe(`${solops} service why web`);
  expect(hostCommand(origin, RESET)).toBe(`${own} reset eft`);
});

it('keeps an argument whole through both shells', () => {
  const name = "it's $(here); *";
  const pasted = hostCommand(SSH, { argv: ['printf', '%s|', name] });
  const asSshDoes = 'ssh() { shift; sh -c "$*"; }';
  expect(execFileSync('sh', ['-c', `${asSshDoes}; ${pasted}`], { encoding: 'utf8' })).toBe(`${name}|`);
});
