import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { packagePath } from '../../src/files/package-path.js';
import { dhtadmText, pntadmText } from '../dhcp/support/outputs.js';
import { solops } from '../support/cli.js';
import { dhcpState, seedDhcp, setDhcpFaults, useDhcpService } from '../support/dhcp.js';
import { scratchFolder } from '../support/scratch.js';
import { StandInHost } from '../support/stand-in-host.js';

const demo = (...args) => solops(['--demo', 'dhcp', ...args]);

describe('solops dhcp', () => {
  it('sets a host up from flags and a UTF-16 spreadsheet, through a failing batch line', async () => {
    const host = new StandInHost('solaris11');
    useDhcpService(host);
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

  it("plays the demo's two fixes", async () => {
    expect((await demo('add-range', '10.20.8.200', '10.20.8.250', '--yes')).stdout).toBe(
      'Added 10.20.8.200-10.20.8.250.',
    );
    expect((await demo('macro', 'edit', '10.20.16.0', 'Router=10.20.16.1 10.20.16.2', '--yes')).exitCode).toBe(0);
  });

  it('plays a restart in the demo', async () => {
    expect(await demo('restart', '--yes')).toMatchObject({ exitCode: 0, stdout: 'The DHCP daemon is running.' });
  });

  it('refuses to convert into old tables before it shows a plan', async () => {
    const host = new StandInHost('solaris11');
    seedDhcp(host);
    host.write('/var/dhcp/SUNWbinfiles1_dhcptab', []);
    expect(await solops(['dhcp', 'convert-store', 'SUNWbinfiles', '--dry-run'], { env: host.env })).toMatchObject({
      exitCode: 1,
      stdout: '',
      stderr: expect.stringContaining('move these away first: SUNWbinfiles1_dhcptab'),
    });
  });

  it('judges by the configuration, wherever check would find it', async () => {
    const yaml = 'thresholds:\n  dhcpUtilisation: { warning: 50, critical: 60 }\n';
    const folder = scratchFolder({ 'solops/config.yaml': yaml, 'accept.yaml': 'accept:\n  - id: "dhcp:*"\n' });
    const file = join(folder, 'solops/config.yaml');
    const critical = /critical: +10\.20\.8\.0\/24 is 96% leased/;
    expect(await demo('audit', '--config', file)).toMatchObject({
      exitCode: 1,
      stdout: expect.stringMatching(critical),
    });
    for (const env of [{ SOLOPS_CONFIG: file }, { XDG_CONFIG_HOME: folder, SOLOPS_CONFIG: '' }]) {
      expect((await solops(['--demo', 'dhcp', 'status'], { env })).stdout).toMatch(critical);
    }
    const accepted = await demo('audit', '--strict', '--config', join(folder, 'accept.yaml'));
    expect(accepted).toMatchObject({ exitCode: 0, stdout: expect.stringContaining('accepted: 10.20.8.0/24 is 96%') });
  });

  it('takes --warn-at from 1 to 100 only', async () => {
    const runs = await Promise.all(
      ['0.5', '0x10', '101', '97.5%'].map((percent) => demo('audit', '--warn-at', percent)),
    );
    expect(runs.map(({ exitCode }) => exitCode)).toEqual([2, 2, 2, 0]);
    expect(runs[3].stdout).not.toContain('leased');
  });

  it("reads Excel's plain CSV with a warning, and refuses only the text that would be stored", async () => {
    const csv = (heading) => Buffer.from(`IP;MAC;${heading}\r\n10.20.8.12;00-1B-FC-A2-DD-10;5 \x80\r\n`, 'latin1');
    const cwd = scratchFolder({ 'other.csv': csv('Price'), 'comment.csv': csv('Comment') });
    const reserve = (file) => solops(['--demo', 'dhcp', 'reserve', '--dry-run', '--csv', file], { cwd });
    expect(await reserve('other.csv')).toMatchObject({
      exitCode: 0,
      stdout: expect.stringContaining('pntadm -A 10.20.8.12'),
      stderr: expect.stringMatching(/^other.csv:2: warning: .* read as Windows-1252/),
    });
    expect(await reserve('comment.csv')).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining('comment.csv:2: the comment "5 €" contains "€" (U+20AC)'),
    });
  });

  it.each([[['--demo']], [['--replay', packagePath('demo')]]])('names %j in what it suggests', async (target) => {
    const { stdout } = await solops([...target, '--elevate', 'sudo', 'dhcp', 'audit']);
    const suggested = stdout.match(/solops .*? dhcp |solops dhcp /g);
    expect(suggested).toEqual(Array(2).fill(`solops ${target.join(' ')} --elevate sudo dhcp `));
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
