import { appendFileSync, chmodSync, chownSync, lstatSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { editedText } from '../../../src/dhcp/dhcpd/plans/edits.js';
import { prepareDhcpdRelease, releasingChange } from '../../../src/dhcp/dhcpd/plans/release.js';
import { prepareDhcpdReserve, reservingChange } from '../../../src/dhcp/dhcpd/plans/reserve.js';
import { planRestartDhcpd } from '../../../src/dhcp/dhcpd/plans/service.js';
import { parseReservations } from '../../../src/dhcp/parse/reservations.js';
import { planReserve } from '../../../src/dhcp/plans/reserve.js';
import { utilisation } from '../../../src/dhcp/usage.js';
import { changeStep, summarisePlan } from '../../../src/host/plan.js';
import { dhcpHost, SMALL_SERVER } from '../../support/dhcp.js';
import { dhcpNetwork, dhcpNetworkNeeds } from '../../support/dhcp-network.js';
import { describeNeeding } from '../../support/needs.js';
import { scratchFolder } from '../../support/scratch.js';
import { configOf, dhcpdHost, fixed, KEY, lease, mac, NOW, OMNIOS, SECRET, SUBNET } from './support.js';

const QUICK = { steadyMs: 1 };
const NEW = { ip: '10.0.0.20', mac: mac(0x20) };
const NEW_HOST = `host reserved-10-0-0-20 {\n  hardware ethernet ${NEW.mac};\n  fixed-address 10.0.0.20;\n}\n`;
const CONF = SUBNET + fixed('nas', 1, '10.0.0.9');

const onHost = (conf: string, leases = '') => ({ ...configOf(conf, leases), service: { ...OMNIOS, state: 'online' } });
const planReserving = async (server, wanted = [NEW], options = QUICK) =>
  prepareDhcpdReserve(server.host, await server.config(), wanted, options);
const reserve = async (server, ...rest) => server.apply(await planReserving(server, ...rest));
const planReleasing = async (server, ...addresses: string[]) =>
  prepareDhcpdRelease(server.host, await server.config(), { addresses }, QUICK);

describe('checking a reservation', () => {
  const config = onHost(CONF, `${lease('10.0.0.30')}${fixed('omapi', 5, '10.0.0.40')}host gone { deleted; }`);
  const textFor = (...wanted) => reservingChange(config, wanted, NOW).edits[0]?.text;

  it.each([
    [{ ip: '10.0.0.9' }, 'already reserved for nas'],
    [{ ip: '10.0.0.40' }, 'already reserved for omapi'],
    [{ ip: '10.0.0.105' }, 'inside the range'],
    [{ ip: '10.0.1.5' }, 'outside every subnet'],
    [{ ip: '10.0.0.255' }, 'broadcast address'],
    [{ ip: '10.0.0.1' }, 'is the router'],
    [{ ip: '10.0.0.30' }, 'still leased'],
    [{ mac: '2:0:5E:0:0:1' }, 'already has the reservation 10.0.0.9'],
    [{ name: 'NAS' }, 'in use'],
    [{ name: 'gone' }, 'in use'],
    [{ name: 'a { } host b' }, 'cannot be the name'],
    [{ comment: 'a\ndeny booting;' }, 'line break'],
    [{ macro: 'printers' }, 'only for the Sun'],
  ])('refuses %j', (fields, message) => {
    expect(() => textFor({ ...NEW, ...fields })).toThrow(message);
  });

  it('refuses while a line is not understood', () => {
    expect(() => reservingChange(onHost(`${CONF}host b { fixed-address 1.2.3; }`), [NEW], NOW)).toThrow('dhcpd.conf:3');
  });

  it('has nothing to do the second time, and keeps a comment as text', () => {
    expect(textFor({ ip: '10.0.0.9', mac: mac(1) })).toBeUndefined();
    const comment = '"; } é \\';
    expect(configOf(CONF + textFor({ ...NEW, comment })).hosts[1]).toMatchObject({ comment, addresses: [NEW.ip] });
  });

  it('takes names from a spreadsheet where it can, and reports each wrong row', () => {
    const csv = `name,ip,mac\nscanner,10.0.0.21,${mac(21)}\nFront desk,10.0.0.22,${mac(22)}\n`;
    expect(textFor(...parseReservations(csv)).match(/(?<=host )\S+/g)).toEqual(['scanner', 'reserved-10-0-0-22']);
    const wrong = parseReservations(`${csv}x,10.0.0.21,${mac(23)}\ny,10.0.0.24,${mac(22)}\n`, 'f.csv');
    expect(() => textFor(...wrong)).toThrow(/f.csv:4: 10.0.0.21 is given twice\nf.csv:5: .* is given twice/);
  });

  it('offers addresses that no range, lease, host or option has', () => {
    const conf = `${SUBNET}option ntp-servers 10.0.0.98;${fixed('a', 1, '10.0.0.97')}`;
    const { edits } = reservingChange(onHost(conf, lease('10.0.0.110')), [{ mac: mac(2) }, { mac: mac(3) }], NOW);
    expect(edits[0].text.match(/10\.0\.0\.\d+/g)).toEqual(['10.0.0.99', '10.0.0.111']);
    const twoNetworks = onHost(SUBNET + SUBNET.replaceAll('10.0.0', '10.0.1'));
    expect(() => reservingChange(twoNetworks, [{ mac: mac(2) }], NOW)).toThrow('or the network');
  });

  it('offers a free address of a Sun server too', async () => {
    const server = dhcpHost(SMALL_SERVER);
    const config = await server.config();
    const free = config.networks[0].table.value.findLast(
      ({ clientId, flags }) => clientId === '00' && flags.length === 0,
    );
    expect(planReserve(config, [{ mac: mac(2) }]).title).toBe(`Reserve ${free.ip} for ${mac(2)}`);
  });
});

describe('choosing what to release', () => {
  const after = (conf: string, ...addresses: string[]) =>
    editedText(conf, releasingChange(onHost(conf), { addresses }, NOW).edits);

  it('takes one address from a list, and leaves the neighbours on a line', () => {
    const listing = (addresses: string) => SUBNET + fixed('a', 1, addresses);
    expect(after(listing('10.0.0.7, 10.0.0.8, b, 10.0.0.9'), '10.0.0.7', '10.0.0.9')).toBe(listing('10.0.0.8, b'));
    expect(after(`group { ${fixed('a', 1, '10.0.0.7').trim()} } # x\n`, '10.0.0.1-9')).toBe('group {  } # x\n');
  });

  it.each([
    ['10.0.0.100', 'is leased, not reserved'],
    ['10.0.0.40', 'OMAPI'],
    ['10.0.0.41', 'is not reserved'],
  ])('refuses %s', (ip, message) => {
    const config = onHost(CONF, lease('10.0.0.100') + fixed('omapi', 5, '10.0.0.40'));
    expect(() => releasingChange(config, { addresses: [ip] }, NOW)).toThrow(message);
  });
});

describe('changing the file', () => {
  it('keeps every other byte, the owner, the mode and a link, and shows no secret', async () => {
    const original = `# B\xfcro \xc3\xa9\xff\r\nfailover peer "pair" { }\r\n${CONF.trim()} ${KEY.trim()}`;
    const server = dhcpdHost({ real: Buffer.from(original, 'latin1') });
    symlinkSync('real', server.path('dhcpd.conf'));
    chmodSync(server.path('real'), 0o640);
    if (process.getuid() === 0) chownSync(server.path('real'), 18, 65);
    const { mode, uid, gid } = statSync(server.path('real'));

    const adding = await planReserving(server);
    expect(adding.consequences[0]).toContain('peer (pair) needs the same edit');
    expect(await server.apply(adding)).toMatchObject({ status: 'done' });
    const added = `${original}\r\n${NEW_HOST.replaceAll('\n', '\r\n')}`;
    expect(server.read()).toBe(added);
    expect(server.names()).toEqual(['dhcpd.conf', 'leases', 'real', 'real.ID.bak']);

    const removing = await planReleasing(server, '10.0.0.9');
    expect(removing.details).toContain('\n-host nas {');
    expect(await server.apply(removing)).toMatchObject({ status: 'done' });
    expect(server.read()).toBe(added.replace(fixed('nas', 1, '10.0.0.9').trim(), ''));
    expect(statSync(server.path('real'))).toMatchObject({ mode, uid, gid });
    expect(lstatSync(server.path('dhcpd.conf')).isSymbolicLink()).toBe(true);
    const shown = JSON.stringify([adding, removing].map((plan) => summarisePlan(server.host, plan)));
    expect(shown + readFileSync(join(server.stateFolder, 'changes.jsonl'))).not.toContain(SECRET);
  });

  it('stops, and leaves nothing, if the file has changed since the plan', async () => {
    const server = dhcpdHost({ 'dhcpd.conf': CONF });
    const plan = await planReserving(server);
    appendFileSync(server.path('dhcpd.conf'), '# edited\n');
    expect(await server.apply(plan)).toMatchObject({
      status: 'failed',
      message: expect.stringContaining('has changed'),
    });
    expect([server.read(), server.names(), server.smf.contract]).toEqual([
      `${CONF}# edited\n`,
      ['dhcpd.conf', 'leases'],
      70,
    ]);
  });

  it('stops if the copy did not get the mode of the original', async () => {
    const server = dhcpdHost({ 'dhcpd.conf': CONF });
    chmodSync(server.path('dhcpd.conf'), 0o666);
    const plan = await planReserving(server);
    const [, , original, draft] = plan.steps[0].command.argv;
    plan.steps[0] = changeStep(['install', '-m', '600', original, draft]);
    expect((await server.apply(plan)).message).toContain('does not have the owner and mode');
    expect(server.read()).toBe(CONF);
  });

  it('puts the file back if the restart is refused', async () => {
    const server = dhcpdHost({ 'dhcpd.conf': CONF });
    server.smf.refusal = 'svcadm: Permission denied.';
    expect((await reserve(server)).details).toContain('The old configuration was put back.');
    expect([server.read(), server.names()]).toEqual([CONF, ['dhcpd.conf', 'leases']]);
  });

  it.each([
    ['enters maintenance', { state: 'maintenance' }],
    ['is started again by SMF', { contract: 99 }],
  ])('rolls back if the server starts, and then %s', async (_, death) => {
    const server = dhcpdHost({ 'dhcpd.conf': CONF });
    let looks = 0;
    server.smf.onState = () => ++looks === 3 && Object.assign(server.smf, death);
    const outcome = await reserve(server);
    expect([outcome.status, outcome.details[0]]).toEqual(['failed', expect.stringContaining('Rolled back')]);
    expect([server.read(), server.smf.state]).toEqual([CONF, 'online']);
  });

  it('says so if the server is still down on the old file', async () => {
    const server = dhcpdHost({ 'dhcpd.conf': CONF });
    server.smf.start = async () => false;
    expect((await reserve(server)).details[0]).toContain('but dhcpd is DOWN');
    expect(server.read()).toBe(CONF);
  });

  it('is not done if the reservation is not there afterwards', async () => {
    const server = dhcpdHost({ 'dhcpd.conf': CONF });
    server.smf.start = async () => {
      appendFileSync(server.path('leases'), 'host reserved-10-0-0-20 { deleted; }\n');
      return true;
    };
    expect(await reserve(server)).toMatchObject({ status: 'failed', details: { 0: '10.0.0.20 is not reserved.' } });
  });

  it.each([
    ['disabled', 'enable'],
    ['maintenance', 'clear'],
  ])('leaves a server that is in the state %s alone, until restart is asked for', async (state, verb) => {
    const server = dhcpdHost({ 'dhcpd.conf': CONF }, { state });
    expect([(await reserve(server)).status, server.smf.state]).toEqual(['done', state]);
    expect((await server.apply(planRestartDhcpd(await server.config(), QUICK))).status).toBe('done');
    expect(server.calls.filter((call) => call.startsWith('svcadm'))).toEqual([`svcadm ${verb} ${OMNIOS.fmri}`]);
  });
});

describeNeeding(dhcpNetworkNeeds('dhcpd'), 'with the real dhcpd and dhclient', () => {
  const conf = `ping-check false;\n${KEY}${SUBNET}`;

  /** Each start by the simulated SMF is a start of the real dhcpd, in a private network. */
  async function realServer(files) {
    const network = await dhcpNetwork('10.0.0.5/24');
    const server = dhcpdHost(files, { realTest: true });
    let alter = (text: string) => text;
    const start = () => {
      const config = join(scratchFolder({ conf: Buffer.from(alter(server.read()), 'latin1') }), 'conf');
      return network.startDhcpd({ config, leases: server.path('leases') });
    };
    let daemon = await start();
    server.smf.start = async () => {
      await daemon?.stop();
      daemon = await start().catch(() => undefined);
      return daemon !== undefined;
    };
    const startsOn = (change: typeof alter) => {
      alter = change;
    };
    return {
      ...server,
      startsOn,
      addressFor: async (last: number) => (await network.lease({ mac: mac(last) })).address,
    };
  }

  it('gives the client its reservation, and counts the leases that were given', async () => {
    const server = await realServer({ 'dhcpd.conf': conf });
    const given = [await server.addressFor(1), await server.addressFor(2), await server.addressFor(1)];
    expect((await reserve(server, [{ ...NEW, comment: '"; } é' }])).status).toBe('done');
    expect(await server.addressFor(0x20)).toBe('10.0.0.20');
    const [network] = (await server.config()).networks;
    expect(utilisation(network, new Date())).toMatchObject({ pool: 10, leased: 2, available: 8, reserved: 1 });
    expect(network.table.value.map(({ ip, mac }) => `${ip} ${mac}`).sort()).toEqual(
      [`${given[0]} ${mac(1)}`, `${given[1]} ${mac(2)}`, `10.0.0.20 ${NEW.mac}`].sort(),
    );
  });

  it('rolls back a change that passes dhcpd -t and then stops the server from starting', async () => {
    const server = await realServer({ 'dhcpd.conf': conf });
    // Here the new file also loses the subnet of the server's interface, which only a real start notices.
    server.startsOn((text) => (text.includes(NEW.ip) ? text.replaceAll('10.0.0.', '10.0.7.') : text));
    const outcome = await reserve(server);
    expect([outcome.status, outcome.details[0]]).toEqual(['failed', expect.stringContaining('Rolled back')]);
    expect([server.read(), server.smf.state]).toEqual([conf, 'online']);
    expect(await server.addressFor(0x20)).toMatch(/^10\.0\.0\.10\d$/);
  });

  it('tests a change to an included file through copies, and shows no line that dhcpd refuses', async () => {
    const files = { 'dhcpd.conf': `${conf}include "FOLDER/middle";\n`, middle: 'include "FOLDER/hosts";\n' };
    const twins = fixed('twin', 1, '10.0.0.7') + fixed('twin', 2, '10.0.0.8');
    const server = dhcpdHost({ ...files, hosts: twins }, { realTest: true });
    expect((await reserve(server)).message).toContain('twin: already exists');
    expect((await server.apply(await planReleasing(server, '10.0.0.8'))).status).toBe('done');
    expect(server.names()).toEqual(['dhcpd.conf', 'hosts', 'hosts.ID.bak', 'leases', 'middle']);
    expect(server.read('hosts')).toBe(fixed('twin', 1, '10.0.0.7'));

    appendFileSync(server.path('dhcpd.conf'), `key bad { secret "${SECRET}"; nonsense; }\n`);
    const outcome = await server.apply(planRestartDhcpd(await server.config(), QUICK));
    expect(outcome).toMatchObject({ status: 'failed', message: expect.stringContaining('line 5: ') });
    expect([JSON.stringify(outcome).includes(SECRET), server.smf.contract]).toEqual([false, 71]);
  });
});
