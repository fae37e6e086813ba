import { describe, expect, it } from 'vitest';
import { devidOf, mediaErrorText, reportText, zfsErrorText } from '../../src/demo/output/disks.js';
import { DiskIndex } from '../../src/health/disks/identify.js';
import { findProblems } from '../../src/health/findings.js';
import { parseConfig } from '../../src/health/read-config.js';
import { faultText, pools, snapshot, UUID } from '../health/hosts.js';
import { findIn } from '../paste/outputs.js';
import { A, B, C, drivers, errorLog, idsIn, loads, MIRROR, status, symptomsIn } from './hosts.js';

const SLOW = { serviceMs: 300 };
const HUNG = { reads: 0, writes: 0, serviceMs: 0, active: 10 };
const zfsErrors = (count: number, apart?: number) => errorLog(count, (time) => zfsErrorText('tank', A, time), apart);
const scsi = (name: string, members: object) => (time: number) =>
  reportText(`io.scsi.cmd.disk.${name}`, time, { devid: devidOf(A), ...members });
const transport = (disks: string[], apart: number) =>
  errorLog(12, (time) =>
    disks.map((disk, index) => scsi('tran', { devid: devidOf(disk) })(time + index * apart)).join(''),
  );

describe('a disk of a pool', () => {
  it.each([
    ['media-errors', drivers({ media: 1 })],
    ['media-errors', errorLog(1, (time) => mediaErrorText(A, time))],
    ['predicted-failure', drivers({ predicted: 1 })],
    ['error-burst', zfsErrors(11)],
    ['error-burst', errorLog(11, scsi('dev.rqs.derr', { key: '0x4' }))],
    ['error-burst', transport([A], 0)],
    ['slow', loads(SLOW, SLOW, SLOW)],
    ['hung', loads({}, HUNG, HUNG)],
  ])('warns of %s', (code, text) => expect(symptomsIn(MIRROR, text)).toEqual([`disk:${A}:${code}`]));

  it.each([
    ['illegal requests', drivers({ illegal: 65_000 })],
    ['reports of illegal requests', errorLog(500, scsi('dev.rqs.derr', { key: '0x5' }))],
    ['commands that recovered', errorLog(50, scsi('recovered', {}))],
    ['ten reports', zfsErrors(10)],
    ['reports that are spread out', zfsErrors(50, 70)],
    ['two slow samples', loads(SLOW, SLOW, {})],
    ['a slow minority of samples', loads(SLOW, SLOW, SLOW, {}, {}, {}, {})],
    ['a busy disk', loads(...Array(3).fill({ serviceMs: 15, active: 10 }))],
    ['a stall that ended', loads(HUNG, {})],
    ['transport errors on one disk', drivers({ transport: 90 })],
    ['the few that a reset leaves', drivers({ transport: 2 }, { transport: 2 }, { transport: 2 })],
  ])('does not warn of %s', (_, text) => expect(idsIn(MIRROR, text)).toEqual([]));

  it('is compared only with its own vdev', () => {
    expect(idsIn(status([`  ${A}`, '  mirror-1', `    ${B}`, `    ${C}`]), loads(SLOW, SLOW, SLOW))).toEqual([]);
  });
});

it('never warns of a CD drive, nor of media errors outside the pools', () => {
  const drive = { product: 'DVD-ROM', media: 9, transport: 50 };
  expect(idsIn(drivers(drive, drive), loads(HUNG), errorLog(20, scsi('tran', {})))).toEqual([]);
  expect(idsIn(status([`  ${B}`]), drivers({ media: 9 }))).toEqual([]);
  expect(idsIn(drivers({ media: 9 }))).toEqual([`disk:${A}`]);
});

it('forgets the reports of a disk that has left its pool', () => {
  expect(idsIn(status([`  ${B}`]), zfsErrors(50))).toEqual([]);
});

it('blames the path, once, for transport errors on several disks', () => {
  expect(idsIn(MIRROR, transport([A, B, C], 1))).toEqual(['disks:transport']);
  expect(idsIn(MIRROR, drivers({ transport: 30 }, { transport: 20 }))).toEqual(['disks:transport']);
  expect(idsIn(MIRROR, transport([A, B], 7200))).toEqual([`disk:${A}`, `disk:${B}`]);
});

it('warns of a burst from a device that is no disk', () => {
  const log = errorLog(11, (time) => reportText('io.pciex.rc.ce-msg', time, { 'device-path': '/pci@0,0' }));
  expect(idsIn(log)).toEqual(['ereports:/pci@0,0']);
});

it('warns of a failing disk that cannot be looked for in the pools', () => {
  expect(idsIn(MIRROR, drivers({ name: 'sd3', media: 2 }))).toEqual(['disk:sd3']);
  expect(idsIn(MIRROR, 'TIME CLASS\nMar 05 01:00:12.5120 ereport.io.scsi.disk.predictive-failure\n')).toEqual([
    'ereports:-',
  ]);
});

describe('one bad disk is one finding', () => {
  const evidence = [drivers({ media: 3 }), zfsErrors(20)];
  const hardwareCase = faultText('Major', 'hc://:serial=SERIAL00/bay=3/disk=0');
  const degraded = status(['  mirror-0 DEGRADED', `    ${A} FAULTED`, `    ${B}`]);

  it("under the pool's id, with its case", () => {
    const [finding, ...others] = findIn([degraded, hardwareCase, ...evidence]);
    expect([finding.id, others]).toEqual([`pool:tank:DEGRADED,${A}`, []]);
    expect(finding.symptoms.map(({ id }) => id)).toEqual(
      expect.arrayContaining([`disk:${A}:media-errors`, `disk:${A}:error-burst`, `fault:TEST-8000-01:${UUID}`]),
    );
  });

  it("under the case's id while the pool is well", () => {
    expect(idsIn(MIRROR, hardwareCase, ...evidence)).toEqual([`fault:TEST-8000-01:${UUID}`]);
  });

  it("under the pool's id while it is being replaced", () => {
    expect(idsIn(status(['  replacing-0', `    ${A}`, `    ${B}`]), ...evidence)).toEqual(['pool:tank:resilvering']);
  });

  it('and a second bad disk is another', () => {
    expect(idsIn(degraded, drivers({}, { media: 1 }))).toEqual([`pool:tank:DEGRADED,${A}`, `disk:${B}`]);
  });
});

describe('telling which disk', () => {
  const disks = [
    { name: 'c1t0d0', serial: 'LONGSERIAL00001', bay: '[0] Slot 1' },
    { name: 'c0t5000AAAA00000040d0', serial: null, bay: '[0] Slot 2' },
    { name: 'c0t5000AAAA00000044d0', serial: null, bay: '[1] Slot 2' },
    { name: A, serial: null, bay: null },
  ];
  const index = new DiskIndex(disks, [{ vdevPath: '/dev/dsk/c1t0d0s0', devid: 'id1,sd@f00/a', vdevGuid: '255' }]);
  const caseOf = (fru: object) => index.disksOfCase({ frus: [fru], affected: [], problemIn: [], serials: [] });

  it.each([
    [{ devid: 'id1,sd@f00' }, 'c1t0d0'],
    [{ devid: 'id1,sd@SATA_____Spinner__LONGSERIAL00001XYZ' }, 'c1t0d0'],
    [{ devicePath: '/pci@0/disk@w5000aaaa00000011,0' }, A],
    [{ devicePath: '/pci@0/disk@w5000aaaa00000041,0' }, undefined],
    [{ devicePath: '/pci@0/disk@0,0' }, undefined],
  ])('a report from %j is about', (report, name) => expect(index.diskOfReport(report)).toBe(name));

  it.each([
    [{ fmri: 'zfs://pool=tank/vdev=ff' }, ['c1t0d0']],
    [{ label: 'Slot 1' }, ['c1t0d0']],
    [{ label: 'Slot 1', fmri: 'hc://:serial=PULLED/bay=1' }, []],
    [{ label: 'Slot 2' }, []],
  ])('a case of %j is about', (fru, names) => expect(caseOf(fru)).toEqual(names));
});

it('warns of a replacement that no scan shows yet', () => {
  expect(idsIn(status(['  replacing-0', `    ${A}`, `    ${B}`]))).toEqual(['pool:tank:resilvering']);
});

it.each([
  ['scrub repaired 0 in 1h with 0 errors on Sun Mar  8 02:00:00 2026', []],
  ['scrub repaired 0 in 1h with 0 errors on Sun Feb  1 02:00:00 2026', ['scrub:tank:warning']],
  ['resilvered 1G in 1h with 0 errors on Sat Nov  1 02:00:00 2025', ['scrub:tank:critical']],
  ['none requested', ['scrub:tank:warning']],
  ['scrub in progress since Sun Feb  1 02:00:00 2026', []],
])('judges the age of "%s" only under a threshold', (scan, ids) => {
  const host = snapshot({ pools: pools(status([`  ${A}`], { scan })) });
  const config = parseConfig('thresholds:\n  scrubAgeDays: { warning: 35, critical: 90 }');
  expect(findProblems(host, config).map(({ id }) => id)).toEqual(ids);
  expect(findProblems(host)).toEqual([]);
});

it('leads from a failed disk to its replacement', () => {
  const rows = ['  mirror-0 DEGRADED', `    ${A} FAULTED`, `    ${B}`];
  expect(findIn([status([...rows, 'spares', `  ${C} AVAIL`])])[0].nextStep).toContain(`pool replace tank ${A} ${C})`);
  expect(findIn([status(rows)])[0].nextStep).toMatch(new RegExp(`pool replace.*disk show ${A}`));
});
