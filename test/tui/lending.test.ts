import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { packagePath } from '../../src/files/package-path.js';
import { createHost } from '../../src/host/host.js';
import { runInForeground } from '../../src/host/interactive/foreground.js';
import { loginProgram } from '../../src/host/interactive/login.js';
import { pageLines } from '../../src/host/interactive/text-programs.js';
import { zoneHost } from '../../src/host/zone/zone-host.js';
import { ReplayRunner } from '../../src/recording/replay-runner.js';
import { demoDashboard, openDashboard } from '../support/dashboard.js';
import { scratchFolder } from '../support/scratch.js';

// The real one needs a terminal, and is tested in tmux.
vi.mock('../../src/host/interactive/foreground.js');

const demo = ReplayRunner.fromFolder(packagePath('demo'));
const hostOf = (options, runner = demo) => createHost(runner, demo.facts, options);

const loan = { hasRunningChange: () => false, suspend: async () => undefined };

describe('a shell', () => {
  const origin = { kind: 'ssh', destination: 'db1', sshConfig: '/etc/my config' };

  it('over ssh shares the connection, with the same configuration', () => {
    const runner = Object.assign(Object.create(demo), { controlPath: () => '/tmp/socket' });
    expect(loginProgram(hostOf({ kind: 'ssh', origin }, runner), loan).args.join('|')).toBe(
      'ssh|-F|/etc/my config|-t|-o|ControlPath=/tmp/socket|-o|ControlMaster=no|-o|RemoteCommand=none|--|db1',
    );
    const duringChange = loginProgram(hostOf({ kind: 'ssh', origin }, runner), { hasRunningChange: () => true });
    expect([duringChange.sharesJob, duringChange.args.includes('ControlMaster=no')]).toEqual([false, false]);
  });

  it('in a zone goes through zlogin, with the elevation', () => {
    const inZone = (options) => loginProgram(zoneHost(hostOf(options), 'web1'), loan).args;
    expect(inZone({ kind: 'local', elevate: 'pfexec' })).toEqual(['pfexec', 'zlogin', 'web1']);
    expect(inZone({ kind: 'ssh', origin, elevate: 'sudo' }).at(-1)).toMatch(/; exec sudo zlogin web1'$/);
  });

  it('is refused under --read-only and --dry-run, and on the demo', async () => {
    expect(() => loginProgram(hostOf({ kind: 'local', readOnly: true }), loan)).toThrow('--read-only');
    for (const [options, notice] of [
      [{ readOnly: true }, /without --read-only/],
      [{ dryRun: true }, /--dry-run/],
      [{}, /The demo has no host to open a shell on/],
    ]) {
      const { send, sees } = await demoDashboard(options);
      send('$');
      await sees(notice);
    }
    expect(runInForeground).not.toHaveBeenCalled();
  });

  it('has no frame drawn over it, and the keys typed behind its key are dropped', async () => {
    let exit = () => undefined;
    vi.mocked(runInForeground).mockReturnValueOnce(new Promise((resolve) => (exit = () => resolve(undefined))));
    const { send, sees, terminal, data } = await openDashboard(hostOf({ kind: 'local' }));
    send('2$4');
    terminal.frame = '';
    await data.refresh();
    await vi.waitFor(() => expect(runInForeground).toHaveBeenCalled());
    expect([terminal.isTaken, terminal.frame]).toEqual([false, '']);
    exit();
    await sees('[2 Services]');
  });
});

it('does not suspend in the middle of a change', async () => {
  const run = (command) => (command.changes ? new Promise(() => undefined) : demo.run(command));
  const runner = { run, stream: demo.stream.bind(demo), now: () => demo.now(), close: async () => undefined };
  vi.stubEnv('XDG_STATE_HOME', scratchFolder());
  const { send, sees, terminal } = await openDashboard(hostOf({ kind: 'local' }, runner));
  send('2c');
  await sees('[y/N]');
  send('y');
  await sees('─ Running ─');
  send('\x1a');
  await sees('Not suspended');
  expect(terminal.suspensions).toBe(0);
});

it("gives the pager a private file, without the host's escape sequences", async () => {
  let shown = { path: '', text: '' };
  vi.mocked(runInForeground).mockImplementationOnce(async ({ args: [path] }) => {
    shown = { path, text: readFileSync(path, 'utf8') };
    expect([statSync(path).mode & 0o777, statSync(join(path, '..')).mode & 0o777]).toEqual([0o600, 0o700]);
  });
  await pageLines(['a\x1b]0;title\x07', 'b\tc'], { atEnd: true }, loan);
  expect(shown.text).toBe('a\\x1b]0;title\\x07\nb\tc\n');
  expect(existsSync(shown.path)).toBe(false);
});

it('copies the name of the selected row on every screen', async () => {
  const { send, terminal } = await demoDashboard();
  const copied = (keys: string) => {
    send(`${keys}Y`);
    return terminal.clipboard;
  };
  expect(copied('2')).toBe('svc:/site/postgres:default');
  expect(copied('3')).toMatch(/^[0-9a-f-]{36}$/);
  expect(copied('4')).toBe('tank');
  expect(copied('\r')).toBe('c0t5000C500A1B2C3D4d0');
  expect(copied('5')).toMatch(/^[\d.]+$/);
  expect(copied('1')).toMatch(/^(tank|svc:\/site\/postgres:default)$/);
});
