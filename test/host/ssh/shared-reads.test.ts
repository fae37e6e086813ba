import { existsSync } from 'node:fs';
import { afterAll, beforeAll, beforeEach, expect, it, onTestFinished } from 'vitest';
import type { OpenHostOptions } from '../../../src/open-host.js';
import { describeNeeding, findProgram } from '../../support/needs.js';
import { eventually, expectGone, hangingProgram } from '../../support/processes.js';
import { SSHD_PROGRAMS, Sshd } from '../../support/sshd.js';

const SHELLS = [
  ['tcsh', { loginShell: 'tcsh' }],
  ['ksh93', { scriptShell: 'ksh93' }],
] as const;

for (const [shell, options] of SHELLS) {
  describeNeeding({ programs: [...SSHD_PROGRAMS, shell] }, `reads that share the login's shell (${shell})`, () => {
    let sshd: Sshd;
    beforeAll(async () => {
      sshd = await Sshd.start({ ...options, settings: ['LogLevel VERBOSE'] });
    });
    beforeEach(() => {
      sshd.standIn.program('df', `exec ${findProgram('df')} "$@"`);
      sshd.standIn.write('calls.log', '');
    });
    afterAll(() => sshd.stop());

    const callsOf = (program: string) => sshd.standIn.calls().filter((call) => call.startsWith(program));
    const folders = () => callsOf('df').map((call) => call.split(' ').at(-1) as string);
    const open = async (more: OpenHostOptions = {}) => {
      const sessionsSoFar = () => sshd.log().split('Starting session').length;
      const before = sessionsSoFar();
      const host = await sshd.open({ firstReads: [], ...more });
      onTestFinished(() => host.runner.close());
      const run = (...argv: string[]) => host.runner.run({ argv });
      return { host, run, sessions: () => sessionsSoFar() - before };
    };

    it('run side by side in one session, keep their answers apart, and leave no file', async () => {
      const count = 12;
      // None ends until all have started.
      const meet = `: >"$STAND_IN_ROOT/met$1"; for n in $(seq 0 ${count - 1}); do until test -f "$STAND_IN_ROOT/met$n"; do sleep 0.1; done; done`;
      sshd.standIn.program('meet', `${meet}; yes "é$1" | head -20000; printf "no newline $1" >&2; exit $1`);
      const { host, run, sessions } = await open();
      const results = await Promise.all(Array.from({ length: count }, (_, index) => run('meet', `${index}`)));
      for (const [index, result] of results.entries()) {
        expect(result).toMatchObject({ exitCode: index, stderr: `no newline ${index}` });
        expect(result.stdout === `é${index}\n`.repeat(20_000)).toBe(true);
      }
      expect(sessions()).toBe(1);
      await host.runner.close();
      expect(folders()).not.toEqual([]);
      await eventually(() => folders().filter(existsSync)).toEqual([]);
    });

    it('are not held up by one that hangs, which has its own deadline and is stopped with the host', async () => {
      const started = hangingProgram(sshd.standIn, 'zpool', 'echo half');
      const { host, run } = await open();
      const hung = host.runner.run({ argv: ['zpool'], timeoutMs: 1000 });
      const slower = run('sh', '-c', 'sleep 1.2; echo slow');
      expect((await run('echo', 'well')).stdout).toBe('well\n');
      expect(await hung).toMatchObject({ ending: 'timed-out', stdout: '' });
      expect((await run('zpool', 'again')).ending).toBe('stuck');
      expect([(await slower).stdout, (await run('echo', 'later')).stdout]).toEqual(['slow\n', 'later\n']);
      const pids = await started();
      await host.runner.close();
      await expectGone(pids);
      await eventually(() => folders().filter(existsSync)).toEqual([]);
    });

    it.each([undefined, 'sudo'] as const)('are whole when too long for a file (elevated by %s)', async (elevate) => {
      sshd.standIn.program('sudo', 'test "$(ulimit -f)" = unlimited || exit 9; shift; exec "$@"');
      // Like a JVM, it takes no notice of a write that fails.
      sshd.standIn.program('long', 'head -c 3000000 /dev/zero 2>/dev/null; exit 0');
      sshd.standIn.program('short', 'sleep 0.3; echo short');
      const { host, run } = await open({ elevate });
      const [long, short] = await Promise.all([host.runner.run({ argv: ['long'], privileged: true }), run('short')]);
      expect([long.exitCode, long.stdout.length, short.stdout]).toEqual([0, 3_000_000, 'short\n']);
      expect([callsOf('long').length, callsOf('short').length]).toEqual([2, 1]);
    });

    it('each take a channel when /tmp is nearly full', async () => {
      sshd.standIn.program(
        'df',
        'echo Filesystem kbytes used avail capacity Mounted on; echo swap 900000 810000 90000 90% /tmp',
      );
      const { host, run, sessions } = await open();
      expect([host.facts.platform, (await run('echo', 'well')).stdout]).toEqual(['illumos', 'well\n']);
      expect(sessions()).toBeGreaterThan(1);
      expect(folders()).toHaveLength(1);
      await host.runner.close();
      await eventually(() => folders().filter(existsSync)).toEqual([]);
    });

    it('are not taken for empty when their files are removed', async () => {
      const remove = `rm -f $(sed -n 's/^df -k //p' "$STAND_IN_ROOT/calls.log" | sed 's|$|/*.out|')`;
      sshd.standIn.program('fmadm', `echo faulty; ${remove}`);
      const { run } = await open();
      expect(await run('fmadm')).toMatchObject({ exitCode: 0, stdout: 'faulty\n' });
    });

    it('are unknown when the connection drops, and leave nothing running', async () => {
      const started = hangingProgram(sshd.standIn, 'prober', 'echo half');
      sshd.standIn.write('prober.pids', '');
      const { run } = await open();
      const result = run('prober');
      const pids = await started();
      sshd.dropConnections();
      expect(await result).toMatchObject({ ending: 'disconnected', exitCode: null });
      await expectGone(pids);
      expect(callsOf('prober')).toHaveLength(1);
      await eventually(() => folders().filter(existsSync)).toEqual([]);
    });

    it('leave a change a shell of its own', async () => {
      const { host, sessions } = await open();
      const result = await host.runner.run({ argv: ['sh', '-c', 'ulimit -f'], changes: true });
      expect([result.stdout, sessions()]).toEqual(['unlimited\n', 2]);
    });

    it('that were sent ahead answer those who ask at once, and nobody later', async () => {
      sshd.standIn.program('early', 'echo $$');
      const { run } = await open({ firstReads: [{ argv: ['early'] }, { argv: ['early'] }] });
      await eventually(() => callsOf('early')).toHaveLength(1);
      const [first, second] = await Promise.all([run('early'), run('early')]);
      expect(second.stdout).toBe(first.stdout);
      expect((await run('early')).stdout).not.toBe(first.stdout);
      expect(callsOf('early')).toHaveLength(2);
    });
  });
}
