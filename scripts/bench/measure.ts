import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { text } from 'node:stream/consumers';

export const SOLOPS = resolve('dist/solops.cjs');

/** One row of the report. */
export interface Figure {
  work: string;
  measured: string;
  baseline: string;
  result: string;
  target: string;
  holds: boolean;
}

export interface Run {
  argv: string[];
  env?: Record<string, string>;
  /** A run that ends otherwise did not do the work, so its time means nothing. */
  exitCodes?: number[];
}

export function percentile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((left, right) => left - right);
  return sorted[Math.min(sorted.length - 1, Math.floor(sorted.length * share))] ?? Number.NaN;
}

export function median(values: readonly number[]): number {
  return percentile(values, 0.5);
}

export function milliseconds(value: number): string {
  return `${value.toFixed(value < 20 ? 1 : 0)} ms`;
}

export function node(...args: string[]): Run {
  return { argv: [process.execPath, ...args] };
}

/** The wall time of a whole process, whose output is thrown away. */
export async function timeRun({ argv: [file = '', ...args], env, exitCodes = [0] }: Run): Promise<number> {
  const started = performance.now();
  const child = spawn(file, args, { stdio: 'ignore', env: { ...process.env, ...env } });
  const [exitCode] = await once(child, 'exit');
  if (!exitCodes.includes(exitCode)) throw new Error(`${file} ${args.slice(0, 3).join(' ')} exited with ${exitCode}`);
  return performance.now() - started;
}

interface Cost {
  ms: number;
  megabytes: number;
}

const LINEAR = 10;

/** The wall time and the peak memory of one run of solops. */
export async function timeAndMemory(args: string[], { env = {}, exitCode: expected = 0 } = {}): Promise<Cost> {
  const started = performance.now();
  const child = spawn(process.execPath, ['--require', resolve('scripts/bench/report-memory.cjs'), SOLOPS, ...args], {
    stdio: ['ignore', 'ignore', 'pipe'],
    env: { ...process.env, ...env },
  });
  const [stderr, [exitCode]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
  if (exitCode !== expected) throw new Error(`solops ${args.join(' ')} failed: ${stderr}`);
  return { ms: performance.now() - started, megabytes: Number(stderr.trim().split('\n').at(-1)) / 1024 };
}

/** The row for some work on an input, and on one ten times as large. */
export function growthFigure(what: string, small: Cost, large: Cost): Figure {
  const ratios = [large.ms / small.ms, large.megabytes / small.megabytes];
  return {
    work: `Time and memory: ${what}`,
    measured: `${milliseconds(large.ms)}, ${large.megabytes.toFixed(0)} MB`,
    baseline: `${milliseconds(small.ms)}, ${small.megabytes.toFixed(0)} MB, a tenth of it`,
    result: ratios.map((ratio) => `${ratio.toFixed(1)}x`).join(', '),
    target: `linear (${LINEAR}x)`,
    holds: Math.max(...ratios) <= LINEAR,
  };
}

interface Comparison {
  work: string;
  baselineName: string;
  limit: number;
  rounds: number;
  ours(): Promise<number>;
  baseline(): Promise<number>;
}

/** The median of the ratios of pairs that are run one after the other, so that both meet the same machine. */
export async function compare({ work, baselineName, limit, rounds, ours, baseline }: Comparison): Promise<Figure> {
  const pairs: { ours: number; baseline: number }[] = [];
  // The first pair only warms the caches.
  for (let round = 0; round <= rounds; round += 1) pairs.push({ baseline: await baseline(), ours: await ours() });
  const counted = pairs.slice(1);
  const ratio = median(counted.map((pair) => pair.ours / pair.baseline));
  return {
    work,
    measured: milliseconds(median(counted.map((pair) => pair.ours))),
    baseline: `${milliseconds(median(counted.map((pair) => pair.baseline)))}, ${baselineName}`,
    result: `${ratio.toFixed(2)}x`,
    target: `${limit}x`,
    holds: ratio <= limit,
  };
}
