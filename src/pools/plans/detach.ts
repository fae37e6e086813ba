import type { Plan } from '../../host/plan.js';
import { SolopsError } from '../../text/errors.js';
import { describeErrors } from '../assess.js';
import { poolOperand } from '../commands.js';
import { disksOf } from '../find.js';
import type { Pool } from '../model.js';
import type { Vdev } from '../parse/status-table.js';
import { requirePool } from '../queries.js';
import { describeRedundancy, failuresToLose, isUp, unfilledDisks } from '../redundancy.js';
import { disksInGroupOf, findMember, type Member, requireWorkingPool, topOf } from '../replace/members.js';
import { isRunningResilver } from '../scan.js';
import { flattenVdevs, isGroup } from '../vdevs.js';
import { poolPlan } from './plan.js';

/** Takes a disk out of a mirror, a replacement or a spare's group. It refuses to take the last good copy. */
export function planDetach(pool: Pool, device: string, { force = false } = {}): Plan {
  requireWorkingPool(pool);
  const member = findMember(pool, device);
  const { vdev: disk } = member;
  const top = topOf(member);
  const margin = requireOtherCopy(pool, member);
  const takesLastRedundancy = margin === 1 && failuresToLose(top, undefined, unfilledDisks(pool)) > 1;
  // Older releases go on marking the disk that the last resilver filled.
  if (
    takesLastRedundancy &&
    isGroup(member.ancestors.at(-1), 'mirror') &&
    /resilvered/.test(disk.note ?? '') &&
    !force
  ) {
    throw new SolopsError(
      `the resilver onto ${disk.name} has ended, so detaching it would leave ${top.name} with no redundancy`,
      {
        help: 'It is too late to call off a replacement. If you mean to break the mirror, pass --force to `pool detach`.',
      },
    );
  }
  const others = disksInGroupOf(member).filter((other) => other !== disk && isUp(other) && describeErrors(other));
  const plan = poolPlan(pool, {
    title: `Detach ${disk.name} from pool ${pool.name}`,
    args: ['detach', poolOperand(pool.name), disk.name],
    consequences: [
      `Afterwards, ${describeRedundancy(pool, top, margin)}`,
      ...others.map((other) => `${other.name}, which stays, has ${describeErrors(other)}.`),
      effectOn(member),
    ],
    // Once a resilver has ended, the command that would have called off a replacement takes away half of a mirror.
    async recheck(host) {
      const now = await requirePool(host, pool.name);
      const isSame = !now.incomplete && shapeOf(now, member) === shapeOf(pool, member);
      return isSame
        ? undefined
        : `${top.name} has changed since the plan was made, so the same command would do something else`;
    },
    judge(after) {
      const rest = after.vdevs[pool.vdevs.indexOf(top)];
      // Where both had one name, the old disk takes it back.
      const hasNamesake = disksInGroupOf(member).some(({ name }) => name.endsWith('/old'));
      const isListed = !hasNamesake && disksOf(after).some(({ vdev }) => vdev.name === disk.name);
      if (!rest || isListed || disksOf(after).length >= disksOf(pool).length) {
        return { state: 'failed', message: `zpool exited 0, but ${disk.name} is still in ${after.name}.` };
      }
      const left = failuresToLose(rest, undefined, unfilledDisks(after));
      const redundancy = describeRedundancy(after, rest, left);
      if (left >= margin) return { state: 'done', message: `Detached ${disk.name}. Now ${redundancy}` };
      return {
        state: 'failed',
        message: `${disk.name} is detached, but less is left than the plan said: ${redundancy}`,
      };
    },
  });
  return takesLastRedundancy ? { ...plan, confirmWord: disk.name } : plan;
}

/** Returns how many more failures would lose the vdev. */
function requireOtherCopy(pool: Pool, member: Member): number {
  const { vdev: disk, ancestors } = member;
  const parent = ancestors.at(-1);
  if (!(['mirror', 'replacing', 'spare'] as const).some((kind) => isGroup(parent, kind))) {
    throw new SolopsError(
      `${disk.name} is not part of a mirror, a replacement or a spare's group, so it cannot be detached`,
    );
  }
  const unfilled = unfilledDisks(pool);
  const margin = failuresToLose(topOf(member), disk, unfilled);
  if (margin === 0) {
    throw new SolopsError(`${pool.name} cannot do without ${disk.name}: no other device has a good copy of its data`, {
      help: 'Attach or repair another device first, and let it resilver.',
    });
  }
  const isGoodCopy = isUp(disk) && !unfilled.has(disk);
  if (isGoodCopy && isRunningResilver(pool.progress) && unfilled.size === 0) {
    throw new SolopsError(
      `${pool.name} is being resilvered and does not say onto which disk, so ${disk.name} may be the last good copy`,
    );
  }
  if (isGoodCopy && pool.progress?.kind === 'resilver' && pool.progress.errors) {
    throw new SolopsError(
      `the last resilver of ${pool.name} met errors, so ${disk.name} may have data that no other disk has`,
      {
        help: 'Scrub the pool first.',
      },
    );
  }
  return margin;
}

function effectOn({ vdev: disk, ancestors }: Member): string {
  const parent = ancestors.at(-1);
  const [old, ...added] = parent?.vdevs ?? [];
  if (isGroup(parent, 'spare')) {
    if (disk === old) return `${added[0]?.name} takes its place for good, and is no longer a hot spare.`;
    return `It is a hot spare again, and ${old?.name} (${old?.state}) has no stand-in.`;
  }
  if (isGroup(parent, 'replacing') && disk !== old) return `The replacement is called off, and ${old?.name} stays.`;
  return 'A detached disk cannot be imported, so it is no backup.';
}

/** All of a member's top-level vdev that the plan rests on. */
function shapeOf(pool: Pool, { position }: Member): string {
  const unfilled = unfilledDisks(pool);
  const top = pool.vdevs.slice(Number.parseInt(position, 10)).slice(0, 1);
  const rows = flattenVdevs<Vdev>({ vdevs: top }).map(({ vdev, depth }) => [
    depth,
    vdev.name,
    vdev.state,
    unfilled.has(vdev),
  ]);
  return JSON.stringify([rows, isRunningResilver(pool.progress), pool.progress?.errors]);
}
