import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, it } from 'vitest';
import { findProblems } from '../../src/health/findings.js';
import { loadSnapshot } from '../../src/health/snapshot.js';
import { SOURCES } from '../../src/health/sources.js';
import type { Host } from '../../src/host/host.js';
import type { Command } from '../../src/host/runner.js';
import { GREETING_SCRIPT, readScript } from '../../src/host/shell/scripts.js';
import { openHost } from '../../src/open-host.js';
import { captureRecording } from '../../src/recording/capture.js';
import { readRecording } from '../../src/recording/read-recording.js';
import { saveRecording } from '../../src/recording/save-recording.js';
import { recordingScript } from '../../src/recording/script.js';
import { solops } from '../support/cli.js';
import { demoStandIn } from '../support/demo-stand-in.js';
import { expectGone, hangingProgram } from '../support/processes.js';
import { replayHost } from '../support/replay.js';
import { scratchFolder } from '../support/scratch.js';
import type { StandInHost } from '../support/stand-in-host.js';

const newFolder = () => join(scratchFolder(), 'new recording');
// Advice rightly differs with how a host was reached.
const findingsOf = async (host: Host) => findProblems(await loadSnapshot({ ...host, origin: undefined }));
const replayed = async (folder: string) => findingsOf(await openHost({ kind: 'replay', folder }));

function runScript(standIn: StandInHost, folder: string, script = recordingScript(SOURCES)) {
  const file = join(scratchFolder({ 'record.sh': script }), 'record.sh');
  return execa('/bin/sh', [file, folder], { env: standIn.env, reject: false, detached: true });
}

/** The demo with one service. */
function smallHost(platform?: Parameters<typeof demoStandIn>[0]) {
  const standIn = demoStandIn(platform);
  standIn.program('svcs', 'test "$1" = -aH && echo "online - svc:/site/db:default"');
  return standIn;
}

function filesIn(folder: string) {
  const read = (name: string) => readFileSync(join(folder, name), 'utf8').replace(/"capturedAt": ".*"/, '');
  return Object.fromEntries(readdirSync(folder).map((name) => [name, read(name)]));
}

describe('one host, live, recorded and recorded by the script', () => {
  it('gives the same findings, from the same files', async () => {
    const standIn = demoStandIn('solaris11');
    const [recorded, scripted] = [newFolder(), newFolder()];
    const [byCommand, byScript] = await Promise.all([
      solops(['record', recorded], { env: standIn.env }),
      runScript(standIn, scripted, `${(await solops(['record', '--script'])).stdout}\n`),
    ]);
    expect(byCommand).toMatchObject({
      exitCode: 0,
      stdout: expect.stringMatching(/^Recorded \d+ commands from standin/),
    });
    expect(byScript).toMatchObject({ exitCode: 0, stderr: '' });

    const live = await findingsOf(await standIn.open());
    expect(new Set(live.map(({ subject }) => subject))).toEqual(new Set(['services', 'pools', 'dhcp']));
    expect(await replayed(recorded)).toEqual(live);
    expect(await replayed(scripted)).toEqual(live);
    expect(filesIn(scripted)).toEqual(filesIn(recorded));
  });

  it.each(['illumos', 'solaris10'] as const)('agrees on an ailing %s host, with --elevate', async (platform) => {
    const standIn = smallHost(platform);
    standIn.write('/etc/release', '\n\t  A "quoted" \\ release %s \nCopyright Oracle Solaris 11\n');
    standIn.uninstall('zonename');
    standIn.uninstall('pntadm');
    standIn.program('pfexec', 'echo elevated >&2; exec "$@"');
    standIn.program('fmadm', 'echo "fmadm: failed to connect to fmd" >&2; exit 1');
    const [recorded, scripted] = [newFolder(), newFolder()];
    saveRecording(recorded, await captureRecording(await standIn.open({ elevate: 'pfexec' }), SOURCES));
    await runScript(standIn, scripted, recordingScript(SOURCES, { elevate: 'pfexec' }));
    expect(filesIn(scripted)).toEqual(filesIn(recorded));
    expect(readRecording(scripted).host).toMatchObject({ platform, release: 'A "quoted" \\ release %s', zone: null });
    expect(filesIn(scripted)['fmadm-faulty.err.txt']).toBe('elevated\nfmadm: failed to connect to fmd\n');
  });
});

describe('capturing', () => {
  it('runs nothing that changes, and holds all that a check reads', async () => {
    const asked: Command[] = [];
    const demo = await openHost({ kind: 'demo' }, { onCommand: (command) => asked.push(command) });
    const { commands, host, sources } = await captureRecording(demo, SOURCES);
    expect(asked.filter(({ changes, argv }) => changes || argv[0] === 'svcprop')).toEqual([]);
    const snapshot = await loadSnapshot(replayHost(commands, { facts: host, sources, origin: demo.origin }), {
      iostat: true,
    });
    expect(snapshot).toEqual(await loadSnapshot(demo, { iostat: true }));
  });

  it('takes properties only when asked', async () => {
    const { commands } = await captureRecording(await openHost({ kind: 'demo' }), SOURCES, { properties: true });
    expect(commands.map(({ argv }) => argv.join(' '))).toContain('svcprop svc:/site/postgres:default');
  });

  it('leaves no folder and no process when it is interrupted', async () => {
    const standIn = smallHost();
    const started = hangingProgram(standIn, 'fmdump');
    const parent = scratchFolder();
    const run = solops(['record', join(parent, 'new')], { env: standIn.env });
    const pids = await started();
    run.kill('SIGINT');
    await run;
    expect(readdirSync(parent)).toEqual([]);
    await expectGone(pids);
  });

  it.each([
    [['--demo'], 'give the folder'],
    [['--script', '--redact'], 'the script cannot redact'],
    [['--script', '--demo'], 'name no other'],
    [['--demo', '--redact', '--properties', 'unused'], 'does not go with --properties'],
  ])('refuses %j', async (args, message) => {
    expect(await solops(['record', ...args])).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(message) });
  });
});

describe('the script', () => {
  it('gives up on a command at its deadline, and goes on', async () => {
    const standIn = smallHost();
    standIn.program('fmdump', 'exec sleep 600');
    const folder = newFolder();
    await runScript(standIn, folder, recordingScript(SOURCES).replace(/capture \d+(?= '' fmdump)/g, 'capture 1'));
    const endings = Object.fromEntries(readRecording(folder).commands.map((one) => [one.argv.join(' '), one.ending]));
    expect(endings).toMatchObject({ fmdump: 'timed-out', 'zpool status': undefined });
  });

  it('leaves no folder and no process when it is interrupted', async () => {
    const standIn = smallHost();
    const started = hangingProgram(standIn, 'fmdump', 'trap "kill \\$!" TERM');
    const parent = scratchFolder();
    const run = runScript(standIn, join(parent, 'new'));
    const pids = await started();
    process.kill(-Number(run.pid), 'SIGINT');
    expect((await run).exitCode).toBe(1);
    expect(readdirSync(parent)).toEqual([]);
    await expectGone(pids);
  });

  it('refuses a folder that holds anything', async () => {
    const folder = scratchFolder({ 'keep.txt': 'mine' });
    expect((await runScript(smallHost(), folder)).stderr).toContain('must be a new or empty folder');
    expect(existsSync(join(folder, 'keep.txt'))).toBe(true);
  });
});

it('sends hosts no syntax that the old Bourne shell lacks, and no negative process id', () => {
  const command = { argv: ['svccfg', 'a'], input: 'x', attachment: { name: 'a', content: 'x' }, privileged: true };
  const scripts = [recordingScript(SOURCES, { properties: true }), GREETING_SCRIPT, readScript(command, 'sudo')];
  const newer = /\$\(|\(\(|\$\{\w+[#%]|export \w+=|(?:^|if|while|&&|\|\|)\s*! |test -e|\[\[|\blocal |read -r/m;
  for (const script of scripts) {
    expect(script).not.toMatch(newer);
    expect(script).not.toMatch(/\bkill -\w+ -/);
  }
});
