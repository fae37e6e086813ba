import { expect, it } from 'vitest';
import { clickOn, wheelOver } from '../support/mouse.js';
import { describeNeeding } from '../support/needs.js';
import { eventually } from '../support/processes.js';
import { TmuxTerminal } from '../support/tmux.js';

describeNeeding({ programs: ['tmux'] }, 'in a real terminal', () => {
  it('the palette goes anywhere, the mouse selects and scrolls, and a name is copied', async () => {
    const terminal = await TmuxTerminal.solops(['--demo']);
    await terminal.sees('critical', 'Pool tank');
    await terminal.stopsSeeing('checking');
    // In one burst, so that the keys arrive before the palette's code and the screen's are loaded.
    await terminal.type(':pstgrs\r:clear\ry');
    const plan = await terminal.sees('svcadm clear svc:/site/postgres:default', '[y/N]');
    await terminal.type(`${clickOn(plan, '[y/N]')}${clickOn(plan, 'y yes')}${clickOn(plan, '4 Pools')}n`);
    const services = await terminal.sees('Nothing was changed.', '[2 Services]');

    expect(await terminal.modes()).toBe('alternate no-cursor mouse');
    await terminal.type(clickOn(services, 'svc:/site/api') + wheelOver(services, 'svc:/site/api', 'down'));
    await terminal.sees(/> offline .*svc:\/site\/web/);
    await terminal.tmux('set', '-s', 'set-clipboard', 'on');
    await terminal.press('Y');
    await eventually(() => terminal.tmux('show-buffer')).toBe('svc:/site/web:default');
    await terminal.type(clickOn(services, '3 Faults'));
    await terminal.type(clickOn(await terminal.sees('[Cases]'), 'Modules'));
    await terminal.sees('[Modules]');

    await terminal.enter(':mouse');
    await terminal.sees('The mouse is off');
    expect(await terminal.modes()).toBe('alternate no-cursor');
  });

  it.each([
    [['--no-mouse'], {}],
    [[], { SOLOPS_NO_MOUSE: '1' }],
  ])('the mouse is off with %j %j', async (flags, env) => {
    const terminal = await TmuxTerminal.solops(['--demo', ...flags], { env });
    await terminal.sees('Overview');
    expect(await terminal.modes()).toBe('alternate no-cursor');
  });
});
