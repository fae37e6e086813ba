import { hostCommand, type Origin, solopsCommand } from '../host/origin.js';
import type { SourceContext } from '../sources/definition.js';
import { type Finding, newFinding, type Symptom } from '../sources/finding.js';
import { counted, formatSize } from '../text/format.js';
import { nextStepForPool } from './advice.js';
import type { PoolProblem } from './assess.js';
import type { Pool, Pools } from './model.js';
import type { IostatRow } from './parse/iostat-row.js';
import { isNeverScrubbed, scrubAgeSeconds, secondsSinceScan } from './scrub-age.js';

const DAY_SECONDS = 86_400;

export function poolFindings({ pools }: Pools, context: SourceContext): Finding[] {
  return [
    ...pools.flatMap((pool) => healthFinding(pool, context.origin)),
    ...pools.flatMap((pool) => capacityFinding(pool, context)),
    ...pools.flatMap((pool) => scrubFinding(pool, context)),
  ];
}

/** iostat gives only capacity, which counts for the pools that `zpool list` has not sized. */
export function iostatFindings(rows: IostatRow[], pools: Pool[], context: SourceContext): Finding[] {
  const sized = new Set(pools.filter((pool) => pool.capacityPercent !== null).map((pool) => pool.name));
  return rows.filter(({ name }) => !sized.has(name)).flatMap((row) => capacityFinding(capacityOfRow(row), context));
}

export function missingPools(baseline: Pools, { pools }: Pools, { origin }: SourceContext): Finding[] {
  const names = new Set(pools.map(({ name }) => name));
  const listImportable = hostCommand(origin, { argv: ['zpool', 'import'], privileged: true });
  return baseline.pools
    .filter(({ name }) => !names.has(name))
    .map(({ name }) =>
      newFinding({
        id: `gone:pool:${name}`,
        severity: 'critical',
        subject: 'pools',
        title: `Pool ${name} is gone`,
        nextStep: `See whether it can be imported: ${listImportable}`,
      }),
    );
}

type Capacity = Pick<Pool, 'name' | 'capacityPercent' | 'freeBytes'>;

function capacityOfRow({ name, allocBytes, freeBytes }: IostatRow): Capacity {
  const isKnown = allocBytes && freeBytes !== null;
  return {
    name,
    freeBytes,
    capacityPercent: isKnown ? Math.floor((allocBytes * 100) / (allocBytes + freeBytes)) : null,
  };
}

function healthFinding(pool: Pool, origin: Origin | undefined): Finding[] {
  const { problems } = pool.assessment;
  const [worst] = problems;
  if (!worst) return [];
  const leading = problems.filter(({ severity }) => severity === worst.severity);
  const isDown = worst.code === 'pool-state' && worst.severity === 'critical';
  const headline = isDown ? leading[1] : worst;
  const others = problems.filter((problem) => problem !== worst && problem !== headline);
  return [
    newFinding({
      // It names what is wrong, so that accepting one failed disk does not accept the next.
      id: `pool:${pool.name}:${[...new Set(leading.map((problem) => problemKey(pool, problem)))].join(',')}`,
      severity: worst.severity,
      subject: 'pools',
      title: `Pool ${pool.name}${isDown ? ` is ${pool.state}` : ''}${headline ? `: ${headline.message}` : ''}`,
      details: [...others.map(({ message }) => message), ...zpoolsAdvice(pool)],
      nextStep: nextStepForPool(pool, origin),
      gathers: 'pool',
      targets: { pool: pool.name },
      symptoms: problems.map((problem) => symptomOf(pool, problem)),
    }),
  ];
}

function zpoolsAdvice({ action, assessment }: Pool): string[] {
  return action && assessment.verdict !== 'unknown' ? [`zpool's own advice: ${action.replace(/\s+/g, ' ')}`] : [];
}

function symptomOf(pool: Pool, problem: PoolProblem): Symptom {
  const symptom = { id: `pool:${pool.name}:${problemKey(pool, problem)}`, severity: problem.severity };
  const isBehindWorse = problem.severity === 'unknown' && pool.assessment.verdict !== 'unknown';
  return isBehindWorse ? { ...symptom, separate: true } : symptom;
}

function problemKey({ state }: Pool, { code, device }: PoolProblem): string {
  if (code === 'pool-state') return state;
  if (device === undefined) return code;
  return code === 'device-state' ? device : `${code}=${device}`;
}

function capacityFinding({ name, capacityPercent, freeBytes }: Capacity, { config, origin }: SourceContext): Finding[] {
  const threshold = config.thresholds.poolCapacity;
  if (capacityPercent === null || capacityPercent < threshold.warning) return [];
  const severity = capacityPercent >= threshold.critical ? 'critical' : 'warning';
  return [
    newFinding({
      id: `capacity:${name}:${severity}`,
      severity,
      subject: 'pools',
      title: `Pool ${name} is ${capacityPercent}% full${freeBytes === null ? '' : `: ${formatSize(freeBytes)} free`}`,
      nextStep: `Free some space, or add disks. To see what takes it: ${hostCommand(origin, { argv: ['zfs', 'list', '-r', '-o', 'space', name] })}`,
      targets: { pool: name },
      symptoms: [{ id: `capacity:${name}`, severity }],
    }),
  ];
}

/** Only where the configuration sets an age. No scrub has finished since the last scan, whatever kind that was. */
function scrubFinding(pool: Pool, { config, origin, now }: SourceContext): Finding[] {
  const { name } = pool;
  const threshold = config.thresholds.scrubAgeDays;
  const days = Math.floor((secondsSinceScan(pool, now) ?? 0) / DAY_SECONDS);
  if (!threshold || !(days >= threshold.warning || isNeverScrubbed(pool))) return [];
  const severity = days >= threshold.critical ? 'critical' : 'warning';
  const age = `${scrubAgeSeconds(pool, now) === undefined ? 'at least ' : ''}${counted(days, 'day')}`;
  return [
    newFinding({
      id: `scrub:${name}:${severity}`,
      severity,
      subject: 'pools',
      title: `Pool ${name} ${isNeverScrubbed(pool) ? 'shows no scrub' : `was last scrubbed ${age} ago`}`,
      nextStep: `Scrub it, to find damage while it can still be repaired. (${solopsCommand(origin, 'pool', 'scrub', name)})`,
      targets: { pool: name },
      symptoms: [{ id: `scrub:${name}`, severity }],
    }),
  ];
}
