import { setImmediate as nextTurn } from 'node:timers/promises';
import { describe, expect, it, vi } from 'vitest';
import { changeStep } from '../../src/host/plan.js';
import { bindActions } from '../../src/tui/keys.js';
import { ChangeDialog } from '../../src/tui/views/change-dialog.js';
import { plainText } from '../../src/tui/widgets/styled.js';
import { replayHost } from '../support/replay.js';

const DIFF = Array.from({ length: 40 }, (_, index) => `+line ${index + 1}.`);
const COMMAND = { argv: ['svccfg', 'import', 'a.xml'] };

/** A dialog that is drawn after each key, as the dashboard does. */
async function asking(parts = {}) {
  const host = replayHost([COMMAND]);
  const readBack = async () => ({ state: 'done', message: 'Imported.' });
  const plan = {
    title: 'Import',
    steps: [changeStep(COMMAND.argv)],
    consequences: [],
    details: DIFF.join('\n'),
    readBack,
  };
  const ui = { host, redraw: vi.fn(), close: vi.fn(), notify: vi.fn() };
  const dialog = new ChangeDialog(ui, () => ({ ...plan, ...parts }), { dryRun: false, onOutcome: vi.fn() });
  const frames: string[] = [];
  const draw = (width = 80) => frames.push(dialog.draw({ width, height: 21 }).props.lines.map(plainText).join('\n'));
  const typeAhead = (...names: string[]) => {
    for (const name of names) {
      const isTyped = dialog.type({ name, text: name.length === 1 ? name : undefined });
      if (!isTyped)
        bindActions(dialog.actions())
          .find(({ keys }) => keys.includes(name))
          ?.run();
      draw();
    }
  };
  const press = async (...names: string[]) => {
    for (const name of names) {
      await nextTurn();
      typeAhead(name);
    }
    await nextTurn();
  };
  await nextTurn();
  draw();
  return { press, typeAhead, draw, frames, ran: () => host.calls.length > 0 };
}

describe('a plan with a long diff', () => {
  it('shows the diff before the commands, and takes y only once every line of it has been on screen', async () => {
    const { press, frames, ran } = await asking();
    expect(frames[0]).toMatch(/\+line 1\..*27 more lines to read before you can confirm/s);
    await press('y', 'space', 'y');
    expect(ran()).toBe(false);
    expect(frames.join()).not.toContain('Go ahead?');
    await press('space');
    expect(frames.at(-1)).toMatch(/\$ svccfg import.*Go ahead\?/s);
    for (const line of DIFF) expect(frames.join()).toContain(line);
    await press('y');
    expect(ran()).toBe(true);
  });

  it('does not count a jump to the end as reading, and Space goes back to what was skipped', async () => {
    const { press, frames, ran } = await asking();
    await press('end', 'y', 'space');
    expect(ran()).toBe(false);
    expect(frames.at(-1)).toMatch(/^\+line 14\./);
  });

  it('ignores a y that was typed before the last page was drawn', async () => {
    const { press, typeAhead, ran } = await asking();
    await press('space');
    typeAhead('space', 'y');
    await nextTurn();
    expect(ran()).toBe(false);
  });

  it('starts again when the lines wrap differently', async () => {
    const { press, draw, frames } = await asking();
    await press('space');
    draw(60);
    expect(frames.at(-1)).toMatch(/^Import.*27 more lines/s);
  });

  it('takes no confirming word until it has been read', async () => {
    const { press, ran } = await asking({ confirmWord: 'w' });
    await press('w', 'enter');
    expect(ran()).toBe(false);
    await press('space', 'space', 'w', 'enter');
    expect(ran()).toBe(true);
  });
});
