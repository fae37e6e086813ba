import { posix } from 'node:path';
import { operand } from '../../host/quote.js';
import { SolopsError } from '../../text/errors.js';
import { isSuspended } from '../assess.js';
import { diskNameOf, diskOfVdev, pathOfVdev, sliceOf } from '../disks/names.js';
import { disksOf, findDisk } from '../find.js';
import type { Pool } from '../model.js';
import type { Vdev } from '../parse/status-table.js';
import { isUp } from '../redundancy.js';
import { flattenVdevs, type PlacedVdev } from '../vdevs.js';

export type Member = PlacedVdev<Vdev>;

/** One spelling for a device: `c1t0d0s0` for `/dev/dsk/c1t0d0s0`, and a file's plain path. */
export function deviceName(typed: string): string {
  const name = diskNameOf(typed) + (sliceOf(typed) ?? '');
  return name.startsWith('/') ? posix.normalize(name) : name;
}

export function isFileVdev(device: string): boolean {
  return device.startsWith('/') && !/^\/(?:dev|devices)\//.test(device);
}

/** Whether writing to one could damage the other. By custom, s2 and p0 are the whole disk. */
export function overlaps(left: string, right: string): boolean {
  const slices = [left, right].map(sliceOf);
  const areApart = slices[0] !== slices[1] && slices.every((slice) => slice?.startsWith('s') && slice !== 's2');
  return diskNameOf(deviceName(left)) === diskNameOf(deviceName(right)) && !areApart;
}

/** A working part of a pool, by the name that `zpool status` shows, by what it was called, or by its disk. */
export function findMember(pool: Pool, typed: string): Member {
  const name = deviceName(operand(typed, 'device name'));
  const members = disksOf(pool);
  const tests = [
    (vdev: Vdev) => vdev.name === typed,
    (vdev: Vdev) => deviceName(pathOfVdev(vdev)) === name,
    (vdev: Vdev) => diskOfVdev(vdev) === name,
  ];
  const matches = tests.map((test) => members.filter(({ vdev }) => test(vdev))).find(({ length }) => length > 0);
  const [member, another] = matches ?? [];
  if (another) throw new SolopsError(`${pool.name} has more than one device called ${typed}`);
  if (!member && sparesOf(pool).some((spare) => deviceName(spare.name) === name)) {
    throw new SolopsError(`${typed} is an idle hot spare of ${pool.name}, and holds no data`);
  }
  return member ?? findDisk(pool, typed);
}

export function sparesOf(pool: Pool): Vdev[] {
  return pool.vdevs.filter((vdev) => vdev.class === 'spare');
}

export function topOf({ vdev, ancestors }: Member): Vdev {
  return ancestors[0] ?? vdev;
}

/** Every disk of a member's top-level vdev, itself included. */
export function disksInGroupOf(member: Member): Vdev[] {
  return flattenVdevs<Vdev>({ vdevs: [topOf(member)] }).flatMap(({ vdev }) => (vdev.vdevs ? [] : vdev));
}

/** The slice that a member's group is on, if it is not on whole disks. `was PATH` has a slice either way. */
export function sliceOfGroup(member: Member): string | undefined {
  return disksInGroupOf(member)
    .map(({ name }) => (name.endsWith('/old') ? undefined : sliceOf(name)))
    .find(Boolean);
}

/** No change to a pool's disks may rest on a tree that was read in part. */
export function requireWorkingPool(pool: Pool): void {
  if (pool.incomplete)
    throw new SolopsError(`the status of ${pool.name} was not fully understood, so its disks are not known`);
  if (isSuspended(pool)) throw new SolopsError(`the I/O of ${pool.name} is suspended`);
  if (!isUp(pool)) throw new SolopsError(`${pool.name} is ${pool.state}, so its data cannot be read`);
}
