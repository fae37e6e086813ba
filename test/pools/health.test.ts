import { describe, expect, it } from 'vitest';
import { requireLoaded } from '../../src/host/source.js';
import { POOL_COMMANDS } from '../../src/pools/commands.js';
import { buildPools } from '../../src/pools/model.js';
import { parseZpoolList } from '../../src/pools/parse/list.js';
import { parseZpoolStatus } from '../../src/pools/parse/status.js';
import { loadIostat, loadPools } from '../../src/pools/queries.js';
import { replayHost } from '../support/replay.js';
import { IOSTAT, LIST, MIRROR, poolOf, STATUS } from './fixtures.js';

const verdicts = ({ pools }) => pools.map((pool) => `${pool.name} ${pool.assessment.verdict}`);

describe('an ONLINE pool', () => {
  it.each([
    ['a faulted disk', ['  mirror-0', '    a', '    b FAULTED 0 0 0'], {}, 'critical', 'device-state'],
    ['a missing log', [...MIRROR, 'logs', '  c UNAVAIL 0 0 0'], {}, 'critical', 'device-state'],
    ['a faulted cache', [...MIRROR, 'cache', '  c FAULTED 0 0 0'], {}, 'warning', 'device-state'],
    ['a dead spare', [...MIRROR, 'spares', '  c UNAVAIL'], {}, 'warning', 'device-state'],
    ['a spare in use', [...MIRROR, 'spares', '  c INUSE currently in use'], {}, 'warning', 'spare-in-use'],
    ['error counts', ['  mirror-0', '    a', '    b ONLINE 0 0 1'], {}, 'warning', 'device-errors'],
    ['data errors', MIRROR, { errors: "1 data errors, use '-v' for a list" }, 'critical', 'data-errors'],
    ['a list cut off', MIRROR, { errors: 'Permanent errors have been detected in the' }, 'critical', 'data-errors'],
    [
      'a hidden list',
      MIRROR,
      { errors: 'List of errors unavailable (insufficient privileges)' },
      'critical',
      'data-errors',
    ],
    ['a resilver', MIRROR, { head: '  scan: resilver in progress, 1.00% done' }, 'warning', 'resilvering'],
    ['a scrub with errors', MIRROR, { head: ' scrub: scrub completed with 3 errors' }, 'warning', 'scan-errors'],
    [
      'a complaint',
      MIRROR,
      { head: 'status: Mismatch between pool hostid and system hostid.' },
      'warning',
      'status-message',
    ],
    ['an errors line not understood', MIRROR, { errors: 'No known da' }, 'unknown', 'incomplete'],
    ['a row without counters', ['  a ONLINE 0 0'], {}, 'unknown', 'incomplete'],
  ])('with %s is not healthy', (_, rows, parts, verdict, code) => {
    expect(poolOf(rows, parts).assessment).toMatchObject({ verdict, problems: [{ code }] });
  });

  it.each([
    '  scan: scrub in progress, 1.00% done',
    'status: The pool is formatted using an older on-disk format.',
    'status: Some supported features are not enabled on the pool.',
  ])('is healthy with "%s"', (head) => {
    expect(poolOf([...MIRROR, 'spares', '  c AVAIL'], { head }).assessment).toEqual({
      verdict: 'healthy',
      problems: [],
    });
  });
});

describe('loading pools', () => {
  const load = (status, list) =>
    loadPools(
      replayHost([{ ...POOL_COMMANDS.status, ...status }, ...(list ? [{ ...POOL_COMMANDS.list, ...list }] : [])]),
    );

  it('joins status and list, worst problem first, and names no group', async () => {
    const [archive, work] = requireLoaded(await load({ stdout: STATUS }, { stdout: LIST })).pools;
    expect(archive).toMatchObject({
      capacityPercent: 25,
      progress: { kind: 'scrub' },
      assessment: { verdict: 'healthy' },
    });
    expect(work.assessment.problems.map(({ message }) => message)).toEqual([
      'the pool is DEGRADED',
      '18446744073709551557 is UNAVAIL (was /dev/dsk/c2t1d0s0)',
      'c2t0d0 has 2 checksum errors',
      '18446744073709551557 has 1536 write errors',
      'spare c2t7d0 is in use',
    ]);
  });

  it('starts no second zpool after one has hung', async () => {
    expect(await load({ ending: 'timed-out' })).toMatchObject({ status: 'timed-out' });
  });

  it('takes empty output for a failure', async () => {
    expect(await load({ stdout: '' })).toMatchObject({ status: 'failed' });
  });

  it('still shows trouble when only the list fails, and calls nothing healthy', async () => {
    const pools = requireLoaded(await load({ stdout: STATUS }, { ending: 'timed-out' }));
    expect(verdicts(pools)).toEqual(['archive unknown', 'work critical']);
  });

  it('notices a pool that the status left out, and a list that knows worse', async () => {
    const status = { stdout: STATUS.split('  pool: work')[0] };
    const stdout = LIST.replace('ONLINE', 'FAULTED').replace('DEGRADED', 'ONLINE');
    expect(verdicts(requireLoaded(await load(status, { stdout })))).toEqual(['archive critical', 'work unknown']);
  });

  it('builds the same model from one saved output', () => {
    for (const outputs of [{ status: parseZpoolStatus(STATUS) }, { list: parseZpoolList(LIST) }]) {
      expect(verdicts(buildPools(outputs))).toEqual(['archive healthy', 'work critical']);
    }
  });
});

describe('current rates', () => {
  const load = (answer) => loadIostat(replayHost([{ ...POOL_COMMANDS.iostat, ...answer }]));

  it('come from the last sample', async () => {
    expect(requireLoaded(await load({ stdout: IOSTAT })).pools[1].writeBytes).toBe(12.5 * 1024 ** 2);
  });

  it('are never the average since boot', async () => {
    expect(await load({ stdout: IOSTAT.split('1773457961')[0] })).toMatchObject({ status: 'failed' });
  });

  it('are empty on a host with no pools', async () => {
    expect(requireLoaded(await load({ exitCode: 1, stderr: 'no pools available\n' }))).toEqual({ pools: [] });
  });
});
