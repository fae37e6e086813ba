import { describe, expect, it } from 'vitest';
import { auditDhcp } from '../../src/dhcp/audit.js';
import { DHCP_COMMANDS } from '../../src/dhcp/commands.js';
import { exportDhcp } from '../../src/dhcp/export.js';
import { cidrOf, knownAddresses } from '../../src/dhcp/model.js';
import { loadDaemon, loadDhcp } from '../../src/dhcp/queries.js';
import { addressMatcher } from '../../src/dhcp/search.js';
import { utilisation } from '../../src/dhcp/usage.js';
import { configFromOutputs } from '../../src/health/saved/dhcp-tables.js';
import { dhcpHost, SMALL_SERVER, setDhcpFaults } from '../support/dhcp.js';
import { replayHost } from '../support/replay.js';
import { dhtadmText, NOW, pntadmText, RUNNING_LEASE, savedConfig } from './support/outputs.js';

const answering = (answer, facts?) =>
  replayHost(
    Object.values(DHCP_COMMANDS).map(({ argv }) => ({ argv, ...answer(argv) })),
    { facts },
  );

describe('a host', () => {
  it('is read with three tool calls and one for each network, and exit 3 of dhcpconfig is healthy', async () => {
    const host = dhcpHost(SMALL_SERVER);
    const config = await host.config();
    expect(config).toMatchObject({ mode: 'server', daemon: { value: { enabled: true, running: true } }, warnings: [] });
    expect(host.calls.filter(({ argv }) => argv[0] !== 'cat')).toHaveLength(4);
    expect(utilisation(config.networks[0], NOW)).toMatchObject({
      total: 4,
      pool: 3,
      leased: 1,
      reserved: 1,
      percent: 33,
    });
  });

  it.each([
    [{ platform: 'solaris11', version: '11.3' }, 'is not installed', 'pkg install service/network/dhcp'],
    [{ platform: 'solaris10' }, 'is not installed', 'SUNWdhcsu'],
    [{ platform: 'solaris11', version: '11.4.42.111.0' }, 'has no Sun DHCP server', 'export'],
    [{ platform: 'illumos' }, 'has no Sun DHCP server', 'November 2014'],
  ])('without the tools says what to do: %j', async (facts, message, help) => {
    const host = answering(([program]) => (program === 'cat' ? { exitCode: 2 } : { ending: 'not-found' }), facts);
    expect(await loadDhcp(host)).toEqual({
      status: 'not-installed',
      message: expect.stringContaining(message),
      help: expect.stringContaining(help),
    });
  });

  it('is unconfigured without dhcpsvc.conf, even for a user who may not run the tools', async () => {
    const host = dhcpHost();
    expect((await host.config()).mode).toBe('unconfigured');
    setDhcpFaults(host, { unauthorised: true });
    expect(auditDhcp(await host.config(), { now: NOW })).toEqual([]);
  });

  it('names the profile when a configured server refuses even to list', async () => {
    const host = dhcpHost(SMALL_SERVER);
    setDhcpFaults(host, { unauthorised: true });
    expect(await loadDhcp(host)).toMatchObject({
      status: 'not-permitted',
      help: expect.stringContaining('DHCP Management'),
    });
  });

  it('is a relay when its settings say so', async () => {
    const host = answering(([program]) => (program === 'pntadm' ? { exitCode: 4 } : { stdout: 'RUN_MODE=relay\n' }));
    expect((await loadDhcp(host)).value.mode).toBe('relay');
  });

  it('does not take a JVM that fails with 1 for an enabled daemon', async () => {
    const host = answering(() => ({ exitCode: 1, stdout: 'Error occurred during initialization of VM\n' }));
    expect((await loadDaemon(host)).status).toBe('failed');
  });

  it('never reads an unreadable table as empty', async () => {
    const host = dhcpHost({ ...SMALL_SERVER, tables: { ...SMALL_SERVER.tables, '192.168.1.0': {} } });
    setDhcpFaults(host, { unreadableTables: ['10.0.2.0'] });
    const config = await host.config();
    expect(config.networks.map((network) => utilisation(network, NOW)?.total)).toEqual([undefined, 0]);
    expect(auditDhcp(config, { now: NOW })[0]).toMatchObject({
      rule: 'dhcp-unreadable',
      severity: 'unknown',
      subject: '10.0.2.0',
    });
    expect(() => exportDhcp(config, 'isc')).toThrow('Internal error');
  });

  it('explains a table that pntadm cannot find for want of a netmasks entry', async () => {
    const [{ table }] = (await dhcpHost({ ...SMALL_SERVER, netmasks: '' }).config()).networks;
    expect(table.message).toBe('pntadm takes 10.0.2.0 for 10.0.0.0, because /etc/inet/netmasks has no entry for it');
  });

  it.each([
    [{ running: false }, 'critical'],
    [{ enabled: false }, 'warning'],
  ])('with the daemon %j is %s', async (daemon, severity) => {
    const config = await dhcpHost({ ...SMALL_SERVER, ...daemon }).config();
    expect(auditDhcp(config, { now: NOW })).toMatchObject([{ rule: 'dhcp-daemon-down', severity }]);
  });
});

describe('saved output', () => {
  const read = (...texts) =>
    configFromOutputs(
      texts.map((text, index) => ({ file: `file${index}`, text })),
      NOW,
    );
  const sizes = ({ networks }) =>
    Object.fromEntries(networks.map((one) => [cidrOf(one), utilisation(one, NOW)?.total]));

  it('sorts joined tables into their networks, by macro, prompt or class', () => {
    const macros = {
      '10.1.0.0': ':Subnet=255.255.254.0:',
      '10.3.0.0': ':Subnet=255.255.255.0:',
      '10.1.0.7': ':MTU=1500:',
    };
    const joined = [
      pntadmText([{ ip: '10.1.1.9' }, { ip: '10.1.0.7' }]),
      '# pntadm -P 192.168.4.0\n',
      pntadmText([{ ip: '192.168.4.4' }]),
    ];
    const config = read(joined.join(''), dhtadmText(macros), `root@a:~# pntadm -P 172.16.5.0\n${pntadmText([])}`);
    expect(sizes(config)).toEqual({
      '10.1.0.0/23': 2,
      '10.3.0.0/24': undefined,
      '172.16.5.0/24': 0,
      '192.168.4.0/24': 1,
    });
    expect(config.warnings).toEqual([]);
  });

  describe('with everything in one file', () => {
    const macros = dhtadmText({ '10.1.2.0': ':Subnet=255.255.255.0:' });
    const [first, second] = [pntadmText([{ ip: '10.1.2.9' }]), pntadmText([{ ip: '10.1.7.9' }, { ip: '10.1.7.10' }])];
    const list = '10.1.2.0\n10.1.7.0\n';

    it.each([
      ['appended', [macros, first, second]],
      ['with the list, and the macros last', [list, first, second, macros]],
      ['with each network named above its table', [macros, '10.1.2.0\n', first, '10.1.7.0\n', second]],
      ['as a log', ['# dhtadm -P\n', macros, '# pntadm -L\n', list, '# pntadm -P 10.1.2.0\n', first, second, '# ']],
    ])('reads it %s', (_, parts) => {
      const config = read(parts.join('').replaceAll('\n', '\r\n'));
      expect(sizes(config)).toEqual({ '10.1.2.0/24': 1, '10.1.7.0/24': 2 });
      expect([config.dhcptab.value.macros.length, config.warnings]).toEqual([1, []]);
    });

    it('reports a table that failed, by its line in the file', () => {
      const config = read(`${macros}# pntadm -P 10.1.2.0\npntadm: Table for 10.0.0.0 does not exist.\n${second}`);
      expect(config.warnings).toMatchObject([{ origin: 'file0', line: 5 }]);
      expect(sizes(config)).toEqual({ '10.1.2.0/24': undefined, '10.1.7.0/24': 2 });
    });
  });

  it("keeps a lease that only one of two servers' copies of a table has", () => {
    const [held, free] = [{ id: '01020304050607', lease: 2_000_000_000 }, {}].map((one) =>
      pntadmText([{ ip: '10.1.2.9', ...one }]),
    );
    for (const copies of [
      [held, free],
      [free, held],
    ]) {
      expect(read(...copies).networks[0].table.value).toMatchObject([{ clientId: '01020304050607' }]);
    }
  });

  it('finds a mask wide enough for the addresses of a listed network', () => {
    const config = read('10.1.4.0\n', pntadmText([{ ip: '10.1.4.9' }, { ip: '10.1.5.9' }]));
    expect(sizes(config)).toEqual({ '10.1.4.0/23': 2 });
  });

  it('keeps two files apart when nothing gives their networks, so that a full pool is not diluted', () => {
    const config = read(pntadmText([{ ip: '10.1.2.9' }]), pntadmText([{ ip: '10.1.4.9' }, { ip: '10.1.5.9' }]));
    expect(sizes(config)).toEqual({ '10.1.2.0/24': 1, '10.1.4.0/23': 2 });
  });

  it('reports rows that show a name, and a file that was cut off', () => {
    const config = read(pntadmText([{ ip: 'pc21' }]), dhtadmText({ a: ':Router=10.0.0.1:' }).slice(0, -3));
    expect(auditDhcp(config, { now: NOW })).toMatchObject([
      { severity: 'unknown', message: expect.stringContaining('left out 1 row') },
      { severity: 'unknown', message: 'file1:3: macro a seems cut off: the final colon is missing' },
    ]);
  });

  it('refuses another kind, naming the file', () => {
    expect(() => read('STATE STIME FMRI\n')).toThrow(/^file0: .* it looks like `svcs` output/);
  });

  it('counts a lease by its date, the PERMANENT flag, or as running when the date is foreign', () => {
    const leases = [RUNNING_LEASE, '03/14/2026', 'Forever', -5, '21.08.09 23:05:09 MESZ', '03/13/2026', 1000, 'Zero'];
    const records = leases.map((lease, index) => ({ ip: `192.168.1.${index + 1}`, id: `0${index + 1}`, lease }));
    const config = savedConfig({ records: [...records, { ip: '192.168.1.20', id: '20', flags: 1, lease: 1000 }] });
    expect(utilisation(config.networks[0], NOW)).toMatchObject({ leased: 6, expired: 3 });
  });
});

it.each([
  ['0:1b:fc:92:bc:10', ['10.0.2.10']],
  ['92-BC', ['10.0.2.10']],
  ['PRINT', ['10.0.2.10']],
  ['2.101', ['10.0.2.101']],
  ['20.11', []],
])('searches for %s', async (query, expected) => {
  const [network] = (await dhcpHost(SMALL_SERVER).config()).networks;
  expect(
    knownAddresses(network)
      .filter(addressMatcher(query))
      .map(({ ip }) => ip),
  ).toEqual(expected);
});
