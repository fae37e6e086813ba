import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { logEndLines } from '../../src/tui/screens/services/log-end.js';
import { plainText } from '../../src/tui/widgets/styled.js';
import { watchedDemo } from './watched-demo.js';

const LAST_LOG_LINE = 'Method "start" exited with status 95.';
const RELOAD = '\x12';

async function services(options = {}) {
  const dashboard = await watchedDemo(options);
  await dashboard.goTo('2', 'IN STATE');
  return dashboard;
}

function fakeTimeouts() {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
}

describe('the time in state', () => {
  it("is by the host's clock, not by ours", async () => {
    const fiveHoursEast = [/^date /, (stdout) => stdout.replace('T03:', 'T08:')];
    await (await services()).sees(/svc:\/site\/postgres:default +14m/);
    await (await services({ altered: [fiveHoursEast] })).sees(/svc:\/site\/postgres:default +5h/);
  });

  it('is not guessed when the host does not give its time', async () => {
    const { sees } = await services({ altered: [[/^date /, () => '']] });
    await sees(/svc:\/site\/postgres:default +\?.*man-index:default +~39d/s);
  });
});

describe('the end of the log', () => {
  it('is in the detail pane at 80x24, and is read only for a row on which the selection rests', async () => {
    const { send, sees, count } = await services();
    await sees(LAST_LOG_LINE);
    const before = count(/^tail/);
    fakeTimeouts();
    for (const key of 'jjj') {
      send(key);
      await vi.advanceTimersByTimeAsync(100);
    }
    expect(count(/^tail/)).toBe(before);
    await vi.advanceTimersByTimeAsync(200);
    expect([count(/^tail/) - before, count(/^tail.*site-worker/)]).toEqual([1, 1]);
    send('1');
    await vi.advanceTimersByTimeAsync(60_000);
    expect(count(/^tail.*site-worker/)).toBe(1);
  });

  it('is never that of the row that was selected before', async () => {
    const { send, sees, terminal } = await services();
    await sees(LAST_LOG_LINE);
    send('j');
    expect(terminal.text).not.toContain(LAST_LOG_LINE);
  });

  it('is on the first screen of Why, however long the chain', async () => {
    const { send, sees, terminal } = await services();
    send('jj\r');
    await sees(/\[Why\].*Cause +svc:\/site\/postgres.*stale lock file.*status 95/s);
    terminal.resize({ width: 80, height: 16 });
    await sees(/^(?:.*\n){15}.*$/);
    expect(terminal.text).toContain(LAST_LOG_LINE);
  });

  it('starts with a whole line', () => {
    const shown = (value, height) => logEndLines({ status: 'loaded', value }, 10, height).map(plainText);
    expect(shown(['one two three four', 'last', ''], 2)).toEqual(['last']);
    expect(shown(['one two three four'], 1)).toEqual(['one two']);
  });
});

describe("the inspector's tabs", () => {
  it.each([
    ['Why', '\r', /^tail/],
    ['Properties', 'p', /^svcprop/],
    ['Processes', 'P', /^svcs -aHp/],
  ])('%s is read again by Ctrl-R, and not while it is hidden', async (_, key, command) => {
    const { send, count } = await services();
    fakeTimeouts();
    const readingsAfter = async (keys: string, milliseconds: number) => {
      const before = count(command);
      send(keys);
      await vi.advanceTimersByTimeAsync(milliseconds);
      return count(command) - before;
    };
    expect(await readingsAfter(key, 100)).toBeGreaterThan(0);
    expect(await readingsAfter(RELOAD, 100)).toBeGreaterThan(0);
    expect(await readingsAfter('', 6000)).toBeGreaterThan(0);
    expect(await readingsAfter('d', 20_000)).toBe(0);
    expect(await readingsAfter(RELOAD, 100)).toBe(0);
  });
});
