import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { planAddRange, planModify, planRemoveAddresses, planUnusable } from '../../src/dhcp/plans/addresses.js';
import { planRelease } from '../../src/dhcp/plans/release.js';
import { planReserve } from '../../src/dhcp/plans/reserve.js';
import { dhcpHost, dhcpState, SMALL_SERVER, setDhcpFaults } from '../support/dhcp.js';

const table = (host) => dhcpState(host).tables['10.0.2.0'];
const NEW_MAC = 'a:b:c:d:e:f';

describe('a range', () => {
  it('is added by one batch, with progress', async () => {
    const host = dhcpHost(SMALL_SERVER);
    const progress = [];
    const plan = planAddRange(await host.config(), { range: '10.0.2.110-209' });
    expect((await host.apply(plan, { onProgress: (line) => progress.push(line) })).status).toBe('done');
    expect([host.changes(), progress.at(-1)]).toEqual([['pntadm -v -B'], '100 of 100 addresses']);
    expect(table(host)['10.0.2.209']).toMatchObject({ id: '00', flags: 0, macro: 'standin' });
  });

  it('fails, naming the address, when a line fails and the batch exits 0', async () => {
    const host = dhcpHost(SMALL_SERVER);
    setDhcpFaults(host, { failingAddresses: ['10.0.2.111'] });
    expect(await host.change(planAddRange, { range: '10.0.2.110-114' })).toMatchObject({
      status: 'failed',
      message: expect.stringContaining('1 error in a batch of 5 lines'),
      details: ['4 of 5 changes to 10.0.2.0 took effect.', 'Not added: 10.0.2.111'],
    });
    setDhcpFaults(host, {});
    expect((await host.change(planAddRange, { range: '10.0.2.110-114', skipExisting: true })).status).toBe('done');
  });

  it('fails when a line is lost without a word', async () => {
    const host = dhcpHost(SMALL_SERVER);
    setDhcpFaults(host, { ignoredAddresses: ['10.0.2.111'] });
    const { status, details } = await host.change(planAddRange, { range: '10.0.2.110-114' });
    expect([status, details[1]]).toEqual(['failed', 'Not added: 10.0.2.111']);
  });

  it('carries any comment through the shell that splits each line', async () => {
    const host = dhcpHost(SMALL_SERVER);
    const comments = fc.string({ unit: fc.constantFrom(...'a -#$\'"\\`;|&*('), minLength: 1, maxLength: 20 });
    const property = fc.asyncProperty(comments, async (comment) => {
      const outcome = await host.change(planModify, { addresses: ['10.0.2.101-102'], comment });
      expect(outcome.status).toMatch(/done|unchanged/);
      expect(table(host)['10.0.2.102'].comment).toBe(comment.trim());
    });
    await fc.assert(property, { numRuns: 40, examples: [['-rack 4'], ['ends in \\'], ['$HOME']] });
  });

  it.each([
    [{ range: '10.0.2.90-110' }, 'already contains 10.0.2.100-10.0.2.102'],
    [{ range: '10.0.2.0-0' }, 'is the network address'],
    [{ range: '10.0.2.250-255' }, 'is the broadcast address'],
    [{ range: '10.0.2.250-10.0.3.5' }, '10.0.3.5 is outside 10.0.2.0/24'],
    [{ range: '10.0.2.60-50' }, 'ends before it starts'],
    [{ range: '10.0.2.1-9' }, 'is the router'],
    [{ range: '10.0.2.050' }, 'not an IPv4 address'],
    [{ range: '10.0.0.0-10.9.0.0' }, 'more than 65536'],
    [{ range: '10.0.2.50', macro: 'Standin' }, 'no macro "Standin"'],
    [{ range: '10.0.2.50', macro: '-y' }, 'starts with "-"'],
    [{ range: '10.0.2.50', comment: 'x'.repeat(49) }, 'keeps only 48'],
    [{ range: '10.0.2.50', comment: 'a\n\nb' }, 'line break'],
  ])('refuses %j', async (input, message) => {
    await expect(dhcpHost(SMALL_SERVER).change(planAddRange, input)).rejects.toThrow(message);
  });
});

describe('a reservation', () => {
  it.each([
    '0:1b:fc:92:bc:11',
    '00-1B-FC-92-BC-11',
    '001b.fc92.bc11',
    '001bfc92bc11',
    '001bfc-92bc11',
    '01001BFC92BC11',
    ' 00 1b fc 92 bc 11 ',
  ])('takes the MAC %s', async (mac) => {
    const host = dhcpHost(SMALL_SERVER);
    expect((await host.change(planReserve, [{ ip: '10.0.2.11', mac }])).status).toBe('done');
    expect(host.changes()).toEqual(['pntadm -A 10.0.2.11 -i 01001BFC92BC11 -f MANUAL -m standin -y 10.0.2.0']);
    expect((await host.change(planReserve, [{ ip: '10.0.2.11', mac }])).status).toBe('unchanged');
  });

  it("takes over a free address, keeps its owner, and frees the client's old lease", async () => {
    const host = dhcpHost(SMALL_SERVER);
    expect((await host.change(planReserve, [{ ip: '10.0.2.102', mac: '8:0:20:11:12:b7' }])).status).toBe('done');
    expect(table(host)).toMatchObject({
      '10.0.2.102': { id: '010800201112B7', flags: 2, server: '192.0.2.6' },
      '10.0.2.100': { id: '00', lease: 0 },
    });
  });

  it('stops if the address was leased while the question was open', async () => {
    const host = dhcpHost(SMALL_SERVER);
    const plan = planReserve(await host.config(), [{ ip: '10.0.2.101', mac: NEW_MAC }]);
    host.tool('pntadm', '-M', '10.0.2.101', '-i', '01AAAAAAAAAAAA', '10.0.2.0');
    expect((await host.apply(plan)).message).toContain('10.0.2.101 has changed since this plan was made');
    expect(host.changes()).toEqual([]);
  });

  it('lists every wrong row, and makes none', async () => {
    const rows = [
      ['10.0.2.20', NEW_MAC],
      ['10.0.2.20', '1:1:1:1:1:1'],
      ['10.0.2.21', '0A0B0C0D0E0F'],
      ['10.0.2.10', '2:2:2:2:2:2'],
      ['10.0.2.100', '3:3:3:3:3:3'],
      ['10.0.2.22', '001BFC92BC10'],
      ['10.0.2.255', '4:4:4:4:4:4'],
      ['10.0.2.23', '0:1b:fc:92:bc'],
      ['10.0.2.24', 'ff:ff:ff:ff:ff:ff'],
    ].map(([ip, mac], index) => ({ ip, mac, place: { file: 'a.csv', line: index + 1 } }));
    await expect(dhcpHost(SMALL_SERVER).change(planReserve, rows)).rejects.toThrow(
      [
        '8 reservations cannot be made, so none is:',
        'a.csv:2: 10.0.2.20 is given twice',
        'a.csv:3: 0A0B0C0D0E0F is given twice, first for 10.0.2.20',
        'a.csv:4: 10.0.2.10 is reserved for 00:1b:fc:92:bc:10',
        'a.csv:5: 10.0.2.100 is leased to 08:00:20:11:12:b7',
        'a.csv:6: 001BFC92BC10 already has the reservation 10.0.2.10',
        'a.csv:7: 10.0.2.255 is the broadcast address of 10.0.2.0/24',
        'a.csv:8: "0:1b:fc:92:bc" is not a MAC address or a client id',
        'a.csv:9: "ff:ff:ff:ff:ff:ff" cannot be the MAC address of a client',
      ].join('\n'),
    );
  });
});

describe('existing addresses', () => {
  it('keep their owning server through every kind of change', async () => {
    const host = dhcpHost(SMALL_SERVER);
    const addresses = ['10.0.2.102'];
    await host.change(planModify, { addresses, client: NEW_MAC, flags: 'manual+permanent', lease: 'forever' });
    expect(table(host)['10.0.2.102']).toMatchObject({ id: '010A0B0C0D0E0F', flags: 3, lease: -1, server: '192.0.2.6' });
    await host.change(planUnusable, { addresses });
    expect(table(host)['10.0.2.102'].flags).toBe(7);
    await host.change(planUnusable, { addresses, clear: true });
    await host.change(planRelease, { addresses });
    const moved = await host.change(planModify, { addresses, newAddress: '10.0.2.120', lease: '2030-02-28' });
    expect(moved.status).toBe('done');
    expect(table(host)['10.0.2.120']).toMatchObject({
      id: '00',
      flags: 0,
      lease: Date.UTC(2030, 1, 28) / 1000,
      server: '192.0.2.6',
    });
  });

  it('warn that an unusable reservation blocks its client', async () => {
    const { consequences } = planUnusable(await dhcpHost(SMALL_SERVER).config(), { addresses: ['10.0.2.10'] });
    expect(consequences).toEqual(['The client reserved at 10.0.2.10 will get no address at all.']);
  });

  it('are saved before they are removed', async () => {
    const host = dhcpHost(SMALL_SERVER);
    const { status, saved } = await host.change(planRemoveAddresses, { addresses: ['10.0.2.5-100'] });
    expect([status, Object.keys(table(host))]).toEqual(['done', ['10.0.2.101', '10.0.2.102']]);
    expect(readFileSync(saved[0], 'utf8')).toContain('01001BFC92BC10');
  });

  it('stay when the table cannot be saved', async () => {
    const host = dhcpHost(SMALL_SERVER);
    const plan = planRemoveAddresses(await host.config(), { addresses: ['10.0.2.10'] });
    setDhcpFaults(host, { unreadableTables: ['10.0.2.0'] });
    expect([(await host.apply(plan)).status, host.changes()]).toEqual(['failed', []]);
  });

  it.each([
    [{ lease: '2026-02-30' }, 'is not a date'],
    [{ lease: '03/04/2026' }, 'is not a date'],
    [{ lease: '2040-01-01' }, '2038'],
    [{ flags: 'STATIC' }, 'no flag "STATIC"'],
    [{ flags: 'MANUAL' }, 'reserved for no client'],
    [{ client: '001BFC92BC10' }, 'already has 10.0.2.10'],
    [{ newAddress: '10.0.2.100' }, 'already contains'],
    [{ newAddress: '10.0.3.1' }, 'outside'],
    [{ addresses: ['10.0.2.100-102'], client: NEW_MAC }, 'only one address'],
    [{ addresses: ['10.0.2.77'], comment: 'x' }, 'not in the table'],
    [{}, 'no field to change'],
  ])('refuse the modification %j', async (input, message) => {
    await expect(dhcpHost(SMALL_SERVER).change(planModify, { addresses: ['10.0.2.101'], ...input })).rejects.toThrow(
      message,
    );
  });
});
