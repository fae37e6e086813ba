import { it, onTestFinished } from 'vitest';
import { describeNeeding } from '../support/needs.js';
import { OUTAGE, seedServices } from '../support/services.js';
import { SSHD_PROGRAMS, Sshd } from '../support/sshd.js';
import { TmuxTerminal } from '../support/tmux.js';

describeNeeding({ programs: ['tmux', ...SSHD_PROGRAMS] }, 'the dashboard over ssh', () => {
  it('switches to a host, shows a lost connection as stale data, reconnects, and makes a change', async () => {
    const sshd = await Sshd.start({ name: 'db1' });
    onTestFinished(() => sshd.stop());
    seedServices(sshd.standIn, OUTAGE);
    const terminal = await TmuxTerminal.solops(['--demo'], { env: { ...sshd.env, XDG_STATE_HOME: sshd.folder } });
    await terminal.sees('DEMO');
    await terminal.press('H');
    await terminal.type('db1');
    await terminal.press('Enter');
    await terminal.sees(/solops db1 +OmniOS/, 'svc:/site/db:default is in maintenance');
    await terminal.press('4');
    await terminal.sees('I/O of rpool', 'op/s');

    await sshd.stop();
    await terminal.press('2');
    await terminal.sees('STALE', /maintenance +svc:\/site\/db/);
    await sshd.listen();
    await terminal.stopsSeeing('STALE');

    await terminal.press('c');
    await terminal.sees('db1 (standin, over ssh)', '[y/N]');
    await terminal.press('y');
    await terminal.sees('svc:/site/db:default is online');
  });
});
