import { errorLogCommand } from '../../../src/faults/reports/query.js';
import { DISK_COMMANDS } from '../../../src/pools/disks/commands.js';
import type { RecordedCommand } from '../../../src/recording/recording.js';
import { driverText, ERROR_LOG_HEADING } from '../disk-text.js';
import { latencyCommands } from '../disks.js';

const SSD = { vendor: 'ATA', product: 'INTEL SSDSC2KB24', sizeBytes: 240_057_409_536 };
const SPINNER = { vendor: 'SEAGATE', product: 'ST2000NM0045', sizeBytes: 2_000_398_934_016 };
const DISKS = ['c1t0d0', 'c1t1d0', 'c2t0d0', 'c2t1d0', 'c2t2d0', 'c2t3d0'].map((name, index) => ({
  name,
  serial: `DEMO${7200 + index * 3}`,
  ...(name.startsWith('c1') ? SSD : SPINNER),
}));

/** Every disk is sound. */
export function diskCommands(): RecordedCommand[] {
  const bays = DISKS.map(({ name, vendor, product, serial, sizeBytes }, slot) => {
    const size = `${(sizeBytes / 1024 ** 3).toFixed(2).padStart(7)} GiB`;
    const flags = product === SSD.product ? '---S' : '----';
    return `${['SCSI', name, vendor, product, serial, size, flags, `[0] Slot0${slot}`].join('\t')}\n`;
  });
  return [
    { argv: DISK_COMMANDS.errors.argv, stdout: driverText(DISKS) },
    { argv: DISK_COMMANDS.illumosBays.argv, stdout: bays.join('') },
    { argv: errorLogCommand().argv, stdout: ERROR_LOG_HEADING },
    ...latencyCommands(DISKS),
  ];
}
