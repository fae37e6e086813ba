import { appendFileSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MEGABYTE } from '../../src/text/format.js';
import { compare, type Figure, growthFigure, node, SOLOPS, timeAndMemory, timeRun } from './measure.js';
import { addressAnswers, iostatLog, serviceAnswers } from './synthetic.js';

const FLAT = 1.25;
const MOST_MEGABYTES_FOR_SERVICES = 250;

export async function parseIostat(scratch: string): Promise<Figure[]> {
  const [small, large] = [join(scratch, 'iostat-20'), join(scratch, 'iostat-200')];
  const log = iostatLog(20 * MEGABYTE);
  writeFileSync(small, log);
  for (let part = 0; part < 10; part += 1) appendFileSync(large, log);
  const speed = await compare({
    work: 'Parse a 20 MB zpool iostat -v log',
    baselineName: 'splitting its lines',
    limit: 4,
    rounds: 7,
    ours: () => timeRun(node(SOLOPS, 'parse', 'zpool-iostat', small)),
    baseline: () => timeRun(node('scripts/bench/split-fields.cjs', small)),
  });
  const peak = async (file: string) =>
    (await timeAndMemory(['parse', 'zpool-iostat', '--format', 'jsonl', file])).megabytes;
  const [before, after] = [await peak(small), await peak(large)];
  const memory = {
    work: 'Peak memory streaming a 200 MB log',
    measured: `${after.toFixed(0)} MB`,
    baseline: `${before.toFixed(0)} MB, a 20 MB log`,
    result: `${(after / before).toFixed(2)}x`,
    target: `flat (${FLAT}x)`,
    holds: after / before <= FLAT,
  };
  return [speed, memory];
}

export async function parseServices(scratch: string): Promise<Figure[]> {
  const file = join(scratch, 'svcs-l');
  writeFileSync(file, serviceAnswers(50_000)[1]?.stdout ?? '');
  const peaks: number[] = [];
  for (let run = 0; run < 3; run += 1) peaks.push((await timeAndMemory(['parse', 'svcs-l', file])).megabytes);
  const peak = Math.max(...peaks);
  return [
    {
      work: 'Peak memory: svcs -l, 50,000 services',
      measured: `${peak.toFixed(0)} MB`,
      baseline: `${(statSync(file).size / MEGABYTE).toFixed(0)} MB of text`,
      result: `${peak.toFixed(0)} MB`,
      target: `${MOST_MEGABYTES_FOR_SERVICES} MB`,
      holds: peak <= MOST_MEGABYTES_FOR_SERVICES,
    },
  ];
}

function manifestOf(instances: number): string {
  const instance = (_: unknown, index: number) => `<instance name="i${index}" enabled="false"/>\n`;
  return readFileSync('manifests/jws.xml', 'utf8').replace(
    /<stability[^>]*>\s*<template/,
    (end) => Array.from({ length: instances }, instance).join('') + end,
  );
}

/** Each input at a large size and at ten times that. */
export async function growth(scratch: string): Promise<Figure[]> {
  const inputs = [
    {
      what: 'svcs -l, 50,000 services',
      args: ['parse', 'svcs-l'],
      text: (scale: number) => serviceAnswers(5000 * scale)[1]?.stdout,
    },
    {
      what: 'pntadm -P, 65,000 addresses',
      args: ['parse', 'pntadm'],
      text: (scale: number) => addressAnswers(6500 * scale)[2]?.stdout,
    },
    {
      what: 'fmadm faulty, 5,000 cases',
      args: ['parse', 'fmadm-faulty'],
      text: (scale: number) => readFileSync('demo/fmadm-faulty.txt', 'utf8').repeat(250 * scale),
    },
    { what: 'a manifest, 10,000 instances', args: ['validate'], text: (scale: number) => manifestOf(1000 * scale) },
  ];
  const figures: Figure[] = [];
  for (const { what, args, text } of inputs) {
    const measure = (scale: number) => {
      writeFileSync(join(scratch, 'input'), text(scale) ?? '');
      return timeAndMemory([...args, join(scratch, 'input')]);
    };
    figures.push(growthFigure(what, await measure(1), await measure(10)));
  }
  return figures;
}
