import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { build } from 'esbuild';
import type { RecordedCommand } from '../../src/recording/recording.js';
import { writeRecording } from '../../src/recording/write-recording.js';
import type { StandInHost } from '../../test/support/stand-in-host.js';
import { MODULE_OPTIONS } from '../build/bundle.js';
import { patchInk } from '../build/patch-ink.js';
import { cannedHost } from './canned-host.js';
import { compare, type Figure, median, milliseconds, node, percentile, timeRun } from './measure.js';
import { PipedDashboard } from './piped-dashboard.js';
import { addressAnswers, demoWith, serviceAnswers } from './synthetic.js';

// In the header only once every source has answered.
const ALL_ANSWERED = /\d (?:warning|critical) (?!\s*checking)/;
const KEY_PRESSES = 400;
const IDLE_SECONDS = 30;
const CLOCK_TICKS_PER_SECOND = 100;

export async function firstFrame(): Promise<Figure[]> {
  const ours = async () => {
    const started = performance.now();
    const dashboard = new PipedDashboard(['--demo']);
    await dashboard.until('2 critical, 3 warning ');
    const elapsed = performance.now() - started;
    await dashboard.quit();
    return elapsed;
  };
  const baseline = () => timeRun(node('-e', '0'));
  return [
    await compare({
      work: 'First full frame of the demo',
      baselineName: 'node -e 0',
      limit: 6,
      rounds: 21,
      ours,
      baseline,
    }),
  ];
}

export async function keyPresses(scratch: string): Promise<Figure[]> {
  const open = async (answers: RecordedCommand[], keys: [string, string][], rows: number) => {
    const folder = join(scratch, `recording-${keys.length}-${rows}`);
    writeRecording(folder, demoWith(answers));
    const dashboard = new PipedDashboard(['--replay', folder]);
    await dashboard.until(ALL_ANSWERED);
    for (const [key, wanted] of keys) await dashboard.until(wanted, key);
    return { dashboard, rows, times: [] as number[] };
  };
  const lists = [
    { what: '5,000 services', count: 5000, answers: serviceAnswers, keys: [['2', '1/']] },
    {
      what: '65,000 addresses',
      count: 65_000,
      answers: addressAnswers,
      keys: [
        ['5', 'POOL IN USE'],
        ['\t', 'COMMENT'],
      ],
    },
  ] satisfies { what: string; count: number; answers: unknown; keys: [string, string][] }[];
  const figures: Figure[] = [];
  for (const { what, count, answers, keys } of lists) {
    const [few, many] = [await open(answers(50), keys, 50), await open(answers(count), keys, count)];
    for (let press = 0; press < KEY_PRESSES; press += 1) {
      // Down forty rows and up again, at about the pace of key repeat, so that background refreshes fall among them.
      const step = press % 80;
      const [key, position] = step < 40 ? ['j', step + 2] : ['k', 80 - step];
      for (const { dashboard, rows, times } of [few, many])
        times.push(await dashboard.until(` ${position}/${rows} `, key));
      await sleep(20);
    }
    await Promise.all([few.dashboard.quit(), many.dashboard.quit()]);
    const [ratio, slow] = [median(many.times) / median(few.times), percentile(many.times, 0.95)];
    figures.push({
      work: `Key press to frame, ${what}`,
      measured: milliseconds(median(many.times)),
      baseline: `${milliseconds(median(few.times))}, 50 rows`,
      result: `${ratio.toFixed(2)}x, p95 ${milliseconds(slow)}`,
      target: '1.5x, p95 33 ms',
      holds: ratio <= 1.5 && slow < 33,
    });
  }
  return figures;
}

export async function idle(): Promise<Figure[]> {
  return [await idleFigure(cannedHost(), { work: 'CPU while nothing changes', limitPercent: 3, settleSeconds: 3 })];
}

interface Idleness {
  work: string;
  limitPercent: number;
  /** How long to wait before measuring, once every source has answered. */
  settleSeconds: number;
}

export async function idleFigure(host: StandInHost, { work, limitPercent, settleSeconds }: Idleness): Promise<Figure> {
  const dashboard = new PipedDashboard(['--local'], host.env);
  const cpuSeconds = () => {
    const fields = readFileSync(`/proc/${dashboard.pid}/stat`, 'utf8').replace(/.*\) /, '').split(' ');
    return (Number(fields[11]) + Number(fields[12])) / CLOCK_TICKS_PER_SECOND;
  };
  await dashboard.until(ALL_ANSWERED);
  await sleep(settleSeconds * 1000);
  const before = cpuSeconds();
  await sleep(IDLE_SECONDS * 1000);
  const used = cpuSeconds() - before;
  await dashboard.quit();
  const percent = (used / IDLE_SECONDS) * 100;
  const baseline = `${IDLE_SECONDS} s of one core`;
  return {
    work,
    measured: milliseconds(used * 1000),
    baseline,
    result: `${percent.toFixed(1)}%`,
    target: `${limitPercent}%`,
    holds: percent < limitPercent,
  };
}

export async function soak(scratch: string): Promise<Figure[]> {
  const outfile = join(scratch, 'soak.mjs');
  await build({ ...MODULE_OPTIONS, entryPoints: ['scripts/bench/soak-worker.ts'], outfile, plugins: [patchInk()] });
  const [early, late] = JSON.parse(execFileSync(process.execPath, ['--expose-gc', outfile], { encoding: 'utf8' }));
  return [
    {
      work: 'Heap after 20,000 refreshes of changing data',
      measured: `${late.toFixed(1)} MB`,
      baseline: `${early.toFixed(1)} MB, after 2,000`,
      result: `${(late / early).toFixed(2)}x`,
      target: 'flat (1.1x)',
      holds: late / early <= 1.1,
    },
  ];
}
