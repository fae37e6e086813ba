import { SolopsError } from '../../text/errors.js';
import { formatSize } from '../../text/format.js';
import { diskNameOf, diskOfVdev, pathOfVdev, sliceOf, worldWideNameOf } from '../disks/names.js';
import type { Pool } from '../model.js';
import type { Vdev } from '../parse/status-table.js';
import { isUp } from '../redundancy.js';
import { flattenVdevs } from '../vdevs.js';
import type { Inventory } from './inventory.js';
import { deviceName, disksInGroupOf, isFileVdev, type Member, overlaps, sliceOfGroup, sparesOf } from './members.js';

export interface NewDeviceRequest {
  pool: Pool;
  /** What it replaces, or is attached to. */
  member: Member;
  device: string;
  force?: boolean;
}

/** A device that has passed every check. */
export interface NewDevice {
  name: string;
  sizeBytes: number;
  /** An idle hot spare of the pool. */
  isSpare: boolean;
  /** It has the name of the disk that it replaces. */
  isInSameBay: boolean;
  /** The exported pool's claim that `--force` overrides. */
  overridden?: string;
}

/**
 * Throws unless the device is known to be free and big enough. zpool relabels a whole disk before its own checks of
 * size and of the old device, so its refusal would come too late (make_root_vdev in zpool_vdev.c).
 */
export function checkNewDevice(inventory: Inventory, request: NewDeviceRequest): NewDevice {
  const { pool, member } = request;
  const name = deviceName(request.device);
  const spare = sparesOf(pool).find((vdev) => vdev.state === 'AVAIL' && deviceName(vdev.name) === name);
  const isInSameBay = !isUp(member.vdev) && overlaps(name, pathOfVdev(member.vdev));
  requireOutsidePools(inventory, name, spare, isInSameBay ? member.vdev : undefined);
  const overridden = spare ? undefined : requireUnclaimed(inventory, name, request.force);
  if (isInSameBay && worldWideNameOf(diskNameOf(name))) {
    throw new SolopsError(`${name} is the old disk itself: a world-wide name changes with the disk`, {
      help: 'Give the name of the new disk too. `disk list` shows those that no pool uses.',
    });
  }
  if (inventory.isRootPool && sliceOfGroup(member) && !sliceOf(name)) {
    throw new SolopsError(
      `the root pool ${pool.name} is on slices, and zpool would give the whole of ${name} an EFI label`,
      {
        help: `Give it an SMI label with format, and name its slice: ${name}${sliceOfGroup(member)}.`,
      },
    );
  }
  return {
    name,
    sizeBytes: requireBigEnough(inventory, member, name),
    isSpare: Boolean(spare),
    isInSameBay,
    overridden,
  };
}

function requireOutsidePools({ pools }: Inventory, name: string, spare: Vdev | undefined, replaced: Vdev | undefined) {
  if (pools.warnings.length > 0 || pools.pools.some((pool) => pool.incomplete || pool.vdevs.length === 0)) {
    throw new SolopsError(
      `whether ${name} is in use is not known: \`zpool status\` does not show every pool's devices`,
    );
  }
  for (const pool of pools.pools) {
    for (const { vdev, class: vdevClass } of flattenVdevs<Vdev>(pool)) {
      // Pools can share a spare.
      const isIdleSpare = spare !== undefined && vdev.state === 'AVAIL';
      if (vdev === replaced || isIdleSpare || !overlaps(name, pathOfVdev(vdev))) continue;
      const part = vdevClass === 'spare' ? `a hot spare (${vdev.state})` : 'part';
      throw new SolopsError(`${name} is in use: it is ${part} of the pool ${pool.name}`);
    }
  }
}

/** Returns the use that `force` overrides, if there is one. */
function requireUnclaimed(inventory: Inventory, name: string, force = false): string | undefined {
  const { examined, claims, failures, unchecked } = inventory;
  if (!examined.includes(name)) throw new SolopsError(`whether ${name} is in use is not known: it was not looked for`);
  const [failure] = failures;
  if (failure)
    throw new SolopsError(`whether ${name} is in use is not known: ${failure.message}`, { help: failure.help });
  const own = claims.filter(({ device }) => overlaps(name, device));
  const binding = own.find(({ isExportedPool }) => !(force && isExportedPool));
  if (binding) {
    const help = binding.isExportedPool && 'If no host needs that pool, --force overwrites it.';
    throw new SolopsError(`${name} is in use: it is ${binding.use}`, { help });
  }
  // Without -f, zpool's own check of use still stands behind ours. A file cannot be mounted without a lofi device.
  if (force && unchecked.length > 0 && !isFileVdev(name)) {
    throw new SolopsError(
      `--force turns off zpool's check of use, and solops cannot run ${unchecked.join(' or ')} here`,
    );
  }
  return own[0]?.use;
}

function requireBigEnough(inventory: Inventory, member: Member, name: string): number {
  const size = inventory.sizes.get(name);
  if (size === undefined) throw new SolopsError(`the size of ${name} is not known: ${whyNoSize(inventory, name)}`);
  const needed = neededBytes(inventory, member);
  if (needed === undefined) {
    const reason = inventory.driverFailure ?? 'no working disk of its vdev has a known size';
    throw new SolopsError(`the size that ${member.vdev.name} calls for is not known: ${reason}`);
  }
  if (size >= needed) return size;
  throw new SolopsError(`${name} is too small: it has ${inBytes(size)}, and needs ${inBytes(needed)}`);
}

/**
 * ZFS uses as much of each disk as the smallest of the vdev has. A disk that is down may have been swapped or cut
 * short since, so its size counts only if its name is proof that it is the same disk.
 */
function neededBytes({ sizes }: Inventory, member: Member): number | undefined {
  const known = disksInGroupOf(member)
    .filter((vdev) => isUp(vdev) || worldWideNameOf(diskOfVdev(vdev)))
    // A slice is no larger than its disk.
    .flatMap((vdev) => sizes.get(deviceName(vdev.name)) ?? sizes.get(diskOfVdev(vdev)) ?? []);
  return known.length > 0 ? Math.min(...known) : undefined;
}

function whyNoSize({ drivers, driverFailure }: Inventory, name: string): string {
  if (isFileVdev(name)) return 'it is missing, empty or not a regular file';
  if (sliceOf(name)) return '`prtvtoc` does not show that slice';
  return (
    driverFailure ?? `\`iostat -En\` ${drivers.has(name) ? 'shows no usable disk by that name' : 'does not list it'}`
  );
}

export function inBytes(bytes: number): string {
  return `${formatSize(bytes)} (${bytes} bytes)`;
}
