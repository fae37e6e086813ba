import { setImmediate as turn } from 'node:timers/promises';
import { expect, it, vi } from 'vitest';
import { textWidth } from '../../src/text/width.js';
import { KEY_GROUPS } from '../../src/tui/keys.js';
import { demoDashboard } from '../support/dashboard.js';
import { MemoryTerminal } from '../support/memory-terminal.js';

// Random keys reach "Save as", with random paths.
vi.mock('../../src/files/write-file.js');
// And the editor and the pager.
vi.mock('../../src/host/interactive/foreground.js');

const PRESSES = Number(process.env.RANDOM_KEYS ?? 300);
const LETTERS = Object.values(KEY_GROUPS)
  .flatMap((group) => Object.values(group).flatMap(({ keys }) => keys))
  .filter((key) => key.length === 1 && key !== 'q');
const OFTEN = ['\r', '\x1b', '\x1b', '\t', '\x1b[B', 'y'];
const ODD = ['\x13', '\x7f', '\x15', '\x1b[Z', '\x1b[6~', '\x1b[1;5P', '漢', '*', '[', '\x1b[200~y\r\x1b[2J\x1b[201~'];
const INPUTS = [...LETTERS, ...ODD, ...Array(8).fill(OFTEN).flat()];
const WAY_OUT = '\x1b\x1b\x1b';
// Chance alone seldom reaches a plan, so some inputs lead to one, with or without a y typed ahead.
const TO_A_PLAN = ['2gc', '2gcy', '2Gr', '2Gxy', '3a', '4gb', '4gcy'];
const QUESTION = 'Go ahead? [y/N]';
const SIZES = [
  { width: 50, height: 14 },
  { width: 80, height: 24 },
  { width: 131, height: 25 },
  { width: 200, height: 60 },
];

it.each([1, 2])(
  'survives random keys, and changes nothing unconfirmed (seed %i)',
  async (seed) => {
    let state = seed;
    const pick = (items) => {
      state = (state * 48271) % 0x7fffffff;
      return items[state % items.length];
    };
    const terminal = new MemoryTerminal();
    const { send, changes } = await demoDashboard({ terminal });
    const stopsShowing = (text: RegExp) =>
      vi.waitFor(() => expect(terminal.text).not.toMatch(text), { timeout: 60_000, interval: 5 });
    const nextInput = (count: number) => {
      if (count % 25 === 0) return WAY_OUT + pick([...'123456']);
      if (count % 25 === 15) return WAY_OUT + pick(TO_A_PLAN);
      return pick(terminal.text.includes(QUESTION) ? ['y', pick(INPUTS)] : INPUTS);
    };
    const plans = { run: 0, leftUnconfirmed: 0 };
    for (let count = 1; count <= PRESSES; count += 1) {
      if (count % 50 === 0) terminal.resize(pick(SIZES));
      const input = nextInput(count);
      const wasAsking = terminal.text.includes(QUESTION);
      send(input);
      await turn();
      await vi.waitUntil(() => terminal.isTaken, { timeout: 60_000, interval: 5 });
      await turn();
      await stopsShowing(/Loading…|Reading the host…|─ Running ─/);
      if (wasAsking && input === 'y') {
        expect(changes.splice(0)).not.toEqual([]);
        plans.run += 1;
      } else if (wasAsking) plans.leftUnconfirmed += 1;
      expect(changes, `after ${JSON.stringify(input)}`).toEqual([]);
      const rows = terminal.text.split('\n');
      expect(terminal.text).not.toMatch(/Internal error|undefined|NaN|\[object /);
      expect(terminal.frame.replace(/\x1b\[[\d;]*m/g, '')).not.toMatch(/[\x00-\x09\x0b-\x1f\x7f-\x9f]/);
      expect(rows).toHaveLength(terminal.size().height);
      expect(new Set(rows.map(textWidth))).toEqual(new Set([terminal.size().width]));
    }
    expect(plans.run).toBeGreaterThanOrEqual(2);
    expect(plans.leftUnconfirmed).toBeGreaterThanOrEqual(2);
  },
  300_000,
);
