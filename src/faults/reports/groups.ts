import { counted } from '../../text/format.js';
import type { ParseWarning } from '../../text/lines.js';
import type { ErrorReport } from '../parse/fmdump-errors.js';
import { caseTime } from '../time.js';

export type ReportedDevice = Pick<ErrorReport, 'devicePath' | 'devid' | 'pool' | 'vdevPath' | 'vdevGuid'>;

/** The reports of one class from one device. */
export interface ReportGroup extends ReportedDevice {
  /** Its vdev's path, else its device id, its path or its pool. Null when the reports name none. */
  device: string | null;
  class: string;
  count: number;
  /** How many the driver gave up on. It also logs each retry. */
  finalCount: number;
  /** As printed, in the host's own time zone. */
  firstTime: string | null;
  lastTime: string | null;
  /** When each report came that may mean trouble, in epoch seconds. */
  troubleTimes: number[];
}

export interface ErrorReports {
  groups: ReportGroup[];
  warnings: ParseWarning[];
}

export const BURST_SECONDS = 600;
/** More than this many reports in ten minutes is what ZFS's own diagnosis takes for a fault. */
export const BURST_REPORTS = 10;

const ILLEGAL_REQUEST = 0x5;
const MEDIUM_NOT_PRESENT = 0x3a;

/** Counts reports as they come, so that a log of any length takes little memory. */
export class ReportGrouper {
  readonly #groups = new Map<string, ReportGroup>();

  constructor(private readonly now: Date) {}

  get groups(): ReportGroup[] {
    return [...this.#groups.values()];
  }

  add(report: ErrorReport): void {
    const { devicePath, devid, pool, vdevPath, vdevGuid, epochSeconds } = report;
    const device = vdevPath ?? devid ?? devicePath ?? pool ?? null;
    const time = report.time?.replace(/\.\d+$/, '') ?? (new Date((epochSeconds ?? Number.NaN) * 1000).toJSON() || null);
    const key = `${report.class} ${device} ${devid}`;
    let group = this.#groups.get(key);
    if (!group) {
      const place = { device, devicePath, devid, pool, vdevPath, vdevGuid };
      const counts = { count: 0, finalCount: 0, firstTime: time, lastTime: time, troubleTimes: [] };
      // A copy, since a string cut from a piece of output keeps all of that piece in memory.
      group = structuredClone({ ...place, class: report.class, ...counts });
      this.#groups.set(key, group);
    }
    group.count += 1;
    group.lastTime = time;
    if (isHarmless(report)) return;
    if (report.assessment === 'fatal' || report.assessment === 'fail') group.finalCount += 1;
    const seconds = epochSeconds ?? (caseTime(report.time, this.now)?.getTime() ?? 0) / 1000;
    group.troubleTimes.push(seconds);
  }
}

export function groupReports(reports: readonly ErrorReport[], now: Date): ReportGroup[] {
  const grouper = new ReportGrouper(now);
  for (const report of reports) grouper.add(report);
  return grouper.groups;
}

/** Illegal requests, CD drives and commands that succeeded in the end. */
function isHarmless({ class: name, senseKey, senseCode, devicePath, assessment }: ErrorReport): boolean {
  // Without -V, a device error cannot be told from an illegal request.
  const isIllegalRequest = name.endsWith('.rqs.derr') && (senseKey ?? ILLEGAL_REQUEST) === ILLEGAL_REQUEST;
  const isCdDrive = senseCode === MEDIUM_NOT_PRESENT || /\/cdrom@/.test(devicePath ?? '');
  return isIllegalRequest || isCdDrive || name.endsWith('.recovered') || assessment === 'info';
}

/** The most reports that came within ten minutes. */
export function peakOf(groups: readonly ReportGroup[]): number {
  const times = Float64Array.from(groups.flatMap(({ troubleTimes }) => troubleTimes)).sort();
  let start = 0;
  let peak = 0;
  for (const [end, time] of times.entries()) {
    while (time - (times[start] ?? time) > BURST_SECONDS) start += 1;
    peak = Math.max(peak, end - start + 1);
  }
  return peak;
}

export function countReports(groups: readonly ReportGroup[]): number {
  return groups.reduce((sum, { count }) => sum + count, 0);
}

export function shortClass(group: ReportGroup): string {
  return group.class.replace(/^ereport\./, '');
}

/** `14 reports of fs.zfs.io, last Mar 14 2026 02:41:06`. */
export function describeGroup(group: ReportGroup): string {
  return `${counted(group.count, 'report')} of ${shortClass(group)}${group.lastTime ? `, last ${group.lastTime}` : ''}`;
}

/** For JSON, in which a time for each report would drown the rest. */
export function withoutTimes<Group extends ReportGroup>(group: Group) {
  const { troubleTimes, ...rest } = group;
  return { ...rest, harmlessCount: group.count - troubleTimes.length, mostInTenMinutes: peakOf([group]) };
}
