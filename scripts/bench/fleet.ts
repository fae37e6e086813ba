import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import pLimit from 'p-limit';
import { Sshd } from '../../test/support/sshd.js';
import { cannedHost } from './canned-host.js';
import { compare, type Figure, node, SOLOPS, timeRun } from './measure.js';

const DELAY_SECONDS = 0.2;
const AT_A_TIME = 25;

const HOSTS = [
  { kind: 'healthy', isHealthy: true, exitCode: 0, verdict: /^OK: \S+ nothing needs attention/gm },
  { kind: 'troubled', isHealthy: false, exitCode: 2, verdict: /^CRITICAL: \S+ 2 critical, \d warning:/gm },
];
const SIZES = [
  { count: 1, limit: 4, rounds: 9, baselineName: 'a login that runs one command' },
  { count: 50, limit: 2.5, rounds: 3, baselineName: `50 such logins, ${AT_A_TIME} at a time` },
];

/** The hosts are names for one private sshd on loopback, so the servers share this machine's cores with the client. */
export async function fleet(scratch: string): Promise<Figure[]> {
  const report = join(scratch, 'fleet.txt');
  const figures: Figure[] = [];
  for (const { kind, isHealthy, exitCode, verdict } of HOSTS) {
    const sshd = await Sshd.start({ standIn: cannedHost(DELAY_SECONDS, { isHealthy, zones: 1 }) });
    const check = async (names: string[]) => {
      const hosts = names.flatMap((name) => ['--host', name]);
      const run = node(SOLOPS, 'check', '--jobs', String(AT_A_TIME), '--output', report, ...hosts);
      const elapsed = await timeRun({ ...run, env: sshd.env, exitCodes: [exitCode] });
      const text = readFileSync(report, 'utf8');
      const gap = /.*(?:unknown|not checked).*/i.exec(text)?.[0];
      if (gap) throw new Error(`a ${kind} host was not checked in full: ${gap}`);
      if (text.match(verdict)?.length !== names.length) throw new Error(`not every ${kind} host got its verdict`);
      return elapsed;
    };
    try {
      for (const { count, ...comparison } of SIZES) {
        const names = Array.from({ length: count }, (_, index) => `${sshd.name}-${index}`);
        const work = `check of ${count === 1 ? `one ${kind} host` : `${count} ${kind} hosts`} over ssh, 200 ms a command`;
        figures.push(
          await compare({ ...comparison, work, ours: () => check(names), baseline: () => logIn(sshd, names) }),
        );
      }
    } finally {
      await sshd.stop();
    }
  }
  return figures;
}

/** The time that plain ssh takes to run one command on each host. */
async function logIn({ config }: Sshd, names: string[]): Promise<number> {
  const limit = pLimit(AT_A_TIME);
  const started = performance.now();
  await Promise.all(names.map((name) => limit(timeRun, { argv: ['ssh', '-F', config, name, 'uname -a'] })));
  return performance.now() - started;
}
