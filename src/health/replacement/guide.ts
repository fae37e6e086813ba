import type { Host } from '../../host/host.js';
import { solopsCommand } from '../../host/origin.js';
import { requireLoaded } from '../../host/source.js';
import { adviceFor } from '../../pools/advice.js';
import { describeErrors, isSuspended } from '../../pools/assess.js';
import { diskOfVdev } from '../../pools/disks/names.js';
import { disksOf } from '../../pools/find.js';
import type { Pool } from '../../pools/model.js';
import type { Vdev } from '../../pools/parse/status-table.js';
import { requirePool } from '../../pools/queries.js';
import { isUp } from '../../pools/redundancy.js';
import type { Member } from '../../pools/replace/members.js';
import { describeScan, isRunningResilver } from '../../pools/scan.js';
import { flattenVdevs, isGroup } from '../../pools/vdevs.js';
import { type HostDisks, loadDisks } from '../disks/query.js';
import { chooseStep, detachChoice } from './choose.js';
import { finishingStep } from './finish.js';
import type { ReplacementNotes, ReplacementStep } from './step.js';

/** Where the replacement of a pool's disk stands, and what can be done next. It changes nothing. */
export async function loadReplacementStep(
  host: Host,
  poolName: string,
  notes: ReplacementNotes = {},
): Promise<ReplacementStep> {
  const pool = await requirePool(host, poolName);
  if (pool.incomplete || isSuspended(pool) || !isUp(pool)) {
    return {
      stage: 'stuck',
      headline: `No disk of ${pool.name} can be replaced now`,
      lines: [adviceFor(pool)],
      choices: [],
    };
  }
  const resilver = resilverStep(host, pool);
  if (resilver) return resilver;
  const disks = requireLoaded(await loadDisks(host));
  const members = disksOf(pool).filter((member) => member.class !== 'cache');
  const urgent =
    members.find(({ vdev }) => vdev.name === notes.device) ??
    members.find(isBesideSpare) ??
    members.find(({ vdev }) => !isUp(vdev));
  if (urgent) return chooseStep({ host, pool, disks, notes }, urgent);
  const last = await finishingStep({ host, pool, disks, notes });
  const ailing = last.stage === 'done' && !notes.oldDisk && members.find((member) => isAiling(member, disks));
  return ailing ? chooseStep({ host, pool, disks, notes }, ailing) : last;
}

/** It can be ONLINE throughout, at first with no scan, so only the end of `replacing` shows that it is over. */
function resilverStep(host: Host, pool: Pool): ReplacementStep | undefined {
  const members = flattenVdevs<Vdev>(pool).find(({ vdev }) => isGroup(vdev, 'replacing'))?.vdev.vdevs;
  const added = members?.at(-1);
  const { progress } = pool;
  if (!added && !isRunningResilver(progress)) return undefined;
  if (added && !isUp(added)) {
    const choices = [detachChoice(host, pool, added, 'Call off the replacement')];
    return { stage: 'stuck', headline: `The new disk ${added.name} is ${added.state}`, lines: [], choices };
  }
  const callOff = added && `To call it off: ${solopsCommand(host.origin, 'pool', 'detach', pool.name, added.name)}`;
  return {
    stage: 'resilver',
    percentDone: isRunningResilver(progress) ? progress.percentDone : undefined,
    headline: isRunningResilver(progress) ? `Waiting: ${describeScan(progress)}` : 'Waiting for the resilver',
    lines: [
      'Remove no disk, and do not reboot, until it has ended. You can leave this and come back.',
      ...(callOff ? [callOff] : []),
    ],
    choices: [],
  };
}

/** The disk that a spare stands in for is the first of their group. */
function isBesideSpare({ vdev, ancestors }: Member): boolean {
  const parent = ancestors.at(-1);
  return isGroup(parent, 'spare') && parent?.vdevs?.[0] === vdev;
}

function isAiling({ vdev }: Member, { disks }: HostDisks): boolean {
  const disk = disks.find(({ name }) => name === diskOfVdev(vdev));
  return Boolean(vdev.state === 'DEGRADED' || describeErrors(vdev) || disk?.problems.length || disk?.cases.length);
}
