import { expect, it } from 'vitest';
import { describeNeeding } from '../support/needs.js';
import { seedServices } from '../support/services.js';
import { StandInHost } from '../support/stand-in-host.js';
import { TmuxTerminal } from '../support/tmux.js';

describeNeeding({ programs: ['tmux'] }, 'editing properties from the dashboard', () => {
  it("changes a service's port and reads it back in at most 10 keys besides the text", async () => {
    const host = new StandInHost();
    const serviceProperties = [
      ['config/level', 'astring', 'info'],
      ['config/password', 'astring', 'hunter2'],
      ['config/port', 'count', '8080'],
    ];
    seedServices(host, [{ fmri: 'svc:/site/shop:default', processes: ['shopd'], serviceProperties }]);
    const terminal = await TmuxTerminal.solops(['--local'], { env: host.env });
    const keys: string[] = [];
    const press = (...some: string[]) => {
      keys.push(...some);
      return terminal.press(...some);
    };
    await terminal.sees('Overview');
    await press('2');
    await terminal.sees('svc:/site/shop');
    await press('/');
    await terminal.type('shop');
    await press('Enter', 'p');
    expect(await terminal.sees(/config\/port .*service +8080/, /config\/password .*\(hidden\)/)).not.toContain(
      'hunter2',
    );
    await press('/');
    await terminal.type('port');
    await press('Enter', 'Enter');
    await terminal.sees('config/port = 8080');
    await press('C-u');
    await terminal.type('9090');
    await press('Enter');
    await terminal.sees('svccfg -s svc:/site/shop:default -f -', '+ config/port count 9090', '[y/N]');
    await press('y');
    await terminal.sees('Done', 'config/port is 9090');
    expect(keys.length).toBeLessThanOrEqual(10);
    await terminal.press('Enter');
    await terminal.sees(/config\/port .*instance +9090/);
  });
});
