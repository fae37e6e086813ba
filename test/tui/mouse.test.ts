import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { isEmulator } from '../../src/tui/terminal/capabilities.js';
import { KeyDecoder } from '../../src/tui/terminal/key-decoder.js';
import { demoDashboard } from '../support/dashboard.js';
import { MemoryTerminal } from '../support/memory-terminal.js';
import { clickOn, wheelOver } from '../support/mouse.js';

/** The keys in some reads, with a pause after each that is long enough for a flush. */
function namesAfterPauses(...reads: string[]) {
  const decoder = new KeyDecoder();
  return reads.flatMap((read) => [...decoder.push(read), ...decoder.flush()]).map(({ name }) => name);
}

describe('mouse reports', () => {
  it.each([
    ['\x1b[<0;12;5M', { kind: 'click', x: 11, y: 4 }],
    ['\x1b[<16;300;1M', { kind: 'click', x: 299, y: 0 }],
    ['\x1b[<64;1;2M', { kind: 'wheel-up', x: 0, y: 1 }],
    ['\x1b[<65;1;2M', { kind: 'wheel-down', x: 0, y: 1 }],
    ['\x1b[M y#', { kind: 'click', x: 88, y: 2 }],
  ])('reads %j', (input, mouse) => {
    expect(new KeyDecoder().push(input)).toEqual([{ name: 'mouse', mouse }]);
  });

  it.each(['<0;1;1m', '<2;1;1M', '<32;1;1M', '<66;1;1M', '<0;-5;3M', '<0;0;0M', '<;;M', '<y;c;qM', '<0;1M', 'M#yy'])(
    'drops %j whole',
    (report) => {
      expect(namesAfterPauses(`\x1b[${report}j`)).toEqual(['j']);
    },
  );

  it('drops a report that another sequence, or Ctrl-C, cuts off', () => {
    expect(namesAfterPauses('\x1b[<0;2\x1b[B\x1b[<0;\x03\x1b[\x1b[A')).toEqual(['down', 'ctrl+c', 'up']);
  });

  it.each(['\x1b[<0;12;5M', '\x1b[M y#'])('reads %j wherever a slow line cuts it', (report) => {
    fc.assert(
      fc.property(fc.uniqueArray(fc.integer({ min: 1, max: report.length - 1 })), (places) => {
        const cuts = [0, ...places.toSorted((a, b) => a - b)];
        const reads = cuts.map((cut, index) => report.slice(cut, cuts[index + 1]));
        // An Esc that nothing follows in time cannot be told from the key.
        expect(namesAfterPauses(...reads, 'j')).toEqual([...(cuts.includes(1) ? ['escape'] : []), 'mouse', 'j']);
      }),
    );
  });

  it('takes keys again after a report that never ends', () => {
    expect(namesAfterPauses('\x1b[<0;1', 'q')).toEqual(['q']);
    expect(namesAfterPauses('\x1b', '2')).toEqual(['escape', '2']);
    const decoder = new KeyDecoder();
    decoder.push('\x1b[<0;1');
    while (decoder.isWaiting) decoder.flush();
    expect(decoder.push('2')).toEqual([{ name: '2', text: '2' }]);
  });

  it('are not asked of a console', () => {
    const terms = ['sun', 'sun-color', 'vt100', 'vt220', 'linux', 'xterm', 'tmux-256color'];
    expect(terms.filter((TERM) => isEmulator({ TERM }))).toEqual(['xterm', 'tmux-256color']);
  });
});

describe('the mouse', () => {
  it('selects and scrolls in the pane that it is over, side by side too', async () => {
    const { send, terminal } = await demoDashboard({ terminal: new MemoryTerminal({ width: 160, height: 30 }) });
    send(clickOn(terminal.text, '2 Services'));
    send(clickOn(terminal.text, 'man-index'));
    expect(terminal.text).toMatch(/> online .*man-index/);
    send(wheelOver(terminal.text, '> online', 'down'));
    expect(terminal.text).toMatch(/> online .*net-snmp/);
    send(clickOn(terminal.text, 'FMRI'));
    expect(terminal.text).toContain('FMRI↑');

    terminal.resize({ width: 160, height: 14 });
    send(':postgres\r');
    const before = terminal.text;
    send('\x1b[<65;140;6M');
    expect(terminal.text).not.toBe(before);
    expect(terminal.text).toMatch(/> maintenance/);
  });

  it('leaves the list still under a click on its last row', async () => {
    const { send, terminal } = await demoDashboard();
    send('2');
    const lastRow = terminal.text.split('\n').findIndex((row) => row.startsWith('└'));
    send(`\x1b[<0;9;${lastRow}M`);
    expect(terminal.text.split('\n')[lastRow - 1]).toMatch(/^│ > /);
  });

  it('does nothing at a plan, wherever it clicks', async () => {
    const { send, sees, terminal, changes } = await demoDashboard({
      terminal: new MemoryTerminal({ width: 50, height: 14 }),
    });
    send('2c');
    await sees('─ Confirm ─');
    send('G');
    await sees('[y/N]');
    for (let row = 1; row <= 14; row += 1) {
      for (let column = 2; column <= 50; column += 4) send(`\x1b[<0;${column};${row}M`);
    }
    send('\x1b[M yy');
    await sees('[y/N]');
    expect(terminal.text).toContain('[2 Services]');
    expect(changes).toEqual([]);
  });

  it('types nothing into a field, and selects a choice without taking it', async () => {
    const { send, terminal } = await demoDashboard();
    send(`:${clickOn(terminal.text, 'solops')}`);
    send(clickOn(terminal.text, 'problems only').repeat(2));
    expect(terminal.text).toMatch(/│ : +│.*> problems only/s);
  });

  it('can be off from the start, and is turned on and off by a key', async () => {
    const { send, terminal } = await demoDashboard({ mouse: false });
    send(clickOn(terminal.text, '4 Pools'));
    expect([terminal.reportsMouse, terminal.text.includes('[4 Pools]')]).toEqual([false, false]);
    send('M');
    send(clickOn(terminal.text, '4 Pools'));
    expect([terminal.reportsMouse, terminal.text.includes('[4 Pools]')]).toEqual([true, true]);
  });
});
