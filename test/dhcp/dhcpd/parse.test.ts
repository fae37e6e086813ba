import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { auditDhcp } from '../../../src/dhcp/audit.js';
import { dhcpdDocument } from '../../../src/dhcp/dhcpd/document.js';
import { parseDhcpdConf } from '../../../src/dhcp/dhcpd/parse/conf.js';
import { LeaseFileReader, parseDhcpdLeases } from '../../../src/dhcp/dhcpd/parse/leases.js';
import { concealSecrets } from '../../../src/dhcp/dhcpd/parse/secrets.js';
import { WHOLE_LEASE } from '../../../src/dhcp/dhcpd/parse/usual-lease.js';
import { dhcpdFromFiles, sortDhcpdFiles } from '../../../src/dhcp/dhcpd/saved-files.js';
import { InputError } from '../../../src/text/errors.js';
import { scratchFolder } from '../../support/scratch.js';
import { configOf, fixed, KEY, lease, NOW, SECRET, SUBNET } from './support.js';

const FUZZ = { seed: 15, numRuns: 400 };
const withIncludes = (files: Record<string, string>) =>
  parseDhcpdConf({ path: 'main', text: files.main }, (path) =>
    path in files ? { path, text: files[path] } : { problem: 'no such file' },
  );

const RICH_LEASE = String.raw`lease 10.0.0.101 {
  starts epoch 1425283200; # Mon Mar 02 08:00:00 2015
  ends never;
  cltt 1 2020/01/06 10:00:46;
  binding state active;
  rewind binding state free;
  hardware ethernet 02:00:5e:00:00:02;
  uid "\001\"\\};#\012";
  set vendor = "a;b } #c";
  client-hostname "desk \"4\"";
}
`;

describe('the configuration', () => {
  it('is read whatever its layout, and a subnet takes the routers of the scope around it', () => {
    const { conf } = configOf(`shared-network "a b" { SUBNET 10.0.0.0 NETMASK 255.255.255.0{}
      option note code 224 = { text, text }; if exists x { log("range 1.1.1.1;"); } else { }
      pool { Range dynamic-bootp 10.0.0.9 # reversed
        10.0.0.05; Deny unknown-clients; } option routers 10.0.0.1, gw.example; }`);
    expect(conf.subnets).toMatchObject([{ prefix: 24, sharedNetwork: 'a b', routers: ['10.0.0.1', 'gw.example'] }]);
    expect(conf.ranges).toMatchObject([{ first: 0x0a000005, last: 0x0a000009, permits: ['deny unknown-clients'] }]);
    expect(conf.warnings).toEqual([]);
  });

  it.each([
    ['option routers 10.0.0.1\n range 10.0.0.5 10.0.0.9;', 'has no ";"'],
    ['range 10.0.0.5 10.0.0.9', 'has no ";"'],
    ['range 10.0.0.5 10.0.0.300;', 'not one address or two'],
    ['range 10.0.0.5 10.0.1.9;', 'not inside one subnet'],
    ['range 10.0.0.5 10.0.0.9; range 10.0.0.9;', 'overlaps'],
    ['host a { fixed-address 10.0.0.256; }', 'not a list of addresses'],
    ['host a { hardware ethernet 00-11-22-33-44-55; }', 'not hex bytes'],
  ])('does not pass over `%s`', (inside, message) => {
    const config = configOf(`subnet 10.0.0.0 netmask 255.255.255.0 {\n${inside} }`);
    expect(config.warnings).toMatchObject([{ line: 2, message: expect.stringContaining(message) }]);
    expect(auditDhcp(config, { now: NOW })[0].severity).toBe('unknown');
  });

  const chain = Object.fromEntries(Array.from({ length: 18 }, (_, index) => [`f${index}`, `include "f${index + 1}";`]));
  it.each([
    [
      { main: 'include "a";', a: '\ngroup { include "main"; }' },
      'a:2: the includes form a loop: main includes a includes main',
    ],
    [{ main: 'include "f0";', ...chain }, 'f15:1: includes nest deeper than the limit of 16'],
    [{ main: 'include "a";'.repeat(40), a: 'include "b";'.repeat(40), b: '' }, 'limit of 1000'],
    [{ main: '\ninclude "a";' }, 'main:2: cannot include a: no such file'],
    [{ main: `${SUBNET}group {` }, 'main:2: this block has no closing'],
    [{ main: 'group {'.repeat(100) }, 'limit of 64'],
    [{ main: lease('10.0.0.1') }, 'it looks like a lease file'],
    [{ main: '# nothing\n' }, 'it has no statement'],
  ])('is refused with its place: %#', (files, message) => {
    expect(() => withIncludes(files)).toThrow(message);
  });

  it.each([
    KEY,
    `key k {\n SECRET\n ${SECRET}\n ;}`,
    `key k { algorithm hmac-md5 secret "${SECRET}" }`,
    `key "k {\n secret "${SECRET}"; }`,
    `# secret "${SECRET}";`,
    `# secret\n#  ${SECRET.replace('==', '')};`,
  ])('keeps its lines and loses its secret: %j', (text) => {
    const concealed = concealSecrets(text);
    expect(concealed).not.toContain(SECRET.slice(0, 12));
    expect(concealed.split('\n')).toHaveLength(text.split('\n').length);
  });

  it('conceals nothing else', () => {
    const text = `${fixed('secret', 1, '10.0.0.9')}option note "top secret"; # the secretary\n`;
    expect(concealSecrets(text)).toBe(text);
  });
});

describe('the lease file', () => {
  it('gives the same record by the quick way and by the general one', () => {
    WHOLE_LEASE.pattern.lastIndex = 0;
    expect(WHOLE_LEASE.pattern.test(RICH_LEASE)).toBe(true);
    const expected = {
      starts: 1425283200,
      ends: -1,
      clientId: '01225C7D3B230A',
      hostname: 'desk "4"',
      binding: 'active',
    };
    for (const text of [RICH_LEASE, RICH_LEASE.replace('lease', 'LEASE')]) {
      expect([...parseDhcpdLeases(text).leases.values()]).toMatchObject([expected]);
    }
  });

  it('replaces a record whole, and counts alike when it leaves the clients out', () => {
    const text = `${RICH_LEASE}lease 10.0.0.101 {\n  binding state free;\n}\n${lease('10.0.0.102')}`;
    const nothing = { starts: null, ends: null, mac: null, clientId: null, hostname: null };
    const replaced = { ...nothing, address: 0x0a000065, binding: 'free' };
    const running = { address: 0x0a000066, binding: 'active', ends: Date.UTC(2099, 0, 1) / 1000 };
    const counting = new LeaseFileReader({ countsOnly: true });
    counting.push(text);
    for (const { leases } of [parseDhcpdLeases(text), counting.end()]) {
      expect([...leases.values()]).toMatchObject([replaced, running]);
    }
  });

  it('drops a torn last record in silence, but not one that hides others', () => {
    const torn = `${lease('10.0.0.1')}lease 10.0.0.2 {\n  starts 0 20`;
    expect(parseDhcpdLeases(torn)).toMatchObject({ leases: { size: 1 }, warnings: [] });
    expect(parseDhcpdLeases(`${torn}\n${lease('10.0.0.3')}`).warnings).toMatchObject([{ line: 8 }]);
  });

  it('counts a record that it cannot read as leased, and says where it is', () => {
    const { leases, warnings } = parseDhcpdLeases(lease('10.0.0.1').repeat(3000) + lease('10.0.0.2', 'odd', 'soon'));
    expect([...leases.values()][1]).toMatchObject({ binding: 'active', ends: null });
    expect(warnings.map(({ line }) => line)).toEqual([21_003, 21_004]);
  });

  it.each([
    [SUBNET, 'not a dhcpd lease file'],
    ['cat: cannot open dhcpd.leases\n', 'not a dhcpd lease file'],
    [`lease 10.0.0.1 { uid "${'x'.repeat(1_400_000)}`, 'limit of 1 MB'],
  ])('refuses text of another kind: %#', (text, message) => {
    expect(() => parseDhcpdLeases(text)).toThrow(message);
  });
});

describe('saved files', () => {
  const summary = (files, ...names: string[]) => {
    const folder = scratchFolder(files);
    const { dhcpd } = sortDhcpdFiles(names.map((name) => ({ path: join(folder, name) })));
    return dhcpdDocument(dhcpdFromFiles(dhcpd, NOW), NOW).subnets.map(({ size, used }) => [size, used]);
  };
  const pasted = (text: string) =>
    Buffer.from(`\uFEFFroot@gw:~# cat x\n${text}root@gw:~# `.replaceAll('\n', '\r\n'), 'utf16le');

  it('are known in any order, even pasted and saved on Windows', () => {
    expect(summary({ a: pasted(lease('10.0.0.100')), b: pasted(SUBNET) }, 'a', 'b')).toEqual([[10, 1]]);
  });

  it('find an include beside the main file, and never take missing leases for none', () => {
    const files = { main: 'include "/etc/no-such-folder/nets.conf";', 'nets.conf': SUBNET, 'dhcpd.leases': '' };
    expect(summary(files, 'main')).toEqual([[10, null]]);
    expect(summary(files, 'nets.conf', 'dhcpd.leases', 'main')).toEqual([[10, 0]]);
  });
});

describe('fuzzing', () => {
  const PIECES = [
    '{',
    '}',
    ';',
    '"',
    '\\',
    '#',
    ',',
    '\n',
    ' ',
    'é',
    'range ',
    'pool {',
    'host ',
    'lease ',
    'ends ',
    '9',
  ];
  const damaged = (text: string) =>
    fc
      .array(fc.tuple(fc.nat(text.length), fc.nat(12), fc.constantFrom('', ...PIECES)), { maxLength: 4 })
      .map((cuts) =>
        cuts.reduce((now, [at, length, piece]) => now.slice(0, at) + piece + now.slice(at + length), text),
      );
  const outcome = (read: () => unknown) => {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return error.message;
    }
  };
  const journal = `${RICH_LEASE}${fixed('a', 1, '10.0.0.9')}${lease('10.0.0.101', 'free')}${lease('10.0.0.102')}`;

  it('reads or refuses a damaged configuration, and never shows its secret', () => {
    const conf = `${SUBNET}shared-network n { pool { range 10.0.0.7; } group { ${fixed('a', 1, '10.0.0.9, b')} } }\n`;
    const check = (text: string) => {
      const read = () => {
        const config = configOf(text + KEY, journal);
        return [dhcpdDocument(config, NOW), auditDhcp(config, { now: NOW })];
      };
      expect(JSON.stringify(outcome(read))).not.toContain(SECRET);
    };
    fc.assert(fc.property(damaged(conf), check), FUZZ);
  });

  it('reads a damaged lease file alike however it is cut, and by either way', () => {
    const check = (text: string, size: number) => {
      const inPieces = () => {
        const reader = new LeaseFileReader();
        for (let at = 0; at < text.length; at += size) reader.push(text.slice(at, at + size));
        return reader.end();
      };
      const whole = outcome(() => parseDhcpdLeases(text));
      expect(outcome(inPieces)).toEqual(whole);
      // A space at the end of a record's first line keeps it from the quick way.
      expect(outcome(() => parseDhcpdLeases(text.replace(/^(lease [\d.]+ \{)$/gm, '$1 ')))).toEqual(whole);
    };
    fc.assert(fc.property(damaged(journal), fc.integer({ min: 1, max: 200 }), check), FUZZ);
  });
});
