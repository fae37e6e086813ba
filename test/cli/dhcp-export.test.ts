import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { dhtadmText, pntadmText } from '../dhcp/support/outputs.js';
import { solops } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';

function savedTables(more = {}) {
  const cwd = scratchFolder({
    macros: dhtadmText({ '10.0.0.0': ':Subnet=255.255.255.0:' }),
    table: pntadmText([{ ip: '10.0.0.10', id: '01001BFC92BC10', lease: -1 }]),
    ...more,
  });
  return {
    cwd,
    run: (...args) => solops(['dhcp', 'export', '--format', 'isc', ...args, '--from', 'macros', 'table'], { cwd }),
    read: (name) => readFileSync(join(cwd, name), 'utf8'),
  };
}

it('writes the configuration and the leases', async () => {
  const { run, read } = savedTables();
  const { exitCode, stdout, stderr } = await run('-o', 'conf', '--leases', 'leases');
  expect({ exitCode, stdout }).toEqual({ exitCode: 0, stdout: '' });
  expect(stderr).toContain('Wrote 1 running lease to leases.');
  expect(stderr).not.toContain('warning');
  expect(read('conf')).toContain('range 10.0.0.10 10.0.0.10;');
  expect(read('leases')).toContain('lease 10.0.0.10 {');
});

it('warns without --leases, with --json too', async () => {
  const { exitCode, stdout, stderr } = await savedTables().run('--json');
  expect(exitCode).toBe(0);
  expect(stderr).toMatch(/^warning: 1 running lease .*--leases FILE/);
  expect(Object.keys(JSON.parse(stdout))).toEqual(['format', 'text', 'notCarriedOver', 'warnings']);
});

it.each([
  ['missing/conf', 'old', 'missing/conf: cannot write it'],
  ['old', 'missing/leases', 'missing/leases: cannot write it'],
  // A folder fails only after the other file is in place.
  ['.', 'old', '.: cannot write it: it is a folder'],
  ['.', 'new', '.: cannot write it: it is a folder'],
])('changes nothing if one of %s and %s cannot be written', async (conf, leases, message) => {
  const { cwd, run, read } = savedTables({ old: 'before' });
  expect(await run('-o', conf, '--leases', leases)).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining(message),
  });
  expect(read('old')).toBe('before');
  expect(readdirSync(cwd).sort()).toEqual(['macros', 'old', 'table']);
});

it('refuses one file for both, and a saved table for either', async () => {
  const { cwd, run } = savedTables();
  symlinkSync('conf', join(cwd, 'link'));
  expect((await run('-o', 'conf', '--leases', 'link')).exitCode).toBe(2);
  expect((await run('--leases', './table')).exitCode).toBe(2);
  expect(readdirSync(cwd).sort()).toEqual(['link', 'macros', 'table']);
});
