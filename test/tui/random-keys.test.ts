import { setImmediate as turn } from 'node:timers/promises';
import { expect, it, vi } from 'vitest';
import { textWidth } from '../../src/text/width.js';
import { KEY_GROUPS } from '../../src/tui/keys.js';
import { demoDashboard } from '../support/dashboard.js';
import { MemoryTerminal } from '../support/memory-terminal.js';

// Random keys reach "Save as", with random paths.
vi.mock('../../src/text/write-file.js');

const PRESSES = Number(process.env.RANDOM_KEYS ?? 150);
const LETTERS = Object.values(KEY_GROUPS)
  .flatMap((group) => Object.values(group).flatMap(({ keys }) => keys))
  .filter((key) => key.length === 1 && key !== 'q');
const OFTEN = ['\r', '\x1b', '\x1b', '\t', '\x1b[B', 'y'];
const ODD = ['\x13', '\x7f', '\x15', '\x1b[Z', '\x1b[6~', '\x1b[1;5P', '漢', '*', '[', '\x1b[200~y\r\x1b[2J\x1b[201~'];
const INPUTS = [...LETTERS, ...ODD, ...Array(8).fill(OFTEN).flat()];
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
    let isConfirmed = false;
    for (let count = 1; count <= PRESSES; count += 1) {
      if (count % 50 === 0) terminal.resize(pick(SIZES));
      const input = count % 25 === 0 ? `\x1b\x1b${pick([...'223456'])}` : pick(INPUTS);
      if (input === 'y' && terminal.text.includes('Go ahead? [y/N]')) {
        isConfirmed = true;
      }
      send(input);
      await turn();
      await turn();
      if (changes.splice(0).length > 0) expect(isConfirmed).toBe(true);
      isConfirmed &&= /Running/.test(terminal.text);
      const rows = terminal.text.split('\n');
      expect(terminal.isTaken).toBe(true);
      expect(terminal.text).not.toMatch(/Internal error|undefined|NaN|\[object /);
      expect(terminal.frame.replace(/\x1b\[[\d;]*m/g, '')).not.toMatch(/[\x00-\x09\x0b-\x1f\x7f-\x9f]/);
      expect(rows).toHaveLength(terminal.size().height);
      expect(Math.max(...rows.map(textWidth))).toBeLessThanOrEqual(terminal.size().width);
    }
  },
  300_000,
);
