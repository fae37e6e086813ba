import { existsSync } from 'node:fs';
import { execa } from 'execa';
import { expect, it } from 'vitest';
import { SOLOPS, solops } from '../support/cli.js';

it('exits 2 for wrong usage, with no control character in the message', async () => {
  const { exitCode, stderr } = await solops(['record', '--\x1b[2J']);
  expect([exitCode, stderr]).toEqual([2, "solops: unknown option '--\\x1b[2J'\nSee solops record --help."]);
  expect((await solops(['service', 'list', '--demo', '--local'])).exitCode).toBe(2);
});

it('exits 1 with a message and no stack trace when the work fails', async () => {
  expect(await solops(['service', 'list', '--replay', 'absent'])).toMatchObject({
    exitCode: 1,
    stdout: '',
    stderr: 'solops: absent: cannot open the recording: no such file or folder',
  });
});

it('ends quietly when the reader has gone', async () => {
  const run = solops(['record', '--script'], { buffer: { stdout: false } });
  run.stdout?.destroy();
  expect(await run).toMatchObject({ exitCode: 0, stderr: '' });
});

it.runIf(existsSync('/dev/full'))('says so when the disk is full', async () => {
  const args = ['-c', '"$@" >/dev/full', 'sh', process.execPath, SOLOPS, 'record', '--script'];
  expect(await execa('/bin/sh', args, { reject: false })).toMatchObject({
    exitCode: 1,
    stderr: 'solops: cannot write the output: no space left on the device',
  });
});

it.each([
  ['--demo stop cron --yes', 2, { code: 'usage', help: expect.stringContaining('service disable cron') }],
  ['--elevate su pool list', 2, { code: 'usage', help: 'Allowed choices are pfexec, sudo.' }],
  ['service', 2, { code: 'usage' }],
  ['--demo service why nope', 1, { code: 'not-found', message: 'no service matches "nope"' }],
  ['parse svcs absent.txt', 1, { code: 'invalid-input', file: 'absent.txt' }],
  ['--demo import - --dry-run', 1, { code: 'invalid-input' }],
])('prints one JSON document on stderr when `%s --json` fails', async (typed, exitCode, error) => {
  const result = await solops([...typed.split(' '), '--json'], { input: '<service_bundle>' });
  expect({ exitCode: result.exitCode, ...JSON.parse(result.stderr) }).toMatchObject({ exitCode, error });
  expect(Object.keys(JSON.parse(result.stdout || '{}'))).toEqual(typed.includes('import') ? ['files'] : []);
});

it('gives the verdict unknown when a check cannot start', async () => {
  const { exitCode, stderr } = await solops(['check', '--jobs', '0', '--format', 'json']);
  expect([exitCode, JSON.parse(stderr)]).toMatchObject([3, { status: 'unknown', error: { code: 'usage' } }]);
});
