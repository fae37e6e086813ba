import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { textWidth } from '../../src/text/width.js';
import { demoDashboard } from '../support/dashboard.js';
import { MemoryTerminal } from '../support/memory-terminal.js';

/** Keys to press, and what they must bring up. */
const TOUR: [string, string | RegExp][] = [
  ['1', 'Needs attention'],
  ['2', 'site/postgres'],
  ['\r', '[Why]'],
  ['\t', '[Log]'],
  ['\t', '[Dep'],
  ['3', '[Cases]'],
  ['\t', '[Modules]'],
  ['\t', '[History]'],
  ['4', 'tank'],
  ['\r', 'Devices of'],
  ['v', /state/i],
  ['5', '[Networks]'],
  ['\t', '[Addresses]'],
  ['\t', '[Macros]'],
  ['\t', '[Symbols]'],
  ['\t', 'SEVERITY'],
  ['6', 'New manifest'],
  ['\rsite/web\r/opt/web\x1b', 'site/web'],
  ['v', '<?xml'],
  ['?', 'Keys'],
  ['!', 'RUNS'],
  [':', 'Find an action'],
];

describe.each([
  [50, 14],
  [80, 24],
  [200, 60],
])('at %ix%i', (width, height) => {
  it('fills every cell on every screen, in plain ASCII where it must', async () => {
    const terminal = new MemoryTerminal({ width, height }, { colours: 0, unicode: false, privateModes: false });
    const { send, sees } = await demoDashboard({ terminal });
    for (const [keys, wanted] of TOUR) {
      send(keys);
      await sees(wanted);
      // Rows are painted over the last frame without erasing it, so a short row would leave old text on screen.
      expect(terminal.text.split('\n').map(textWidth)).toEqual(Array(height).fill(width));
      expect(terminal.text).toMatch(/^[ -~\n]*$/);
      expect(terminal.frame).not.toMatch(/\x1b\[[\d;]*3\d[;m]/);
    }
  });
});

it('never segments text, which crashes a Node built with small ICU', async () => {
  const segment = vi.spyOn(Intl.Segmenter.prototype, 'segment');
  onTestFinished(() => segment.mockRestore());
  const { send, sees } = await demoDashboard();
  send('2/漢字👩‍👧é');
  await sees('漢字');
  expect(segment).not.toHaveBeenCalled();
});
