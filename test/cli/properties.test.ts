import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { solops } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';
import { seedServices } from '../support/services.js';
import { StandInHost } from '../support/stand-in-host.js';

describe.concurrent('the demo', { timeout: 60_000 }, () => {
  it('plays a get and a set', async () => {
    const { stdout } = await solops(['--demo', 'service', 'get', 'metrics']);
    expect(stdout).toMatch(/config\/port +count +service \(manifest\) +9100 +# The port to listen on\./);
    expect(stdout).toMatch(/push\/token .* \(hidden\)/);
    expect(await solops(['--demo', 'service', 'set', 'metrics', 'config/port=9200', '--yes'])).toMatchObject({
      exitCode: 0,
      stdout: expect.stringContaining('config/port is 9200'),
    });
  });

  it('masks a secret in `service show`, and does not echo a stray word', async () => {
    const show = ['--demo', 'service', 'show', 'metrics', '--properties', '--json'];
    expect((await solops(show)).stdout).not.toContain('not-a-real-token');
    expect((await solops([...show, '--reveal'])).stdout).toContain('not-a-real-token');
    const { exitCode, stderr } = await solops(['--demo', 'service', 'set', 'metrics', 'push/token=', 'hunter2']);
    expect([exitCode, stderr.includes('hunter2')]).toEqual([2, false]);
  });

  it('compares a spec', async () => {
    const args = ['--demo', 'service', 'diff', 'manifests/worker.yaml', '--set', 'queues=video', '--exit-code'];
    expect(await solops(args)).toMatchObject({ exitCode: 1, stdout: expect.stringContaining('+ :video instance') });
  });
});

it('sets a secret from standard input, and takes it back with the command in the history', {
  timeout: 120_000,
}, async () => {
  const host = new StandInHost();
  seedServices(host, [
    { fmri: 'svc:/site/db:default', state: 'disabled', properties: [['config/password', 'astring', 'old "pass"']] },
  ]);
  const run = (args: string[], input = '') => solops(args, { env: host.env, input });
  const stored = () =>
    JSON.parse(host.read('smf.json')).snapshots['svc:/site/db:default'].running.instance.at(-1).properties;
  await run(['service', 'set', 'db', '--from', '-', '--yes'], '\ufeffconfig/password astring new\\ pass\r\n');
  expect(stored()).toEqual([['password', 'astring', 'new pass']]);
  const { stdout } = await run(['history', 'last']);
  expect(stdout).not.toMatch(/old|new.{1,2}pass/);
  expect((await run([...(/^To undo +solops (.*)/m.exec(stdout)?.[1].split(' ') ?? []), '--yes'])).exitCode).toBe(0);
  expect(stored()).toEqual([['password', 'astring', 'old "pass"']]);
});

describe('history', { timeout: 60_000 }, () => {
  // Synthetic, with the keys that the first release wrote.
  const entry = (id: string, host: string, fields: object) =>
    `${JSON.stringify({ formatVersion: 1, id, time: '2026-03-01T08:00:00.000Z', user: null, host, title: 'Delete svc:/site/a', ...fields })}\n`;
  const commands = [{ command: 'svccfg delete svc:/site/a', argv: ['svccfg', 'delete', 'svc:/site/a'] }];
  const steps = [{ command: 'svccfg delete svc:/site/a', status: 'ran' }];
  const log =
    entry('A-1', 'root@db1', { event: 'begin', commands }) +
    entry('B-1', 'db2', { event: 'begin', commands }) +
    entry('A-1', 'root@db1', {
      event: 'end',
      status: 'done',
      message: 'Deleted.',
      details: ['To bring it back: solops import /gone.xml'],
      steps,
      saved: ['/gone.xml'],
    });
  const withLog = () => {
    const state = scratchFolder({ 'solops/changes.jsonl': log });
    return {
      path: join(state, 'solops/changes.jsonl'),
      run: (...args: string[]) => solops(['history', ...args], { env: { XDG_STATE_HOME: state } }),
    };
  };

  it('opens an old log whole, and shows a change with its copies and its way back', async () => {
    const { run } = withLog();
    expect(await run('-H', '-o', 'id,status')).toMatchObject({ stdout: 'A-1  done\nB-1  unfinished', stderr: '' });
    expect((await run('--host', 'db1', 'last')).stdout).toMatch(
      /To bring it back: solops import \/gone\.xml\nSaved +\/gone\.xml \(no longer there\)/,
    );
  });

  it('warns of a torn line, and reads the entry that follows it', async () => {
    const { path, run } = withLog();
    appendFileSync(path, readFileSync(path, 'utf8').slice(0, 50) + entry('C-1', 'db2', { event: 'begin', commands }));
    const { stdout, stderr } = await run('-H', '-o', 'id');
    expect([stdout, stderr]).toEqual(['A-1\nB-1\nC-1', `${path}:4: warning: this is not a whole entry`]);
  });
});
