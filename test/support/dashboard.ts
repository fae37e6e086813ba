import { expect, onTestFinished, vi } from 'vitest';
import { DemoRunner } from '../../src/demo/demo-runner.js';
import { createHost } from '../../src/host/host.js';
import type { RecordedCommand } from '../../src/recording/recording.js';
import { ReplayRunner } from '../../src/recording/replay-runner.js';
import { DEFAULT_CONFIG } from '../../src/sources/check-config.js';
import { Dashboard } from '../../src/tui/dashboard.js';
import { SCREENS } from '../../src/tui/screens/screens.js';
import { openSession } from '../../src/tui/shell/session.js';
import { OVERLAYS } from '../../src/tui/shell/shell.js';
import { MemoryTerminal } from './memory-terminal.js';

/** The dashboard in this process, on the demo host, once every source has answered. `answer` overrides a command. */
export async function demoDashboard({ terminal = new MemoryTerminal(), answers = [], facts = {}, ...options } = {}) {
  const demo = await DemoRunner.open();
  const recording = { host: demo.facts, capturedAt: demo.now() };
  const overrides = new Map<string, RecordedCommand>(answers.map((entry) => [entry.argv.join(' '), entry]));
  const changes: string[] = [];
  const run = (command) => {
    if (command.changes) changes.push(command.argv.join(' '));
    const override = overrides.get(command.argv.join(' '));
    return (override ? new ReplayRunner({ ...recording, commands: [override] }) : demo).run(command);
  };
  const runner = {
    run,
    stream: demo.stream.bind(demo),
    canPlay: demo.canPlay.bind(demo),
    now: () => demo.now(),
    close: async () => undefined,
  };
  const readOnly = options.readOnly || options.dryRun;
  const choice = (name: string) => ({
    name,
    open: async (onCommand) =>
      createHost(runner, { ...demo.facts, ...facts }, { kind: 'demo', name, readOnly, onCommand }),
  });
  const opened = await dashboardOn(choice, terminal, options);
  const answer = (entry: RecordedCommand) => overrides.set(entry.argv.join(' '), entry);
  return { ...opened, changes, answer };
}

/** The same on any host. */
export function openDashboard(host, { terminal = new MemoryTerminal(), ...options } = {}) {
  return dashboardOn((name) => ({ name, open: async () => host }), terminal, options);
}

async function dashboardOn(choice, terminal: MemoryTerminal, options) {
  // With all code loaded, a key's frame is there as soon as the key has been sent.
  await Promise.all([OVERLAYS, ...Object.values(SCREENS).map(({ maker }) => maker)].map((code) => code.load()));
  const settings = { hosts: [choice('tern')], hostNamed: choice, config: DEFAULT_CONFIG, ...options };
  const session = await openSession(settings.hosts[0], settings);
  const ended = new Dashboard(session, settings, terminal).run();
  onTestFinished(() => {
    terminal.send('\x03');
    return ended;
  });
  const sees = (wanted: string | RegExp) =>
    vi.waitFor(() => expect(terminal.text).toMatch(wanted), { timeout: 30_000 });
  await vi.waitFor(
    () => expect(session.data.hasHeardFromAll && !terminal.text.includes('checking')).toBe(true),
    30_000,
  );
  await sees('solops');
  return { terminal, sees, send: (input: string) => terminal.send(input), data: session.data, ended };
}
