import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Sshd } from '../../test/support/sshd.js';
import { cannedHost } from './canned-host.js';
import { compare, type Figure, node, SOLOPS, timeRun } from './measure.js';

const CRITICAL = 2;

/** The hosts are names for one private sshd on loopback, so the servers share this machine's cores with the client. */
export async function fleet(scratch: string): Promise<Figure[]> {
  const sshd = await Sshd.start({ standIn: cannedHost(0.2) });
  const report = join(scratch, 'fleet.txt');
  const check = async (count: number) => {
    const hosts = Array.from({ length: count }, (_, index) => ['--host', `${sshd.name}-${index}`]).flat();
    const elapsed = await timeRun({
      ...node(SOLOPS, 'check', '--output', report, ...hosts),
      env: sshd.env,
      exitCodes: [CRITICAL],
    });
    const whole = readFileSync(report, 'utf8').match(/^CRITICAL: \S+ 2 critical, \d warning:/gm)?.length;
    if (whole !== count) throw new Error(`only ${whole} of ${count} hosts were checked in full`);
    return elapsed;
  };
  try {
    const work = 'check of 50 hosts, 200 ms a command';
    return [
      await compare({
        work,
        baselineName: 'one such host',
        limit: 10,
        rounds: 3,
        ours: () => check(50),
        baseline: () => check(1),
      }),
    ];
  } finally {
    await sshd.stop();
  }
}
