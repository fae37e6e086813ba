// Bundled as the dashboard is, with Ink's patches. Prints the heap's size after 2,000 and after 20,000 refreshes.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { createHost } from '../../src/host/host.js';
import type { Runner } from '../../src/host/runner.js';
import { ReplayRunner } from '../../src/recording/replay-runner.js';
import { DEFAULT_CONFIG } from '../../src/sources/check-config.js';
import { MEGABYTE } from '../../src/text/format.js';
import { Dashboard } from '../../src/tui/dashboard.js';
import { SCREENS } from '../../src/tui/screens/screens.js';
import { type DashboardOptions, type HostChoice, openSession } from '../../src/tui/shell/session.js';
import { MemoryTerminal } from '../../test/support/memory-terminal.js';
import { addressAnswers, demoWith, serviceAnswers } from './synthetic.js';

const CHECKPOINTS = [2000, 20_000];

const recording = demoWith(addressAnswers(20));
const steady = new ReplayRunner(recording);
let changing = steady;
const runner: Runner = {
  run: (command) => (command.argv[0] === 'svcs' ? changing : steady).run(command),
  stream: (command, onOutput) => steady.stream(command, onOutput),
  now: () => steady.now(),
  close: () => steady.close(),
};
const choice: HostChoice = {
  name: 'soak',
  open: async (onCommand) => createHost(runner, steady.facts, { kind: 'demo', onCommand }),
};
const options: DashboardOptions = { hosts: [choice], hostNamed: () => choice, config: DEFAULT_CONFIG };
// A screen that is still loading would hold back the keys that follow.
await Promise.all(Object.values(SCREENS).map(({ maker }) => maker.load()));
const session = await openSession(choice, options);
const terminal = new MemoryTerminal({ width: 160, height: 50 });
const ended = new Dashboard(session, options, terminal).run();

const heaps: number[] = [];
for (let turn = 1; turn <= Math.max(...CHECKPOINTS); turn += 1) {
  changing = new ReplayRunner({ ...recording, commands: serviceAnswers(40, turn) });
  await session.data.refresh();
  session.data.io.add({
    sinceBoot: false,
    receivedAt: new Date(),
    pools: [{ ...ioRow('tank'), readBytes: turn * 7919 }],
  });
  terminal.send(String(1 + (turn % 4)));
  await nextTurn();
  if (!CHECKPOINTS.includes(turn)) continue;
  terminal.send('2');
  if (!terminal.text.includes(`build ${turn}`)) throw new Error(`the screen is not changing:\n${terminal.text}`);
  globalThis.gc?.();
  heaps.push(process.memoryUsage().heapUsed / MEGABYTE);
}
terminal.send('\x03');
await ended;
console.log(JSON.stringify(heaps));

function ioRow(name: string) {
  return { name, allocBytes: 1, freeBytes: 1, readOps: 1, writeOps: 1, readBytes: 1, writeBytes: 1 };
}
