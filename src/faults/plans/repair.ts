import { type Host, isRecorded } from '../../host/host.js';
import { hostCommand } from '../../host/origin.js';
import type { Plan, ReadBack } from '../../host/plan.js';
import { operand } from '../../host/quote.js';
import { SolopsError } from '../../text/errors.js';
import { counted } from '../../text/format.js';
import {
  caseKey,
  caseSummary,
  componentsOfCase,
  isFaulty,
  isRepaired,
  poolsOfCase,
  servicesOfCase,
  uuidsOfCase,
} from '../cases.js';
import type { Component, FaultCase } from '../model.js';
import { loadFaults } from '../queries.js';
import { resourceName } from '../resource-name.js';
import { faultPlan } from './plan.js';

export type RepairVerb = 'repaired' | 'replaced' | 'acquit';

/** `part` is an FMRI or a label. Only `acquit` takes a UUID: alone for a whole case, or with a part of that case. */
export type Repair =
  { verb: RepairVerb; part: string; uuid?: undefined } | { verb: 'acquit'; part?: string; uuid: string };

const MEANINGS: Record<RepairVerb, string> = {
  repaired: 'This fixes nothing: it tells the fault manager that you have. A part that is still broken is used again.',
  replaced:
    'This fixes nothing: it tells the fault manager that a new part is in. It refuses if it sees the old serial number.',
  acquit: 'This tells the fault manager that its diagnosis was wrong. A part that is broken after all is used again.',
};

const ONLY_REPAIR =
  'This fmadm has only `repair`, which records a repair and checks no serial number. A broken part is used again.';

export interface RepairOptions {
  /** Before August 2008, Solaris 10's fmadm has `repair` in place of all three verbs. */
  hasOnlyRepair?: boolean;
  /** What to call a part that has no label, when the caller knows better than its FMRI: a disk's name, say. */
  partName?: string;
}

/** Like `planRepair`, but on Solaris 10 it first asks fmadm which verbs it has. */
export async function prepareRepair(
  host: Host,
  repair: Repair,
  cases: readonly FaultCase[] | undefined,
  options: Pick<RepairOptions, 'partName'> = {},
): Promise<Plan> {
  if (host.facts.platform !== 'solaris10' || isRecorded(host)) return planRepair(host, repair, cases, options);
  // With no verb, fmadm lists them all (usage in fmadm.c).
  const { stdout, stderr } = await host.runner.run({ argv: ['fmadm'] });
  const usage = stdout + stderr;
  const hasOnlyRepair = /\bfmadm repair/.test(usage) ? !/\bfmadm repaired\b/.test(usage) : undefined;
  return planRepair(host, repair, cases, { ...options, hasOnlyRepair });
}

/** Tells the fault manager that a part is sound. `cases` are the open ones, or undefined if they could not be read. */
export function planRepair(
  host: Host,
  repair: Repair,
  cases: readonly FaultCase[] | undefined,
  options: RepairOptions = {},
): Plan {
  const { verb, part, uuid } = repair;
  const { hasOnlyRepair = cases?.some(isFromOldTable) } = options;
  if (hasOnlyRepair && part !== undefined && uuid !== undefined) {
    throw new SolopsError("this host's fmadm cannot acquit a part in one case only", {
      help: 'Give the part or the case.',
    });
  }
  const operands: string[] = [];
  if (part !== undefined) operands.push(operand(part, 'FMRI or label'));
  if (uuid !== undefined) operands.push(operand(uuid, 'UUID'));
  const touched = cases?.filter((fault) => isTouched(fault, repair));
  const label = touched?.flatMap((fault) => partsNamed(fault, part)).find((component) => component.label)?.label;
  const subject = [part && (label ?? options.partName ?? resourceName(part)), uuid && `case ${uuid}`]
    .filter(Boolean)
    .join(' in ');
  return faultPlan(host, {
    title: verb === 'acquit' ? `Acquit ${subject}` : `Mark ${subject} as ${verb}`,
    args: [hasOnlyRepair ? 'repair' : verb, ...operands],
    consequences: [hasOnlyRepair ? ONLY_REPAIR : MEANINGS[verb], ...consequencesOf(repair, touched)],
    readBack: (current) => readBack(current, repair, subject, new Set(cases?.map(caseKey))),
    async afterFailure({ origin }, { results }) {
      if (!results.some(({ stderr }) => stderr.includes('illegal subcommand'))) return [];
      const older = hostCommand(origin, { argv: ['fmadm', 'repair', ...operands.slice(0, 1)], privileged: true });
      return [`Nothing was changed. This fmadm may have only the older verb: ${older}`];
    },
  });
}

/** Only an fmadm that is older than the three verbs prints a case with no message id. */
function isFromOldTable({ uuid, msgId, frus }: FaultCase): boolean {
  return uuid !== undefined && msgId === undefined && frus.length === 0;
}

function consequencesOf(repair: Repair, touched: FaultCase[] | undefined): string[] {
  if (!touched) return ['The open cases could not be read, so what this touches is unknown.'];
  if (touched.length === 0) return ['No open case matches this, so fmadm will probably refuse it.'];
  const services = new Set(touched.flatMap(servicesOfCase));
  const pools = new Set(touched.flatMap(poolsOfCase));
  return [
    ...[...services].map((fmri) => `${fmri} is cleared from maintenance, and SMF starts it again.`),
    ...[...pools].map((pool) => `ZFS clears the device's errors in pool ${pool} and tries to use it again.`),
    ...touched.map((fault) => {
      const others =
        repair.part === undefined ? [] : fault.frus.filter((fru) => isFaulty(fru) && !isNamed(fru, repair.part));
      const fate = others.length > 0 ? `may stay open for ${counted(others.length, 'other part')}` : 'should close';
      return `Case ${caseKey(fault)} ${fate}: ${caseSummary(fault)}.`;
    }),
  ];
}

async function readBack(host: Host, repair: Repair, subject: string, known: Set<string>): Promise<ReadBack> {
  const source = await loadFaults(host);
  if (source.status !== 'loaded') {
    return { state: 'unknown', message: `fmadm accepted it, but the cases could not be read back: ${source.message}` };
  }
  const touched = source.value.cases.filter((fault) => isTouched(fault, repair) && !isRepaired(fault));
  const blaming = touched.filter((fault) => repair.part === undefined || partsNamed(fault, repair.part).some(isFaulty));
  const fresh = known.size > 0 ? blaming.find((fault) => !known.has(caseKey(fault))) : undefined;
  if (fresh) {
    return { state: 'failed', message: `${subject} was diagnosed again at once, as case ${caseKey(fresh)}` };
  }
  if (blaming.length > 0) return { state: 'pending', message: `${subject} is still listed as faulty` };
  if (source.value.warnings.length > 0) {
    return { state: 'unknown', message: 'fmadm accepted it, but its report was cut off or not understood' };
  }
  return {
    state: 'done',
    message: `The fault manager no longer lists ${subject} as faulty.`,
    details: touched.map((fault) => `Case ${caseKey(fault)} is still open: ${caseSummary(fault)}.`),
  };
}

function isTouched(fault: FaultCase, { part, uuid }: Repair): boolean {
  if (uuid !== undefined && !uuidsOfCase(fault).includes(uuid)) return false;
  return part === undefined || partsNamed(fault, part).length > 0;
}

function partsNamed(fault: FaultCase, part: string | undefined): Component[] {
  return componentsOfCase(fault).filter((component) => isNamed(component, part));
}

function isNamed({ label, fmri }: Component, part: string | undefined): boolean {
  return part !== undefined && (label === part || fmri === part);
}
