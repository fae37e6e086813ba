import { counted } from '../text/format.js';
import type { PoolStatus } from './parse/status.js';
import type { ErrorCounts, Vdev } from './parse/status-table.js';
import { describeScan, isRunningResilver, parseScan } from './scan.js';
import { flattenVdevs, isGroup, type PlacedVdev } from './vdevs.js';

export type PoolSeverity = 'critical' | 'unknown' | 'warning';

export interface PoolProblem {
  code:
    | 'pool-state'
    | 'suspended'
    | 'data-errors'
    | 'device-state'
    | 'device-errors'
    | 'spare-in-use'
    | 'resilvering'
    | 'scan-errors'
    | 'status-message'
    | 'incomplete';
  severity: PoolSeverity;
  /** Reads on from the pool's name: `tank: ` and then this. */
  message: string;
  device?: string;
}

export interface PoolAssessment {
  /** The severity of the worst problem. */
  verdict: PoolSeverity | 'healthy';
  /** Worst first. */
  problems: PoolProblem[];
}

/** Worst first. */
export const VERDICTS: readonly PoolAssessment['verdict'][] = ['critical', 'unknown', 'warning', 'healthy'];

// Advice that a sound pool carries for years.
const HARMLESS_STATUS = /(?:older|legacy) on-disk format|features are not enabled|non-native block size/;
const SUSPENDED_WORDS = /in response to I\/?O failures|pool (?:I\/O )?is (?:currently )?suspended/i;
// Under failmode=wait, under failmode=continue, and after multihost writes have failed (libzfs_status.c in OpenZFS).
const SUSPENDED_ARTICLES = /ZFS-8000-(?:HC|JQ|MM)\b/;

/** A pool's real health, which its state alone does not give. `gaps` says what else could not be learned about it. */
export function assessPool(pool: PoolStatus, gaps: readonly string[] = []): PoolAssessment {
  const problems = [...stateProblems(pool), ...flattenVdevs<Vdev>(pool).flatMap(deviceProblems), ...scanProblems(pool)];
  const ownErrors = describeErrors(pool);
  if (ownErrors) problems.push({ code: 'device-errors', severity: 'warning', message: `the pool has ${ownErrors}` });
  if (problems.length === 0 && pool.status && !HARMLESS_STATUS.test(pool.status)) {
    problems.push({ code: 'status-message', severity: 'warning', message: pool.status });
  }
  // A replacement can be ONLINE throughout, and at first no scan shows it.
  const replacing = flattenVdevs<Vdev>(pool).find(({ vdev }) => isGroup(vdev, 'replacing'))?.vdev.vdevs ?? [];
  if (replacing.length > 0 && !problems.some(({ severity }) => severity === 'warning')) {
    const message = `a replacement is under way: ${replacing.map(({ name }) => name).join(' by ')}`;
    problems.push({ code: 'resilvering', severity: 'warning', message });
  }
  const unknowns = pool.incomplete ? ['its status is cut off or partly not understood', ...gaps] : gaps;
  for (const message of unknowns) problems.push({ code: 'incomplete', severity: 'unknown', message });
  problems.sort((left, right) => VERDICTS.indexOf(left.severity) - VERDICTS.indexOf(right.severity));
  return { verdict: problems[0]?.severity ?? 'healthy', problems };
}

/** Every read and write blocks or fails. zpool_main.c says so in the status and the article, whatever the state is. */
export function isSuspended({ state, status = '', see = '', errors = '' }: PoolStatus): boolean {
  return state === 'SUSPENDED' || SUSPENDED_WORDS.test(`${status} ${errors}`) || SUSPENDED_ARTICLES.test(see);
}

/** `4 read errors, 1 write error`, or undefined when all the counters are zero. */
export function describeErrors({ readErrors, writeErrors, checksumErrors }: ErrorCounts): string | undefined {
  const counts = Object.entries({ read: readErrors, write: writeErrors, checksum: checksumErrors });
  const parts = counts.filter(([, count]) => count).map(([kind, count]) => counted(count ?? 0, `${kind} error`));
  return parts.length > 0 ? parts.join(', ') : undefined;
}

function stateProblems(pool: PoolStatus): PoolProblem[] {
  const { state, note, errors, dataErrors, damagedFiles } = pool;
  const problems: PoolProblem[] = [];
  if (state === 'UNKNOWN') {
    problems.push({ code: 'pool-state', severity: 'unknown', message: 'its state is not known' });
  } else if (state !== 'ONLINE') {
    problems.push({ code: 'pool-state', severity: 'critical', message: `the pool is ${state}${aside(note)}` });
  }
  if (isSuspended(pool) && state !== 'SUSPENDED') {
    problems.push({ code: 'suspended', severity: 'critical', message: 'its I/O is suspended' });
  }
  if (dataErrors || damagedFiles) {
    const message = dataErrors ? counted(dataErrors, 'permanent data error') : 'permanent data errors';
    problems.push({ code: 'data-errors', severity: 'critical', message });
  } else if (errors?.startsWith('List of errors unavailable')) {
    // zpool asks for the list only once it has counted some errors.
    problems.push({ code: 'data-errors', severity: 'critical', message: `data errors (${errors})` });
  }
  return problems;
}

function deviceProblems({ vdev, class: vdevClass }: PlacedVdev<Vdev>): PoolProblem[] {
  const { name: device, state, note } = vdev;
  const subject = vdevClass ? `${vdevClass} ${device}` : device;
  if (state === 'INUSE')
    return [{ code: 'spare-in-use', severity: 'warning', message: `${subject} is in use`, device }];
  const problems: PoolProblem[] = [];
  // A group's state only repeats that of its members.
  const isExplained = vdev.vdevs?.some((member) => member.state !== 'ONLINE');
  if (state !== 'ONLINE' && state !== 'AVAIL' && !isExplained) {
    const severity = vdevClass === 'cache' || vdevClass === 'spare' ? 'warning' : 'critical';
    problems.push({ code: 'device-state', severity, message: `${subject} is ${state}${aside(note)}`, device });
  }
  const errors = describeErrors(vdev);
  if (errors)
    problems.push({ code: 'device-errors', severity: 'warning', message: `${subject} has ${errors}`, device });
  return problems;
}

function scanProblems({ scan, dataErrors }: PoolStatus): PoolProblem[] {
  const progress = parseScan(scan);
  if (isRunningResilver(progress)) {
    return [{ code: 'resilvering', severity: 'warning', message: describeScan(progress) }];
  }
  if (!progress?.errors || dataErrors) return [];
  const message = `the last ${progress.kind} met ${counted(progress.errors, 'error')}`;
  return [{ code: 'scan-errors', severity: 'warning', message }];
}

function aside(note: string | undefined): string {
  return note ? ` (${note.replace(/^\((.*)\)$/, '$1')})` : '';
}
