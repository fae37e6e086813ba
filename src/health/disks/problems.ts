import { BURST_REPORTS, BURST_SECONDS, peakOf, type ReportGroup } from '../../faults/reports/groups.js';
import { counted } from '../../text/format.js';
import { type Disk, type DiskEvidence, type Disks, joinDisks } from './model.js';

export interface DiskProblem {
  code: 'hung' | 'predicted-failure' | 'media-errors' | 'error-burst' | 'slow';
  /** Reads on from the disk's name. */
  message: string;
}

export interface JudgedDisk extends Disk {
  /** Worst first. */
  problems: DiskProblem[];
}

export interface JudgedDisks extends Disks {
  disks: JudgedDisk[];
}

export interface DiskJudgement {
  /** Only the disks that have any, worst first. */
  problems: Map<Disk, DiskProblem[]>;
  /** The devices with transport errors, if there are several, which points at what they share. */
  onBadPath: string[];
  /** The trouble of devices that could not be named as disks. */
  otherProblems: { device: string | null; groups: ReportGroup[]; problems: DiskProblem[] }[];
}

// A reset or a hot plug leaves a few on every disk of a controller, and they stay until the next boot.
const TRANSPORT_ERRORS_TO_COUNT = 5;

/** `arePoolsKnown` is false for saved output without a pool's devices, where any disk may be a pool's. */
export function judgeDisks({ disks, otherReports }: Disks, arePoolsKnown: boolean): DiskJudgement {
  const judged = disks.filter((disk) => !disk.isOptical && !(arePoolsKnown && hasLeftItsPool(disk)));
  const others = new Map<string | null, ReportGroup[]>();
  for (const group of otherReports) others.set(group.device, [...(others.get(group.device) ?? []), group]);
  const onBadPath = devicesOnBadPath(judged, others);
  const ownPeak = (name: string | null, groups: ReportGroup[]) =>
    peakOf(name !== null && onBadPath.has(name) ? groups.filter((group) => !isTransport(group)) : groups);
  const problems = judged.map((disk): [Disk, DiskProblem[]] => {
    // A driver's own name for a disk, such as sd3, cannot be looked for in a pool.
    const mayBeInPool = disk.uses.length > 0 || !arePoolsKnown || !/^c\d/.test(disk.name);
    return [disk, problemsOf(disk, mayBeInPool, ownPeak(disk.name, disk.reports))];
  });
  const unnamed = [...others].map(([device, groups]) => {
    const found = problemsOf({ driver: null, reports: groups, outlier: null }, true, ownPeak(device, groups));
    return { device, groups, problems: found };
  });
  return {
    problems: new Map(problems.filter(([, found]) => found.length > 0)),
    onBadPath: [...onBadPath],
    otherProblems: unnamed.filter((device) => device.problems.length > 0),
  };
}

/** The disks of a live host, each with its problems. */
export function joinAndJudge(evidence: DiskEvidence): JudgedDisks {
  const joined = joinDisks(evidence);
  const { problems } = judgeDisks(joined, evidence.pools !== undefined);
  return { ...joined, disks: joined.disks.map((disk) => ({ ...disk, problems: problems.get(disk) ?? [] })) };
}

/** What the disk itself says is wrong with it, whether or not it is in use. */
export function signsOfFailure({ driver, reports }: Pick<Disk, 'driver' | 'reports'>): DiskProblem[] {
  const total = (suffix: string, count: (group: ReportGroup) => number) =>
    reports.reduce((sum, group) => sum + (group.class.endsWith(suffix) ? count(group) : 0), 0);
  const predictions = driver?.predictiveFailures || total('.predictive-failure', ({ count }) => count);
  const mediaErrors = driver?.mediaErrors || total('.rqs.merr', ({ finalCount }) => finalCount);
  const signs: DiskProblem[] = [];
  if (predictions) signs.push({ code: 'predicted-failure', message: 'predicts its own failure' });
  if (mediaErrors) signs.push({ code: 'media-errors', message: `has ${counted(mediaErrors, 'media error')}` });
  return signs;
}

function describeBurst(peak: number): string {
  return `a burst of ${peak} error reports within ${BURST_SECONDS / 60} minutes`;
}

function problemsOf(
  disk: Pick<Disk, 'driver' | 'reports' | 'outlier'>,
  mayBeInPool: boolean,
  peak: number,
): DiskProblem[] {
  const problems = mayBeInPool ? signsOfFailure(disk) : [];
  if (peak > BURST_REPORTS) problems.push({ code: 'error-burst', message: `had ${describeBurst(peak)}` });
  if (disk.outlier?.code === 'hung') return [disk.outlier, ...problems];
  return disk.outlier ? [...problems, disk.outlier] : problems;
}

/** Its reports outlast its replacement by a day. */
function hasLeftItsPool({ uses, reports }: Disk): boolean {
  return uses.length === 0 && reports.some(({ pool }) => pool);
}

function isTransport(group: ReportGroup): boolean {
  return group.class.endsWith('.disk.tran');
}

/** A disk that is failing by itself has transport errors too, so it says nothing of the path. */
function devicesOnBadPath(disks: Disk[], others: Map<string | null, ReportGroup[]>): Set<string> {
  const sound = disks.filter((disk) => signsOfFailure(disk).length === 0);
  const byCount = sound.filter(({ driver }) => (driver?.transportErrors ?? 0) >= TRANSPORT_ERRORS_TO_COUNT);
  const found = new Set(byCount.length > 1 ? byCount.map(({ name }) => name) : []);
  const reports = [...sound.map(({ name, reports: groups }) => [name, groups] as const), ...others]
    .flatMap(([name, groups]) => groups.filter(isTransport).map(({ troubleTimes }) => ({ name, troubleTimes })))
    .flatMap(({ name, troubleTimes }) => (name === null ? [] : troubleTimes.map((time) => ({ name, time }))))
    .sort((left, right) => left.time - right.time);
  for (const [index, { name, time }] of reports.entries()) {
    const previous = reports[index - 1];
    if (previous && previous.name !== name && time - previous.time <= BURST_SECONDS) found.add(previous.name).add(name);
  }
  return found;
}
