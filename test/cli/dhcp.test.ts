import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { dhtadmText, pntadmText } from '../dhcp/support/outputs.js';
import { solops } from '../support/cli.js';
import { dhcpState, seedDhcp, setDhcpFaults } from '../support/dhcp.js';
import { scratchFolder } from '../support/scratch.js';
import { StandInHost } from '../support/stand-in-host.js';

const demo = (...args) => solops(['--demo', 'dhcp', ...args]);

describe('solops dhcp', () => {
  it('sets a host up from flags and a UTF-16 spreadsheet, through a failing batch line', async () => {
    const host = new StandInHost('solaris11');
    host.write('/etc/inet/netmasks', '# no newline at the end');
    const csv = join(
      scratchFolder({ 'a.csv': Buffer.from('\uFEFFMAC\tIP\r\n0:1b:fc:92:bc:10\t10.0.2.10\r\n', 'utf16le') }),
      'a.csv',
    );
    const flags = [
      '--network',
      '10.0.2.0/24',
      '--router',
      '10.0.2.1',
      '--range',
      '10.0.2.100-104',
      '--csv',
      csv,
      '--yes',
    ];
    const setup = () => solops(['dhcp', 'setup', ...flags], { env: host.env });

    setDhcpFaults(host, { failingAddresses: ['10.0.2.102'] });
    expect(await setup()).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('Not added: 10.0.2.102') });
    setDhcpFaults(host, {});
    expect(await setup()).toMatchObject({ exitCode: 0, stdout: 'The DHCP server is running, and serves 10.0.2.0/24.' });
    expect(Object.keys(dhcpState(host).tables['10.0.2.0'])).toHaveLength(6);
    expect(await setup()).toMatchObject({ exitCode: 0, stdout: 'Nothing to change.' });
  });

  it('fails a list in which a table is unknown', async () => {
    const host = new StandInHost('solaris11');
    seedDhcp(host);
    setDhcpFaults(host, { unreadableTables: ['10.0.2.0'] });
    const { exitCode, stdout } = await solops(['dhcp', 'networks', '-H', '-o', 'network,total'], { env: host.env });
    expect([exitCode, stdout]).toEqual([1, '10.0.2.0/24  ?']);
  });

  it('lists and audits the demo', async () => {
    expect((await demo('networks', '-H', '-o', 'network,used', '-s', '-used')).stdout).toMatch(/^10.20.8.0\/24 +96%/);
    const { addresses } = JSON.parse((await demo('addresses', '--search', '001b.fc92.bc10', '--json')).stdout);
    expect(addresses).toMatchObject([{ ip: '10.20.8.10', state: 'reserved', flags: ['MANUAL'] }]);
    const audit = await demo('audit', '--strict', '--json');
    expect([audit.exitCode, ...JSON.parse(audit.stdout).findings.map(({ rule }) => rule)]).toEqual([
      1,
      'dhcp-pool-nearly-full',
      'dhcp-repeated-router',
    ]);
  });

  it("plays the demo's two fixes, and no other batch", async () => {
    expect((await demo('add-range', '10.20.8.200', '10.20.8.250', '--yes')).stdout).toBe(
      'Added 10.20.8.200-10.20.8.250.',
    );
    expect((await demo('macro', 'edit', '10.20.16.0', 'Router=10.20.16.1 10.20.16.2', '--yes')).exitCode).toBe(0);
    expect((await demo('add-range', '10.20.8.200-202', '--yes')).stderr).toContain('not in the recording');
  });

  it('does not call a list of networks, or part of the tables, free of problems', async () => {
    const cwd = scratchFolder({ 'list.txt': '10.0.0.0\n', 'table.txt': pntadmText([{ ip: '10.0.0.5' }]) });
    const audit = (file) => solops(['dhcp', 'audit', '--from', file], { cwd });
    expect(await audit('list.txt')).toMatchObject({ exitCode: 1, stdout: '' });
    expect((await audit('table.txt')).stdout).toBe('No problems found in the tables that were given.');
  });

  it('explains and exports from saved files', async () => {
    const cwd = scratchFolder({
      'macros.txt': dhtadmText({ '10.0.0.0': ':Subnet=255.255.255.0:Router=10.0.0.1:LeaseNeg:' }),
      'table.txt': pntadmText([{ ip: '10.0.0.5' }]),
    });
    const from = (...args) => solops(['dhcp', ...args, '--from', 'table.txt', 'macros.txt'], { cwd });
    expect((await from('explain', '10.0.0.5')).stdout).toMatch(/Router +10.0.0.1 +10.0.0.0/);
    expect(await from('export', '--format', 'isc')).toMatchObject({
      stdout: expect.stringContaining('range 10.0.0.5 10.0.0.5;'),
      stderr: expect.stringContaining('LeaseNeg in macro 10.0.0.0'),
    });
    expect((await from('audit', '--demo')).exitCode).toBe(2);
  });
});
