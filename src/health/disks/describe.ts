import { caseKey, caseSummary } from '../../faults/cases.js';
import { describeGroup } from '../../faults/reports/groups.js';
import { describeErrors } from '../../pools/assess.js';
import { isUp } from '../../pools/redundancy.js';
import { counted, formatSize } from '../../text/format.js';
import type { Disk, DiskUse } from './model.js';
import type { DiskProblem } from './problems.js';

export function modelOf({ vendor, product }: Disk): string | undefined {
  return [vendor, product].filter(Boolean).join(' ') || undefined;
}

/** What to look for on the drive and the chassis: `ACME Spinner, serial S001, 3.64T, bay Slot 3`. */
export function identityOf(disk: Disk): string {
  const { serial, sizeBytes, bay } = disk;
  const parts = [modelOf(disk), serial && `serial ${serial}`, sizeBytes && formatSize(sizeBytes), bay && `bay ${bay}`];
  return parts.filter(Boolean).join(', ');
}

export function placeInPool({ vdev, class: vdevClass }: DiskUse): string | undefined {
  return [vdevClass, vdev].filter(Boolean).join(' ') || undefined;
}

export function zfsErrorsOf({ uses }: Disk): number | undefined {
  const counts = uses.flatMap((use) =>
    [use.readErrors, use.writeErrors, use.checksumErrors].flatMap((one) => one ?? []),
  );
  return counts.length > 0 ? counts.reduce((sum, count) => sum + count) : undefined;
}

export function isInTrouble(disk: Disk, problems: readonly DiskProblem[]): boolean {
  const isDown = disk.uses.some((use) => use.class !== 'spare' && !isUp(use));
  return isDown || problems.length > 0 || disk.cases.length > 0 || Boolean(zfsErrorsOf(disk));
}

/** The worst that is known of a disk, in a few words. */
export function noteOn(disk: Disk, [worst]: readonly DiskProblem[]): string | undefined {
  if (disk.isOptical) return 'CD drive';
  const cases = disk.cases.length > 0 && counted(disk.cases.length, 'open case');
  return [worst?.message, cases].filter(Boolean).join('; ') || undefined;
}

/** All that is known of a disk, in the order that people read it. Empty fields are left out. */
export function describeDisk(disk: Disk, problems: readonly DiskProblem[]): { label: string; lines: string[] }[] {
  const { serial, sizeBytes, bay, uses, diskinfo } = disk;
  const fields: Record<string, (string | false | null | undefined)[]> = {
    Disk: [disk.name],
    Problems: problems.map(({ message }) => `It ${message}.`),
    Pool: uses.map((use) => [use.pool, placeInPool(use), use.state].filter(Boolean).join(', ')),
    Model: [modelOf(disk)],
    Serial: [serial ?? 'not known'],
    Size: [sizeBytes !== null && `${formatSize(sizeBytes)} (${sizeBytes} bytes)`],
    Bay: [bay ?? 'not known', diskinfo?.faultLight && 'Its fault light is on.'],
    Driver: [driverCounts(disk)],
    ZFS: uses.filter((use) => use.class !== 'spare').map((use) => describeErrors(use) ?? 'no errors'),
    Reports: disk.reports.map(describeGroup),
    Cases: disk.cases.map((fault) => `${caseKey(fault)} ${fault.msgId ?? ''}: ${caseSummary(fault)}`),
  };
  return Object.entries(fields)
    .map(([label, lines]) => ({ label, lines: lines.flatMap((line) => line || []) }))
    .filter(({ lines }) => lines.length > 0);
}

function driverCounts({ driver }: Disk): string | undefined {
  if (!driver) return undefined;
  const counts = Object.entries({
    'soft error': driver.softErrors,
    'hard error': driver.hardErrors,
    'transport error': driver.transportErrors,
    'media error': driver.mediaErrors,
    'predicted failure': driver.predictiveFailures,
    'illegal request': driver.illegalRequests,
  }).flatMap(([noun, count]) => (count ? counted(count, noun) : []));
  return `${counts.join(', ') || 'no errors'} since boot`;
}
