import { caseKey, caseSummary, isRepaired, poolsOfCase } from '../../faults/cases.js';
import type { FaultCase } from '../../faults/model.js';
import { repairChoices } from '../../faults/plans/choose-repair.js';
import { prepareRepair } from '../../faults/plans/repair.js';
import { loadFaults } from '../../faults/queries.js';
import { isSmartOsGlobalZone } from '../../host/platform.js';
import { valueIn } from '../../host/source.js';
import { worldWideNameOf } from '../../pools/disks/names.js';
import { prepareBootBlocks } from '../../pools/plans/boot-blocks.js';
import { requirePool } from '../../pools/queries.js';
import { isUp } from '../../pools/redundancy.js';
import { isRootPool } from '../../pools/replace/inventory.js';
import { describeScan } from '../../pools/scan.js';
import { identityOf } from '../disks/describe.js';
import { DiskIndex } from '../disks/identify.js';
import type { Disk } from '../disks/model.js';
import type { ReplacementStep, Situation } from './step.js';

/** What is left once every disk of the pool works and no spare is in use: boot blocks, and then the case. */
export async function finishingStep(situation: Situation): Promise<ReplacementStep> {
  const { host, pool, notes } = situation;
  const { progress } = pool;
  const isResilvered = progress?.kind === 'resilver' && progress.state === 'finished';
  if (isResilvered && progress.errors) {
    const lines = ['Keep the old disk. Scrub the pool, and restore from a backup any file that it lists as damaged.'];
    return { stage: 'stuck', headline: `Not all was copied: ${describeScan(progress)}`, lines, choices: [] };
  }
  if (!isResilvered && !notes.oldDisk) return lastStep(situation, []);
  // SmartOS boots from a ramdisk.
  if (!notes.isBootStepDone && !isSmartOsGlobalZone(host.facts) && (await isRootPool(host, pool)))
    return bootStep(situation);
  const faults = await loadFaults(host);
  const isUnread = faults.status !== 'loaded' && faults.status !== 'not-installed';
  const cases = valueIn(faults)?.cases ?? [];
  const choices = cases
    .filter((fault) => !isRepaired(fault) && blamesOldDisk(fault, situation))
    .flatMap((fault) =>
      repairChoices(fault).map(({ part }) => ({
        name: `Close case ${caseKey(fault).slice(0, 8)}`,
        about: caseSummary(fault),
        prepare: () =>
          prepareRepair(host, { verb: 'replaced', part }, cases, { partName: nameOfOldDisk(fault, situation) }),
      })),
    );
  if (choices.length === 0) return lastStep(situation, isUnread ? [`A case may still be open: ${faults.message}`] : []);
  const lines = ['The resilver has ended, but the fault manager still blames the old disk.'];
  return { stage: 'close-case', headline: 'Tell the fault manager that the disk is replaced', lines, choices };
}

function bootStep({ host, pool }: Situation): ReplacementStep {
  const notes = { isBootStepDone: true };
  const prepare = async () => prepareBootBlocks(host, await requirePool(host, pool.name));
  return {
    stage: 'boot-blocks',
    headline: `${pool.name} is a root pool, and its new disk needs boot blocks`,
    lines: ['The host does not show whether they are there. Installing them again does no harm.'],
    choices: [
      { name: 'Install boot blocks', about: 'On every disk of the pool', prepare, notes },
      { name: 'Skip', about: 'They are installed already', notes },
    ],
  };
}

function lastStep({ pool, notes: { oldDisk }, disks }: Situation, doubts: string[]): ReplacementStep {
  const { verdict, problems } = pool.assessment;
  const isStillIn =
    oldDisk?.serial && disks.disks.some(({ serial, uses }) => serial === oldDisk.serial && uses.length === 0);
  const lines = [
    ...problems.map(({ message }) => message),
    ...doubts,
    ...(isStillIn ? [`The old disk can be pulled: ${identityOf(oldDisk)}.`] : []),
  ];
  const headline = verdict === 'healthy' ? `${pool.name} is healthy` : `No disk of ${pool.name} has failed`;
  return { stage: 'done', headline, lines, choices: [] };
}

/** `fmadm replaced` puts a faulted disk back to work, so a case that may be about a disk in a pool is left alone. */
function blamesOldDisk(fault: FaultCase, { pool, disks: { disks }, notes: { oldDisk } }: Situation): boolean {
  const blamed = disks.filter(({ cases }) => cases.some((other) => caseKey(other) === caseKey(fault)));
  const isOfVdev = poolsOfCase(fault).includes(pool.name) && fault.affects.some((fmri) => fmri.includes('/vdev='));
  // A name that belongs to the bay has passed to the new disk.
  const isHeir = ({ name, uses }: Disk) =>
    !worldWideNameOf(name) && uses.every((use) => use.pool === pool.name) && (isOfVdev || name === oldDisk?.name);
  if (blamed.some((disk) => disk.uses.length > 0 && !isHeir(disk))) return false;
  if (isOfVdev) return true;
  if (oldDisk) return isAbout(fault, oldDisk);
  const isAnyDiskDown = disks.some(({ uses }) => uses.some((use) => use.state !== 'AVAIL' && !isUp(use)));
  return !isAnyDiskDown && fault.classes.some((name) => /\.(?:disk|scsi)\./.test(name));
}

/** A disk that has left its pool is known to the fault manager only by its GUID. */
function nameOfOldDisk(fault: FaultCase, { notes: { oldDisk } }: Situation): string | undefined {
  const isOnlyPart = oldDisk && isAbout(fault, oldDisk) && repairChoices(fault).length === 1;
  return isOnlyPart ? `disk ${oldDisk.name}` : undefined;
}

function isAbout(fault: FaultCase, disk: Disk): boolean {
  return new DiskIndex([disk], disk.reports).disksOfCase(fault).length > 0;
}
