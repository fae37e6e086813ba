import { caseKey } from '../../faults/cases.js';
import { describeGroup } from '../../faults/reports/groups.js';
import { errorReportSource } from '../../faults/reports/source.js';
import { faultSource } from '../../faults/source.js';
import { type Origin, solopsCommand } from '../../host/origin.js';
import { valueIn } from '../../host/source.js';
import { baySource, diskSource, latencySource } from '../../pools/disks/source.js';
import { disksOf } from '../../pools/find.js';
import type { Pool } from '../../pools/model.js';
import type { Member } from '../../pools/replace/members.js';
import { poolSource } from '../../pools/source.js';
import { isGroup } from '../../pools/vdevs.js';
import type { SourceContext, SourceDefinition, SourceValue } from '../../sources/definition.js';
import { absorb, type Finding, newFinding } from '../../sources/finding.js';
import { counted, listSome } from '../../text/format.js';
import { identityOf } from './describe.js';
import { type Disk, type DiskEvidence, joinDisks } from './model.js';
import { type DiskJudgement, type DiskProblem, judgeDisks } from './problems.js';

interface JoinedFindings {
  pools: Finding[];
  faults: Finding[];
  /** Those that neither a pool's nor a case's finding took in. */
  others: Finding[];
}

const joinedFindings = new WeakMap<SourceContext, JoinedFindings>();

/**
 * One bad disk is one finding, whichever sources show it. So the sources that can show one are judged together, and
 * this gives each its share. Any of the rest may be the only one that was saved, so each of them gives all that is
 * left, and `joinFindings` drops the repeats.
 */
export function judgedWithDisks<Definition extends SourceDefinition<string, SourceValue>>(
  source: Definition,
): Definition {
  const findings = (_: unknown, context: SourceContext) => {
    const joined = joinedFindings.get(context) ?? joinByDisk(context);
    joinedFindings.set(context, joined);
    if (source.name === poolSource.name) return joined.pools;
    return source.name === faultSource.name ? joined.faults : joined.others;
  };
  return { ...source, findings };
}

/** Saved `zpool list` or `zpool status -x` does not show which disks the pools have. */
function arePoolsKnown({ pools }: DiskEvidence, isLive: boolean): boolean {
  if (!pools) return false;
  return (isLive || pools.pools.length > 0) && pools.pools.every(({ vdevs }) => vdevs.length > 0);
}

function joinByDisk(context: SourceContext): JoinedFindings {
  const { origin, facts } = context;
  const evidence = {
    pools: valueIn(context.sourceOf(poolSource)),
    faults: valueIn(context.sourceOf(faultSource)),
    driver: valueIn(context.sourceOf(diskSource)),
    bays: valueIn(context.sourceOf(baySource)),
    latencies: valueIn(context.sourceOf(latencySource)),
    reports: valueIn(context.sourceOf(errorReportSource)),
  };
  const pools = evidence.pools ? poolSource.findings(evidence.pools, context) : [];
  const faults = evidence.faults ? faultSource.findings(evidence.faults, context) : [];
  const joined = joinDisks(evidence);
  const judgement = judgeDisks(joined, arePoolsKnown(evidence, facts !== undefined));
  const others = [...pathFinding(judgement, origin), ...unnamedFindings(judgement, origin)];
  const findingOfCase = new Map(faults.map((finding) => [finding.targets.fault, finding]));
  const troubled = new Set(
    evidence.pools?.pools.flatMap((pool) => devicesInTrouble(pool).map((device) => `${pool.name} ${device}`)),
  );
  for (const disk of joined.disks) {
    const pool = disk.uses.find((use) => troubled.has(`${use.pool} ${use.device}`))?.pool;
    const ofCases = disk.cases.flatMap((fault) => findingOfCase.get(caseKey(fault)) ?? []);
    // With this target, a case of the hardware joins the pool's finding as a case of ZFS does.
    for (const { targets } of ofCases) targets.pool ??= pool;
    const problems = judgement.problems.get(disk);
    if (!problems) continue;
    // The pool's or the case's finding is the whole, so that its id, which people may have accepted, stays.
    const whole = pools.find(({ gathers, targets }) => gathers && targets.pool === pool) ?? ofCases[0];
    const finding = diskFinding(disk, problems, origin);
    if (whole) absorb(whole, finding);
    else others.push(finding);
  }
  return { pools, faults, others };
}

/** The devices that a pool's own finding is about. One that is being replaced may be ONLINE, with no counts. */
function devicesInTrouble(pool: Pool): (string | undefined)[] {
  const isGoing = ({ ancestors }: Member) =>
    ancestors.some((group) => isGroup(group, 'replacing') || isGroup(group, 'spare'));
  return [
    ...pool.assessment.problems.map(({ device }) => device),
    ...disksOf(pool)
      .filter(isGoing)
      .map(({ vdev }) => vdev.name),
  ];
}

function diskFinding(disk: Disk, problems: DiskProblem[], origin: Origin | undefined): Finding {
  const { name, uses } = disk;
  const [use] = uses;
  const show = solopsCommand(origin, 'disk', 'show', name);
  const isFailing = problems.some(({ code }) => code === 'media-errors' || code === 'predicted-failure');
  const advice = isFailing
    ? 'Replace it before it fails. On the Pools screen, r guides you.'
    : 'Check the disk and its cable, and replace it if this goes on.';
  return newFinding({
    id: `disk:${name}`,
    severity: 'warning',
    subject: 'pools',
    title: `Disk ${name}${use ? ` of pool ${use.pool}` : ''} ${sentenceOf(problems)}`,
    details: [identityOf(disk), ...disk.reports.map(describeGroup)].filter(Boolean),
    nextStep: `${advice} (${show})`,
    targets: { pool: use?.pool },
    symptoms: problems.map(({ code }) => ({ id: `disk:${name}:${code}`, severity: 'warning' })),
  });
}

function sentenceOf(problems: DiskProblem[]): string {
  return problems.map(({ message }) => message).join(', and ');
}

function pathFinding({ onBadPath }: DiskJudgement, origin: Origin | undefined): Finding[] {
  if (onBadPath.length === 0) return [];
  return [
    newFinding({
      id: 'disks:transport',
      severity: 'warning',
      subject: 'pools',
      title: `${counted(onBadPath.length, 'disk')} have transport errors, which points at the path to them`,
      details: [listSome(onBadPath)],
      nextStep: `Check the cable, expander and controller that they share, before you replace a disk. (${solopsCommand(origin, 'disk', 'list')})`,
      symptoms: onBadPath.map((name) => ({ id: `disks:transport:${name}`, severity: 'warning' })),
    }),
  ];
}

function unnamedFindings({ otherProblems }: DiskJudgement, origin: Origin | undefined): Finding[] {
  return otherProblems.map(({ device, groups, problems }) =>
    newFinding({
      id: `ereports:${device ?? '-'}`,
      severity: 'warning',
      subject: 'faults',
      title: `${device ?? 'A device that the error log does not name'} ${sentenceOf(problems)}`,
      details: groups.map(describeGroup),
      nextStep: `See what they say. (${solopsCommand(origin, 'fault', 'errors')})`,
      targets: { pool: groups.find(({ pool }) => pool)?.pool ?? undefined },
    }),
  );
}
