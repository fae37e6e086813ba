import { describe, expect, it } from 'vitest';
import { planCreateMacro, planDeleteMacro, planEditMacro, planRenameMacro } from '../../src/dhcp/plans/macros.js';
import { planCreateSymbol, planDeleteSymbol, planEditSymbol } from '../../src/dhcp/plans/symbols.js';
import { Server } from '../stand-ins/dhcp/server.mjs';
import { dhcpHost, dhcpState, SMALL_SERVER } from '../support/dhcp.js';

const SERVER = {
  ...SMALL_SERVER,
  macros: { ...SMALL_SERVER.macros, lab: ':MTU=1400:Include=standin:Router=10.0.2.1:Router=10.0.2.2:Motd=plain:' },
  symbols: { Motd: 'Site,200,ASCII,1,0', Blob: 'Site,201,OCTET,1,2' },
};
const stored = (host, name) => dhcpState(host).entries.find((entry) => entry.name === name)?.value;

describe('macros', () => {
  it('are created with their values quoted, and the daemon is told', async () => {
    const host = dhcpHost(SERVER);
    const options = [
      'Include=standin',
      'BootFile=http://a:80/b\\c "d"',
      'DNSserv=10.0.2.2, 10.0.2.3',
      ':LeaseNeg:MTU=0x5dc:',
      'Blob=0a:0b',
    ];
    expect((await host.change(planCreateMacro, { name: 'PXEClient:Arch 7', options })).status).toBe('done');
    expect(stored(host, 'PXEClient:Arch 7')).toBe(
      String.raw`:Include=standin:BootFile="http://a:80/b\\c \"d\"":DNSserv=10.0.2.2 10.0.2.3:LeaseNeg:MTU=0x5dc:Blob=0a0b:`,
    );
    expect(dhcpState(host).reloads).toBe(1);
  });

  it('count as changed when the daemon is down and dhtadm -g exits 3', async () => {
    const outcome = await dhcpHost({ ...SERVER, running: false }).change(planCreateMacro, {
      name: 'x',
      options: ['MTU=1500'],
    });
    expect(outcome).toMatchObject({
      status: 'done',
      details: ['The daemon is not running; it reads this when it starts.'],
    });
  });

  it.each([
    [
      { options: ['Include=Locale'] },
      ':MTU=1400:Include=standin:Include=Locale:Router=10.0.2.1:Router=10.0.2.2:Motd=plain:',
    ],
    [{ options: ['Router=10.0.2.1 10.0.2.2'] }, ':MTU=1400:Include=standin:Router=10.0.2.1 10.0.2.2:Motd=plain:'],
    [{ options: ['MTU=9000', 'EchoVC'], unset: ['Router'] }, ':Include=standin:Motd=plain:MTU=9000:EchoVC:'],
    [{ unset: ['Router=10.0.2.2', 'Include'] }, ':MTU=1400:Router=10.0.2.1:Motd=plain:'],
    [{ options: [':Motd="a:b":'], replace: true }, ':Motd="a:b":'],
  ])('are edited as a whole: %j', async (input, expected) => {
    const host = dhcpHost(SERVER);
    expect((await host.change(planEditMacro, { name: 'lab', ...input })).status).toBe('done');
    expect(stored(host, 'lab')).toBe(expected);
  });

  it.each([
    [{ unset: ['UTCoffst'] }, 'would have no option'],
    [{ unset: ['MTU'] }, 'does not set MTU'],
    [{ options: ['router=10.0.2.1'] }, 'no option "router"'],
    [{ options: ['LeaseTim=-1'] }, 'from 0 to 4294967295'],
    [{ options: ['MTU=70000'] }, 'from 0 to 65535'],
    [{ options: ['MTU=09'] }, 'takes a number'],
    [{ options: ['IpFwdF=2'] }, 'from 0 to 1'],
    [{ options: ['Router=10.0.2.300'] }, 'takes IP addresses'],
    [{ options: ['Broadcst=10.0.2.1 10.0.2.2'] }, 'takes one value'],
    [{ options: ['StaticRt=10.0.2.1'] }, 'groups of 2'],
    [{ options: ['Subnet=255.0.255.0'] }, 'takes a mask'],
    [{ options: ['Blob=010203'] }, 'at most 2 bytes'],
    [{ options: ['Hostname=a'] }, 'takes no value'],
    [{ options: ['DNSdmain'] }, 'needs a value'],
    [{ options: ['Motd=a\nb'] }, 'control character'],
    [{ options: ['ServerID=10.0.2.1'] }, 'set by the protocol'],
    [{ options: ['Router=10.0.2.1', 'Router=10.0.2.2'] }, 'given twice'],
    [{ options: ['Include=gone'] }, 'gone, which does not exist'],
    [{ options: ['Include=lab'] }, 'includes itself'],
  ])('refuse the edit %j', async (input, message) => {
    await expect(dhcpHost(SERVER).change(planEditMacro, { name: 'Locale', ...input })).rejects.toThrow(message);
  });

  it("do not overwrite someone else's edit", async () => {
    const host = dhcpHost(SERVER);
    const plan = planEditMacro(await host.config(), { name: 'lab', options: ['MTU=9000'] });
    host.tool('dhtadm', '-M', '-m', 'lab', '-e', 'Motd=new');
    expect([(await host.apply(plan)).status, host.changes()]).toEqual(['failed', []]);
  });

  it('are renamed or deleted only when unused or forced, and saved first', async () => {
    const host = dhcpHost(SERVER);
    const refusal = 'used by 4 addresses of 10.0.2.0, and included by macro lab';
    await expect(host.change(planDeleteMacro, { name: 'standin' })).rejects.toThrow(refusal);
    await expect(host.change(planRenameMacro, { name: 'standin', newName: 'x' })).rejects.toThrow(refusal);
    expect((await host.change(planRenameMacro, { name: 'lab', newName: 'lab 2' })).status).toBe('done');
    const { status, saved } = await host.change(planDeleteMacro, { name: 'standin', force: true });
    expect([status, saved.length, stored(host, 'standin')]).toEqual(['done', 1, undefined]);
  });

  it('can be deleted when an empty one has broken dhtadm -P', async () => {
    const host = dhcpHost({ ...SERVER, macros: { ...SERVER.macros, last: ':MTU=1500:' } });
    host.tool('dhtadm', '-M', '-m', 'last', '-e', 'MTU=');
    new Server(host.root).writeFile('var/dhcp/SUNWfiles1_dhcptab', 'last|m|1|:\n');
    expect((await host.config()).dhcptab.status).toBe('failed');
    expect(await host.change(planDeleteMacro, { name: 'last' })).toMatchObject({
      status: 'done',
      saved: [expect.any(String)],
    });
  });
});

describe('symbols', () => {
  it('are created, edited and deleted', async () => {
    const host = dhcpHost(SERVER);
    await host.change(planCreateSymbol, { name: 'NoNetBT', definition: 'Vendor="MSFT 5.0" MSFT, 200, boolean, 0, 0' });
    expect(stored(host, 'NoNetBT')).toBe('Vendor="MSFT 5.0" MSFT,200,BOOL,0,0');
    expect((await host.change(planEditSymbol, { name: 'Motd', definition: 'Site,210,ASCII,1,8' })).status).toBe('done');
    expect((await host.change(planDeleteSymbol, { name: 'Blob' })).status).toBe('done');
    expect([stored(host, 'Motd'), stored(host, 'Blob'), dhcpState(host).reloads]).toEqual([
      'Site,210,ASCII,1,8',
      undefined,
      3,
    ]);
  });

  it.each([
    [planCreateSymbol, 'New', 'Site,100,IP,1,1', 'from 128 to 254'],
    [planCreateSymbol, 'New', 'Site,200,IP,1,1', 'Motd already has code 200'],
    [planCreateSymbol, 'New', 'Site,210,TEXT,1,1', 'no type TEXT'],
    [planCreateSymbol, 'New', 'Site,210,NUMBER,3,1', 'width in bytes'],
    [planCreateSymbol, 'New', 'Site,210', 'not a symbol definition'],
    [planCreateSymbol, 'router', 'Site,210,IP,1,1', 'already an option Router'],
    [planCreateSymbol, 'a:b', 'Site,210,IP,1,1', 'cannot name a symbol'],
    [planEditSymbol, 'Motd', 'Site,200,UNUMBER8,1,1', 'macro lab would no longer fit'],
    [planDeleteSymbol, 'Motd', '', 'set by macro lab'],
  ])('refuse case %#', async (planner, name, definition, message) => {
    await expect(dhcpHost(SERVER).change(planner, { name, definition })).rejects.toThrow(message);
  });
});
