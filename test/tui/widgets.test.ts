import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { textWidth } from '../../src/text/width.js';
import { Feed } from '../../src/tui/data/feed.js';
import { IoWatch } from '../../src/tui/data/io-watch.js';
import { paintLine } from '../../src/tui/theme.js';
import { columnChart, meter } from '../../src/tui/widgets/charts.js';
import { fitLine, lineWidth, plainText, span, wrapText } from '../../src/tui/widgets/styled.js';
import { Table } from '../../src/tui/widgets/table.js';
import { TextInput } from '../../src/tui/widgets/text-input.js';
import { replayHost } from '../support/replay.js';

const awkward = fc.string({ unit: fc.constantFrom(...'a \x1b\x07\x9b\t\r漢é\u202e['), maxLength: 60 });

describe('text', () => {
  it('is painted within its width and with no control character', () => {
    fc.assert(
      fc.property(awkward, fc.integer({ min: 1, max: 30 }), fc.boolean(), (text, width, unicode) => {
        const painted = paintLine([{ text }], width, { colours: 0, unicode, privateModes: true });
        expect(painted).toMatch(unicode ? /^[^\x00-\x1f\x7f-\x9f\u202e]*$/ : /^[ -~]*$/);
        expect(textWidth(painted)).toBeLessThanOrEqual(width);
        expect(lineWidth(fitLine([span(text)], width))).toBe(width);
      }),
    );
  });

  it('wraps without losing anything', () => {
    fc.assert(
      fc.property(awkward, fc.integer({ min: 4, max: 30 }), (text, width) => {
        const rows = wrapText(text, width);
        expect(Math.max(...rows.map(textWidth))).toBeLessThanOrEqual(width);
        expect(rows.join('').replaceAll(' ', '')).toBe(span(text).text.replaceAll(' ', ''));
      }),
    );
  });

  it('is edited at the cursor, and a paste stays on one line', () => {
    const input = new TextInput('ac');
    input.handle({ name: 'left' });
    input.handle({ name: 'b', text: 'b' });
    input.handle({ name: 'end' });
    input.handle({ name: 'paste', text: 'd\ne\n' });
    expect(input.value).toBe('abcd e');
    input.handle({ name: 'ctrl+w' });
    input.handle({ name: 'backspace' });
    expect(input.value).toBe('abcd');
  });
});

describe('charts', () => {
  it('shows a bar as full or empty only when it is', () => {
    const bars = [0, 0.001, 0.999, 1].map((part) => plainText(meter(part, 9, 'good')));
    expect(bars).toEqual(['░░░░   0%', '█░░░   0%', '███░  99%', '████ 100%']);
  });

  it('scales to the highest value in view', () => {
    expect(columnChart([1000, 0, 4, 8], 3, 2, 'good').map(plainText)).toEqual(['  █', ' ██']);
  });

  it('leaves the average since boot out', () => {
    const watch = new IoWatch(replayHost([]), () => undefined);
    for (const [index, readOps] of [9000, 1, 2].entries())
      watch.add({ sinceBoot: index === 0, pools: [{ name: 'tank', readOps }] });
    expect(watch.pools.get('tank').history.readOps).toEqual([1, 2]);
  });
});

describe('a table', () => {
  const tableOf = (names: string[], cell = (name: string) => name) => {
    const table = new Table<string>({
      columns: [{ title: 'NAME', cell }],
      key: (name) => name,
      isTrouble: (name) => name.endsWith('!'),
    });
    table.setRows(names);
    return table;
  };

  it('keeps the selection on its item through refreshes, sorting and filters', () => {
    const table = tableOf(['b', 'c!', 'a']);
    table.move(1);
    table.setRows(['x', 'b', 'a', 'c!']);
    expect([table.selected, table.index]).toEqual(['c!', 3]);
    table.sortByNextColumn();
    table.reverse();
    expect([table.selected, table.shown]).toEqual(['c!', ['x', 'c!', 'b', 'a']]);
    table.narrow({ troubleOnly: true });
    expect(table.shown).toEqual(['c!']);
  });

  it('lifts a filter that hides the item to go to', () => {
    const table = tableOf(['a', 'b']);
    table.narrow({ filter: 'A' });
    expect(table.shown).toEqual(['a']);
    table.select((name) => name === 'b');
    expect([table.selected, table.filter]).toEqual(['b', '']);
  });

  it('draws only the rows in view', () => {
    const cell = vi.fn((name) => name);
    const table = tableOf(
      Array.from({ length: 65_000 }, (_, index) => `row${index}`),
      cell,
    );
    cell.mockClear();
    table.move(Number.POSITIVE_INFINITY);
    expect(plainText(table.draw({ width: 20, height: 11 }).at(-1))).toContain('> row64999');
    expect(cell).toHaveBeenCalledTimes(10);
  });
});

describe('a feed', () => {
  it('never overlaps readings, reads again when asked during one, and keeps old data as stale', async () => {
    const waiting = [];
    const feed = new Feed({ load: () => new Promise((resolve) => waiting.push(resolve)), onChange: () => undefined });
    feed.start();
    await feed.refresh();
    await feed.refresh();
    expect(waiting).toHaveLength(1);
    waiting[0]({ status: 'loaded', value: 1, loadedAt: new Date() });
    await vi.waitFor(() => expect(waiting).toHaveLength(2));
    waiting[1]({ status: 'timed-out', message: 'slow' });
    await vi.waitFor(() => expect(feed.isStale).toBe(true));
    expect([feed.value, feed.source.status, waiting.length]).toEqual([1, 'timed-out', 2]);
  });
});
