import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { auditDhcp } from '../../src/dhcp/audit.js';
import { exportDhcp } from '../../src/dhcp/export.js';
import { parsePntadmList } from '../../src/dhcp/parse/pntadm-list.js';
import { parseReservations } from '../../src/dhcp/parse/reservations.js';
import { packagePath } from '../../src/files/package-path.js';
import { configFromOutputs } from '../../src/health/saved/dhcp-tables.js';
import { parseDhtadm, parsePntadm } from '../../src/health/saved/parsers.js';
import { InputError } from '../../src/text/errors.js';
import { dhtadmText, NOW, pntadmText } from './support/outputs.js';

const DHCPTAB = dhtadmText(
  {
    '10.0.0.0': String.raw`:Subnet=255.255.255.0:BootFile="http://a:1/\"b\"=c":Rootpath=x\:y:Include=__proto__:LeaseNeg`,
    ['__proto__']: ':NoNetBT=0x10:Motd=a b:',
    'a Macro b': ':MTU=1400:',
  },
  { NoNetBT: 'Vendor="MSFT 5.0" A,B,1,UNUMBER32,1,1', Motd: 'Site,200,ASCII,1,0' },
);
const TABLE = pntadmText([
  {
    ip: '10.0.0.5',
    id: '01001BFC92BC10',
    flags: 10,
    lease: '8/21/09 2:05:09 PM PDT',
    macro: 'a Macro b',
    comment: 'left  right',
  },
  { ip: '10.0.0.6', lease: -1, macro: 'fifteen_letters', comment: 'x' },
]);
const CSV = readFileSync(packagePath('test/fixtures/dhcp/reservations.csv'), 'utf8');

describe('tool output', () => {
  it('undoes quotes and backslashes, and splits only at the first =', () => {
    const { macros, symbols, warnings } = parseDhtadm(DHCPTAB);
    expect(macros[0].options.map(({ value }) => value)).toEqual([
      '255.255.255.0',
      'http://a:1/"b"=c',
      'x:y',
      '__proto__',
      null,
    ]);
    expect([macros[2].name, symbols[0].vendorClasses, warnings]).toEqual(['a Macro b', ['MSFT 5.0', 'A,B'], []]);
  });

  it('reads flags as decimal', () => {
    expect(parsePntadm(TABLE).addresses[0]).toMatchObject({
      flags: ['MANUAL', 'BOOTP'],
      macro: 'a Macro b',
      comment: 'left  right',
    });
  });

  it.each([
    [parseDhtadm, DHCPTAB],
    [parsePntadm, TABLE],
  ])('reads the same with tabs expanded, a prompt and CRLF (%#)', (parse, text) => {
    const expand = (line) => line.split('\t').reduce((done, cell) => done + ' '.repeat(8 - (done.length % 8)) + cell);
    expect(parse(`bash-3.2# cat saved\r\n${text.split('\n').map(expand).join('\r\n')}bash-3.2# `)).toEqual(parse(text));
  });

  it('warns of a line that it does not understand, and refuses an error message', () => {
    expect(parsePntadm(`${TABLE}00\t99\t10.0.0.7\n`).warnings).toMatchObject([{ line: 5 }]);
    expect(parsePntadmList('10.0.0.0\n10.0.0\n')).toMatchObject({ networks: ['10.0.0.0'], warnings: [{ line: 2 }] });
    for (const parse of [parseDhtadm, parsePntadm, parsePntadmList]) {
      expect(() => parse('pntadm: Table for 10.0.0.0 does not exist.\n')).toThrow('error message');
    }
    expect(() => parseDhtadm(TABLE)).toThrow('looks like `pntadm -P`');
    expect(() => parsePntadm('')).toThrow('it is empty');
  });
});

describe('a spreadsheet', () => {
  const values = (text) => parseReservations(text, 'a.csv').map(({ place: _, label: __, ...rest }) => rest);
  const ROW = { ip: '10.0.0.5', mac: '001122334455', comment: 'a, b' };

  it.each([
    'ip,mac,comment\n10.0.0.5,001122334455,"a, b"',
    '\uFEFFsep=;\r\nIP Address;MAC-Address;Description\r\n10.0.0.5;="001122334455";a, b\r\n;;\r\n',
    "Printers, March 2026\n\nOwner\tHost name\tHW address\tIPv4\nme\ta, b\t'001122334455\t 10.0.0.5\u00a0\n",
    '#,IP,MAC,Notes\n#1,10.0.0.5,001122334455,"a, b"\n# the rest, later\n',
    '# no header\r001122334455, 10.0.0.5, , "a,\nb"\r',
  ])('is read as %j', (text) => {
    expect(values(text)).toEqual([ROW]);
  });

  it('gives each row its line', () => {
    const rows = parseReservations('Title\n\nip,mac,comment\n10.0.0.5,a,"x\ny"\n\n10.0.0.6,b,\n', 'a.csv');
    expect(rows.map(({ place }) => place.line)).toEqual([4, 7]);
  });

  it.each([
    ['', 'a.csv:1: it is empty'],
    ['ip,mac\n', 'no reservation beneath it'],
    ['name,room\na,b\n', 'a.csv:1: found no column'],
    ['ip,mac,IP\n', 'two columns are called "ip"'],
    ['ip,mac\n10.0.0.5,1122334455\n', 'a.csv:2: the MAC "1122334455" has lost digits'],
    ['ip;mac\n10.0.0.5;1,12233E+11\n', 'has lost digits'],
    ['ip,mac\n10.0.0.5,"001122334455\n', 'a.csv:2: a quote is never closed'],
    ['ip,mac,comment\n10.0.0.5,001122334455,a, b\n', 'a.csv:2: this row has more than 3 cells'],
  ])('is refused as %j', (text, message) => {
    expect(() => values(text)).toThrow(message);
  });
});

describe('damaged input', () => {
  const pieces = fc.constantFrom(
    '',
    '\t',
    '\n',
    ' ',
    ':',
    '"',
    '\\',
    '=',
    ',',
    '0',
    '999',
    '-',
    '\r',
    'Include=',
    'é',
    '\x1b[',
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(12), pieces), { maxLength: 5 });
  const damaged = (text) =>
    fc.tuple(edits, fc.option(fc.nat(text.length))).map(([changes, end]) => {
      const edit = (done, [at, length, piece]) =>
        done.slice(0, at % text.length) + piece + done.slice((at % text.length) + length);
      return changes.reduce(edit, text).slice(0, end ?? undefined);
    });
  const givesResultOrClearError = (read) => {
    try {
      read();
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  };
  const readAll = (text) => {
    for (const parse of [parseDhtadm, parsePntadm, parsePntadmList, parseReservations])
      givesResultOrClearError(() => parse(text));
  };

  it('gives a result or a clear error', () => {
    fc.assert(fc.property(fc.oneof(...[DHCPTAB, TABLE, CSV, '10.0.0.0\n10.1.0.0\n'].map(damaged)), readAll), {
      numRuns: 400,
    });
  });

  it('can be audited and exported once it is read', () => {
    const property = fc.property(damaged(DHCPTAB), damaged(TABLE), (dhcptab, table) =>
      givesResultOrClearError(() => {
        const config = configFromOutputs([DHCPTAB, dhcptab, table].map((text) => ({ file: 'saved', text })));
        auditDhcp(config, { now: NOW });
        for (const format of ['isc', 'kea']) exportDhcp(config, format);
      }),
    );
    fc.assert(property, { numRuns: 200 });
  });

  it.each([' ', '\t', '"', ':', '\\', '0', '0 ', ',1', ' Macro ', '('])(
    'does not hang on a line of 100,000 %j',
    (unit) => {
      const run = unit.repeat(100_000 / unit.length);
      for (const text of [
        `${DHCPTAB}x Symbol Vendor=${run}x`,
        `${DHCPTAB}x${run}x`,
        `${TABLE}00 00 a b 0 m${run}x`,
        `${TABLE}00${run}x`,
        `${CSV}${run}x`,
      ]) {
        readAll(text);
      }
    },
  );
});
