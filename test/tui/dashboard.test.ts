import { setImmediate as nextTurn } from 'node:timers/promises';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { logTailCommand } from '../../src/services/commands.js';
import { SolopsError } from '../../src/text/errors.js';
import { ChangeDialog } from '../../src/tui/views/change-dialog.js';
import { demoDashboard } from '../support/dashboard.js';

const FMD_DOWN = {
  argv: ['fmadm', 'faulty'],
  exitCode: 1,
  stderr: 'fmadm: failed to connect to fmd: RPC: Program not registered\n',
};
const CLEAR = 'svcadm clear svc:/site/postgres:default';

describe('confirming', () => {
  it.each([
    ['Enter', '\r'],
    ['Escape', '\x1b'],
    ['n', 'n'],
  ])('takes %s for no', async (_, key) => {
    const { send, sees, changes } = await demoDashboard();
    send('2c');
    await sees('Go ahead? [y/N]');
    send(key);
    await sees('Nothing was changed.');
    expect(changes).toEqual([]);
  });

  it('takes neither a key typed ahead nor a paste for yes', async () => {
    const { send, sees, changes } = await demoDashboard();
    send('2cy');
    await sees('Go ahead? [y/N]');
    send('\x1b[200~y\x1b[201~');
    expect(changes).toEqual([]);
    send('y');
    await sees('is online');
    expect(changes).toEqual([CLEAR]);
  });

  it.each(['y', 'yy', 'jy'])('ignores %s typed when the plan is ready but not yet drawn', async (keys) => {
    const { send, sees, changes, terminal } = await demoDashboard();
    send('2');
    const draw = vi.spyOn(ChangeDialog.prototype, 'draw');
    // The dashboard waits for setImmediate to draw what no key has caused.
    const holdFrames = vi.spyOn(globalThis, 'setImmediate').mockReturnValue(undefined);
    onTestFinished(() => void vi.restoreAllMocks());
    send('c');
    await vi.waitFor(() => expect(draw.mock.contexts[0].actions()).toHaveProperty('decline'), 30_000);
    expect(terminal.text).not.toContain('Go ahead?');
    holdFrames.mockRestore();
    send(keys);
    await nextTurn();
    expect(changes).toEqual([]);
    expect(terminal.text).toContain('Go ahead? [y/N]');
    send('y');
    await sees('is online');
    expect(changes).toEqual([CLEAR]);
  });

  it('takes no yes while the terminal is too small to show the plan', async () => {
    const { send, sees, changes, terminal } = await demoDashboard();
    send('2c');
    await sees('Go ahead?');
    terminal.resize({ width: 40, height: 8 });
    await sees('too small');
    send('y');
    terminal.resize({ width: 80, height: 24 });
    await sees('Go ahead?');
    expect(changes).toEqual([]);
  });

  it.each([
    ['a service', '2', '', 'site/postgres'],
    ['a macro', '5', '\t\t/0100144F2A6C10\r', '0100144F2A6C10'],
  ])('deletes %s only once its whole name is typed', async (_, screen, keysToRow, name) => {
    const { send, sees, changes, terminal } = await demoDashboard();
    send(screen);
    await sees(/\[Networks\]|site\/postgres/);
    send(`${keysToRow}D`);
    await sees(`Type ${name} to go ahead`);
    for (const wrong of ['', 'y', name[0], name.slice(0, -1), name.slice(1), `${name}x`]) {
      send(`\x15${wrong}\r`);
      await nextTurn();
      expect(terminal.text).toMatch(new RegExp(`Confirm.*> ${wrong} `, 's'));
    }
    expect(changes).toEqual([]);
    send(`\x15${name}\r`);
    await sees(/Done/);
  });

  it('shows the plan of a dry run, and cannot run it', async () => {
    const { send, sees, changes } = await demoDashboard({ dryRun: true });
    send('2c');
    await sees(/DRY RUN.*\$ svcadm clear.*This is a dry run/s);
    send('y');
    await sees('This is a dry run');
    expect(changes).toEqual([]);
  });

  it('shows a change that the demo does not play as no failure', async () => {
    const { send, sees, terminal } = await demoDashboard();
    send('3');
    await sees('[Cases]');
    send('o\r');
    await sees('Go ahead?');
    send('y');
    await sees(/─ Not played .*nothing was changed/s);
    expect(terminal.text).not.toMatch(/FAILED|Done/);
    send('\r!t');
    expect(terminal.text).not.toContain('not-played');
  });

  it('lists the change and its outcome in the commands pane', async () => {
    const { send, sees } = await demoDashboard();
    send('2c');
    await sees('Go ahead?');
    send('y');
    await sees('is online');
    send('\r!');
    await sees(/outcome +done.*\n.*change +exit 0 +1 +svcadm clear/);
  });
});

describe('unknown is not healthy', () => {
  it('reads a stopped fmd as unknown', async () => {
    const { send, sees, terminal } = await demoDashboard({ answers: [FMD_DOWN] });
    await sees(/unknown +Faults are unknown/);
    send('3');
    await sees('unknown: failed');
    expect(terminal.text).not.toContain('no open cases');
  });

  it('keeps a problem on the Overview when its source stops answering', async () => {
    const { send, sees, answer } = await demoDashboard();
    answer({ argv: ['zpool', 'status'], ending: 'timed-out' });
    answer({ argv: ['zpool', 'list'], ending: 'timed-out' });
    send('\x12');
    await sees(/critical +Old data: Pool tank is DEGRADED/);
    await sees(/unknown +Pools are unknown/);
    send('4');
    await sees(/STALE \d+s: timed out/);
  });

  it('says that a zone hides hardware faults', async () => {
    const { send, sees } = await demoDashboard({ facts: { zone: 'web1' }, answers: [{ argv: ['fmadm', 'faulty'] }] });
    send('3');
    await sees(/ZONE.*not visible from a non-global zone/s);
  });
});

describe('finding the way', () => {
  it('goes from the Overview to the pool and to the network', async () => {
    const { send, sees } = await demoDashboard();
    send('\r');
    await sees(/> tank +DEGRADED/);
    send('1/leased\r\r');
    await sees('> 10.20.8.0/24');
  });

  it('runs an action, and goes to a service, from the palette', async () => {
    const { send, sees } = await demoDashboard();
    send(':faults\r');
    await sees('[Cases]');
    send(':site/worker\r');
    await sees(/> offline +svc:\/site\/worker/);
  });

  it('shows the dependents, properties and processes of a service', async () => {
    const { send, sees } = await demoDashboard();
    send('2d\t');
    await sees(/\[Dependents\].*svc:\/site\/api.*│ svc:\/site\/web/s);
    send('\t');
    await sees(/general\/enabled +instance \(manifest\) +true/);
    send('q/network/ssh\rP');
    await sees(/\d+ .* sshd/);
  });

  it('searches and unwraps a log, and spells out its control characters', async () => {
    const filler = Array.from({ length: 60 }, (_, index) => `line ${index}`);
    const lines = ['\x1b]0;title\x07 needle', ...filler, `${'x'.repeat(90)} tail`];
    const { send, sees, terminal, data, answer } = await demoDashboard();
    answer({
      argv: logTailCommand(data.feeds.services.value.services[0].logFile).argv,
      stdout: `${lines.join('\n')}\n`,
    });
    send('2l');
    await sees(/x tail.*following/s);
    send('z');
    expect(terminal.text).not.toContain('tail');
    send('/NEEDLE\r');
    await sees('\\x1b]0;title\\x07 needle');
    expect(terminal.text).not.toContain('following');
  });

  it('switches hosts, and stays put when the new one does not answer', async () => {
    const refusing = { name: 'gone', open: () => Promise.reject(new SolopsError('cannot connect to gone')) };
    const first = await demoDashboard();
    first.send(':host other\r');
    await first.sees(/DEMO +other/);
    const second = await demoDashboard({ hostNamed: () => refusing });
    second.send('Hgone\r');
    await second.sees(/DEMO +tern.*cannot connect to gone/s);
  });
});
