import type { Host } from '../../host/host.js';
import { query, requireLoaded, valueIn } from '../../host/source.js';
import { diskNameOf, isOptical, pathOfVdev, sliceOf } from '../disks/names.js';
import type { DriverDisk } from '../disks/parse/iostat-errors.js';
import { loadDiskErrors } from '../disks/queries.js';
import { findPool } from '../find.js';
import type { Pool, Pools } from '../model.js';
import { loadPools } from '../queries.js';
import { type Claims, loadClaims } from './claims.js';
import { deviceName, disksInGroupOf, findMember, isFileVdev, type Member, sparesOf } from './members.js';

/** All that decides whether a device may be overwritten, read at one time. */
export interface Inventory extends Claims {
  pools: Pools;
  /** By the disk's name. */
  drivers: Map<string, DriverDisk>;
  /** Why `drivers` is empty, if iostat did not answer. */
  driverFailure?: string;
  /** Bytes, by device name. A device whose size is not known is absent. */
  sizes: Map<string, number>;
  /** Whether the pool has a `bootfs`. It is asked only where it matters. */
  isRootPool?: boolean;
}

/** Reads the sizes of a member's group and of the new devices, and whatever else uses those. */
export async function loadInventory(
  host: Host,
  poolName: string,
  memberName: string,
  newDevices: (member: Member, pool: Pool) => string[],
): Promise<Inventory> {
  const pools = requireLoaded(await loadPools(host));
  const pool = findPool(pools.pools, poolName);
  const member = findMember(pool, memberName);
  const group = disksInGroupOf(member).map((vdev) => deviceName(pathOfVdev(vdev)));
  const wanted = newDevices(member, pool).map(deviceName);
  // A spare is the pool's already, and the search for exported pools can take minutes.
  const outsiders = wanted.filter((device) => !sparesOf(pool).some(({ name }) => deviceName(name) === device));
  const [driver, claims] = await Promise.all([loadDiskErrors(host), loadClaims(host, outsiders)]);
  const disks = valueIn(driver)?.disks ?? [];
  const sizes = new Map(
    disks.flatMap((disk) => (disk.sizeBytes && !isOptical(disk) ? [[disk.name, disk.sizeBytes]] : [])),
  );
  for (const device of new Set([...group, ...wanted])) {
    const size = await sizeOfPart(host, device);
    if (size) sizes.set(device, size);
  }
  return {
    ...claims,
    pools,
    drivers: new Map(disks.map((disk) => [disk.name, disk])),
    driverFailure: driver.status === 'loaded' ? undefined : driver.message,
    sizes,
    isRootPool: group.some(sliceOf) ? await isRootPool(host, pool) : undefined,
  };
}

/** If zpool does not say, the installers' name for a root pool decides. */
export async function isRootPool(host: Host, { name }: Pool): Promise<boolean> {
  const bootfsIn = (stdout: string) => /^\S+\s+bootfs\s+(\S+)/m.exec(stdout)?.[1];
  const bootfs = valueIn(await query(host, { argv: ['zpool', 'get', 'bootfs', name] }, bootfsIn));
  return bootfs === undefined ? name === 'rpool' : bootfs !== '-';
}

/** iostat gives the size of whole disks only. */
async function sizeOfPart(host: Host, device: string): Promise<number | undefined> {
  if (isFileVdev(device)) return valueIn(await query(host, { argv: ['ls', '-lLnd', device] }, sizeOfFile));
  const slice = /^s(\d+)$/.exec(sliceOf(device) ?? '')?.[1];
  if (slice === undefined) return undefined;
  const command = { argv: ['prtvtoc', `/dev/rdsk/${diskNameOf(device)}s${slice}`], privileged: true };
  return valueIn(await query(host, command, (stdout) => sizeOfSlice(stdout, slice)));
}

/** `-rw------- 1 0 0 268435456 Mar 14 03:12 /files/a`. Only a regular file has its size there. */
function sizeOfFile(stdout: string): number {
  return Number(/^-\S+\s+\d+\s+\d+\s+\d+\s+(\d+)\s/.exec(stdout)?.[1]);
}

/** prtvtoc(8) prints `* 512 bytes/sector`, then for each slice its number, tag, flags, first sector and sector count. */
function sizeOfSlice(stdout: string, slice: string): number {
  const rows = stdout.split('\n').map((row) => row.trim().split(/\s+/));
  return Number(/(\d+) bytes\/sector/.exec(stdout)?.[1]) * Number(rows.find(([number]) => number === slice)?.[4]);
}
