import { describe, expect, it } from 'vitest';
import { isScreenWide, needOf } from '../../src/tui/keys/needs.js';
import { ALL_ACTIONS } from '../../src/tui/keys.js';
import { screenOfGroup } from '../../src/tui/screens/screens.js';
import { demoDashboard, openDashboard } from '../support/dashboard.js';
import { MemoryTerminal } from '../support/memory-terminal.js';
import { seedServices } from '../support/services.js';
import { StandInHost } from '../support/stand-in-host.js';
import { addZones, listOneService } from '../support/zones.js';
import { watchedDemo } from './watched-demo.js';

const SCREEN_ACTIONS = ALL_ACTIONS.filter(({ group }) => screenOfGroup(group));
const wide = () => new MemoryTerminal({ width: 200, height: 24 });

describe('the palette', () => {
  it('finds every action of every screen by its name', async () => {
    const { send, terminal } = await demoDashboard({ terminal: wide() });
    send(':');
    for (const { name, help } of SCREEN_ACTIONS) {
      send(`\x15${name}`);
      expect(terminal.text, name).toContain(help);
    }
  });

  it('offers no change and no shell under --read-only', async () => {
    const { send, terminal } = await demoDashboard({ terminal: wide(), readOnly: true });
    send(':');
    for (const { name, help } of ALL_ACTIONS.filter(({ id, changes }) => changes || id === 'openShell')) {
      send(`\x15${name}`);
      expect(terminal.text, name).not.toContain(`${help}  `);
    }
  });

  it('knows what each action for a row needs', () => {
    const unknown = needOf({ ...SCREEN_ACTIONS[0], id: 'confirm' });
    const forRows = SCREEN_ACTIONS.filter((action) => !isScreenWide(action));
    expect(forRows.filter((action) => needOf(action) === unknown).map(({ id }) => id)).toEqual([]);
  });

  it("goes to another screen's action, but leaves the row to the user", async () => {
    const { send, sees, terminal, changes } = await demoDashboard();
    send(':delete\r');
    await sees(/\[2 Services\].*D \(delete\) needs a service/s);
    expect(terminal.text).not.toMatch(/Planning|Confirm/);
    send(':delete\ry');
    await sees('─ Confirm ─');
    expect(changes).toEqual([]);
  });

  it('runs an action that needs no row on arriving', async () => {
    const { send, terminal } = await demoDashboard();
    send(':rotate\r');
    expect(terminal.text).toMatch(/\[3 Faults\].*errlog/s);
  });

  it('says why an action does not apply, before and after it is chosen', async () => {
    const { send, terminal } = await demoDashboard();
    send('2:restart');
    expect(terminal.text).toContain('It needs a service that is running.');
    send('\r');
    expect(terminal.text).toContain('r (restart) does not apply here. It needs a service that is running.');
  });

  it.each([
    ['pstgrs', /\[2 Services\].*> maintenance .*postgres/s],
    ['svc:/site/red', /> online .*redis/],
    ['bckp', /\[4 Pools\].*> backup/s],
    ['pool rpool', /> rpool/],
    ['c3d4', /\[Disks\].*> c0t5000C500A1B2C3D4d0/s],
  ])('goes to what %j means', async (typed, screen) => {
    const { send, terminal } = await demoDashboard();
    send(`:${typed}\r`);
    expect(terminal.text).toMatch(screen);
  });

  it('goes to a network', async () => {
    const { send, terminal, data } = await demoDashboard();
    const { address } = data.feeds.dhcp.value.networks.at(-1);
    send(`:${address}\r`);
    expect(terminal.text).toContain(`> ${address}/`);
  });

  it('goes to a zone, and to a service in one', async () => {
    const standIn = new StandInHost();
    seedServices(standIn);
    const { web1 } = addZones(standIn, { web1: {} });
    listOneService(web1, 'maintenance', 'svc:/site/shop:default');
    const { send, sees } = await openDashboard(await standIn.open());
    send(':shop');
    await sees(/> svc:\/site\/shop:default +in zone web1, maintenance/);
    send('\r');
    await sees(/Services in zone web1.*> maintenance .*shop/s);
    send(':global\r');
    await sees('Services in zone global');
    send('1:web1\r');
    await sees('Services in zone web1');
  });

  it('does not pass a zone that was only partly read for a healthy one', async () => {
    const withStrayLine = (stdout) => stdout.replace(/^online /m, 'a stray line\nonline ');
    const { send, sees } = await watchedDemo({ demoHost: 'illumos', altered: [[/www2/, withStrayLine]] });
    send(':www2');
    await sees(/> www2 +zone, unknown: 15 online/);
  });
});
