import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { packagePath } from '../../src/files/package-path.js';
import { listText, ONE_DISK_DOWN, servicesText, statusText } from '../health/hosts.js';
import { solops } from '../support/cli.js';
import { describeNeeding } from '../support/needs.js';
import { scratchFolder } from '../support/scratch.js';
import { SSHD_PROGRAMS, Sshd, silentHost, sshConfigFor } from '../support/sshd.js';
import { StandInHost } from '../support/stand-in-host.js';

const LONGEST_DEADLINE_SECONDS = 48;

const cwd = scratchFolder({
  'good.txt': statusText(),
  'full.txt': listText(85),
  'bad.txt': ONE_DISK_DOWN,
  'accept.yaml': 'accept: ["*"]',
  'broken.yaml': '\nacept: []',
  'hosts.txt': '# fleet\nroot@a\nb c\n',
});

/** Shell scripts, since a fleet of the stand-ins written in Node would be slow. */
function soundHost() {
  const standIn = new StandInHost();
  standIn.write('status', statusText());
  standIn.write('list', listText(10));
  standIn.write('svcs-aH', 'online - svc:/network/ssh:default\n');
  standIn.write('svcs-l', servicesText('network/ssh online'));
  standIn.write('svcs-xv', '');
  standIn.program('svcs', 'cat "$STAND_IN_ROOT/svcs$1"');
  standIn.program('fmadm', 'test "$1" != config || echo "eft 1.16 active eft"');
  standIn.program('zpool', 'cat "$STAND_IN_ROOT/$1"');
  rmSync(join(standIn.bin, 'pntadm'), { force: true });
  return standIn;
}

/**
 * One deadline must end what hangs and spare what works, and no short one does both on a busy machine. So this checks
 * again with a longer one while `wasLongEnough` says no, and gives the last result.
 */
async function checkWithDeadline(args: string[], wasLongEnough, { beforeEach = () => {}, ...options } = {}) {
  for (let seconds = 3; ; seconds *= 4) {
    beforeEach();
    const result = await solops(['check', '--json', '--timeout', String(seconds), ...args], options);
    const report = JSON.parse(result.stdout);
    if (wasLongEnough(report) || seconds >= LONGEST_DEADLINE_SECONDS) return { ...result, report };
  }
}

it.each([
  [['good.txt'], 0, /^OK: good.txt: /],
  [['good.txt', 'full.txt'], 1, /^WARNING: .*85% full/],
  [['bad.txt'], 2, /^CRITICAL: .*DEGRADED/],
  [['good.txt', 'absent.txt'], 3, /^UNKNOWN: .*absent.txt: cannot read it/],
  [['--demo', '--config', 'accept.yaml'], 0, /^ACCEPTED +Pool tank/m],
  [['--demo', '--baseline', packagePath('demo')], 0, /^OK: tern: nothing new/],
])('gives the verdict on %j', async (args, exitCode, stdout) => {
  expect(await solops(['check', ...args], { cwd })).toMatchObject({
    exitCode,
    stdout: expect.stringMatching(stdout),
    stderr: '',
  });
});

it.each([
  [['check', '--no-such-option'], /unknown option/],
  [['--elevate', 'su', 'check'], /Allowed choices/],
  [['check', '--demo', 'good.txt'], /not both/],
  [['check', '--demo', '--config', 'broken.yaml'], /broken.yaml:2:1: unknown key `acept`\nDid you mean `accept`/],
  [['check', '--hosts', 'hosts.txt'], /hosts.txt:3: "b c" is not one host/],
  [['check', '--demo', '--baseline', 'absent'], /absent/],
  [['check', 'good.txt', '--output', 'absent/out.prom'], /cannot write it/],
])('exits 3, which is no verdict, for %j', async (args, stderr) => {
  expect(await solops(args, { cwd })).toMatchObject({ exitCode: 3, stdout: '', stderr: expect.stringMatching(stderr) });
});

it('leaves the exit status of other commands alone', async () => {
  expect((await solops(['--replay', 'check', 'fault', 'list', '--no-such-option'])).exitCode).toBe(2);
});

it('writes metrics to a file, leaves nothing beside it and prints nothing', async () => {
  const folder = scratchFolder();
  const result = await solops(['check', '--demo', '--format', 'prometheus', '--output', join(folder, 'solops.prom')]);
  expect(result).toMatchObject({ exitCode: 2, stdout: '', stderr: '' });
  expect(readdirSync(folder)).toEqual(['solops.prom']);
  expect(readFileSync(join(folder, 'solops.prom'), 'utf8')).toMatch(/^solops_check_status\{host="tern"\} 2$.*\n$/ms);
});

it('keeps what has answered when one program hangs', async () => {
  const standIn = soundHost();
  standIn.program('zpool', 'exec sleep 600');
  const hasAnswered = ({ hosts }) => hosts[0].sources?.services?.status === 'loaded';
  const { exitCode, report } = await checkWithDeadline([], hasAnswered, { env: standIn.env });
  expect(exitCode).toBe(3);
  expect(report.hosts[0].sources).toMatchObject({
    services: { status: 'loaded' },
    pools: { status: 'timed-out' },
  });
});

describeNeeding({ programs: SSHD_PROGRAMS }, 'several hosts', () => {
  let sshd: Sshd;
  let silent: Awaited<ReturnType<typeof silentHost>>;
  beforeAll(async () => {
    sshd = await Sshd.start({ standIn: soundHost() });
    silent = await silentHost('silent');
  });
  afterAll(() => Promise.all([sshd.stop(), silent.stop()]));

  it('are all checked past a dead one, with one login each', async () => {
    const hosts = '\ufeffstandin-1\r\n\r\nstandin-2 # the second\r\nstandin-3\r\nstandin-4\r\nstandin-1\r\n';
    const list = join(scratchFolder({ hosts }), 'hosts');
    const args = ['--host', 'silent', '--hosts', list, '--ssh-config', sshConfigFor([sshd, silent]), '--jobs', '2'];
    let earlierLogins = 0;
    const beforeEach = () => {
      earlierLogins = sshd.logins();
    };
    const haveAnswered = (report) => report.hosts.slice(1).every(({ status }) => status === 'ok');
    const { exitCode, report, stderr } = await checkWithDeadline(args, haveAnswered, { beforeEach });
    expect(report.findings.map(({ title }) => title)).toEqual([expect.stringContaining('silent')]);
    expect(report.hosts.map(({ name, status }) => `${name} ${status}`)).toEqual([
      'silent unknown',
      ...[1, 2, 3, 4].map((number) => `standin-${number} ok`),
    ]);
    expect(stderr).toMatch(/^\[1\/5\] (?:.*\n){4}\[5\/5\] /);
    expect(stderr.match(/ standin-\d: OK$/gm)).toHaveLength(4);
    expect([exitCode, sshd.logins() - earlierLogins]).toEqual([3, 4]);
  });
});
