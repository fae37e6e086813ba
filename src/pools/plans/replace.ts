import type { Host } from '../../host/host.js';
import type { Plan, ReadBack } from '../../host/plan.js';
import { operand } from '../../host/quote.js';
import { SolopsError } from '../../text/errors.js';
import { counted } from '../../text/format.js';
import { poolOperand } from '../commands.js';
import { diskNameOf, diskOfVdev, pathOfVdev } from '../disks/names.js';
import { disksOf, findPool } from '../find.js';
import type { Pool } from '../model.js';
import { describeRedundancy, failuresToLose, isUp, unfilledDisks } from '../redundancy.js';
import { type Inventory, loadInventory } from '../replace/inventory.js';
import {
  deviceName,
  disksInGroupOf,
  findMember,
  isFileVdev,
  type Member,
  requireWorkingPool,
  sliceOfGroup,
  sparesOf,
  topOf,
} from '../replace/members.js';
import { checkNewDevice, inBytes, type NewDevice } from '../replace/new-device.js';
import { isGroup } from '../vdevs.js';
import { poolPlan } from './plan.js';

export interface ReplaceRequest {
  pool: string;
  /** The member to replace, or to attach to. */
  device: string;
  /** The default, for a replacement, is the disk that is in the old one's bay under the same name. */
  newDevice?: string;
  /** Passes `-f`, with which zpool overwrites an exported pool or a file system that is not mounted. */
  force?: boolean;
}

export type AttachRequest = ReplaceRequest & { newDevice: string };

/** Reads the host, and plans with `planReplace`. */
export async function prepareReplace(host: Host, request: ReplaceRequest): Promise<Plan> {
  return planReplace(await inventoryFor(host, request), request);
}

export async function prepareAttach(host: Host, request: AttachRequest): Promise<Plan> {
  return planAttach(await inventoryFor(host, request), request);
}

/** Overwrites the new device with the old one's data. It refuses whatever is not known to be free and big enough. */
export function planReplace(inventory: Inventory, request: ReplaceRequest): Plan {
  const { pool, member, added } = checkReplace(inventory, request);
  const old = member.vdev;
  const top = topOf(member);
  const margin = failuresToLose(top, undefined, unfilledDisks(pool));
  const fate = added.isSpare
    ? `${old.name} stays in the pool beside the spare, until it is detached or replaced.`
    : `When the resilver ends, ${old.name} leaves the pool, and cannot be imported.`;
  // zpool takes the old name for the new one too, but a GUID is no path.
  const newOperand = added.name === old.name ? [] : [added.name];
  return overwritingPlan(inventory, request, checkReplace, {
    title: `Replace ${old.name} with ${added.isSpare ? 'the hot spare ' : ''}${added.name} in pool ${pool.name}`,
    args: ['replace', ...(request.force ? ['-f'] : []), poolOperand(pool.name), old.name, ...newOperand],
    consequences: [
      ...(margin > 0 ? [`Until the resilver ends, ${describeRedundancy(pool, top, margin)}`] : []),
      added.isInSameBay ? 'zpool refuses if the old disk is still in the bay.' : fate,
    ],
  });
}

/** Makes a disk a mirror, or a mirror wider. The new device is overwritten, and checked as for `planReplace`. */
export function planAttach(inventory: Inventory, request: AttachRequest): Plan {
  const { pool, member, added } = checkAttach(inventory, request);
  const top = topOf(member);
  const margin = failuresToLose(top, undefined, unfilledDisks(pool));
  return overwritingPlan(inventory, request, checkAttach, {
    title: `Attach ${added.name} to ${member.vdev.name} in pool ${pool.name}`,
    args: ['attach', ...(request.force ? ['-f'] : []), poolOperand(pool.name), member.vdev.name, added.name],
    consequences: [
      `Once it is resilvered, the mirror can survive ${counted(margin, 'disk failure')}. It gains no space.`,
    ],
  });
}

interface Checked {
  pool: Pool;
  member: Member;
  added: NewDevice;
}

export function checkReplace(inventory: Inventory, request: ReplaceRequest): Checked {
  const { pool, member } = memberIn(inventory, request);
  requireReplaceable(pool, member);
  const { name, state } = member.vdev;
  if (request.newDevice === undefined && isUp(member.vdev)) {
    throw new SolopsError(`${name} is ${state}, so it has not been swapped`, {
      help: 'Name the new disk. Or, to swap it in its bay, take it offline first.',
    });
  }
  const added = checkNewDevice(inventory, { pool, member, device: newDeviceOf(request, member), force: request.force });
  if (added.isSpare && (member.class === 'log' || isGroup(member.ancestors.at(-1), 'spare'))) {
    throw new SolopsError(`a hot spare cannot stand in for a log device, nor for a disk that has one already`);
  }
  return { pool, member, added };
}

/** What stands against replacing a member, whatever the new device is. */
export function requireReplaceable(pool: Pool, member: Member): void {
  const { vdev: old, ancestors } = member;
  requireWorkingPool(pool);
  if (member.class === 'cache') throw new SolopsError(`${old.name} is a cache device: zpool removes and adds those`);
  if (ancestors.some((group) => isGroup(group, 'replacing'))) {
    throw new SolopsError(`${old.name} is part of a replacement already`, {
      help: 'Wait for it, or detach the new disk.',
    });
  }
  if (sparesOf(pool).some(({ name }) => name === old.name)) {
    throw new SolopsError(`${old.name} is a hot spare in use`, { help: 'Replace the disk that it stands in for.' });
  }
  const failed = disksInGroupOf(member).find((vdev) => !isUp(vdev));
  if (failed && isUp(old) && failuresToLose(topOf(member), old, unfilledDisks(pool)) === 0) {
    throw new SolopsError(
      `${old.name} has the last good copy of some data, and it is ${failed.name} that is ${failed.state}`,
      {
        help: `Replace ${failed.name} first.`,
      },
    );
  }
}

function checkAttach(inventory: Inventory, request: ReplaceRequest): Checked {
  const { pool, member } = memberIn(inventory, request);
  const { vdev, ancestors } = member;
  requireWorkingPool(pool);
  if (member.class === 'cache' || !ancestors.every((group) => isGroup(group, 'mirror'))) {
    throw new SolopsError(`${vdev.name} is neither a data or log disk on its own nor a side of a mirror`);
  }
  if (!isUp(vdev))
    throw new SolopsError(`${vdev.name} is ${vdev.state}`, { help: 'Replace it, or name a working disk.' });
  const added = checkNewDevice(inventory, { pool, member, device: newDeviceOf(request, member), force: request.force });
  if (added.isSpare) throw new SolopsError(`${added.name} is in use: it is a hot spare of the pool ${pool.name}`);
  return { pool, member, added };
}

function memberIn({ pools }: Inventory, request: ReplaceRequest) {
  const pool = findPool(pools.pools, request.pool);
  return { pool, member: findMember(pool, request.device) };
}

function inventoryFor(host: Host, request: ReplaceRequest): Promise<Inventory> {
  return loadInventory(host, request.pool, request.device, (member) => [newDeviceOf(request, member)]);
}

function newDeviceOf({ newDevice }: ReplaceRequest, member: Member): string {
  return newDevice === undefined ? nameInSameBay(member) : operand(newDevice, 'new device');
}

export function nameInSameBay(member: Member): string {
  const { vdev } = member;
  if (pathOfVdev(vdev) === vdev.name) return vdev.name;
  return isFileVdev(pathOfVdev(vdev)) ? pathOfVdev(vdev) : diskOfVdev(vdev) + (sliceOfGroup(member) ?? '');
}

/** Adds what the two changes share: the warning, the typed name, the second check and the reading back. */
function overwritingPlan(
  inventory: Inventory,
  request: ReplaceRequest,
  check: typeof checkReplace,
  change: { title: string; args: string[]; consequences: string[] },
): Plan {
  const { pool, member, added } = check(inventory, request);
  const shown = describeNewDevice(inventory, added);
  const plan = poolPlan(pool, {
    ...change,
    consequences: [
      `Everything on ${shown} is overwritten.`,
      ...doubtsAbout(inventory, added, request),
      ...change.consequences,
    ],
    // The question may have waited for hours, and disks come and go.
    async recheck(host) {
      const current = await inventoryFor(host, request);
      const now = check(current, request);
      const isSame = now.member.vdev.name === member.vdev.name && now.added.isSpare === added.isSpare;
      const isSameDevice = describeNewDevice(current, now.added) === shown && now.added.overridden === added.overridden;
      return isSame && isSameDevice ? undefined : `${added.name} or its place in the pool is not as the plan showed`;
    },
    judge: (after) => judgeAdded(after, added),
  });
  const afterFailure = async () =>
    isFileVdev(added.name) || added.isSpare ? [] : [`zpool may have relabelled ${added.name} before it gave up.`];
  return { ...plan, afterFailure, confirmWord: added.isSpare && !request.force ? undefined : added.name };
}

/** `c1t4d0, ACME Spinner, serial S001, 3.64T (4000787030016 bytes),` */
function describeNewDevice({ drivers }: Inventory, { name, sizeBytes }: NewDevice): string {
  const { vendor, product, serial } = drivers.get(diskNameOf(name)) ?? {};
  const identity = isFileVdev(name)
    ? ['a file']
    : [[vendor, product].filter(Boolean).join(' '), `serial ${serial ?? 'not known'}`];
  return `${name}, ${[...identity.filter(Boolean), inBytes(sizeBytes)].join(', ')},`;
}

function doubtsAbout({ drivers, unchecked }: Inventory, added: NewDevice, { force }: ReplaceRequest): string[] {
  const { mediaErrors, predictiveFailures } = drivers.get(diskNameOf(added.name)) ?? {};
  const isUnchecked = unchecked.length > 0 && !added.isSpare && !isFileVdev(added.name);
  return [
    added.overridden && `It is ${added.overridden}. That pool may be lost for good.`,
    force && '-f also lets zpool overwrite a file system that is not mounted, or a disk that another host uses.',
    (mediaErrors || predictiveFailures) && 'It has media errors or predicts its own failure, so it may not last.',
    isUnchecked && `This host cannot run ${unchecked.join(' or ')}, so those uses are left to zpool's own check.`,
  ].flatMap((line) => line || []);
}

function judgeAdded(after: Pool, { name }: NewDevice): Pick<ReadBack, 'state' | 'message'> {
  // Some releases list a whole disk with the slice that they made on it.
  const isAdded = ({ vdev }: Member) =>
    !vdev.name.endsWith('/old') && [name, `${name}s0`].includes(deviceName(vdev.name));
  const now = disksOf(after).find(isAdded)?.vdev;
  if (!now) return { state: 'failed', message: `zpool exited 0, but ${after.name} does not have ${name}.` };
  if (!isUp(now)) return { state: 'failed', message: `${name} is ${now.state} in ${after.name}.` };
  const isFilled = !unfilledDisks(after).has(now) && after.progress?.state === 'finished';
  const news = isFilled ? `The pool is ${after.state}.` : 'It is not a good copy until its resilver has ended.';
  return { state: 'done', message: `${name} is in ${after.name}. ${news}` };
}
