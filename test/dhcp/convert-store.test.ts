import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { DHCP_SERVICE } from '../../src/dhcp/commands.js';
import { planConvertStore, prepareConvertStore } from '../../src/dhcp/plans/convert-store.js';
import { dhcpHost, dhcpState, SMALL_SERVER, setDhcpFaults } from '../support/dhcp.js';

const BINARY = { store: 'SUNWbinfiles' };
const DELETING = { ...BINARY, deleteOld: true };
const OLD_TABLES = ['SUNWfiles1_10_0_2_0', 'SUNWfiles1_dhcptab'];
const oldTables = (host) => readdirSync(join(host.root, 'var/dhcp')).sort();

describe.concurrent('converting the data store', () => {
  it('stops the daemon first, keeps the old tables, and leaves the daemon running', async () => {
    const host = dhcpHost(SMALL_SERVER);
    const outcome = await host.change(planConvertStore, { store: 'sunwbinfiles' });
    expect([outcome.status, outcome.saved.length]).toEqual(['done', 2]);
    expect(host.changes()).toEqual([
      `svcadm disable -st ${DHCP_SERVICE}`,
      'dhcpconfig -C -r SUNWbinfiles -p /var/dhcp -f -k',
      `svcadm enable ${DHCP_SERVICE}`,
    ]);
    expect(dhcpState(host)).toMatchObject({ running: true, serviceEnabled: true, stopping: 0 });
    expect(oldTables(host)).toEqual(OLD_TABLES);
    expect((await host.change(planConvertStore, BINARY)).status).toBe('unchanged');
  });

  it.each([
    [{ enabled: false, running: true }, 'The daemon is stopped for the conversion', true],
    [{ running: false }, 'The daemon is started afterwards', true],
    [{ enabled: false }, 'The old SUNWfiles tables', false],
  ])('says what it does to a daemon that is %j', async (daemon, consequence, running) => {
    const host = dhcpHost({ ...SMALL_SERVER, ...daemon });
    const plan = planConvertStore(await host.config(), BINARY);
    expect(plan.consequences.at(-1)).toContain(consequence);
    expect([(await host.apply(plan)).status, dhcpState(host).running]).toEqual(['done', running]);
  });

  it('starts the daemon again when dhcpconfig gives up', async () => {
    const host = dhcpHost(SMALL_SERVER);
    setDhcpFaults(host, { conversionRefused: true });
    expect(await host.change(planConvertStore, BINARY)).toMatchObject({
      status: 'failed',
      message: expect.stringContaining('creating location'),
      details: ['The data store is still SUNWfiles in /var/dhcp.'],
    });
    expect(dhcpState(host)).toMatchObject({ running: true, serviceEnabled: true });
  });

  it('refuses a store that has tables, both when it plans and when it runs', async () => {
    const host = dhcpHost({ ...SMALL_SERVER, enabled: false });
    await host.change(planConvertStore, BINARY);
    host.calls.length = 0;
    const back = { store: 'SUNWfiles' };
    const refusal = 'already has SUNWfiles tables';
    await expect(prepareConvertStore(host, await host.config(), back)).rejects.toThrow(refusal);
    expect(await host.change(planConvertStore, back)).toMatchObject({ message: expect.stringContaining(refusal) });
    expect(host.changes()).toEqual([]);
    expect((await host.change(planConvertStore, { ...back, path: '/var/dhcp2' })).status).toBe('done');
  });

  it('deletes the old tables after a typed word, though a lease was given out meanwhile', async () => {
    const host = dhcpHost(SMALL_SERVER);
    setDhcpFaults(host, { changedInConversion: { '10.0.2.101': { id: '01001BFC92BC77', lease: 2_100_000_000 } } });
    const plan = planConvertStore(await host.config(), DELETING);
    expect([plan.confirmWord, (await host.apply(plan)).status, oldTables(host)]).toEqual(['SUNWbinfiles', 'done', []]);
    expect(Object.keys(dhcpState(host).tables['10.0.2.0'])).toHaveLength(4);
  });

  it.each([
    [{ lostInConversion: ['10.0.2.0'] }, 'lacks network 10.0.2.0, 10.0.2.10, 10.0.2.100-10.0.2.102.'],
    [{ changedInConversion: { Locale: { value: ':UTCoffst=1:' } } }, 'has other values for macro Locale.'],
    [{ changedInConversion: { '10.0.2.10': { comment: '' } } }, 'has other values for 10.0.2.10.'],
    [{ changedInConversion: { '10.0.2.10': { id: '00', lease: 9 } } }, 'has other values for 10.0.2.10.'],
    [{ changedInConversion: { '10.0.2.100': { id: '00', lease: 0 } } }, 'has other values for 10.0.2.100.'],
  ])('keeps the old tables after %j', async (faults, difference) => {
    const host = dhcpHost({ ...SMALL_SERVER, enabled: false });
    setDhcpFaults(host, faults);
    expect(await host.change(planConvertStore, DELETING)).toMatchObject({
      status: 'failed',
      details: [
        `The new data store ${difference}`,
        expect.stringContaining('set RESOURCE=SUNWfiles and PATH=/var/dhcp'),
      ],
    });
    expect(oldTables(host)).toEqual(OLD_TABLES);
  });
});
