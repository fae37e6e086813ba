import { describe, expect, it } from 'vitest';
import { exportDhcp } from '../../src/dhcp/export.js';
import { loadDhcp } from '../../src/dhcp/queries.js';
import { openHost } from '../../src/open-host.js';
import { readKea } from './support/kea-model.js';
import { NOW, RUNNING_LEASE, savedConfig } from './support/outputs.js';

const CLIENT = '01001BFC92BC10';
const macros = { '10.0.0.0': ':Subnet=255.255.255.0:', '9.0.0.0': ':Subnet=255.255.255.0:' };
const now = NOW.getTime() / 1000;

const exported = (records, format = 'isc', options = { leases: true }) =>
  exportDhcp(savedConfig({ macros, records }), format, options);
const subjects = ({ notCarriedOver }) => notCarriedOver.map(({ subject }) => subject);
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const ranges = ({ text }) => text.match(/(?<=range ).*(?=;)/g) ?? [];

describe('the lease file', () => {
  const records = [
    { ip: '10.0.0.10', id: CLIENT, lease: RUNNING_LEASE },
    { ip: '10.0.0.11', id: '00737730', lease: -1 },
    { ip: '10.0.0.12', id: '01001BFC92BC12', lease: now },
    { ip: '10.0.0.13', lease: RUNNING_LEASE },
    { ip: '10.0.0.14', id: '01001BFC92BC14', lease: RUNNING_LEASE, flags: 2 },
  ];

  it('has the running leases of the pools for dhcpd', () => {
    const { text, count } = exported(records).leases;
    expect(count).toBe(2);
    expect(text.replace(/^#.*\n/, '').replace(/\n +/g, ' ')).toBe(
      'lease 10.0.0.10 { starts 6 2026/03/14 03:12:40; ends 6 2026/03/14 04:12:40; binding state active; ' +
        'next binding state free; hardware ethernet 00:1b:fc:92:bc:10;\n}\n' +
        'lease 10.0.0.11 { starts 6 2026/03/14 03:12:40; ends never; binding state active; ' +
        'next binding state free; uid 00:73:77:30;\n}\n',
    );
  });

  it('has them for Kea, under the id of their subnet', () => {
    const { text, leases } = exported(records, 'kea');
    expect(readKea(text).subnet4[1]).toMatchObject({ id: 2, subnet: '10.0.0.0/24' });
    expect(leases.text.split('\n').slice(1)).toEqual([
      `10.0.0.10,00:1b:fc:92:bc:10,01:00:1b:fc:92:bc:10,3600,${RUNNING_LEASE},2,0,0,,0,`,
      `10.0.0.11,,00:73:77:30,4294967295,${now + 4294967295},2,0,0,,0,`,
      '',
    ]);
  });

  it.each([
    ['03/14/2026', '0 2026/03/15 11:59:59'],
    // It is still 13 March in America.
    ['03/13/2026', '6 2026/03/14 11:59:59'],
    ['3/14/26 2:05:09 PM PDT', 'never'],
  ])('holds a lease that is saved as %s until %s, and says so', (lease, ends) => {
    const result = exported([{ ip: '10.0.0.10', id: CLIENT, lease }]);
    expect(result.leases.text).toContain(`ends ${ends};`);
    expect(subjects(result)).toContain('the end of the lease of 10.0.0.10');
  });

  it('drops a lease whose day is over everywhere', () => {
    expect(exported([{ ip: '10.0.0.10', id: CLIENT, lease: '03/12/2026' }]).leases.count).toBe(0);
  });

  it("puts a client's newest lease first for Kea, and lists the client", () => {
    const twice = [0, 1].map((more) => ({ ip: `10.0.0.1${more}`, id: CLIENT, lease: RUNNING_LEASE + more }));
    const result = exported(twice, 'kea');
    expect(result.leases.text.match(/^10[\d.]+/gm)).toEqual(['10.0.0.11', '10.0.0.10']);
    expect(subjects(result)).toContain(`the 2 leases of client ${CLIENT} (10.0.0.10-10.0.0.11)`);
  });
});

describe('an address that no lease can protect', () => {
  it.each([1, 8, 9])('becomes a reservation under flags %i, whatever its date', (flags) => {
    const result = exported([{ ip: '10.0.0.10', id: CLIENT, lease: 1, flags }]);
    expect(result.text).toContain('fixed-address 10.0.0.10;');
    expect(ranges(result)).toEqual([]);
  });

  it('is in no range if it is a second permanent lease, is unusable, or has a one-byte id', () => {
    const result = exported([
      { ip: '10.0.0.10', id: CLIENT, flags: 1 },
      { ip: '10.0.0.11', id: CLIENT, flags: 1 },
      { ip: '10.0.0.12', id: CLIENT, lease: RUNNING_LEASE, flags: 4 },
      { ip: '10.0.0.13', id: '41', lease: RUNNING_LEASE },
      { ip: '10.0.0.14', id: '41', lease: 1 },
    ]);
    expect(ranges(result)).toEqual(['10.0.0.14 10.0.0.14']);
    expect(subjects(result)).toEqual(expect.arrayContaining(['10.0.0.11', '10.0.0.12', '10.0.0.13']));
  });

  it('is in no range of an overlapping network', () => {
    const [held, free] = [{ id: CLIENT, flags: 2 }, {}].map((record) =>
      savedConfig({ macros, records: [{ ip: '10.0.0.10', ...record }] }),
    );
    const config = { ...held, networks: [held.networks[1], { ...free.networks[1], prefix: 16, mask: '255.255.0.0' }] };
    expect(ranges(exportDhcp(config, 'isc'))).toEqual([]);
  });
});

describe('warnings', () => {
  const shared = [
    { ip: '10.0.0.10', id: CLIENT, lease: RUNNING_LEASE, server: '10.0.0.5' },
    { ip: '10.0.0.11', id: '01001BFC92BC11', lease: RUNNING_LEASE, server: '10.0.0.6' },
  ];

  it('name the leases that an export without them endangers', () => {
    const result = exported([shared[0]], 'isc', {});
    expect(result).not.toHaveProperty('leases');
    expect(result.warnings).toEqual([
      { code: 'leases-not-written', message: expect.stringMatching(/^1 running lease /) },
    ]);
    expect(subjects(result)).toContain('1 running lease in 10.0.0.0/24');
    expect(codes(exported([shared[0]]))).toEqual([]);
    expect(subjects(exported([shared[0]]))).not.toContain('1 running lease in 10.0.0.0/24');
    expect(codes(exported([{ ...shared[0], flags: 2 }], 'isc', {}))).toEqual([]);
  });

  it('say that a running Sun server outdates the lease file', async () => {
    const config = (await loadDhcp(await openHost({ kind: 'demo' }, {}))).value;
    expect(codes(exportDhcp(config, 'kea', { leases: true }))).toEqual(['server-running']);
    const unknown = { ...config, daemon: { status: 'failed', message: 'no answer' } };
    expect(codes(exportDhcp(unknown, 'kea', { leases: true }))).toEqual(['server-running']);
    const stopped = { ...config, daemon: { ...config.daemon, value: { enabled: false, running: false } } };
    expect(codes(exportDhcp(stopped, 'kea', { leases: true }))).toEqual([]);
  });

  it("name every owner, while the other servers' leases are exported too", () => {
    expect(exported(shared)).toMatchObject({ leases: { count: 2 }, warnings: [{ code: 'several-servers' }] });
  });

  it('end once the servers to replace are named, and the rest is left out', () => {
    const result = exported(shared, 'isc', { leases: true, servers: ['10.0.0.6'] });
    expect(result).toMatchObject({ leases: { count: 1 }, warnings: [] });
    expect(ranges(result)).toEqual(['10.0.0.11 10.0.0.11']);
    expect(() => exported(shared, 'isc', { servers: ['10.0.0.7'] })).toThrow('server 10.0.0.7 owns no address');
  });
});

it('lists a lease time that reaches past 2038 for dhcpd alone', () => {
  const config = savedConfig({
    macros: { ...macros, long: ':LeaseTim=900000000:' },
    records: [{ ip: '10.0.0.10', macro: 'long' }],
  });
  expect(subjects(exportDhcp(config, 'isc'))).toContain('LeaseTim in macro long');
  expect(subjects(exportDhcp(config, 'kea'))).not.toContain('LeaseTim in macro long');
});
