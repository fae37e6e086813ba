import { NAMES_AND_ADDRESSES } from '../../recording/contents.js';
import { defineSource } from '../../sources/definition.js';
import { hasNoHardwareToRead, inGlobalZone } from '../../sources/hardware.js';
import { NO_METRICS } from '../../sources/metrics.js';
import { counted } from '../../text/format.js';
import { DISK_COMMANDS } from './commands.js';
import { DISK_METRICS, LATENCY_METRICS } from './metrics.js';
import { isOptical } from './names.js';
import { DISKINFO, IOSTAT_ERRORS, IOSTAT_EXTENDED } from './outputs.js';
import type { Diskinfo } from './parse/diskinfo.js';
import type { IostatErrors } from './parse/iostat-errors.js';
import type { IostatExtended } from './parse/iostat-extended.js';
import { loadDiskBays, loadDiskErrors, loadDiskLatency } from './queries.js';

// A disk is judged by all that is known of it, error reports and cases included, so its findings are in health/disks.

export const diskSource = defineSource({
  name: 'disks',
  subject: 'pools',
  noun: 'Disks',
  program: 'iostat -En',
  readFor: 'check',
  // Where there is rightly no fault manager there is no hardware to see, and elsewhere its silence is unknown already.
  failsWith: 'faults',
  absentSummary: 'disks not checked',
  captures: [{ command: DISK_COMMANDS.errors, redaction: NAMES_AND_ADDRESSES }],
  load: inGlobalZone(loadDiskErrors),
  refreshMs: 30_000,
  kinds: [IOSTAT_ERRORS],
  fromSaved: (saved): IostatErrors => ({ disks: saved.of(IOSTAT_ERRORS).flatMap(({ disks }) => disks), warnings: [] }),
  isRightlyAbsent: hasNoHardwareToRead,
  hasContent: ({ disks }) => disks.length > 0,
  findings: () => [],
  summary: ({ disks }) => counted(disks.filter((disk) => !isOptical(disk)).length, 'disk'),
  metrics: DISK_METRICS,
});

export const latencySource = defineSource({
  name: 'latencies',
  subject: 'pools',
  noun: 'Disk latencies',
  program: 'iostat -xn',
  readFor: 'check',
  failsWith: diskSource.name,
  captures: [
    { command: DISK_COMMANDS.firstLook, redaction: { scrub: withoutNfsMounts } },
    { command: DISK_COMMANDS.closerLook, redaction: { scrub: withoutNfsMounts } },
  ],
  load: inGlobalZone(loadDiskLatency),
  // It takes a second, so it starts before the host is known not to be a zone.
  firstReads: () => [DISK_COMMANDS.firstLook],
  refreshMs: 60_000,
  kinds: [IOSTAT_EXTENDED],
  fromSaved: (saved): IostatExtended => ({
    samples: saved.of(IOSTAT_EXTENDED).flatMap(({ samples }) => samples),
    warnings: [],
  }),
  isRightlyAbsent: hasNoHardwareToRead,
  hasContent: ({ samples }) => samples.length > 0,
  findings: () => [],
  summary: ({ samples }) => counted(samples.filter(({ sinceBoot }) => !sinceBoot).length, 'latency sample'),
  metrics: LATENCY_METRICS,
});

/** diskinfo takes seconds and no verdict rests on it, so a check does not run it. */
export const baySource = defineSource({
  name: 'bays',
  subject: 'pools',
  noun: 'Bays',
  program: 'diskinfo',
  readFor: 'screen',
  captures: [
    { command: DISK_COMMANDS.illumosBays, redaction: NAMES_AND_ADDRESSES },
    { command: DISK_COMMANDS.solarisBays, redaction: NAMES_AND_ADDRESSES },
  ],
  load: inGlobalZone(loadDiskBays),
  refreshMs: 300_000,
  kinds: [DISKINFO],
  fromSaved: (saved): Diskinfo => ({ disks: saved.of(DISKINFO).flatMap(({ disks }) => disks), warnings: [] }),
  isRightlyAbsent: () => true,
  hasContent: ({ disks }) => disks.length > 0,
  findings: () => [],
  summary: ({ disks }) => `the bays of ${counted(disks.length, 'disk')}`,
  metrics: NO_METRICS,
});

/** Their rows name other machines, and people's home folders. */
function withoutNfsMounts(stdout: string): string {
  return stdout.replace(/^.*:\/.*\n?/gm, '');
}
