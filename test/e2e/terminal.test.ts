import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { solops } from '../support/cli.js';
import { describeNeeding } from '../support/needs.js';
import { eventually, expectGone, hangingProgram } from '../support/processes.js';
import { scratchFolder } from '../support/scratch.js';
import { seedServices } from '../support/services.js';
import { StandInHost } from '../support/stand-in-host.js';
import { TmuxTerminal } from '../support/tmux.js';

// Loaded into solops, so that a signal makes it throw where nothing catches.
const CRASH_ON_SIGNAL = "process.on('SIGUSR2', () => { throw new Error('planted'); });";

/** Starts keeping the bytes that solops sends. */
async function tap(terminal: TmuxTerminal) {
  const file = join(terminal.folder, 'bytes');
  await terminal.tmux('pipe-pane', `cat > ${file}`);
  return () => (existsSync(file) ? readFileSync(file, 'utf8') : '');
}

describeNeeding({ programs: ['tmux'] }, 'the terminal', () => {
  it.each([
    ['q', 0, (terminal) => terminal.press('q')],
    ['Ctrl-C', 0, (terminal) => terminal.press('C-c')],
    ['SIGTERM', 143, (terminal) => process.kill(terminal.pid(), 'SIGTERM')],
    ['SIGHUP', 129, (terminal) => process.kill(terminal.pid(), 'SIGHUP')],
    ['a crash', 1, (terminal) => process.kill(terminal.pid(), 'SIGUSR2')],
  ])('is restored after %s, with no child left', async (how, status, end) => {
    const host = new StandInHost();
    seedServices(host);
    const running = hangingProgram(host, 'fmdump');
    const preload = pathToFileURL(join(scratchFolder({ 'crash.mjs': CRASH_ON_SIGNAL }), 'crash.mjs'));
    const terminal = await TmuxTerminal.solops(['--local'], {
      env: { ...host.env, NODE_OPTIONS: `--import=${preload}` },
    });
    await terminal.sees('Needs attention');
    await terminal.press('3', 'BTab');
    const children = await running();
    await end(terminal);
    const screen = await terminal.sees(`exit=${status}`, /^icanon$/m, 'before-solops');
    expect(screen.includes('internal error: planted')).toBe(how === 'a crash');
    expect(screen).not.toMatch(/History| at .*:\d+/);
    expect(await terminal.tmux('display', '-p', '#{alternate_on} #{cursor_flag} #{wrap_flag} #{mouse_any_flag}')).toBe(
      '0 1 1 0',
    );
    await expectGone(children);
  });

  it('leaves nothing running when the terminal itself goes away', async () => {
    const host = new StandInHost();
    const running = hangingProgram(host, 'fmadm');
    const terminal = await TmuxTerminal.solops(['--local'], { env: host.env });
    const children = await running();
    await terminal.tmux('kill-server');
    await expectGone([terminal.pid(), ...children]);
  });

  it('opens the demo, and says so, on a machine that is not SunOS; and draws under CI=true', async () => {
    const terminal = await TmuxTerminal.solops([], { env: { CI: 'true', DEV: 'true' } });
    await terminal.sees('DEMO', 'so this is the demo', 'Pool tank is DEGRADED');
  });

  it('resizes live, and uses the room', async () => {
    const terminal = await TmuxTerminal.solops(['--demo']);
    await terminal.sees('2 critical');
    await terminal.press('2');
    await terminal.tmux('resize-window', '-x', '200', '-y', '60');
    const wide = await terminal.sees(/┐┌─ svc:\/site\/postgres/, 'NAME', 'q quit');
    expect(wide.split('\n').at(-1)).toContain('q quit');
    await terminal.tmux('resize-window', '-x', '80', '-y', '24');
    await terminal.sees(/^┌─ svc:\/site\/postgres.*┐$/m, /^ solops /, /q quit\s*$/);
  });

  it('repaints only the rows that change, and survives keys that it does not know', async () => {
    const terminal = await TmuxTerminal.solops(['--demo']);
    await terminal.sees('2 critical, 3 warning');
    await terminal.press('2');
    await terminal.sees('1/150');
    const bytes = await tap(terminal);
    await terminal.press('C-F1', 'S-F5', 'j');
    await eventually(bytes).toContain('2/150');
    expect(bytes()).not.toMatch(/\x1b\[\d?[JK]|Overview/);
  });

  it('sends a sun-color console only ASCII, eight colours and no private modes', async () => {
    const terminal = await TmuxTerminal.solops(['--demo'], { height: 34, env: { TERM: 'sun-color' } });
    await terminal.sees('2 critical');
    const bytes = await tap(terminal);
    await terminal.press('M');
    await terminal.sees('It needs a terminal emulator');
    await terminal.press('4');
    await terminal.sees('+- Devices of tank', /#+\.+ +57%/);
    await eventually(bytes).toContain('op/s');
    expect(bytes()).not.toMatch(/[^\x00-\x7f]|\x1b\[\?|38;5/);
  });

  it('uses no colour under NO_COLOR', async () => {
    const terminal = await TmuxTerminal.solops(['--demo'], { env: { NO_COLOR: '1' } });
    await terminal.sees('2 critical');
    const styled = await terminal.screen('-e');
    expect(styled).toContain('\x1b[7m');
    expect(styled).not.toMatch(/\x1b\[(?:[\d;]*;)?3[0-8][;m]/);
  });
});

it('prints the overview as text when there is no terminal', async () => {
  const { stdout, exitCode } = await solops(['--demo']);
  expect(stdout).toMatch(/^CRITICAL: tern.*DEMO.*svc:\/site\/postgres:default is in maintenance/s);
  expect(stdout).not.toContain('\x1b');
  expect(exitCode).toBe(0);
});

it('suggests the command that a mistyped one meant', async () => {
  const { stderr, exitCode } = await solops(['servce', 'list']);
  expect([stderr, exitCode]).toEqual(['solops: unknown command "servce"\nDid you mean `service`?', 2]);
});
