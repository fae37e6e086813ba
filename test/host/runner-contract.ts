import { createHash } from 'node:crypto';
import { existsSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import type { Host } from '../../src/host/host.js';
import type { Command, Elevation } from '../../src/host/runner.js';
import { findProgram } from '../support/find-program.js';
import { eventually, expectGone, hangingProgram } from '../support/processes.js';
import type { StandInHost } from '../support/stand-in-host.js';

export interface Subject {
  standIn: StandInHost;
  /** Set when the commands go through zlogin. */
  zone?: string;
  open(options?: { elevate?: Elevation }): Promise<Host>;
}

const PIECES = ['$(id)', '`id`', '$HOME', '!!', '\\n', '2>&1', '', 'é', '日本', '😀', '\u0081\u0088', "'\\''", '-n'];
const awkwardText = fc.string({
  unit: fc.oneof(fc.constantFrom(...PIECES, ...' \t\n\r\'"\\^*?[]{}~#%&|;<>=\x01\x7f'), fc.string({ maxLength: 2 })),
});

// More than a pipe holds, and than one printf is given.
const LONG_INPUT = "-é%s\\'\n".repeat(12_000);

/** What every runner that starts real programs must do. */
export function runnerContract(subject: () => Subject) {
  let host: Host;
  let standIn: StandInHost;
  const run = (argv: string[], more: Partial<Command> = {}) => host.runner.run({ argv, ...more });
  // The stand-in zlogin needs time to start on a busy machine.
  const deadlineMs = () => (subject().zone ? 2500 : 700);
  beforeAll(async () => {
    standIn = subject().standIn;
    host = await subject().open();
  });
  afterAll(() => host.runner.close());

  it('gives the output, the errors and the status, and nothing else', async () => {
    const argv = ['sh', '-c', 'printf "no newline"; echo bad >&2; exit 3'];
    expect(await run(argv)).toEqual({ argv, ending: 'exited', exitCode: 3, stdout: 'no newline', stderr: 'bad\n' });
  });

  it('tells a missing program from one that fails as a shell or ssh would', async () => {
    expect(await run(['no-such-program'])).toMatchObject({ ending: 'not-found', exitCode: null });
    expect(await run(['/no/such/program'])).toMatchObject({ ending: 'not-found' });
    expect(await run(['cd'])).toMatchObject({ ending: 'not-found' });
    for (const exitCode of [127, 255]) {
      expect(await run(['/bin/sh', '-c', `exit ${exitCode}`])).toMatchObject({ ending: 'exited', exitCode });
    }
  });

  it('reports a program that was killed as interrupted', async () => {
    expect(await run(['sh', '-c', 'kill -9 $$'])).toMatchObject({ ending: 'interrupted', exitCode: null });
  });

  it('uses the C locale, and the system folders after PATH', async () => {
    const [locale, path] = (await run(['printenv', 'LC_ALL', 'PATH'])).stdout.split('\n');
    expect(locale).toBe('C');
    expect(path).toMatch(new RegExp(`^${standIn.bin}:.*:/usr/sbin:/sbin:/usr/bin$`));
  });

  it('delivers any arguments byte for byte', async () => {
    const arrives = async (args: string[]) => {
      const { stdout } = await run(['printf', '%s\\0', 'first', ...args]);
      expect(stdout.split('\0')).toEqual(['first', ...args, '']);
    };
    await arrives(PIECES);
    await fc.assert(fc.asyncProperty(fc.array(awkwardText, { minLength: 100 }), arrives), { numRuns: 2 });
  });

  it('refuses an argument with a zero byte', async () => {
    expect(await run(['echo', 'a\0b'])).toMatchObject({ ending: 'not-started' });
  });

  it('delivers input exactly, and end of file when there is none', async () => {
    const arrives = async (input: string) => {
      expect((await run(['cat'], { input })).stdout).toBe(input);
    };
    const awkwardTexts = fc.array(awkwardText, { minLength: 50 }).map((texts) => texts.join(''));
    await fc.assert(fc.asyncProperty(awkwardTexts, arrives), { numRuns: 2 });
    await arrives('\n ends in a backslash\\');
    await arrives(LONG_INPUT);
    expect(await run(['cat'])).toMatchObject({ exitCode: 0, stdout: '' });
    expect(await run(['true'], { input: LONG_INPUT })).toMatchObject({ exitCode: 0, stderr: '' });
  });

  it('puts an attachment of any bytes in a private folder, and removes it', async () => {
    const content = Uint8Array.from({ length: 40_000 }, (_, index) => index % 256);
    const script = 'echo "$1"; ls -ld "$(dirname "$1")" | cut -c1-10; sha256sum < "$1"';
    const { stdout } = await run(['sh', '-c', script, 'sh', 'a.xml'], { attachment: { name: 'a.xml', content } });
    const [path, mode, sum] = stdout.split('\n');
    expect(path).toMatch(/^\/[\w/.-]+\/a\.xml$/);
    expect(mode).toBe('drwx------');
    expect(sum).toContain(createHash('sha256').update(content).digest('hex'));
    expect(existsSync(dirname(path))).toBe(false);
  });

  it('elevates only what is privileged, and never lets sudo ask', async () => {
    standIn.program('sudo', 'shift; exec "$@"');
    standIn.program('guarded', 'echo "$1"');
    const { runner } = await subject().open({ elevate: 'sudo' });
    await runner.run({ argv: ['guarded', 'plain'] });
    const elevated = await runner.run({ argv: ['guarded', 'a b'], privileged: true });
    const missing = await runner.run({ argv: ['no-such-program'], privileged: true });
    await runner.close();
    expect([elevated.stdout, missing.ending]).toEqual(['a b\n', 'not-found']);
    const { zone } = subject();
    const calls = standIn.calls().filter((call) => /^(?:sudo|guarded)/.test(call));
    // In a zone it is zlogin that needs privilege, whatever it runs.
    const zlogin = `sudo -n ${standIn.bin}/zlogin ${zone} /bin/sh`;
    expect(calls).toEqual(
      zone
        ? [zlogin, 'guarded plain', zlogin, 'guarded a b', zlogin]
        : ['guarded plain', `sudo -n ${standIn.bin}/guarded a b`, 'guarded a b'],
    );
  });

  it('does not take a missing pfexec for a missing program', async () => {
    const { runner } = await subject().open({ elevate: 'pfexec' });
    const result = await runner.run({ argv: ['true'], privileged: true });
    await runner.close();
    expect([result.ending, result.stderr.trim()]).toEqual(['not-started', 'pfexec is not installed']);
  });

  it('answers for a change as it does for a read', async () => {
    standIn.program('sudo', 'shift; exec "$@"');
    const { runner } = await subject().open({ elevate: 'sudo' });
    const attachment = { name: 'a.xml', content: '<é/>' };
    const commands: Command[] = [
      { argv: ['sh', '-c', 'printf "no newline"; echo bad >&2; exit 255'] },
      { argv: ['sh', '-c', 'cat - "$1"; exit 3', 'sh', 'a.xml'], attachment, input: LONG_INPUT },
      { argv: ['printf', '%s\\0', ...PIECES], privileged: true },
      { argv: ['printenv', 'LC_ALL', 'PATH'] },
      { argv: ['cat'], privileged: true },
      { argv: ['no-such-program'] },
      { argv: ['echo', 'a\0b'] },
    ];
    for (const command of commands) {
      expect(await runner.run({ ...command, changes: true })).toEqual(await runner.run(command));
    }
    await runner.close();
    expect((await run(['sh', '-c', 'kill -9 $$'], { changes: true })).ending).toBe('interrupted');
  });

  it("streams a change's output, and does not wait for a daemon that it starts", async () => {
    const waitFor = (file: string) =>
      `while test -d "$STAND_IN_ROOT" -a ! -f "$STAND_IN_ROOT/${file}"; do sleep 0.2; done`;
    standIn.program('starter', `${waitFor('never')} &\necho first\n${waitFor('heard')}`);
    const result = await host.runner.stream({ argv: ['starter'], changes: true }, (text) =>
      standIn.write('heard', text),
    );
    expect([result.exitCode, standIn.read('heard')]).toEqual([0, 'first\n']);
  });

  it('streams output while the program runs, and cancelling ends it and its children', async () => {
    const started = hangingProgram(standIn, 'talker', 'echo first');
    const cancel = new AbortController();
    let heard = '';
    const result = host.runner.stream({ argv: ['talker'] }, (text) => (heard += text), { signal: cancel.signal });
    await eventually(() => heard).toBe('first\n');
    const pids = await started();
    cancel.abort();
    expect(await result).toMatchObject({ ending: 'interrupted', stdout: '' });
    await expectGone(pids);
  });

  it('starts nothing once cancelled', async () => {
    standIn.program('unwanted', '');
    const result = await host.runner.run({ argv: ['unwanted'] }, { signal: AbortSignal.abort() });
    await run(['true']);
    expect(result.ending).toBe('interrupted');
    expect(standIn.calls()).not.toContain('unwanted');
  });

  it('gives up at the deadline, and kills what ignores being asked', async () => {
    const started = hangingProgram(standIn, 'stubborn', "trap '' TERM");
    expect(await run(['stubborn'], { timeoutMs: deadlineMs() })).toMatchObject({ ending: 'timed-out', exitCode: null });
    await expectGone(await started());
  });

  it('starts no second probe while the first is stuck, and carries on once it has gone', async () => {
    // A process in a session of its own is out of the runner's reach, like one that hangs in the kernel.
    const hang = 'while test -d "$STAND_IN_ROOT" -a ! -f "$STAND_IN_ROOT/mended"; do sleep 0.1; done';
    standIn.program('stuck', `setsid sh -c '${hang}'`);
    const { zone } = subject();
    if (zone) {
      // zlogin would hide that one. Here it ignores SIGTERM, and with no answer from ps the shell sends nothing more.
      standIn.program('stuck', `trap '' TERM; ${hang}`);
      standIn.program('ps', `test -n "$ZONENAME" || exec ${findProgram('ps')} "$@"`);
      onTestFinished(() => standIn.uninstall('ps'));
    }
    expect((await run(['stuck'], { timeoutMs: deadlineMs() })).ending).toBe('timed-out');
    expect((await run(['sleep', '0.5'])).exitCode).toBe(0);
    expect((await run(['stuck', 'again'])).ending).toBe('stuck');
    expect(standIn.calls()).not.toContain('stuck again');
    standIn.write('mended', '');
    await eventually(async () => (await run(['stuck'])).ending).toBe('exited');
  });

  it('stops a program that prints without end', async () => {
    const { ending, stderr } = await run(['yes', 'x'.repeat(1000)], { timeoutMs: 100_000 });
    expect([ending, stderr]).toEqual([
      'interrupted',
      `it printed more than the limit of ${subject().zone ? 16 : 64} MB`,
    ]);
  });

  it('leaves no process and no attachment when it is closed mid-command', async () => {
    const started = hangingProgram(standIn, 'holder', 'printf %s "$1" > "$STAND_IN_ROOT/attached"');
    const { runner } = await subject().open();
    const result = runner.run({ argv: ['holder', 'a.xml'], attachment: { name: 'a.xml', content: 'x' } });
    const pids = await started();
    const path = standIn.read('attached');
    expect(statSync(path).size).toBe(1);
    await runner.close();
    expect((await result).ending).toBe('interrupted');
    await expectGone(pids);
    await eventually(() => existsSync(join(path, '..'))).toBe(false);
  });
}
