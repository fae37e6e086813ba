import { describe, expect, it } from 'vitest';
import { mediaErrorText, reportText } from '../../src/demo/output/disks.js';
import {
  parseDiskinfo,
  parseFmdumpErrors,
  parseIostatErrors,
  parseIostatExtended,
} from '../../src/health/disks/parsers.js';
import { parseOutput } from '../../src/health/saved/parse-output.js';
import { diskNameOf, isOptical } from '../../src/pools/disks/names.js';
import { A, B, drivers, errorLog, loads, T0 } from './hosts.js';

const BAYS = `SCSI\t${A}\tACME\tSpinner 4T\tS001\t3726.02 GiB\tF-?-\t[0] Slot 3\n`;

describe('iostat -En', () => {
  it('splits at labels, whatever is blank or on one line', () => {
    const text = drivers({ serial: '', media: 2 }).replace('\nSize', 'Size');
    expect(parseIostatErrors(text)).toMatchObject({
      disks: [{ name: A, product: 'Spinner 4T', serial: null, sizeBytes: 4_000_787_030_016, mediaErrors: 2 }, {}, {}],
      warnings: [],
    });
  });

  it.each([
    ['a cut', drivers().replace(/Media Error[^V]*$/, '')],
    ['a count that is no number', drivers().replace('Media Error: 0', 'Media Error: x')],
    ['a lost first line', drivers().replace(new RegExp(`${B}.*\n`), '')],
  ])('warns of %s', (_, text) => expect(parseIostatErrors(text).warnings).not.toEqual([]));
});

describe('iostat -xn', () => {
  it('marks the averages since boot, also after a device has come or gone', () => {
    const { samples, warnings } = parseIostatExtended(`${loads({})}<<device added: c9t0d0>>\n${loads({})}`);
    expect([samples.map(({ sinceBoot }) => sinceBoot), warnings]).toEqual([[true, false, true, false], []]);
  });

  it('reads columns by name', () => {
    const text = 'device r/s w/s Mr/s Mw/s wait actv svc_t %w %b\nsd0 1,5 2.0 1.0 0.0 0.0 0.1 9.0 0 4\n';
    expect(parseIostatExtended(text).samples[0].devices).toMatchObject([{ name: 'sd0', readOps: 1.5, readKb: 1024 }]);
  });

  it("refuses Linux's", () => {
    expect(() => parseIostatExtended('Device r/s w/s rkB/s wkB/s %util\nsda 1 1 1 1 1\n')).toThrow('not `iostat -xn`');
  });
});

describe('fmdump -e', () => {
  it("takes the pool's name and not its GUID, and keeps a vdev's GUID whole", () => {
    const members = { pool: '0xd00d', devid: 'unknown', ' pool': 'tank', vdev_guid: '0xffffffffffffffff' };
    const json = '{"class":"ereport.fs.zfs.io","detector":{"pool":7},"pool":"tank","vdev_guid":18446744073709551615}';
    const report = { pool: 'tank', vdevGuid: '18446744073709551615' };
    const { events } = parseFmdumpErrors(`${reportText('fs.zfs.io', T0, members)}${json}\n`);
    expect(events).toMatchObject([{ ...report, devid: null, epochSeconds: T0 }, report]);
  });

  it('stays part of the fault log, where `fmdump -V` prints it inside a case', async () => {
    const text = `TIME UUID SUNW-MSG-ID\nMar 14 02:41:07.1200 7c1e4b52-0000-4000-8000-000000000001 ZFS-8000-FD\n\n  TIME  CLASS  ENA\n  Mar 14 02:41:06.0000 ereport.fs.zfs.io 0x1f\n`;
    expect(await parseOutput('auto', text)).toMatchObject({ kind: 'fmdump', warnings: [] });
  });
});

it("reads both diskinfo programs, and leaves out Solaris 11's empty bays", () => {
  expect(parseDiskinfo(BAYS).disks).toMatchObject([{ faultLight: true, removable: null, location: '[0] Slot 3' }]);
  const text = `D:devchassis-path  c:occupant-compdev\n---  ---\n/dev/chassis/SYS/HDD0/disk  ${A}\n/dev/chassis/SYS/HDD1  -\n`;
  expect(parseDiskinfo(text)).toEqual({ disks: [{ name: A, location: '/dev/chassis/SYS/HDD0/disk' }], warnings: [] });
});

it('tells the four kinds apart in one quoted mail', async () => {
  const text = [drivers(), loads({}), errorLog(2, (time) => mediaErrorText(A, time)), BAYS].join('');
  const { outputs, warnings } = await parseOutput('auto', text.replace(/^(?=.)/gm, '> ').replaceAll('\n', '\r\n'));
  expect(outputs.map(({ kind }) => kind)).toEqual(['iostat-errors', 'iostat-extended', 'fmdump-errors', 'diskinfo']);
  expect(warnings).toEqual([]);
});

it.each([
  ['/dev/dsk/c1t0d0s0/old', 'c1t0d0'],
  ['c0d1p2', 'c0d1'],
  [`${A}s0`, A],
  ['/files/disks0', '/files/disks0'],
])('knows %s as %s', (device, name) => expect(diskNameOf(device)).toBe(name));

it('knows CD drives from disks whose names have the same letters', () => {
  const products = ['CD-ROM', 'vmDisk-CD', 'DVDRAM GT50N', 'RMM2 VDrive 3', 'KCD61LUL3T84', 'WD40EFRX-68BD0'];
  expect(products.map((product) => isOptical({ product }))).toEqual([true, true, true, true, false, false]);
});
