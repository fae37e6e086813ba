import type { Host } from '../../host/host.js';
import { requireLoaded, valueIn } from '../../host/source.js';
import { describeErrors } from '../../pools/assess.js';
import { diskNameOf, diskOfVdev } from '../../pools/disks/names.js';
import type { Pool } from '../../pools/model.js';
import type { Vdev } from '../../pools/parse/status-table.js';
import { planConfigure, planFindDisks, planUnconfigure } from '../../pools/plans/bay.js';
import { planDetach } from '../../pools/plans/detach.js';
import { planOffline } from '../../pools/plans/device.js';
import { checkReplace, nameInSameBay, prepareReplace, requireReplaceable } from '../../pools/plans/replace.js';
import { loadPools, requirePool } from '../../pools/queries.js';
import { isUp } from '../../pools/redundancy.js';
import { loadAttachmentPoints } from '../../pools/replace/attachment-points.js';
import { loadInventory } from '../../pools/replace/inventory.js';
import { type Member, sliceOfGroup, sparesOf } from '../../pools/replace/members.js';
import { isGroup } from '../../pools/vdevs.js';
import { SolopsError } from '../../text/errors.js';
import { firstFew } from '../../text/format.js';
import { identityOf } from '../disks/describe.js';
import { serialKey } from '../disks/identify.js';
import type { Disk } from '../disks/model.js';
import { signsOfFailure } from '../disks/problems.js';
import type { ReplacementChoice, ReplacementStep, Situation } from './step.js';

const REFUSALS_TO_SHOW = 3;

/** The ways to replace a member: a spare, an unused disk, or a swap in its bay. */
export async function chooseStep(situation: Situation, member: Member): Promise<ReplacementStep> {
  const { pool, disks, notes } = situation;
  const { vdev: old } = member;
  const objection = refusalOf(() => requireReplaceable(pool, member));
  if (objection)
    return { stage: 'stuck', headline: `${old.name} cannot be replaced now`, lines: [objection], choices: [] };
  const isSwapping = !isUp(old) && (old.state !== 'FAULTED' || Boolean(notes.isSwapping));
  const listed = disks.disks.find(({ name }) => name === diskOfVdev(old));
  // Once it is out of use, the disk under its name may be the new one.
  const remembered = notes.oldDisk?.name === listed?.name ? notes.oldDisk : undefined;
  const oldDisk = isSwapping ? remembered : listed;
  const { choices, refusals } = await newDiskChoices(situation, member, { oldDisk, isSwapping });
  const identity = describeOld(oldDisk ?? listed);
  const spare = isGroup(member.ancestors.at(-1), 'spare') ? member.ancestors.at(-1)?.vdevs?.at(-1) : undefined;
  const swap = isSwapping ? await swapChoices(situation, listed, oldDisk) : [offlineChoice(situation, old, listed)];
  const pull = oldDisk ? `Pull this drive: ${identity}` : `Under its name now, old or new: ${identity}`;
  const lines = [isSwapping ? pull : `It is ${old.state}: ${identity}`, ...firstFew(refusals, REFUSALS_TO_SHOW)];
  if (spare && !(notes.isSwapping && isSwapping)) {
    const headline = `The spare ${spare.name} stands in for ${old.name}`;
    return {
      stage: 'spare',
      headline,
      lines,
      choices: [...spareChoices(situation, old, spare, oldDisk), ...choices, ...swap],
    };
  }
  const headline = isSwapping ? `${old.name} is ${old.state}, and can be swapped` : `Choose what replaces ${old.name}`;
  // Until the old disk is known to be gone, letting go of it comes before writing to its name.
  const isSure = ({ isUnsure }: NewDiskChoice) => !isUnsure;
  const ordered = [...choices.filter(isSure), ...swap, ...choices.filter((choice) => !isSure(choice))];
  return { stage: isSwapping ? 'swap' : 'choose', headline, lines, choices: ordered };
}

export function detachChoice(host: Host, pool: Pool, { name: device }: Vdev, name: string): ReplacementChoice {
  return {
    name,
    about: `Detach ${device}`,
    prepare: async () => planDetach(await requirePool(host, pool.name), device),
  };
}

interface NewDiskChoice extends ReplacementChoice {
  /** It has the old disk's name, and nothing shows that it is another disk. */
  isUnsure?: boolean;
}

/** Each candidate goes through the checks of the plan itself, so nothing is offered that would be refused. */
async function newDiskChoices(
  { host, pool, disks: { disks } }: Situation,
  member: Member,
  { oldDisk, isSwapping }: { oldDisk: Disk | undefined; isSwapping: boolean },
): Promise<{ choices: NewDiskChoice[]; refusals: string[] }> {
  const slice = sliceOfGroup(member) ?? '';
  const unused = disks.filter(
    (disk) => disk.uses.length === 0 && disk.driver && !disk.isOptical && !disk.diskinfo?.removable,
  );
  const isInOldBay = ({ bay }: Disk) => bay !== null && bay === oldDisk?.bay;
  const names = [
    ...unused.filter(isInOldBay).map(({ name }) => name + slice),
    ...(isSwapping ? [nameInSameBay(member)] : []),
    ...sparesOf(pool).flatMap(({ name, state }) => (state === 'AVAIL' ? name : [])),
    ...unused.filter((disk) => !isInOldBay(disk)).map(({ name }) => name + slice),
  ];
  const inventory = await loadInventory(host, pool.name, member.vdev.name, () => names);
  const choices: NewDiskChoice[] = [];
  const refusals: string[] = [];
  for (const newDevice of names) {
    const request = { pool: pool.name, device: member.vdev.name, newDevice };
    const disk = disks.find(({ name }) => name === diskNameOf(newDevice));
    const hasOldName = disk?.name === diskOfVdev(member.vdev);
    const refusal = refusalOf(() => checkReplace(inventory, request)) ?? (hasOldName ? undefined : failingNote(disk));
    if (refusal && !hasOldName) refusals.push(`Not offered: ${refusal}`);
    if (refusal || (hasOldName && isSameDisk(disk, oldDisk))) continue;
    const isSpare = sparesOf(pool).some(({ name }) => name === newDevice);
    choices.push({
      name: `Use ${isSpare ? 'the spare ' : ''}${newDevice}`,
      about: disk ? identityOf(disk) : '',
      prepare: () => prepareReplace(host, request),
      notes: { device: undefined, isSwapping: false, isBootStepDone: false, oldDisk },
      isUnsure: hasOldName && !(disk?.serial && oldDisk?.serial),
    });
  }
  return { choices, refusals };
}

function spareChoices({ host, pool }: Situation, old: Vdev, spare: Vdev, oldDisk: Disk | undefined) {
  const notes = { device: undefined, ...(oldDisk && { oldDisk }) };
  const keep = { ...detachChoice(host, pool, old, 'Keep the spare for good'), notes };
  const free = detachChoice(host, pool, spare, 'Free the spare');
  if (!isUp(spare)) return [free];
  return old.state === 'ONLINE' && !describeErrors(old) ? [keep, free] : [keep];
}

function offlineChoice({ host, pool }: Situation, old: Vdev, oldDisk: Disk | undefined): ReplacementChoice {
  return {
    name: 'Swap it in its bay',
    about: 'First take it offline',
    async prepare() {
      const plan = planOffline(await requirePool(host, pool.name), old.name);
      // The change log keeps the title, and so the serial and the bay.
      return { ...plan, title: `${plan.title}, to pull it: ${describeOld(oldDisk)}` };
    },
    notes: { device: old.name, oldDisk, isSwapping: true },
  };
}

async function swapChoices({ host }: Situation, listed: Disk | undefined, oldDisk: Disk | undefined) {
  const points = valueIn(await loadAttachmentPoints(host)) ?? [];
  const isSwapped = Boolean(listed?.serial && oldDisk?.serial) && !isSameDisk(listed, oldDisk);
  const toUnconfigure = points.filter(({ disk, isConfigured }) => isConfigured && disk === listed?.name && !isSwapped);
  const choices: ReplacementChoice[] = [
    ...toUnconfigure.map((point) => ({
      name: `Unconfigure ${point.id}`,
      about: 'Before you pull the drive',
      prepare: async () => planUnconfigure(requireLoaded(await loadPools(host)), point),
    })),
    ...points
      .filter(({ isConfigured }) => !isConfigured)
      .map((point) => ({
        name: `Configure ${point.id}`,
        about: 'Once the new drive is in',
        prepare: async () => planConfigure(point),
      })),
    { name: 'Look for the new disk', about: 'Once the new drive is in' },
    { name: 'Run devfsadm', about: 'If no new name appears', prepare: async () => planFindDisks() },
  ];
  return choices;
}

function describeOld(disk: Disk | undefined): string {
  const identity = (disk && identityOf(disk)) || 'its serial is not known';
  return disk?.bay ? `${identity}.` : `${identity}. Its bay is not known.`;
}

function isSameDisk(disk: Disk | undefined, other: Disk | undefined): boolean {
  return Boolean(disk?.serial) && serialKey(disk?.serial) === serialKey(other?.serial);
}

function failingNote(disk: Disk | undefined): string | undefined {
  const reason = disk?.cases.length ? 'has an open case' : disk && signsOfFailure(disk)[0]?.message;
  return reason && `${disk?.name} ${reason}`;
}

function refusalOf(check: () => unknown): string | undefined {
  try {
    check();
    return undefined;
  } catch (error) {
    if (error instanceof SolopsError) return error.message;
    throw error;
  }
}
