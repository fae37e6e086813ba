import { describe, expect, it } from 'vitest';
import { auditDhcp } from '../../src/dhcp/audit.js';
import { explainClient } from '../../src/dhcp/explain.js';
import { exportDhcp } from '../../src/dhcp/export.js';
import { NOW, RUNNING_LEASE, savedConfig } from './support/outputs.js';

const NETWORK = { '10.0.0.0': ':Subnet=255.255.255.0:Router=10.0.0.1:' };
const CLIENT = '01001BFC92BC10';
const chain = (length, copies = 1) =>
  Object.fromEntries(
    Array.from({ length: length + 1 }, (_, n) => [
      `m${n}`,
      n < length ? `:${`Include=m${n + 1}:`.repeat(copies)}` : ':MTU=1400:',
    ]),
  );

describe('explain', () => {
  const config = savedConfig({
    macros: {
      'SUNW.x': ':MTU=1001:IpTTL=1:NISdmain="class":BootFile="class":',
      '10.0.0.0': ':Subnet=255.255.255.0:MTU=1002:IpTTL=2:NISdmain="network":Router=10.0.0.1:Router=10.0.0.2:',
      base: ':DNSdmain="base":TcpTTL=9:SrootNM="depot":',
      office: ':DNSdmain="before":Include=base:TcpTTL=3:MTU=1003:IpTTL=3:Include=gone:',
      [CLIENT]: ':MTU=1004:',
    },
    symbols: { SrootNM: 'Vendor=SUNW.x,3,ASCII,1,0' },
    records: [
      { ip: '10.0.0.5', id: CLIENT, flags: 2, macro: 'office' },
      { ip: '10.0.0.6', macro: 'base' },
    ],
  });
  const sources = (input) =>
    Object.fromEntries(
      explainClient(config, input)[0].options.map(({ name, value, macro }) => [name, `${value} from ${macro}`]),
    );

  it('merges class, network, address and client, with each Include where it stands', () => {
    expect(sources({ client: '0:1b:fc:92:bc:10', vendorClass: 'SUNW.x' })).toEqual({
      BootFile: 'class from SUNW.x',
      Subnet: '255.255.255.0 from 10.0.0.0',
      NISdmain: 'network from 10.0.0.0',
      Router: '10.0.0.2 from 10.0.0.0',
      DNSdmain: 'base from base',
      SrootNM: 'depot from base',
      TcpTTL: '3 from office',
      IpTTL: '3 from office',
      MTU: `1004 from ${CLIENT}`,
      LeaseTim: '3600 from null',
    });
  });

  it('shows what was overridden, and withholds a vendor option from other classes', () => {
    const [{ options, notes }] = explainClient(config, { client: '10.0.0.5' });
    expect(options.find(({ name }) => name === 'MTU').overrides.map(({ value }) => value)).toEqual(['1002', '1003']);
    expect(options.find(({ name }) => name === 'DNSdmain').via).toEqual(['office']);
    expect(options.map(({ name }) => name)).not.toContain('SrootNM');
    expect(notes.join('\n')).toMatch(/includes gone, which does not exist[\s\S]*SrootNM/);
  });

  it('offers an unknown MAC a free address, and refuses what is neither', () => {
    expect(explainClient(config, { client: 'a:b:c:d:e:f' })).toMatchObject([
      { ip: '10.0.0.6', clientId: '010A0B0C0D0E0F' },
    ]);
    expect(() => explainClient(config, { client: 'printer' })).toThrow('not an IP address');
    expect(() => explainClient(config, { client: '10.9.0.1' })).toThrow('outside every network');
  });

  it('stops at 20 Includes, however wide the tree', () => {
    const reaches = (length) => {
      const deep = savedConfig({
        macros: { ...NETWORK, ...chain(length, 10) },
        records: [{ ip: '10.0.0.5', macro: 'm0' }],
      });
      return explainClient(deep, { client: '10.0.0.5' })[0].options.some(({ name }) => name === 'MTU');
    };
    expect([reaches(20), reaches(21)]).toEqual([true, false]);
  });
});

describe('audit', () => {
  const leased = (count, of) =>
    Array.from({ length: of }, (_, n) => ({
      ip: `10.0.0.${n + 10}`,
      ...(n < count && { id: `01${n + 10}`, lease: RUNNING_LEASE }),
    }));
  const twice = (flags) => [
    { ip: '10.0.0.5', id: CLIENT, flags: 2 },
    { ip: '10.0.0.6', id: CLIENT, flags },
  ];

  it.each([
    [{}, leased(8, 10), []],
    [{}, leased(9, 10), ['warning dhcp-pool-nearly-full 10.0.0.0']],
    [{}, [...leased(3, 3), { ip: '10.0.0.99', flags: 4 }], ['critical dhcp-pool-exhausted 10.0.0.0']],
    [{ office: ':MTU=1400:' }, [{ ip: '10.0.0.5', macro: 'Office' }], ['warning dhcp-missing-macro Office']],
    [{}, [{ ip: '192.168.1.5' }], ['warning dhcp-missing-network-macro 192.168.1.0']],
    [{ a: ':Include=gone:' }, [], ['warning dhcp-missing-include a']],
    [
      { b: ':Include=a:', a: ':Include=b:', c: ':Include=c:' },
      [],
      ['warning dhcp-include-loop a', 'warning dhcp-include-loop c'],
    ],
    [{ a: ':Include=b:Include=c:', b: ':Include=c:', c: ':MTU=1400:' }, [], []],
    [chain(20), [], []],
    [chain(12_000), [], ['warning dhcp-include-too-deep m11979']],
    [{ a: ':Nonesuch=1:' }, [], ['warning dhcp-unknown-option a']],
    [{ a: ':Router=10.0.0.1:Router=10.0.0.2:' }, [], ['warning dhcp-repeated-router a']],
    [{ a: ':Router=10.0.1.1:' }, [{ ip: '10.0.0.5', macro: 'a' }], ['warning dhcp-router-outside-subnet 10.0.0.0']],
    [{}, [{ ip: '10.0.0.1' }], ['warning dhcp-router-in-pool 10.0.0.0']],
    [{}, [{ ip: '10.0.0.1', flags: 4 }], []],
    [{}, twice(0), [`warning dhcp-duplicate-client-id ${CLIENT}`]],
    [{}, twice(4), []],
    [{}, [{ ip: '10.0.0.255' }], ['warning dhcp-address-outside-network 10.0.0.0']],
  ])('case %#', (macros, records, expected) => {
    const findings = auditDhcp(savedConfig({ macros: { ...NETWORK, ...macros }, records }), { now: NOW });
    expect(findings.map(({ severity, rule, subject }) => `${severity} ${rule} ${subject}`)).toEqual(expected);
  });

  it('takes thresholds', () => {
    const config = savedConfig({ macros: NETWORK, records: leased(8, 10) });
    expect(auditDhcp(config, { now: NOW, thresholds: { criticalPercent: 80 } })).toMatchObject([
      { severity: 'critical' },
    ]);
  });
});

describe('export', () => {
  const config = savedConfig({
    macros: {
      ...NETWORK,
      PXEClient: ':BootFile="pxe":',
      office: ':LeaseTim=600:StaticRt=10.1.0.0 10.0.0.1 10.2.0.0 10.0.0.1:IpFwdF=1:Motd="a \\"b\\";}":NTPservs=clock:',
      short: ':LeaseTim=60:BootSrvA=10.0.0.2:SrootNM="a":',
    },
    symbols: { Motd: 'Site,200,ASCII,1,0', SrootNM: 'Vendor=SUNW.x,3,ASCII,1,0' },
    records: [
      ...[10, 11, 12, 14, 20].map((host) => ({ ip: `10.0.0.${host}`, macro: 'office' })),
      { ip: '10.0.0.13', flags: 4, macro: 'office' },
      { ip: '10.0.0.15', id: CLIENT, flags: 2, macro: 'office', comment: 'printer' },
      { ip: '10.0.0.16', macro: 'short' },
    ],
  });

  it('writes ISC scopes in which a class yields to the subnet, and lists what is left out', () => {
    const { text, notCarriedOver } = exportDhcp(config, 'isc');
    expect(notCarriedOver.map(({ subject }) => subject)).toEqual([
      'NTPservs in macro office',
      '10.0.0.13',
      'the exact match of 1 reservation',
      'the host name, broadcast address and MTU that no macro sets',
    ]);
    expect(text.replace(/^ *#.*\n/gm, '').replace(/\s+/g, ' ')).toBe(
      ` authoritative; dhcp-cache-threshold 0; default-lease-time 3600; max-lease-time 3600;
        option sun-Motd-200 code 200 = text;
        option dhcp-parameter-request-list = concat(option dhcp-parameter-request-list, 01:03:13:21:2b:33:c8);
        if option vendor-class-identifier = "PXEClient" { filename "pxe"; }
        subnet 10.0.0.0 netmask 255.255.255.0 {
          option subnet-mask 255.255.255.0; option routers 10.0.0.1; default-lease-time 600; max-lease-time 600;
          pool {
            range 10.0.0.10 10.0.0.12; range 10.0.0.14 10.0.0.14; range 10.0.0.20 10.0.0.20;
            option static-routes 10.1.0.0 10.0.0.1, 10.2.0.0 10.0.0.1; option ip-forwarding true; option sun-Motd-200 "a \\"b\\";}";
          }
          pool {
            range 10.0.0.16 10.0.0.16; default-lease-time 60; max-lease-time 60; next-server 10.0.0.2;
            if option vendor-class-identifier = "SUNW.x" { option vendor-encapsulated-options 03:01:61:ff; }
          }
        }
        group {
          option static-routes 10.1.0.0 10.0.0.1, 10.2.0.0 10.0.0.1; option ip-forwarding true; option sun-Motd-200 "a \\"b\\";}";
          host host-10-0-0-15 {
            hardware ethernet 00:1b:fc:92:bc:10; option dhcp-client-identifier 01:00:1b:fc:92:bc:10; fixed-address 10.0.0.15;
          }
        } `.replace(/\s+/g, ' '),
    );
  });

  it('lists the lease time of a second pool, which Kea cannot hold', () => {
    const { text, notCarriedOver } = exportDhcp(config, 'kea');
    expect(notCarriedOver.at(-1)).toMatchObject({ option: 'LeaseTim', macro: 'short' });
    expect(text).toContain('// - LeaseTim in macro short: Kea has one lease time');
  });
});
