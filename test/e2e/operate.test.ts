import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { solops } from '../support/cli.js';
import { diskFault, seedFaults } from '../support/faults.js';
import { describeNeeding } from '../support/needs.js';
import { mirrorPool, seedPools } from '../support/pools.js';
import { hangingProgram, isRunning } from '../support/processes.js';
import { OUTAGE, seedServices, stateOf } from '../support/services.js';
import { StandInHost } from '../support/stand-in-host.js';
import { TmuxTerminal } from '../support/tmux.js';

const CHANGING = /^(svcadm|svccfg (import|delete|apply)|fmadm (?!faulty|config)|zpool (?!status|list|iostat))/;

function hostWithOutage() {
  const host = new StandInHost();
  seedServices(host, OUTAGE);
  return host;
}

const open = (host: StandInHost, ...args: string[]) => TmuxTerminal.solops(['--local', ...args], { env: host.env });
const changesOn = (host: StandInHost) => host.calls().filter((call) => CHANGING.test(call));

describeNeeding({ programs: ['tmux'] }, 'operating from the dashboard', () => {
  it('finds the service in maintenance, reads its log, clears it, and sees its dependents come online', async () => {
    const host = hostWithOutage();
    const terminal = await open(host);
    await terminal.sees(/> critical +svc:\/site\/db:default is in maintenance/);
    await terminal.press('Enter');
    await terminal.sees(/> maintenance +svc:\/site\/db/, /offline +svc:\/site\/web/);
    await terminal.press('l');
    await terminal.sees('lock file "db.pid" already exists', 'following');
    appendFileSync(join(host.root, '/var/svc/log/site-db:default.log'), 'the lock file has been removed\n');
    await terminal.sees('the lock file has been removed');
    await terminal.press('c');
    await terminal.sees('$ svcadm clear svc:/site/db:default', 'standin (this machine)', '[y/N]');
    expect(changesOn(host)).toEqual([]);
    await terminal.press('y');
    await terminal.sees('Done', 'svc:/site/db:default is online');
    await terminal.press('Enter', '2');
    await terminal.sees(/online +svc:\/site\/api/, /online +svc:\/site\/web/);
    await terminal.press('1');
    await terminal.sees('Nothing needs attention');
    expect(changesOn(host)).toEqual(['svcadm clear svc:/site/db:default']);
    expect(host.read('state/solops/changes.jsonl')).toContain('"status":"done"');
  });

  it('marks two services and disables them in one plan, and no other', async () => {
    const host = hostWithOutage();
    const terminal = await TmuxTerminal.solops(['--local'], { env: { ...host.env, NO_COLOR: '1' } });
    await terminal.sees('1 critical');
    await terminal.press('2');
    await terminal.sees(/> maintenance +svc:\/site\/db/);
    await terminal.press('j', 'Space', 'Space');
    await terminal.sees('2 marked', /\* offline +svc:\/site\/api/, /\* offline +svc:\/site\/web/);
    await terminal.press('x');
    await terminal.sees('Marked: svc:/site/api:default, svc:/site/web:default', '[y/N]');
    expect(changesOn(host)).toEqual([]);
    await terminal.press('y');
    await terminal.sees('Done for both services');
    await terminal.press('Enter');
    expect(await terminal.sees('IN STATE')).not.toContain('marked');
    expect(changesOn(host)).toEqual(['svcadm disable svc:/site/api:default', 'svcadm disable svc:/site/web:default']);
  });

  it('marks a fault repaired', async () => {
    const host = hostWithOutage();
    const fault = diskFault();
    seedFaults(host, { cases: [fault] });
    const terminal = await open(host);
    await terminal.sees('1 open case');
    await terminal.press('3');
    await terminal.sees(fault.uuid, 'Slot 05');
    await terminal.press('r');
    await terminal.sees('fmadm repaired', '[y/N]');
    await terminal.press('y');
    await terminal.sees('Done');
    await terminal.press('Enter');
    await terminal.sees('no open cases');
    expect(changesOn(host)).toEqual([`fmadm repaired ${fault.frus[0].fmri}`]);
  });

  it('uses the original target when its row moves during the confirmation', async () => {
    const host = hostWithOutage();
    const terminal = await open(host);
    await terminal.sees('1 critical');
    await terminal.press('2', 'c');
    await terminal.sees('$ svcadm clear svc:/site/db:default');
    seedServices(host, [{ fmri: 'svc:/site/aaa:default', state: 'maintenance' }, ...OUTAGE]);
    await terminal.sees('2 critical', '$ svcadm clear svc:/site/db:default');
    await terminal.press('y');
    await terminal.sees('Done');
    expect(changesOn(host)).toEqual(['svcadm clear svc:/site/db:default']);
    expect(stateOf(host, 'svc:/site/aaa:default')).toBe('maintenance');
  });

  it.each([
    ['Ctrl-C', (terminal) => terminal.press('C-c')],
    ['SIGTERM', (terminal) => process.kill(terminal.pid(), 'SIGTERM')],
  ])('says that the outcome is unknown when %s cuts a change short', async (_, end) => {
    const host = hostWithOutage();
    const running = hangingProgram(host, 'svcadm');
    const terminal = await open(host);
    await terminal.sees('1 critical');
    await terminal.press('2', 'c');
    await terminal.sees('[y/N]');
    await terminal.press('y');
    const children = await running();
    await end(terminal);
    await terminal.sees('Outcome unknown: solops was stopped during "Clear svc:/site/db:default"', 'exit=');
    expect(children.filter(isRunning)).toEqual(children);
  });

  it('runs no changing command under --read-only', async () => {
    const host = hostWithOutage();
    seedFaults(host, { cases: [diskFault()] });
    const terminal = await open(host, '--read-only');
    await terminal.sees('READ-ONLY', '2 critical', '1 of 1 healthy');
    for (const keys of ['2c', '2x', '2D', '3r', '3a', '3o', '4b', '4c']) {
      await terminal.press(keys[0]);
      await terminal.stopsSeeing('changes nothing');
      await terminal.press(keys[1]);
      await terminal.sees('running with --read-only, so it changes nothing');
      await terminal.press('y');
    }
    expect(changesOn(host)).toEqual([]);
  });

  it('keeps every other screen live while zpool hangs', async () => {
    const host = hostWithOutage();
    seedPools(host, { pools: [mirrorPool('rpool')], hangs: true });
    const terminal = await open(host);
    await terminal.sees(/Pools .*no answer for \d+s/, 'checking');
    seedServices(host, [{ fmri: 'svc:/site/late:default', state: 'maintenance' }]);
    seedFaults(host, { cases: [diskFault()] });
    await terminal.press('2');
    await terminal.sees(/maintenance +svc:\/site\/late/);
    await terminal.press('3');
    await terminal.sees('Slot 05');
    await terminal.press('1');
    await terminal.sees(/Pools .*unknown: timed out/, 'Pools are unknown');
  });
});

it('says so on the command line too when a signal cuts a change short', async () => {
  const host = hostWithOutage();
  const running = hangingProgram(host, 'svcadm');
  const command = solops(['service', 'clear', 'db', '--yes'], { env: host.env });
  await running();
  command.kill('SIGINT');
  expect((await command).stderr).toContain('Outcome unknown: solops was stopped during "Clear svc:/site/db:default"');
});
