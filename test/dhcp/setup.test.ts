import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { auditDhcp } from '../../src/dhcp/audit.js';
import { DHCP_SERVICE } from '../../src/dhcp/commands.js';
import { planAddNetwork, planRemoveNetwork } from '../../src/dhcp/plans/networks.js';
import { hasHostsResource } from '../../src/dhcp/plans/server-settings.js';
import { planSetup } from '../../src/dhcp/plans/setup.js';
import { dhcpHost, dhcpState, SMALL_SERVER, setDhcpFaults } from '../support/dhcp.js';

const WIZARD = {
  store: 'SUNWbinfiles',
  path: '/var/dhcp',
  dnsServers: '10.0.2.2, 10.0.2.3',
  dnsDomain: 'example.com',
  leaseTime: '8h',
  hostsResource: '',
  network: '10.0.2.0',
  mask: '255.255.255.0',
  routers: '10.0.2.1',
  range: '10.0.2.100-10.0.2.109',
  reservations: [
    { ip: '10.0.2.10', mac: '0:1b:fc:92:bc:10' },
    { ip: '10.0.2.105', mac: '0800.2011.12b7' },
  ],
};
const macroOf = (host, name) => dhcpState(host).entries.find((entry) => entry.name === name)?.value;

describe('the stand-in tools', () => {
  it('fail the recipe that most guides give', () => {
    const host = dhcpHost();
    expect(host.tool('dhcpconfig', '-D', '-r', 'SUNWfiles', '-p', '/var/dhcp').exitCode).toBe(0);
    host.tool('dhcpconfig', '-N', '192.168.10.0', '-t', '192.168.10.1,192.168.10.2');
    expect(host.tool('pntadm', '-C', '192.168.10.0')).toMatchObject({
      exitCode: 1,
      stderr: 'pntadm: Table for 192.168.10.0 already exists.\n',
    });
    expect(macroOf(host, '192.168.10.0')).toContain('Router=192.168.10.1:Router=192.168.10.2');
    host.tool('dhcpconfig', '-N', '10.0.2.0', '-m', '255.255.255.0');
    expect(host.tool('pntadm', '-P', '10.0.2.0').stderr).toContain('Table for 10.0.0.0 does not exist');
  });
});

describe('set-up', () => {
  it('takes an unconfigured host to serving leases, and changes nothing the second time', async () => {
    const host = dhcpHost();
    expect(await host.change(planSetup, WIZARD)).toMatchObject({ status: 'done', details: [] });
    expect(host.changes()).toEqual([
      'tee -a /etc/inet/netmasks',
      'dhcpconfig -D -r SUNWbinfiles -p /var/dhcp -l 28800 -d example.com -a 10.0.2.2,10.0.2.3',
      'dhcpconfig -N 10.0.2.0 -m 255.255.255.0 -t 10.0.2.1 -g',
      'pntadm -v -B',
      'pntadm -v -B',
      `svcadm restart ${DHCP_SERVICE}`,
    ]);
    const { tables, running } = dhcpState(host);
    expect([running, Object.keys(tables), Object.keys(tables['10.0.2.0']).length]).toEqual([true, ['10.0.2.0'], 11]);
    expect(tables['10.0.2.0']['10.0.2.10']).toMatchObject({ id: '01001BFC92BC10', flags: 2, macro: 'standin' });
    expect(auditDhcp(await host.config(), { now: new Date() })).toEqual([]);
    expect(planSetup(await host.config(), WIZARD).steps).toEqual([]);
  });

  it('says which line of a batch failed, and resumes with only that', async () => {
    const host = dhcpHost();
    setDhcpFaults(host, { failingAddresses: ['10.0.2.103'] });
    const outcome = await host.change(planSetup, WIZARD);
    expect(outcome.status).toBe('failed');
    expect(outcome.details).toEqual(['8 of 9 changes to 10.0.2.0 took effect.', 'Not added: 10.0.2.103']);
    setDhcpFaults(host, {});
    host.calls.length = 0;
    expect((await host.change(planSetup, WIZARD)).status).toBe('done');
    expect(host.changes()).toEqual([
      'pntadm -A 10.0.2.103 -m standin -y 10.0.2.0',
      'pntadm -v -B',
      `svcadm restart ${DHCP_SERVICE}`,
    ]);
  });

  it('never repeats dhcpconfig -D: it edits the macro, or refuses another data store', async () => {
    const host = dhcpHost(SMALL_SERVER);
    expect((await host.change(planSetup, { leaseTime: '2h', dnsServers: '10.0.2.9' })).status).toBe('done');
    expect(macroOf(host, 'standin')).toBe(
      ':Include=Locale:LeaseTim=7200:LeaseNeg:DNSdmain="example.com":DNSserv=10.0.2.9:',
    );
    await expect(host.change(planSetup, { store: 'SUNWbinfiles' })).rejects.toThrow(
      'already configured, with RESOURCE=SUNWfiles',
    );
  });

  it('keeps a copy of the dhcptab from before each macro that it edits', async () => {
    const { saved } = await dhcpHost(SMALL_SERVER).change(planSetup, {
      leaseTime: '2h',
      network: '10.0.2.0/24',
      routers: '10.0.2.2',
    });
    expect(saved.map((path) => readFileSync(path, 'utf8').includes('LeaseTim=86400'))).toEqual([true, false]);
  });

  it('enables a disabled server, and sets a lease that never ends', async () => {
    const disabled = dhcpHost({ ...SMALL_SERVER, enabled: false });
    await disabled.change(planSetup, {});
    expect(disabled.changes()).toEqual([
      `svcadm refresh ${DHCP_SERVICE}`,
      `svcadm enable ${DHCP_SERVICE}`,
      'dhcpconfig -S -e',
    ]);
    const fresh = dhcpHost();
    expect((await fresh.change(planSetup, { leaseTime: 'forever' })).status).toBe('done');
    expect(macroOf(fresh, 'standin')).toContain('LeaseTim=4294967295');
  });

  it('passes a hosts resource only on Solaris 10', async () => {
    const input = { hostsResource: 'dns', hostsDomain: 'example.com' };
    const old = dhcpHost(undefined, { platform: 'solaris10', release: 'Oracle Solaris 10 1/13' });
    expect(hasHostsResource(await old.config())).toBe(true);
    expect((await old.change(planSetup, input)).status).toBe('done');
    expect((await old.config()).settings).toMatchObject({ HOSTS_RESOURCE: 'dns', HOSTS_DOMAIN: 'example.com' });
    await expect(dhcpHost().change(planSetup, input)).rejects.toThrow('only the tools of Solaris 10');
  });

  it.each([
    [{ dnsDomain: '' }, 'go together'],
    [{ store: 'SUNWnisplus' }, 'no data store'],
    [{ path: 'var/dhcp' }, 'not an absolute'],
    [{ leaseTime: '-1' }, 'not a lease time'],
    [{ mask: '' }, 'needs a mask'],
    [{ mask: '255.0.255.0' }, 'not a mask'],
    [{ network: '10.0.2.0/23' }, 'does not agree'],
    [{ network: '10.0.2.7' }, 'not the address of a /24 network'],
    [{ routers: '10.0.3.1' }, 'not a host of 10.0.2.0/24'],
    [{ range: '10.0.2.1-50' }, 'is the router'],
    [{ range: '10.0.2.200-255' }, 'broadcast address'],
    [{ range: '10.0.3.5-9' }, 'outside'],
    [{ reservations: [{ ip: '10.0.3.5', mac: '001BFC92BC10' }] }, 'outside'],
  ])('refuses %j before anything runs', async (wrong, message) => {
    await expect(dhcpHost().change(planSetup, { ...WIZARD, ...wrong })).rejects.toThrow(message);
  });
});

describe('networks', () => {
  it('puts two routers in one entry', async () => {
    const host = dhcpHost(SMALL_SERVER);
    expect(
      (await host.change(planAddNetwork, { network: '192.168.10.0/24', routers: '192.168.10.1,192.168.10.2' })).status,
    ).toBe('done');
    expect(macroOf(host, '192.168.10.0')).toBe(
      ':Subnet=255.255.255.0:Router=192.168.10.1 192.168.10.2:Broadcst=192.168.10.255:',
    );
    expect(host.changes().join()).not.toContain('tee');
    expect(dhcpState(host).reloads).toBe(1);
  });

  it('completes a network that has only its table, only its macro, or no netmasks entry', async () => {
    const { '10.0.2.0': _, ...macros } = SMALL_SERVER.macros;
    for (const [half, command] of [
      [{ macros }, 'dhtadm -A -m 10.0.2.0 -d :Subnet=255.255.255.0:Router=10.0.2.1:Broadcst=10.0.2.255: -g'],
      [{ tables: {} }, 'pntadm -C 10.0.2.0'],
      [{ netmasks: '172.16.0.0 255.255.0.0' }, 'tee -a /etc/inet/netmasks'],
    ]) {
      const host = dhcpHost({ ...SMALL_SERVER, ...half });
      expect((await host.change(planAddNetwork, { network: '10.0.2.0/24', routers: '10.0.2.1' })).status).toBe('done');
      expect(host.changes()).toEqual([command]);
      expect(auditDhcp(await host.config(), { now: new Date() })).toEqual([]);
    }
  });

  it.each([
    ['10.0.2.0 255.255.255.0', '10.0.3.0/24', true],
    ['10.0.3 255.255.255.0', '10.0.3.0/24', true],
    ['10.0.0.0 255.255.255.0', '10.0.3.0/25', true],
    ['10.0.0.0 255.255.255.0', '10.0.3.0/24', false],
    ['172.16 255.255.255.0', '172.16.3.0/24', false],
    ['10.0.2.0 255.255.254.0', '10.0.2.0/23', false],
  ])('with netmasks "%s", %s needs an entry: %s', async (netmasks, network, isNeeded) => {
    const { steps } = planAddNetwork(await dhcpHost({ netmasks }).config(), { network });
    expect(steps[0].command.argv[0] === 'tee').toBe(isNeeded);
  });

  it('can be given addresses beside a neighbour that has a netmasks entry', async () => {
    const host = dhcpHost(SMALL_SERVER);
    const outcome = await host.change(planSetup, { network: '10.0.3.0/24', range: '10.0.3.10-11' });
    expect(outcome.status).toBe('done');
    expect(Object.keys(dhcpState(host).tables['10.0.3.0'])).toEqual(['10.0.3.10', '10.0.3.11']);
  });

  it("keeps the mask of a neighbour that an entry for the class's own number would cover", async () => {
    const macros = { '10.0.3.0': ':Subnet=255.255.255.0:' };
    const host = dhcpHost({ macros, tables: { '10.0.3.0': { '10.0.3.200': {} } } });
    await host.change(planAddNetwork, { network: '10.0.0.0/25' });
    expect(host.tool('pntadm', '-A', '10.0.3.201', '10.0.3.0').exitCode).toBe(0);
  });

  it('refuses a mask that would strand addresses, and leaves a macro alone that says what is wanted', async () => {
    const wide = dhcpHost({ tables: { '10.0.0.0': { '10.9.9.9': {} } } });
    await expect(wide.change(planAddNetwork, { network: '10.0.0.0/24' })).rejects.toThrow('contains 10.9.9.9');
    const macros = { ...SMALL_SERVER.macros, '10.0.2.0': ':Subnet=255.255.255.0:Router=10.0.2.1:Include=Locale:' };
    const config = await dhcpHost({ ...SMALL_SERVER, macros }).config();
    expect(planAddNetwork(config, { network: '10.0.2.0/24', routers: '10.0.2.1' }).steps).toEqual([]);
  });

  it('refuses an overlap, and a mask that netmasks contradicts', async () => {
    const host = dhcpHost({ ...SMALL_SERVER, netmasks: `${SMALL_SERVER.netmasks}10.9.0.0 255.255.0.0\n` });
    await expect(host.change(planAddNetwork, { network: '10.0.0.0/16' })).rejects.toThrow(
      'overlaps the network 10.0.2.0/24',
    );
    await expect(host.change(planAddNetwork, { network: '10.9.0.0/24' })).rejects.toThrow(
      'gives 10.9.0.0 the mask 255.255.0.0',
    );
  });

  it('saves both tables, then removes the table and the macro that pntadm -R leaves', async () => {
    const host = dhcpHost(SMALL_SERVER);
    const plan = planRemoveNetwork(await host.config(), { network: '10.0.2.0/24' });
    expect(plan.confirmWord).toBe('10.0.2.0');
    expect(await host.apply(plan)).toMatchObject({
      status: 'done',
      saved: [expect.stringContaining('dhtadm'), expect.stringContaining('10.0.2.0')],
    });
    expect([dhcpState(host).tables, macroOf(host, '10.0.2.0')]).toEqual([{}, undefined]);
  });

  it('does not remove the table of the class in place of one with no netmasks entry', async () => {
    const host = dhcpHost({
      ...SMALL_SERVER,
      netmasks: '',
      tables: { ...SMALL_SERVER.tables, '10.0.0.0': { '10.9.9.9': {} } },
    });
    await expect(host.change(planRemoveNetwork, { network: '10.0.2.0' })).rejects.toThrow(
      'takes 10.0.2.0 for 10.0.0.0',
    );
  });
});
