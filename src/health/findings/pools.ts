import { shellQuote } from '../../host/quote.js';
import type { PoolProblem } from '../../pools/assess.js';
import type { Pool } from '../../pools/model.js';
import type { IostatRow } from '../../pools/parse/iostat-row.js';
import { formatSize } from '../../text/format.js';
import type { CheckConfig, Threshold } from '../config.js';
import { type Finding, newFinding, type Symptom } from '../finding.js';
import { type Snapshot, valueIn } from '../snapshot.js';

export function poolFindings(snapshot: Snapshot, { thresholds }: CheckConfig): Finding[] {
  const pools = valueIn(snapshot.pools)?.pools ?? [];
  const sized = new Set(pools.filter((pool) => pool.capacityPercent !== null).map((pool) => pool.name));
  const onlyInIostat = (valueIn(snapshot.iostat)?.pools ?? []).filter(({ name }) => !sized.has(name));
  const capacities = [...pools, ...onlyInIostat.map(capacityOfRow)];
  return [
    ...pools.flatMap(healthFinding),
    ...capacities.flatMap((pool) => capacityFinding(pool, thresholds.poolCapacity)),
  ];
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

function healthFinding(pool: Pool): Finding[] {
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
      details: others.map(({ message }) => message),
      nextStep: nextStepFor(pool),
      targets: { pool: pool.name },
      symptoms: problems.map((problem) => symptomOf(pool, problem)),
    }),
  ];
}

function nextStepFor({ name, action, assessment }: Pool): string {
  const advice = action && assessment.verdict !== 'unknown' ? action.replace(/\s+/g, ' ') : 'Look at its devices.';
  return `${advice} (solops pool status ${shellQuote(name)})`;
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

function capacityFinding({ name, capacityPercent, freeBytes }: Capacity, threshold: Threshold): Finding[] {
  if (capacityPercent === null || capacityPercent < threshold.warning) return [];
  const severity = capacityPercent >= threshold.critical ? 'critical' : 'warning';
  return [
    newFinding({
      id: `capacity:${name}:${severity}`,
      severity,
      subject: 'pools',
      title: `Pool ${name} is ${capacityPercent}% full${freeBytes === null ? '' : `: ${formatSize(freeBytes)} free`}`,
      nextStep: `Free some space, or add disks. To see what takes it: zfs list -r -o space ${shellQuote(name)}`,
      targets: { pool: name },
      symptoms: [{ id: `capacity:${name}`, severity }],
    }),
  ];
}
