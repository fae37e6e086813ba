import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { explainClient } from '../../src/dhcp/explain.js';
import { exportDhcp } from '../../src/dhcp/export.js';
import { knownAddresses } from '../../src/dhcp/model.js';
import { optionCatalogue } from '../../src/dhcp/options/catalogue.js';
import { configFromOutputs } from '../../src/health/saved/dhcp-tables.js';
import { dhcpNetwork, dhcpNetworkNeeds } from '../support/dhcp-network.js';
import { CORPUS, describeNeeding } from '../support/needs.js';
import { eventually } from '../support/processes.js';
import { scratchFolder } from '../support/scratch.js';
import { subOptions, wireBytes } from './support/kea-model.js';
import { dhtadmText, pntadmText } from './support/outputs.js';

const SERVERS = { isc: 'dhcpd', kea: 'kea-dhcp4' };
const REFUSALS = { isc: 'no free leases', kea: 'ALLOC_ENGINE_V4_ALLOC_FAIL' };
/** The message type, the server's address, and the client's id sent back. */
const PROTOCOL_OPTIONS = ['53', '54', '61'];
const [PERMANENT, MANUAL, BOOTP] = [1, 2, 8];
const SUN = 'SUNW.Sun-Fire-V240';

const mac = (last) => `02:00:00:00:00:${last}`;
const idOf = (last) => `010200000000${last}`;
const inAnHour = () => Math.floor(Date.now() / 1000) + 3600;

function tables(records) {
  const macros = {
    '10.0.0.0': ':Subnet=255.255.255.0:Router=10.0.0.1:T1Time=200:T2Time=400:',
    // Kea numbers this network 1, so the leases must name the second subnet.
    '9.0.0.0': ':Subnet=255.255.255.0:',
    office: ':LeaseTim=7200:DNSdmain="a.example":NTPservs=10.0.0.2 10.0.0.3:Motd="a, \\"b\\"":Wpad="u":SrootNM="root":',
    boot: ':Include=office:LeaseTim=900:BootSrvA=10.0.0.9:BootSrvN="tftp":BootFile="a\\\\b":Router=10.0.0.4:',
    brief: ':LeaseTim=300:',
    [SUN]: ':NISdmain="sun":Router=10.0.0.99:',
    [idOf(11)]: ':Timeserv=10.0.0.7:',
    [idOf(21)]: ':Logserv=10.0.0.8:',
  };
  const symbols = {
    Motd: 'Site,200,ASCII,1,0',
    Wpad: 'Site,252,ASCII,1,0',
    SrootNM: `Vendor=${SUN},3,ASCII,1,0`,
  };
  const rows = records.map((record) => ({ macro: 'office', server: '10.0.0.5', ...record }));
  return configFromOutputs([
    { file: 'macros', text: dhtadmText(macros, symbols) },
    { file: 'table', text: pntadmText(rows) },
  ]);
}

/** Runs a server on the exported files, exactly as they are. */
async function migrate(config, format, options, address = '10.0.0.5/24') {
  const exported = exportDhcp(config, format, options);
  const leases = exported.leases ? { 'kea-leases4.csv': exported.leases.text } : {};
  const dataFolder = scratchFolder({ config: exported.text, ...leases });
  const files = { config: join(dataFolder, 'config'), leases: join(dataFolder, 'kea-leases4.csv'), dataFolder };
  const network = await dhcpNetwork(address);
  const server = await (format === 'isc' ? network.startDhcpd(files) : network.startKea(files));
  const excused = new Set();

  /** The address that a client gets, once its options are seen to be those of `explain` but for the listed losses. */
  const addressOf = async (client) => {
    const lease = await network.lease(client);
    if (!lease) throw new Error(`${JSON.stringify(client)} got no lease:\n${server.log}`);
    const [{ options }] = explainClient(config, { client: lease.address, vendorClass: client.vendorClass });
    const catalogue = optionCatalogue(config.dhcptab.value.symbols);
    const received = receivedOptions(lease);
    const expected = {};
    for (const { name, category, code, value, macro } of options) {
      const key = category === 'Field' ? name : `${category === 'Vendor' ? 'vendor' : 'option'} ${code}`;
      const bytes = wireBytes(catalogue.get(name).type, value, catalogue.get(name).granularity);
      const isListed = exported.notCarriedOver.some((loss) => loss.option === name && loss.macro === macro);
      if (!isListed || received[key] === bytes) expected[key] = bytes;
      else {
        excused.add(name);
        delete received[key];
      }
    }
    expect(received, `${lease.address} for ${JSON.stringify(client)}`).toEqual(expected);
    return lease.address;
  };
  return { network, server, addressOf, excused };
}

function receivedOptions({ options, nextServer, serverName, bootFile }) {
  const sent = Object.entries(options).filter(([code]) => !PROTOCOL_OPTIONS.includes(code));
  return Object.fromEntries([
    ...sent.flatMap(([code, hex]) =>
      code === '43' ? subOptions(Buffer.from(hex, 'hex')) : [[`option ${code}`, hex.toLowerCase()]],
    ),
    ...(nextServer && nextServer !== '0.0.0.0' ? [['BootSrvA', wireBytes('IP', nextServer)]] : []),
    ...(serverName ? [['BootSrvN', wireBytes('ASCII', serverName)]] : []),
    ...(bootFile ? [['BootFile', wireBytes('ASCII', bootFile)]] : []),
  ]);
}

for (const [format, program] of Object.entries(SERVERS)) {
  describeNeeding(dhcpNetworkNeeds(program), `a move to a running ${program}`, () => {
    it('keeps every held address for its client, and gives the options that explain shows', async () => {
      const lease = inAnHour();
      const longId = `FF${'AB'.repeat(63)}`;
      const today = new Date(Date.now() - 11 * 3_600_000).toISOString().replace(/(....)-(..)-(..).*/, '$2/$3/$1');
      const held = [
        [{ id: idOf(10), lease }, { mac: mac(10) }],
        [
          { id: idOf(11), lease },
          { mac: mac(11), clientId: idOf(11), vendorClass: SUN },
        ],
        [
          { id: '00737730', lease },
          { mac: mac(12), clientId: '00737730', asksFor: [] },
        ],
        [
          { id: longId, lease: -1 },
          { mac: mac(13), clientId: longId },
        ],
        [{ id: idOf(14), lease: today }, { mac: mac(14) }],
        [{ id: idOf(15), lease: '21.08.09 23:05:09 MESZ' }, { mac: mac(15) }],
        [{ id: idOf(16), lease, server: '10.0.0.6' }, { mac: mac(16) }],
        [{ id: idOf(17), lease: 1, flags: PERMANENT }, { mac: mac(17) }],
        [{ id: idOf(18), flags: BOOTP }, { mac: mac(18) }],
        [
          { id: idOf(20), flags: MANUAL, macro: 'boot' },
          { mac: mac(20), vendorClass: SUN },
        ],
        [
          { id: idOf(21), flags: MANUAL },
          { mac: mac(99), clientId: idOf(21) },
        ],
        [
          { id: '7072696E74', flags: MANUAL, macro: 'brief' },
          { mac: mac(20), clientId: '7072696E74' },
        ],
      ].map(([record, client], index) => ({ ip: `10.0.0.${100 + index}`, record, client }));
      const config = tables([
        ...held.map(({ ip, record }) => ({ ip, ...record })),
        { ip: '10.0.0.99', id: idOf(16), lease: lease - 60 },
        { ip: '10.0.0.120', id: '41', lease },
        { ip: '10.0.0.121', id: idOf(30), lease: 1000 },
      ]);
      const { network, server, addressOf, excused } = await migrate(config, format, { leases: true });

      // The newcomers are first. One wants a held address and gets the only one whose lease has ended.
      const newcomer = await network.lease({ mac: mac(40), had: '10.0.0.100' });
      expect(newcomer).toMatchObject({ address: '10.0.0.121', messages: expect.arrayContaining(['DHCPNAK']) });
      expect(await network.lease({ mac: mac(41), seconds: 1 })).toBeUndefined();
      await eventually(() => server.log).toContain(REFUSALS[format]);

      for (const { ip, client } of held) expect(await addressOf({ ...client, had: ip })).toBe(ip);
      // Only a lease of 300 s ends before T2Time, and only dhcpd cannot say "for ever".
      expect([...excused].sort()).toEqual(format === 'isc' ? ['LeaseTim', 'T2Time'] : ['T2Time']);
    });

    it('finds the lease of a client that has forgotten it or comes from another network', async () => {
      const lease = inAnHour();
      const config = tables([
        { ip: '10.0.0.100' },
        { ip: '10.0.0.101', id: idOf(10), lease },
        { ip: '10.0.0.102', id: '00737730', lease },
      ]);
      const { network, addressOf } = await migrate(config, format, { leases: true });
      expect(await addressOf({ mac: mac(12), clientId: '00737730' })).toBe('10.0.0.102');
      expect(await network.lease({ mac: mac(10), had: '192.0.2.7' })).toMatchObject({
        address: '10.0.0.101',
        messages: expect.arrayContaining(['DHCPNAK']),
      });
    });

    it('gives a held address away without the lease file, as the warning says', async () => {
      const { network } = await migrate(tables([{ ip: '10.0.0.100', id: idOf(10), lease: inAnHour() }]), format, {});
      expect(await network.lease({ mac: mac(40) })).toMatchObject({ address: '10.0.0.100' });
    });

    it('does not refuse the client of a Sun server that stays', async () => {
      const config = tables([
        { ip: '10.0.0.100' },
        { ip: '10.0.0.200', id: idOf(10), lease: inAnHour(), server: '10.0.0.6' },
      ]);
      const { network } = await migrate(config, format, { leases: true, servers: ['10.0.0.5'] });
      // No Sun server answers here, so the client gives up on its address and takes the new server's own.
      const { address, messages } = await network.lease({ mac: mac(10), had: '10.0.0.200', waitsToKeep: 1 });
      expect(address).toBe('10.0.0.100');
      expect(messages).not.toContain('DHCPNAK');
    });
  });

  describeNeeding({ ...dhcpNetworkNeeds(program), corpus: true }, `the corpus on a running ${program}`, () => {
    it('gives each reserved client its address, and options of every type', async () => {
      const read = (file) => ({ file, text: readFileSync(join(CORPUS, 'dhcp-migration', 'types', file), 'utf8') });
      const config = configFromOutputs([read('macros.txt'), read('table.txt')]);
      const { addressOf, excused } = await migrate(config, format, { leases: true }, '10.1.0.5/24');
      const reserved = config.networks.flatMap(knownAddresses).filter(({ flags }) => flags.includes('MANUAL'));
      expect(reserved).toHaveLength(5);
      for (const { ip, clientId, mac: own } of reserved) {
        expect(await addressOf(own ? { mac: own } : { mac: mac(50), clientId })).toBe(ip);
      }
      expect([...excused].sort()).toEqual(format === 'isc' ? ['Flag', 'LeaseTim'] : ['T1Time', 'T2Time']);
    });
  });
}
