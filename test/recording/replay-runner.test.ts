import { existsSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, it } from 'vitest';
import { packagePath } from '../../src/files/package-path.js';
import { openHost } from '../../src/open-host.js';
import { readRecording } from '../../src/recording/read-recording.js';
import { ReplayRunner } from '../../src/recording/replay-runner.js';
import { saveRecording } from '../../src/recording/save-recording.js';
import { scratchFolder } from '../support/scratch.js';

const V1 = packagePath('test', 'fixtures', 'recordings', 'v1');
const LIST = { argv: ['svcs', '-aH', '-o', 'state,nstate,fmri'] };

describe('the version 1 recording', () => {
  it('replays with its facts, its time and each kind of answer', async () => {
    const { facts, runner } = await openHost({ kind: 'replay', folder: V1 });
    expect(facts).toMatchObject({ hostname: 'synthetic', platform: 'solaris10', zone: 'global' });
    expect(runner.now()).toEqual(new Date('2026-01-02T03:04:05Z'));
    expect(await runner.run({ argv: ['fmadm', 'faulty'] })).toMatchObject({
      ending: 'exited',
      exitCode: 1,
      stdout: '',
      stderr: 'fmadm: failed to connect to fmd: RPC: Program not registered\n',
    });
    expect(await runner.run({ argv: ['zpool', 'list'] })).toMatchObject({ ending: 'timed-out', exitCode: null });
    expect((await runner.run({ argv: ['pntadm', '-L'] })).ending).toBe('not-found');
    expect((await runner.run({ argv: ['fmdump'] })).ending).toBe('not-recorded');
  });

  it('plays a change through', async () => {
    const runner = ReplayRunner.fromFolder(V1);
    expect((await runner.run(LIST)).stdout).toContain('maintenance');
    await runner.run({ argv: ['svcadm', 'clear', 'svc:/site/db:default'] });
    let streamed = '';
    await runner.stream(LIST, (text) => (streamed += text));
    expect(streamed).toContain('online         -             svc:/site/db:default');
  });

  it("serves a user's own test, in a process that may start no other and read nothing else", async () => {
    const script = `import { ReplayRunner } from 'solops';
      const runner = ReplayRunner.fromFolder(process.argv[1], { strict: true });
      console.log((await runner.run({ argv: ['zpool', 'status'] })).stdout.trim().split('\\n')[0]);
      await runner.run({ argv: ['uname'] }).catch((error) => console.log(error.message));
      console.log(runner.calls.length);`;
    const isStable = process.allowedNodeEnvironmentFlags.has('--permission');
    const readable = [join(V1, '*'), packagePath('dist', '*'), packagePath('package.json')];
    const flags = [isStable ? '--permission' : '--experimental-permission', '--input-type=module'];
    const args = [...flags, ...readable.map((path) => `--allow-fs-read=${path}`), '-e', script, V1];
    const { stdout } = await execa(process.execPath, args, { cwd: packagePath() });
    expect(stdout).toBe('pool: tank\nunexpected command: uname\n2');
  });
});

describe('saving a recording', () => {
  const recording = readRecording(V1);

  it('makes a private folder that reads back the same', () => {
    const parent = join(scratchFolder(), 'made');
    saveRecording(join(parent, 'new/'), recording);
    expect(readRecording(join(parent, 'new'))).toEqual(recording);
    expect(statSync(join(parent, 'new')).mode & 0o777).toBe(0o700);
    expect(readdirSync(parent)).toEqual(['new']);
  });

  it('fills an empty folder, and refuses any other', () => {
    const folder = scratchFolder();
    saveRecording(folder, recording);
    expect(readdirSync(folder).sort()).toEqual(readdirSync(V1).sort());
    expect(() => saveRecording(folder, recording)).toThrow('the folder is not empty');
    expect(() => saveRecording(join(folder, 'recording.json'), recording)).toThrow('cannot write the recording');
  });

  it('makes missing parents, and gives up where a file system refuses them', () => {
    const folder = join(scratchFolder(), 'a', 'b', 'c');
    saveRecording(folder, recording);
    expect(readRecording(folder).host).toEqual(recording.host);
    expect(() => saveRecording('/proc/solops/recording', recording)).toThrow('cannot write the recording');
  });

  it('leaves nothing when writing fails midway', () => {
    const failing = {
      argv: ['fmdump'],
      get stdout(): string {
        throw Object.assign(new Error(), { code: 'ENOSPC' });
      },
    };
    const parent = scratchFolder();
    mkdirSync(join(parent, 'empty'));
    for (const name of ['new', 'empty']) {
      const save = () =>
        saveRecording(join(parent, name), { ...recording, commands: [...recording.commands, failing] });
      expect(save).toThrow('cannot write the recording: no space left on the device');
    }
    expect(readdirSync(parent, { recursive: true })).toEqual(['empty']);
    expect(existsSync(join(parent, 'new'))).toBe(false);
  });
});

it('gives an answer that names its standard input only to that input', async () => {
  const folder = scratchFolder();
  saveRecording(folder, { ...readRecording(V1), commands: [{ argv: ['pntadm', '-B'], input: 'one\n' }] });
  const runner = ReplayRunner.fromFolder(folder);
  expect((await runner.run({ argv: ['pntadm', '-B'], input: 'one\n' })).ending).toBe('exited');
  expect((await runner.run({ argv: ['pntadm', '-B'], input: 'two\n' })).ending).toBe('not-recorded');
});
