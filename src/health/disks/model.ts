import { isRepaired } from '../../faults/cases.js';
import type { FaultCase, FaultReport } from '../../faults/model.js';
import type { ErrorReports, ReportGroup } from '../../faults/reports/groups.js';
import { findOutliers, type Outlier } from '../../pools/disks/latency.js';
import { diskNameOf, diskOfVdev, isOptical } from '../../pools/disks/names.js';
import type { Diskinfo, DiskinfoRow } from '../../pools/disks/parse/diskinfo.js';
import type { DriverDisk, IostatErrors } from '../../pools/disks/parse/iostat-errors.js';
import type { IostatExtended } from '../../pools/disks/parse/iostat-extended.js';
import type { Pool, Pools } from '../../pools/model.js';
import type { ErrorCounts, Vdev } from '../../pools/parse/status-table.js';
import type { DeviceState } from '../../pools/states.js';
import { flattenVdevs } from '../../pools/vdevs.js';
import { type DiskIdentity, DiskIndex, serialKey } from './identify.js';

/** A disk's place in a pool, with ZFS's counts. A disk that is cut into slices can have several. */
export interface DiskUse extends ErrorCounts {
  pool: string;
  /** Its top-level group, such as `mirror-0`. */
  vdev: string | null;
  /** `log`, `cache`, `spare` and so on. */
  class: string | null;
  /** As `zpool status` names it. */
  device: string;
  state: DeviceState;
}

/** All that is known of one disk. What no source gave is null. */
export interface Disk extends DiskIdentity {
  vendor: string | null;
  product: string | null;
  sizeBytes: number | null;
  /** A CD drive, or virtual media. */
  isOptical: boolean;
  uses: DiskUse[];
  driver: DriverDisk | null;
  diskinfo: DiskinfoRow | null;
  reports: ReportGroup[];
  cases: FaultCase[];
  outlier: Outlier | null;
}

/** Whichever of these were read. */
export interface DiskEvidence {
  pools?: Pools;
  driver?: IostatErrors;
  bays?: Diskinfo;
  latencies?: IostatExtended;
  reports?: ErrorReports;
  faults?: FaultReport;
}

export interface Disks {
  disks: Disk[];
  /** The reports that could not be tied to a disk. */
  otherReports: ReportGroup[];
}

const GIBIBYTE = 1024 ** 3;

/** Joins what the pools, the drivers, diskinfo and the fault manager say of each disk. */
export function joinDisks({ pools, driver, bays, latencies, reports, faults }: DiskEvidence): Disks {
  const byName = new Map<string, Disk>();
  const named = (name: string) => byName.get(name) ?? (byName.set(name, blankDisk(name)).get(name) as Disk);
  for (const pool of pools?.pools ?? []) addUses(pool, named);
  for (const row of driver?.disks ?? []) addDriver(named(diskNameOf(row.name)), row);
  for (const row of bays?.disks ?? []) addDiskinfo(named(row.name), row);
  for (const [name, outlier] of findOutliers(latencies?.samples ?? [], pools?.pools ?? [])) {
    named(name).outlier = outlier;
  }
  const index = new DiskIndex([...byName.values()], reports?.groups ?? []);
  const otherReports: ReportGroup[] = [];
  for (const group of reports?.groups ?? []) {
    const name = index.diskOfReport(group);
    (name === undefined ? otherReports : named(name).reports).push(group);
  }
  for (const fault of faults?.cases.filter((one) => !isRepaired(one)) ?? []) {
    for (const name of index.disksOfCase(fault)) named(name).cases.push(fault);
  }
  return { disks: [...byName.values()], otherReports };
}

/** The error reports from the devices that a case blames. */
export function reportsOfCase(fault: FaultCase, { disks, otherReports }: Disks): ReportGroup[] {
  const fmris = [...fault.affected, ...fault.problemIn].flatMap(({ fmri }) => fmri?.toLowerCase() ?? []);
  const isBlamed = ({ devid, devicePath }: ReportGroup) =>
    fmris.some(
      (fmri) =>
        (devid && fmri.includes(devid.toLowerCase())) || (devicePath && fmri.endsWith(`/${devicePath.toLowerCase()}`)),
    );
  const ofDisks = disks.filter(({ cases }) => cases.includes(fault)).flatMap(({ reports }) => reports);
  return [...ofDisks, ...otherReports.filter(isBlamed)];
}

export type NamedReportGroup = ReportGroup & { disk: string | null };

/** Every group with its disk's name, the busiest first. */
export function namedReports({ disks, otherReports }: Disks): NamedReportGroup[] {
  return [
    ...disks.flatMap(({ name, reports }) => reports.map((group) => ({ disk: name, ...group }))),
    ...otherReports.map((group) => ({ disk: null, ...group })),
  ].sort((left, right) => right.count - left.count);
}

function blankDisk(name: string): Disk {
  const unknown = { vendor: null, product: null, serial: null, sizeBytes: null, bay: null, isOptical: false };
  return { name, ...unknown, uses: [], driver: null, diskinfo: null, reports: [], cases: [], outlier: null };
}

function addUses(pool: Pool, named: (name: string) => Disk): void {
  for (const { vdev, ancestors, class: vdevClass = null } of flattenVdevs<Vdev>(pool)) {
    if (vdev.vdevs) continue;
    const { name: device, state, readErrors, writeErrors, checksumErrors } = vdev;
    const disk = named(diskOfVdev(vdev));
    const place = { pool: pool.name, vdev: ancestors[0]?.name ?? null, class: vdevClass };
    disk.uses.push({ ...place, device, state, readErrors, writeErrors, checksumErrors });
    if (/^\d+$/.test(device)) disk.guid = device;
  }
}

/** Saved outputs can show a disk twice. The counts only grow, and the worse one stands. */
function addDriver(disk: Disk, row: DriverDisk): void {
  const blame = (counts: DriverDisk | null) => (counts?.mediaErrors ?? 0) + (counts?.predictiveFailures ?? 0);
  if (blame(row) < blame(disk.driver)) return;
  const { vendor = null, product = null, serial = null, sizeBytes } = row;
  // A drive that is empty or dead gives a size of 0.
  Object.assign(disk, {
    driver: row,
    vendor,
    product,
    serial,
    sizeBytes: sizeBytes || null,
    isOptical: isOptical(row),
  });
}

function addDiskinfo(disk: Disk, row: DiskinfoRow): void {
  disk.diskinfo = row;
  disk.bay = row.location ?? disk.bay;
  disk.vendor ??= row.vendor ?? null;
  disk.product = row.product ?? disk.product;
  if (row.serial && (!disk.serial || serialKey(disk.serial) === serialKey(row.serial))) disk.serial = row.serial;
  disk.sizeBytes ??= row.sizeBytes || Math.round((row.sizeGib ?? 0) * GIBIBYTE) || null;
}
