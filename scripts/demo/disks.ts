import { errorLogCommand } from '../../src/faults/reports/query.js';
import { DISK_COMMANDS } from '../../src/pools/disks/commands.js';
import type { RecordedCommand } from '../../src/recording/recording.js';
import {
  driverText,
  ERROR_LOG_HEADING,
  loadText,
  mediaErrorText,
  type SyntheticDisk,
  type SyntheticLoad,
  zfsErrorText,
} from './disk-text.js';
import { demoPools, FAILED_DISK, SPARE_DISK } from './pool-layout.js';

export const DISK_SOURCES = ['disks', 'latencies', 'ereports', 'bays'];

const FAULTED_AT = Date.parse('2026-03-14T02:41:07Z') / 1000;
const SAMPLES_IN_LOOP = 45;
const MODELS: Record<string, Omit<SyntheticDisk, 'name'>> = {
  backup: { vendor: 'HGST', product: 'H7240AS60SUN4.0T' },
  rpool: { vendor: 'HITACHI', product: 'H109030SESUN300G', sizeBytes: 300_000_000_000 },
  tank: { vendor: 'SEAGATE', product: 'ST4000NM0023' },
};
const LOG_MODEL = { vendor: 'ATA', product: 'INTEL SSDSC2BA10', sizeBytes: 100_030_242_816 };
const UNUSED = { name: 'c4t0d0', ...MODELS.rpool, serial: 'DEMO4300' };
const CD_DRIVE = { name: 'c3t0d0', vendor: 'TEAC', product: 'DV-W28SS-V', sizeBytes: 0, illegal: 412 };

export function diskCommands(): RecordedCommand[] {
  const disks = [...demoDisks(), UNUSED];
  const bays = disks.map(({ name }, bay) => `/dev/chassis/SYS/HDD${String(bay).padStart(2, '0')}/disk  ${name}\n`);
  const reports = Array.from({ length: 14 }, (_, index) => FAULTED_AT - (14 - index) * 20).map(
    (time) => mediaErrorText(FAILED_DISK, time) + zfsErrorText('tank', FAILED_DISK, time + 1),
  );
  return [
    { argv: DISK_COMMANDS.errors.argv, stdout: driverText([...disks, CD_DRIVE]) },
    ...latencyCommands(disks, [FAILED_DISK, SPARE_DISK, UNUSED.name]),
    {
      argv: DISK_COMMANDS.solarisBays.argv,
      stdout: `D:devchassis-path            c:occupant-compdev\n${'-'.repeat(27)}  ${'-'.repeat(21)}\n${bays.join('')}`,
    },
    { argv: errorLogCommand().argv, stdout: ERROR_LOG_HEADING + reports.join('') },
  ];
}

function demoDisks(): SyntheticDisk[] {
  const disks = demoPools([]).flatMap(({ name: pool, data, log, spare }) => {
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

export function latencyCommands(disks: SyntheticDisk[], idle: string[] = []): RecordedCommand[] {
  const samples = Array.from({ length: SAMPLES_IN_LOOP }, (_, second) =>
    disks.map(({ name, product }, bay): SyntheticLoad => {
      if (idle.includes(name)) return { name, reads: 0, writes: 0, serviceMs: 0 };
      const wave = (cycles: number) => Math.sin((2 * Math.PI * cycles * second) / SAMPLES_IN_LOOP + bay);
      const serviceMs = (product?.includes('SSD') ? 0.3 : 7) * (1 + 0.3 * wave(4) + 0.2 * wave(13));
      return { name, reads: 90 + 30 * wave(2), writes: 40 + 20 * wave(9), serviceMs };
    }),
  );
  return [
    { argv: DISK_COMMANDS.firstLook.argv, stdout: loadText(samples.slice(0, 2)) },
    // Far more samples than the command asks for, so that the loop is not noticed.
    { argv: DISK_COMMANDS.closerLook.argv, stdout: loadText(samples) },
  ];
}
