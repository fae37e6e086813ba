import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, it, vi } from 'vitest';
import { applyPlan } from '../../../src/host/apply-plan.js';
import type { Host } from '../../../src/host/host.js';
import type { Command } from '../../../src/host/runner.js';
import { query } from '../../../src/host/source.js';
import { describeNeeding } from '../../support/needs.js';
import { eventually, expectGone, hangingProgram } from '../../support/processes.js';
import { scratchFolder } from '../../support/scratch.js';
import { SSHD_PROGRAMS, Sshd, type SshdOptions } from '../../support/sshd.js';

describeNeeding({ programs: SSHD_PROGRAMS }, 'an ssh connection', () => {
  let sshd: Sshd;
  let host: Host;
  const connect = async (options?: SshdOptions) => {
    sshd = await Sshd.start(options);
    host = await sshd.open();
  };
  const runMany = (count: number) =>
    Promise.all(
      Array.from({ length: count }, (_, index) => {
        sshd.standIn.program(`probe${index}`, 'sleep 0.2; echo "$1"');
        return host.runner.run({ argv: [`probe${index}`, `${index}`] });
      }),
    );
  const apply = (command: Command) =>
    applyPlan(host, {
      title: 'Change something',
      steps: [{ command }],
      consequences: [],
      readBack: async () => ({ state: 'done', message: 'Done.' }),
    });
  afterEach(async () => {
    vi.unstubAllEnvs();
    await host.runner.close();
    await sshd.stop();
  });

  it('logs in once, and stays under ten channels', async () => {
    await connect({ settings: ['MaxSessions 9', 'LogLevel VERBOSE'] });
    const results = await runMany(30);
    expect(results.map(({ stdout }) => stdout)).toEqual(results.map((_, index) => `${index}\n`));
    expect(sshd.logins()).toBe(1);
    expect(sshd.log()).not.toContain('no more sessions');
    expect(sshd.log().match(/Starting session/g)).toHaveLength(9);
  });

  it('makes do with fewer channels, without logging in again', async () => {
    await connect({ settings: ['MaxSessions 2'] });
    expect((await runMany(4)).map(({ stdout }) => stdout)).toEqual(['0\n', '1\n', '2\n', '3\n']);
    expect(sshd.logins()).toBe(1);
  });

  it('is not taken for lost when a login script prints later on', async () => {
    await connect({ settings: ['ForceCommand (sleep 1; echo late news) & exec /bin/sh'] });
    await host.runner.run({ argv: ['sleep', '2'] });
    await host.runner.run({ argv: ['sleep', '0.5'] });
    expect((await host.runner.run({ argv: ['echo', 'clean'] })).stdout).toBe('clean\n');
    expect(sshd.logins()).toBe(1);
  });

  it('keeps channels for other programs while one hangs', async () => {
    await connect();
    const started = hangingProgram(sshd.standIn, 'zpool');
    for (let count = 0; count < 12; count += 1) void host.runner.run({ argv: ['zpool'], timeoutMs: 100_000 });
    await started();
    expect((await host.runner.run({ argv: ['echo', 'alive'] })).stdout).toBe('alive\n');
  });

  it('keeps its socket in a private folder, and removes it', async () => {
    const temporary = scratchFolder();
    sshd = await Sshd.start();
    vi.stubEnv('TMPDIR', temporary);
    host = await sshd.open();
    const folder = join(temporary, readdirSync(temporary)[0]);
    expect(statSync(folder).mode & 0o777).toBe(0o700);
    expect(statSync(join(folder, 'ssh')).isSocket()).toBe(true);
    expect(host.runner.controlPath?.()).toBe(join(folder, 'ssh'));
    await host.runner.close();
    expect(host.runner.controlPath?.()).toBeUndefined();
    expect(readdirSync(temporary)).toEqual([]);
    expect((await host.runner.run({ argv: ['true'] })).ending).toBe('not-started');
  });

  it('reports a read that loses the connection, leaves nothing running, and reconnects', async () => {
    await connect();
    const started = hangingProgram(sshd.standIn, 'fmadm');
    const source = query(host, { argv: ['fmadm', 'faulty'] }, (text) => text);
    const pids = await started();
    sshd.dropConnections();
    expect(await source).toEqual({
      status: 'failed',
      message: 'the connection to standin was lost during `fmadm faulty`',
    });
    await expectGone(pids);
    expect((await runMany(3)).map(({ exitCode }) => exitCode)).toEqual([0, 0, 0]);
    expect(sshd.logins()).toBe(2);
  });

  it('says that a change was not started while the host is down, and comes back with it', async () => {
    await connect();
    await sshd.stop();
    await eventually(async () => (await host.runner.run({ argv: ['true'] })).ending).toBe('not-started');
    const outcome = await apply({ argv: ['svcadm', 'clear', 'db'], changes: true });
    expect(outcome.status).toBe('failed');
    expect(outcome.message).toMatch(/was not started: cannot connect to standin: .*Connection refused/);
    await sshd.listen();
    await eventually(async () => (await host.runner.run({ argv: ['true'] })).exitCode).toBe(0);
    expect(sshd.standIn.calls()).not.toContain('svcadm clear db');
  });
});
