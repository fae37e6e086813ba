import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { shellQuote } from '../../src/host/quote.js';
import { SERVICE_COMMANDS } from '../../src/services/commands.js';
import { Sshd } from '../../test/support/sshd.js';
import type { StandInHost } from '../../test/support/stand-in-host.js';
import { zoneListing } from '../../test/support/zones.js';
import { cannedHost } from './canned-host.js';
import { idleFigure } from './dashboard.js';
import { compare, type Figure, node, SOLOPS, timeRun } from './measure.js';
import { demoWith } from './synthetic.js';

const CRITICAL = 2;
const DELAY_SECONDS = 0.2;

/** A host that answers as the demo does. Each zone lists the demo's services, with none in trouble. */
function hostWithZones(count: number, delaySeconds: number): StandInHost {
  const host = cannedHost(delaySeconds);
  const names = Array.from({ length: count }, (_, index) => [`z${index}`, {}]);
  const listing = demoWith([]).commands.find(({ argv }) => argv.join() === SERVICE_COMMANDS.list.argv.join());
  const healthy = listing?.stdout?.replace(/^(?:maintenance|offline)/gm, 'online') ?? '';
  const zoneBin = join(host.root, 'zone-bin');
  const svcs = `#!/bin/sh\nsleep ${delaySeconds}; printf %s ${shellQuote(healthy)}\n`;
  mkdirSync(zoneBin);
  writeFileSync(join(zoneBin, 'svcs'), svcs, { mode: 0o755 });
  host.program('zoneadm', `sleep ${delaySeconds}; printf %s ${shellQuote(zoneListing(Object.fromEntries(names)))}`);
  host.program('zlogin', `shift; PATH=${shellQuote(zoneBin)}:/usr/sbin:/usr/bin; exec "$@"`);
  return host;
}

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
  const [many, one] = [hostWithZones(100, DELAY_SECONDS), hostWithZones(1, DELAY_SECONDS)];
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
  return [await idleFigure(hostWithZones(100, 0), idleness)];
}
