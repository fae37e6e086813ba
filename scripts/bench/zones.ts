import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Sshd } from '../../test/support/sshd.js';
import { cannedHost } from './canned-host.js';
import { idleFigure } from './dashboard.js';
import { compare, type Figure, node, SOLOPS, timeRun } from './measure.js';

const CRITICAL = 2;
const DELAY_SECONDS = 0.2;

export async function checkZones(scratch: string): Promise<Figure[]> {
  const report = join(scratch, 'zones.txt');
  const check = async (count: number, target: string[], env: Record<string, string>) => {
    const elapsed = await timeRun({
      ...node(SOLOPS, 'check', '--output', report, ...target),
      env,
      exitCodes: [CRITICAL],
    });
    if (!readFileSync(report, 'utf8').includes(`(${count} read)`)) throw new Error(`not all ${count} zones were read`);
    return elapsed;
  };
  const comparison = { baselineName: 'a host with one zone', limit: 3, rounds: 5 };
  const [many, one] = [cannedHost(DELAY_SECONDS, { zones: 100 }), cannedHost(DELAY_SECONDS, { zones: 1 })];
  const local = await compare({
    ...comparison,
    work: 'check of 100 zones, 200 ms a command',
    ours: () => check(100, ['--local'], many.env),
    baseline: () => check(1, ['--local'], one.env),
  });
  const [manyServer, oneServer] = [await Sshd.start({ standIn: many }), await Sshd.start({ standIn: one })];
  try {
    const overSsh = await compare({
      ...comparison,
      work: 'check of 100 zones over ssh, 200 ms a command',
      ours: () => check(100, ['--host', manyServer.name], manyServer.env),
      baseline: () => check(1, ['--host', oneServer.name], oneServer.env),
    });
    return [local, overSsh];
  } finally {
    await Promise.all([manyServer.stop(), oneServer.stop()]);
  }
}

export async function idleWithZones(): Promise<Figure[]> {
  // No zone is read again in the first 25 seconds, which would flatter the figure.
  const idleness = { work: 'CPU while nothing changes, 100 zones', limitPercent: 5, settleSeconds: 30 };
  return [await idleFigure(cannedHost(0, { zones: 100 }), idleness)];
}
