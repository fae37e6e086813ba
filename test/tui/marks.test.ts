import { describe, expect, it } from 'vitest';
import { LARGE, watchedDemo } from './watched-demo.js';

const ESCAPE = '\x1b';
const planned = (text: string) => [...text.matchAll(/\$ (.*svcadm.*?) *│/g)].map(([, command]) => command);

async function services(options = {}) {
  const dashboard = await watchedDemo({ size: LARGE, ...options });
  await dashboard.goTo('2', 'IN STATE');
  return dashboard;
}

describe('marked services', () => {
  it('are shown and counted without colour, and make one plan in place of the selected row', async () => {
    const { send, sees, terminal } = await services();
    send('j  ');
    expect(terminal.text).toMatch(/Services, 2 marked.* \* offline +svc:\/site\/api.* \* offline +svc:\/site\/web/s);
    expect(terminal.text).toMatch(/> +offline +svc:\/site\/worker/);
    send('x');
    await sees('Go ahead?');
    expect(planned(terminal.text)).toEqual([
      'svcadm disable svc:/site/api:default',
      'svcadm disable svc:/site/web:default',
    ]);
    send('n');
    expect(terminal.text).toContain('2 marked');
    send('k ');
    expect(terminal.text).toContain('1 marked');
    send(ESCAPE);
    expect(terminal.text).not.toContain('marked');
  });

  it('that a filter hides are named in the plan, and outlast the Esc that lifts the filter', async () => {
    const { send, sees, terminal } = await services();
    send('j /site/worker\r ');
    expect(terminal.text).toContain('2 marked (1 hidden)');
    send('x');
    await sees('This includes 1 marked service that the filter hides: svc:/site/api:default.');
    send(`n${ESCAPE}`);
    expect(terminal.text).toMatch(/2 marked ─/);
  });

  it('lose the mark when they vanish, and do not get it back', async () => {
    const { send, sees, terminal, alter, data } = await services();
    let isGone = true;
    send('j  ');
    alter(/^svcs/, (stdout) => (isGone ? stdout.replaceAll('site/web', 'site/renamed') : stdout));
    await data.refresh();
    await sees('1 marked');
    isGone = false;
    await data.refresh();
    await sees(/offline +svc:\/site\/web/);
    send('x');
    await sees('Go ahead?');
    expect(planned(terminal.text)).toEqual(['svcadm disable svc:/site/api:default']);
  });

  it('change nothing if one has vanished by the time of the plan', async () => {
    const { send, sees, alter, changes } = await services();
    send('j  ');
    alter(/^svcs/, (stdout) => stdout.replaceAll('site/web', 'site/renamed'));
    send('x');
    await sees(/Nothing was changed.*svc:\/site\/web:default no longer exists/s);
    expect(changes).toEqual([]);
  });

  it('have no say in the inspector, which acts on its own service', async () => {
    const { send, sees, terminal } = await services();
    send('j  \rx');
    await sees('Go ahead?');
    expect(planned(terminal.text)).toEqual(['svcadm disable svc:/site/worker:default']);
  });

  it('can be all that the filter shows, but for rc scripts', async () => {
    const { send, terminal } = await services();
    send('ta');
    expect(terminal.text).toContain('4 marked');
    send(`${ESCAPE}t/legacy_run\ra `);
    expect(terminal.text).toContain('SMF does not manage an rc script');
    expect(terminal.text).not.toMatch(/\d marked/);
  });
});

describe('marks and zones', () => {
  it('stay in one zone, and the plan is for that zone whichever row is selected', async () => {
    const { send, sees, terminal } = await services({ demoHost: 'illumos' });
    send('Za');
    expect(terminal.text).toContain('Not marked: a plan covers one zone');
    send('   ');
    expect(terminal.text).toMatch(/2 marked in zone shop.*> +global/s);
    expect(terminal.text).toContain('The marks are in zone shop.');
    // The other zones have an nginx too.
    expect(terminal.text.match(/ \* /g)).toHaveLength(2);
    send('x');
    await sees(/Host +zone shop of.*Go ahead/s);
    expect(terminal.text.split('\n')[0]).toContain('shop');
    const commands = planned(terminal.text);
    expect(commands).toHaveLength(2);
    for (const command of commands) expect(command).toMatch(/^zlogin .*shop .*svcadm disable/);
  });

  it("of one zone's list have no say in another's", async () => {
    const { send, sees, terminal } = await services({ demoHost: 'illumos' });
    send(' zshop\r');
    await sees(/Services in zone shop ─/);
    send('x');
    await sees('Go ahead?');
    expect(planned(terminal.text)).toEqual([expect.stringMatching(/shop .*disable svc:\/site\/catalogue/)]);
  });
});
