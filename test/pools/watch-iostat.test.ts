import { describe, expect, it } from 'vitest';
import { openHost } from '../../src/open-host.js';
import { POOL_COMMANDS } from '../../src/pools/commands.js';
import { loadPools } from '../../src/pools/queries.js';
import { watchIostat } from '../../src/pools/watch-iostat.js';
import { seedPools } from '../support/pools.js';
import { expectGone, hangingProgram } from '../support/processes.js';
import { replayHost } from '../support/replay.js';
import { StandInHost } from '../support/stand-in-host.js';
import { IOSTAT } from './fixtures.js';

async function watch(host, options = {}) {
  const samples = [];
  const ending = await watchIostat(host, {
    intervalSeconds: 1,
    onSample: (sample) => samples.push(sample),
    ...options,
  });
  return { ending, samples };
}

describe('watching a host', () => {
  it('runs bounded commands one after another, and gives the average since boot only once', async () => {
    const standIn = new StandInHost();
    seedPools(standIn, { millisecondsPerSecond: 0.1 });
    const { ending, samples } = await watch(await standIn.open(), { intervalSeconds: 30, count: 6, pools: ['rpool'] });
    expect(ending).toEqual({ status: 'finished' });
    expect(samples.map(({ sinceBoot }) => sinceBoot)).toEqual([true, false, false, false, false, false]);
    expect(samples.map(({ pools }) => pools[0].writeBytes / 1024 ** 2)).toEqual([999, 10, 20, 10, 20, 10]);
    expect(standIn.calls().filter((call) => call.startsWith('zpool'))).toEqual(
      [3, 3, 2].map((count) => `zpool iostat -v rpool 30 ${count}`),
    );
  });

  it('hands over a sample without waiting for the next, and stops zpool when told to', async () => {
    const standIn = new StandInHost();
    standIn.write('sample', IOSTAT.split('1773457961')[0]);
    const pids = hangingProgram(standIn, 'zpool', 'cat "$STAND_IN_ROOT/sample"');
    const stop = new AbortController();
    const onSample = () => pids().then(() => stop.abort());
    expect((await watch(await standIn.open(), { signal: stop.signal, onSample })).ending).toEqual({
      status: 'stopped',
    });
    await expectGone(await pids());
  });

  it('gives up on a silent zpool, and starts no other while it is stuck', async () => {
    const standIn = new StandInHost();
    const pids = hangingProgram(standIn, 'zpool', "trap '' TERM");
    const host = await standIn.open();
    const { ending } = await watch(host, { graceMs: 500 });
    expect(ending).toMatchObject({ status: 'timed-out', message: expect.stringContaining('printed nothing for 1s') });
    expect(await loadPools(host)).toMatchObject({ message: expect.stringContaining('still stuck') });
    await expectGone(await pids());
  });

  it('does not blame zpool when it was the watcher that stood still', async () => {
    const standIn = new StandInHost();
    standIn.program('zpool', `for sample in 1 2 3; do echo 'tank 1 2 3 4 5 6'; echo -----; sleep 0.3; done`);
    const standStill = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2500);
    const onSample = ({ sinceBoot }) => sinceBoot && setImmediate(standStill);
    const { ending } = await watch(await standIn.open(), { graceMs: 1000, count: 3, onSample });
    expect(ending).toEqual({ status: 'finished' });
  });

  it.each([
    ['echo no pools available >&2; exit 1', { status: 'no-pools' }],
    ['exit 0', { status: 'no-pools' }],
    ['echo no pools available', { status: 'no-pools' }],
    ['echo internal error >&2; exit 1', { status: 'failed', message: expect.stringContaining('internal error') }],
    ['echo hello', { status: 'failed', message: expect.stringContaining('cannot understand') }],
    [
      'echo pool alloc free read write read write; echo a b',
      { status: 'failed', message: expect.stringContaining('no sample') },
    ],
    ['echo tank 1 2 3 4 5 6', { status: 'failed', message: expect.stringContaining('keeps ending') }],
  ])('says why it ended when zpool does `%s`', async (script, ending) => {
    const standIn = new StandInHost();
    standIn.program('zpool', script);
    expect((await watch(await standIn.open())).ending).toEqual(ending);
  });

  it('refuses what an old zpool would misread', async () => {
    const host = { ...replayHost([]), kind: 'local' };
    await expect(watch(host, { intervalSeconds: 0.5 })).rejects.toThrow('whole number');
    await expect(watch(host, { pools: ['5'] })).rejects.toThrow('not a pool name');
    await expect(watch(host, { pools: ['-v'] })).rejects.toThrow('option');
  });
});

describe('watching a recording', () => {
  const recorded = () => replayHost([{ ...POOL_COMMANDS.iostat, stdout: IOSTAT }]);

  it('plays the recorded samples of the chosen pools once', async () => {
    const { ending, samples } = await watch(recorded(), { intervalSeconds: 0.001, pools: ['work'] });
    expect(ending).toEqual({ status: 'finished' });
    expect(samples).toMatchObject([true, false, false].map((sinceBoot) => ({ sinceBoot, pools: [{ name: 'work' }] })));
  });

  it('reports a pool that was not recorded', async () => {
    expect((await watch(recorded(), { pools: ['other'] })).ending).toMatchObject({ status: 'failed' });
  });

  it('loops in the demo, with I/O that moves', async () => {
    const { samples } = await watch(await openHost({ kind: 'demo' }), { intervalSeconds: 0.001, count: 100 });
    expect(samples).toHaveLength(100);
    expect(samples.filter(({ sinceBoot }) => sinceBoot)).toHaveLength(1);
    expect(new Set(samples.map(({ pools }) => pools[2].writeBytes)).size).toBeGreaterThan(50);
  });
});
