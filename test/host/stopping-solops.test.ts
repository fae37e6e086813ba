import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, type TestContext, vi } from 'vitest';
import { packagePath } from '../../src/files/package-path.js';
import { solops } from '../support/cli.js';
import { describeNeeding } from '../support/needs.js';
import { expectGone, fragileChange } from '../support/processes.js';
import { scratchFolder } from '../support/scratch.js';
import { OUTAGE, seedServices } from '../support/services.js';
import { SSHD_PROGRAMS, Sshd } from '../support/sshd.js';
import { StandInHost } from '../support/stand-in-host.js';
import { TmuxTerminal } from '../support/tmux.js';

vi.setConfig({ maxConcurrency: 8 });

const MANIFEST = packagePath('manifests', 'hello.xml');
const CLEAR = ['service', 'clear', 'db', '--yes'];

/** A host on which `svccfg import` and `svcadm` are slow. Its sudo notes whether it could reach a terminal. */
function slowHost() {
  const standIn = new StandInHost();
  seedServices(standIn, OUTAGE);
  const svccfg = readFileSync(join(standIn.bin, 'svccfg'), 'utf8').trimEnd().split('\n').at(-1);
  const importing = fragileChange(standIn, 'slow-import');
  standIn.program('svccfg', `test "$1" = import && exec slow-import "$@"\n${svccfg}`);
  standIn.program('sudo', 'shift; (: </dev/tty) 2>/dev/null && echo "$1" >>"$STAND_IN_ROOT/on-terminal"; exec "$@"');
  return { standIn, importing, clearing: fragileChange(standIn, 'svcadm') };
}

async function reach(way: string, standIn: StandInHost, { onTestFinished }: TestContext) {
  if (way !== 'ssh') return way === 'sudo' ? ['--elevate', 'sudo'] : [];
  const sshd = await Sshd.start({ standIn });
  onTestFinished(() => sshd.stop());
  return ['--host', sshd.name, '--ssh-config', sshd.config];
}

describeNeeding({ programs: [...SSHD_PROGRAMS, 'bash', 'pgrep'] }, 'a change when solops is signalled', () => {
  it.concurrent.for([
    ['SIGINT', 'sudo'],
    ['SIGHUP', 'sudo'],
    ['SIGKILL', 'sudo'],
    ['SIGTERM', 'local'],
    ['SIGKILL', 'local'],
    ['SIGINT', 'ssh'],
    ['SIGKILL', 'ssh'],
  ] as const)('finishes after %s to the whole process group (%s)', async ([signal, way], context) => {
    const { standIn, importing } = slowHost();
    const env = { ...standIn.env, TMPDIR: scratchFolder() };
    const run = solops(['import', '--yes', MANIFEST, ...(await reach(way, standIn, context))], { env, detached: true });
    await importing.started();
    process.kill(-(run.pid as number), signal);
    const { stderr } = await run;
    if (signal !== 'SIGKILL') context.expect(stderr).toMatch(/Outcome unknown.*may still be running/s);
    context.expect((await importing.finish()).attachment).toBe(readFileSync(MANIFEST, 'utf8'));
    context.expect(readdirSync(env.TMPDIR)).toEqual([]);
  });

  it.concurrent.for(['local', 'ssh'])('is not run over by the next solops (%s)', async (way, context) => {
    const { standIn, clearing } = slowHost();
    const args = [...CLEAR, ...(await reach(way, standIn, context))];
    const options = { env: standIn.env };
    const first = solops(args, options);
    await clearing.started();
    first.kill('SIGKILL');
    await first;
    const second = await solops(args, options);
    context.expect(second.exitCode).toBe(1);
    context.expect(second.stderr).toMatch(/an earlier change, `svcadm clear \S+`, is still running/);
    context.expect(standIn.calls().filter((call) => call.startsWith('svcadm'))).toHaveLength(1);

    await clearing.finish();
    standIn.program('svcadm', 'echo third >&2; exit 1');
    context.expect((await solops(args, options)).stderr).toContain('exited with status 1: third');
    const notes = readdirSync(join(standIn.env.XDG_STATE_HOME, 'solops', 'running'), { recursive: true });
    context.expect(notes.join()).not.toContain('solops-change');
  });
});

describeNeeding({ programs: ['tmux', 'bash', 'ps'] }, 'a change under sudo on a terminal', () => {
  it("finishes when the terminal is closed, and had the terminal's session for sudo", async () => {
    const { standIn, clearing } = slowHost();
    const terminal = await TmuxTerminal.solops([...CLEAR, '--elevate', 'sudo'], { env: standIn.env });
    await clearing.started();
    await terminal.tmux('kill-server');
    await expectGone([terminal.pid()]);
    await clearing.finish();
    expect(standIn.read('on-terminal')).toContain('svcadm');
  });

  it('finishes when the dashboard is quit, which does not wait for it', async () => {
    const { standIn, clearing } = slowHost();
    const terminal = await TmuxTerminal.solops(['--local', '--elevate', 'sudo'], { env: standIn.env });
    await terminal.sees('1 critical');
    await terminal.press('2', 'c');
    await terminal.sees('[y/N]');
    await terminal.press('y');
    await clearing.started();
    await terminal.press('C-c');
    await terminal.sees('Outcome unknown', 'may still be running', 'exit=');
    await clearing.finish();
  });
});
