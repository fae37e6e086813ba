import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, it } from 'vitest';
import { packagePath } from '../../src/files/package-path.js';
import { solops } from '../support/cli.js';
import { demoStandIn } from '../support/demo-stand-in.js';
import { describeNeeding } from '../support/needs.js';
import { seedPools } from '../support/pools.js';
import { eventually, expectGone, hangingProgram } from '../support/processes.js';
import { scratchFolder } from '../support/scratch.js';
import { seedServices } from '../support/services.js';
import { SSHD_PROGRAMS, Sshd } from '../support/sshd.js';
import { StandInHost } from '../support/stand-in-host.js';
import { TmuxTerminal } from '../support/tmux.js';

let sshd: Sshd;
afterEach(() => sshd.stop());

const overSsh = (args: string[], env = {}) =>
  solops([...args, '--host', 'standin', '--ssh-config', sshd.config], { env });

describeNeeding({ programs: [...SSHD_PROGRAMS, 'tcsh'] }, 'solops --host', () => {
  it.each([
    ['sh', 'solaris10'],
    ['tcsh', 'solaris11'],
  ] as const)('imports a manifest through %s on %s, from a path with spaces', async (loginShell, platform) => {
    sshd = await Sshd.start({ loginShell, standIn: new StandInHost(platform) });
    seedServices(sshd.standIn);
    const xml = readFileSync(packagePath('manifests', 'hello.xml'));
    const file = join(scratchFolder({ "it's a file.xml": xml }), "it's a file.xml");
    const { exitCode, stdout, stderr } = await overSsh(['import', '--yes', file]);
    expect(exitCode, stderr).toBe(0);
    expect(stderr).toContain('Host: standin (over ssh)');
    expect(stdout).toContain('hello');
    expect(sshd.standIn.read('smf.json')).toContain('hello:default');
    const uploads = sshd.standIn.calls().flatMap((call) => call.match(/\/tmp\/solops\.\w+/) ?? []);
    expect(uploads).not.toEqual([]);
    expect(uploads.filter(existsSync)).toEqual([]);
    expect(sshd.logins()).toBe(1);
  });

  it('streams iostat, and leaves no zpool behind when interrupted', async () => {
    sshd = await Sshd.start({ loginShell: 'tcsh' });
    const zpool = readFileSync(join(sshd.standIn.bin, 'zpool'), 'utf8').trimEnd().split('\n').at(-1);
    sshd.standIn.program('zpool', `echo $$ > "$STAND_IN_ROOT/zpool.pid"\n${zpool}`);
    seedPools(sshd.standIn, {});
    const run = overSsh(['pool', 'iostat', '1']);
    let printed = '';
    run.stdout?.on('data', (text) => (printed += text));
    await eventually(() => printed.match(/ rpool /g)?.length ?? 0).toBeGreaterThanOrEqual(2);
    run.kill('SIGINT');
    expect((await run).stderr).not.toMatch(/Authorised|mail|Welcome|lost/);
    await expectGone([Number(sshd.standIn.read('zpool.pid'))]);
  });

  it('records what a local run records', async () => {
    sshd = await Sshd.start({ standIn: demoStandIn('solaris11'), loginShell: 'tcsh' });
    const folder = scratchFolder();
    await overSsh(['record', '--redact', join(folder, 'remote')]);
    await solops(['record', '--redact', join(folder, 'local')], { env: sshd.standIn.env });
    const outputs = (name: string) =>
      readdirSync(join(folder, name))
        .filter((file) => file.endsWith('.txt'))
        .map((file) => [file, readFileSync(join(folder, name, file), 'utf8')]);
    expect(outputs('remote')).toEqual(outputs('local'));
    expect(readFileSync(join(folder, 'remote', 'recording.json'), 'utf8')).not.toContain('standin');
  });

  it('records nothing when the connection is lost', async () => {
    sshd = await Sshd.start({ standIn: demoStandIn() });
    const started = hangingProgram(sshd.standIn, 'fmdump');
    const folder = scratchFolder();
    const run = overSsh(['record', join(folder, 'new')]);
    await started();
    sshd.dropConnections();
    expect(await run).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('nothing was recorded') });
    expect(readdirSync(folder)).toEqual([]);
  });

  it.each(['SIGTERM', 'SIGKILL'] as const)('leaves no process and no socket after %s', async (signal) => {
    sshd = await Sshd.start();
    const started = hangingProgram(sshd.standIn, 'fmadm');
    const TMPDIR = scratchFolder();
    const run = overSsh(['fault', 'list'], { TMPDIR });
    const pids = await started();
    run.kill(signal);
    await expectGone(pids);
    await eventually(() => execFileSync('ps', ['-A', '-ww', '-o', 'args='], { encoding: 'utf8' })).not.toContain(
      TMPDIR,
    );
    // Only the empty folder can outlive a process that is killed outright.
    await eventually(() => readdirSync(TMPDIR, { recursive: true }).length).toBe(signal === 'SIGKILL' ? 1 : 0);
  });

  it('takes only one host', async () => {
    sshd = await Sshd.start();
    const { exitCode, stderr } = await overSsh(['fault', 'list', '--host', 'standin-2']);
    expect([exitCode, sshd.logins()]).toEqual([2, 0]);
    expect(stderr).toContain('give --host only once');
  });
});

describeNeeding({ programs: [...SSHD_PROGRAMS, 'tmux'] }, 'solops --host on a terminal', () => {
  it('lets ssh ask for a passphrase, once', async () => {
    sshd = await Sshd.start({ standIn: demoStandIn() });
    execFileSync('ssh-keygen', ['-q', '-p', '-a', '1', '-P', '', '-N', 'sesame', '-f', join(sshd.folder, 'user_key')]);
    const terminal = await TmuxTerminal.solops(['--host', 'standin', 'pool', 'list'], { env: sshd.env });
    await terminal.sees('Enter passphrase');
    await terminal.press('sesame', 'Enter');
    await terminal.sees('tank', 'exit=');
    expect(sshd.logins()).toBe(1);
  });
});
