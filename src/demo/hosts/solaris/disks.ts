import type { DemoMachine } from '../../machine.js';
import { mediaErrorText, type SyntheticDisk, zfsErrorText } from '../../output/disks.js';
import { demoPools, FAILED_DISK } from './pools.js';

const FAULTED_AT = Date.parse('2026-03-14T02:41:07Z') / 1000;
const MODELS: Record<string, Omit<SyntheticDisk, 'name'>> = {
  backup: { vendor: 'HGST', product: 'H7240AS60SUN4.0T' },
  rpool: { vendor: 'HITACHI', product: 'H109030SESUN300G', sizeBytes: 300_000_000_000 },
  tank: { vendor: 'SEAGATE', product: 'ST4000NM0023' },
};
const LOG_MODEL = { vendor: 'ATA', product: 'INTEL SSDSC2BA10', sizeBytes: 100_030_242_816 };
const UNUSED = { name: 'c4t0d0', ...MODELS.rpool, serial: 'DEMO4300' };
const CD_DRIVE = { name: 'c3t0d0', vendor: 'TEAC', product: 'DV-W28SS-V', sizeBytes: 0, illegal: 412 };

export function demoDisks(): Pick<DemoMachine, 'disks' | 'bays' | 'errorReports'> {
  const disks = [...poolDisks(), UNUSED];
  const bays = disks.map(({ name }, bay) => `/dev/chassis/SYS/HDD${String(bay).padStart(2, '0')}/disk  ${name}\n`);
  const reports = Array.from({ length: 14 }, (_, index) => FAULTED_AT - (14 - index) * 20).map(
    (time) => mediaErrorText(FAILED_DISK, time) + zfsErrorText('tank', FAILED_DISK, time + 1),
  );
  return {
    disks: [...disks, CD_DRIVE],
    bays: `D:devchassis-path            c:occupant-compdev\n${'-'.repeat(27)}  ${'-'.repeat(21)}\n${bays.join('')}`,
    errorReports: reports.join(''),
  };
}

function poolDisks(): SyntheticDisk[] {
  const disks = demoPools().flatMap(({ name: pool, data, log, spare }) => {
    const names = [...data.flatMap(({ members = [] }) => members.map(({ name }) => name)), ...(spare ? [spare] : [])];
    return [...names.map((name) => ({ name, ...MODELS[pool] })), ...(log ? [{ name: log.name, ...LOG_MODEL }] : [])];
  });
  return disks.map((disk, index) => ({
    ...disk,
    serial: `DEMO${4100 + index * 7}`,
    illegal: 3,
    ...(disk.name === FAILED_DISK && { media: 14, transport: 2 }),
  }));
}
