import type { Vdev } from '../parse/status-table.js';
import type { DriverDisk } from './parse/iostat-errors.js';

// An IDE disk has no target.
const DISK_AND_SLICE = /^(?:\/dev\/r?dsk\/)?(c\d+(?:t\w+?)?d\d+)([sp]\d+)?(?:\/old)?$/;

/** `c1t0d0` for `/dev/dsk/c1t0d0s0` and the like. A file, or a name of another system, stays as it is. */
export function diskNameOf(device: string): string {
  return DISK_AND_SLICE.exec(device)?.[1] ?? device.replace(/\/old$/, '');
}

/** `s0` or `p1`, if the name is of part of a disk. */
export function sliceOf(device: string): string | undefined {
  return DISK_AND_SLICE.exec(device)?.[2];
}

/** What a vdev is or was called: zpool lists a missing disk by its GUID, with the note `was PATH`. */
export function pathOfVdev({ name, note }: Vdev): string {
  return (/^\d+$/.test(name) && /\bwas (\/.*?)(?:\s+\(.*\))?$/.exec(note ?? '')?.[1]) || name;
}

export function diskOfVdev(vdev: Vdev): string {
  return diskNameOf(pathOfVdev(vdev));
}

/** Whether a row of iostat is a whole disk, as opposed to a slice, a controller, a pool or an NFS mount. */
export function isWholeDisk(name: string): boolean {
  return /^(?:c\d+(?:t\w+)?d\d+|(?:sd|ssd|cmdk|blkdev|vdc|xdf)\d+)$/.test(name);
}

/** The world-wide name in a disk's name, in lower case. Such a name belongs to the disk, not to its bay. */
export function worldWideNameOf(disk: string): string | undefined {
  return /^c\d+t([0-9A-Fa-f]{16,})d\d+$/.exec(disk)?.[1]?.toLowerCase();
}

/** CD drives and a service processor's virtual media count errors whenever they are empty. */
export function isOptical({ product }: Pick<DriverDisk, 'product'>): boolean {
  return /(?<![A-Z\d])(?:CD|BD)(?![A-Z\d])|CD-?R|CDDVD|DVD|^DV-|VDrive|Floppy|Virtual ?(?:CD|Media)/i.test(
    product ?? '',
  );
}
