import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { solops } from '../support/cli.js';
import { dhcpState, seedDhcp, setDhcpFaults, useDhcpService } from '../support/dhcp.js';
import { diskFault, seedFaults } from '../support/faults.js';
import { describeNeeding } from '../support/needs.js';
import { OUTAGE, seedServices, stateOf } from '../support/services.js';
import { StandInHost } from '../support/stand-in-host.js';
import { TmuxTerminal } from '../support/tmux.js';

/** Types into one field after another. */
async function fillIn(terminal: TmuxTerminal, ...values: string[]) {
  for (const value of values) {
    if (value) await terminal.type(value);
    await terminal.press('Enter');
  }
}

describeNeeding({ programs: ['tmux'] }, 'the six screens', () => {
  it('visits each, then builds a manifest in the form, saves it and imports it', async () => {
    const host = new StandInHost();
    seedServices(host, OUTAGE);
    seedFaults(host, { cases: [diskFault()] });
    seedDhcp(host);
    const terminal = await TmuxTerminal.solops(['--local'], { env: host.env });
    const screens = {
      1: ['[1 Overview]', 'svc:/site/db:default is in maintenance'],
      2: ['[2 Services]', /maintenance +svc:\/site\/db/],
      3: ['[3 Faults]', 'Slot 05'],
      4: ['[4 Pools]', 'c1t1d0', 'op/s'],
      5: ['[5 DHCP]', '10.0.2.0/24'],
      6: ['[6 Manifests]', 'New manifest'],
    };
    await terminal.sees('solops');
    for (const [key, wanted] of Object.entries(screens)) {
      await terminal.press(key);
      await terminal.sees(...wanted);
    }

    await terminal.press('Enter');
    await fillIn(terminal, 'site/my.app', '/opt/app/bin/run --port 80');
    await terminal.sees(/\d errors?/, 'Service!');
    await terminal.press('Up', 'Up', 'C-u');
    await fillIn(terminal, 'site/app');
    await terminal.sees(/XML for illumos ─+ valid /);
    await terminal.press('Escape');
    await terminal.stopsSeeing('editing');
    await terminal.press('s');
    await terminal.sees('Save as: app.xml');
    await terminal.press('Enter');
    await terminal.sees('Saved app.xml');
    const saved = join(terminal.folder, 'app.xml');
    expect(readFileSync(saved, 'utf8')).toContain('exec="/opt/app/bin/run --port 80"');
    expect((await solops(['validate', '--strict', saved])).exitCode).toBe(0);

    await terminal.press('i');
    await terminal.sees('$ svccfg validate app.xml', '$ svccfg import app.xml', '[y/N]');
    expect(stateOf(host, 'svc:/site/app:default')).toBeUndefined();
    await terminal.press('y');
    await terminal.sees('Done', /svc:\/site\/app:default.* online/);
    const calls = host.calls().filter((call) => /^svccfg (validate|import)/.test(call));
    expect(calls).toEqual([
      expect.stringMatching(/validate \/.*app.xml$/),
      expect.stringMatching(/import \/.*app.xml$/),
    ]);
    expect(stateOf(host, 'svc:/site/app:default')).toBe('online');
  });

  it('sets DHCP up with the wizard, through a batch with a failing line, and then finds nothing to do', async () => {
    const host = new StandInHost('solaris11');
    seedServices(host);
    host.write('/etc/inet/netmasks', '');
    useDhcpService(host);
    setDhcpFaults(host, { failingAddresses: ['10.0.2.103'] });
    const terminal = await TmuxTerminal.solops(['--local'], { env: host.env });
    const runWizard = async () => {
      await terminal.press('w');
      await terminal.sees('step 1 of 3');
      await fillIn(terminal, '', '', '10.0.2.2', 'example.com', '8h');
      await terminal.sees('step 2 of 3');
      await fillIn(terminal, '10.0.2.0', '255.255.255.0', '10.0.9.1');
      await terminal.sees('step 2 of 3', /10\.0\.9\.1.*10\.0\.2\.0\/24/);
      await terminal.press('C-u');
      await fillIn(terminal, '10.0.2.1');
      await terminal.sees('step 3 of 3');
      await fillIn(terminal, '10.0.2.100-105', '10.0.2.10=0:1b:fc:92:bc:10', '');
    };
    await terminal.sees('solops');
    await terminal.press('5');
    await terminal.sees('not set up');
    await runWizard();
    await terminal.sees('dhcpconfig -D', '[y/N]');
    await terminal.press('y');
    await terminal.sees('FAILED', '10.0.2.103');
    expect(Object.keys(dhcpState(host).tables)).toEqual(['10.0.2.0']);

    // The form is still there, and going on from it adds only what is missing.
    setDhcpFaults(host, {});
    await terminal.press('Enter');
    await terminal.sees('step 3 of 3');
    await terminal.press('C-s');
    expect(await terminal.sees('10.0.2.103', '[y/N]')).not.toContain('dhcpconfig -D');
    await terminal.press('y');
    await terminal.sees('Done', 'serves 10.0.2.0/24');
    await terminal.press('Enter');
    await terminal.sees(/10\.0\.2\.0\/24 .* 6 +0 +1/);
    const { stdout } = await solops(['dhcp', 'addresses', '10.0.2.0', '--json'], { env: host.env });
    expect(stdout).toMatch(/"clientId": "01001BFC92BC10"[^}]*"MANUAL"/);
    expect(dhcpState(host).running).toBe(true);

    await runWizard();
    await terminal.sees('Nothing to change');
  }, 240_000);
});
