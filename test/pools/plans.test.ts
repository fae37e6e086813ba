import { describe, expect, it } from 'vitest';
import { applyPlan } from '../../src/host/apply-plan.js';
import { requireLoaded } from '../../src/host/source.js';
import { openHost } from '../../src/open-host.js';
import { planPoolClear } from '../../src/pools/plans/clear.js';
import { planOffline, planOnline } from '../../src/pools/plans/device.js';
import { planScrub, planStopScrub } from '../../src/pools/plans/scrub.js';
import { loadPools, requirePool } from '../../src/pools/queries.js';
import { mirrorPool, seedPools } from '../support/pools.js';
import { replayHost } from '../support/replay.js';
import { StandInHost } from '../support/stand-in-host.js';
import { MIRROR, poolOf, statusOf } from './fixtures.js';

const SCRUBBING = { head: '  scan: scrub in progress, 40.00% done' };
const RESILVERING = { head: '  scan: resilver in progress, 40.00% done' };
const DISKS = ['    a', '    b', '    c', '    d'];
const FAULTED = ['  mirror-0', '    a', '    b FAULTED 0 9 0'];
const commandOf = (plan) => plan.steps.map(({ command }) => command.argv.join(' ')).join('; ');

describe('taking disk a offline', () => {
  it.each([
    ['a two-way mirror', MIRROR, 'last redundancy of mirror-0'],
    ['a three-way mirror', [...MIRROR, '    c'], 'only 1 more disk failure'],
    ['raidz1', ['  raidz1', ...DISKS], 'last redundancy'],
    ['raidz2', ['  raidz2-0', ...DISKS], 'only 1 more disk failure'],
    ['raidz3', ['  raidz3-0', ...DISKS], 'only 2 more disk failures'],
    ['raidz2 short of a disk', ['  raidz2-0', ...DISKS, '    e UNAVAIL 0 0 0'], 'last redundancy'],
    [
      'a mirror held up by a spare',
      ['  mirror-0', '    a', '    spare-1', '      b UNAVAIL 0 0 0', '      s'],
      'last redundancy',
    ],
    ['a mirror where it has failed', ['  mirror-0', '    a FAULTED 0 0 0', '    b'], 'no more redundancy'],
    ['the log', ['  x', 'logs', '  a'], 'Synchronous writes'],
    ['the cache', ['  x', 'cache', '  a'], 'No data is at risk'],
  ])('in %s says first what is lost', (_, rows, consequence) => {
    expect(planOffline(poolOf(rows), 'a').consequences[0]).toContain(consequence);
  });

  it.each([
    ['a stripe', ['  a', '  b']],
    ['a degraded mirror', FAULTED],
    ['a mirror whose other side is resilvering', ['  mirror-0', '    a', '    b ONLINE 0 0 0 (resilvering)']],
    ['a degraded raidz1', ['  raidz1-0', ...DISKS, '    e OFFLINE 0 0 0']],
    ['a special vdev', ['  x', 'special', '  a']],
  ])('in %s is refused', (_, rows) => expect(() => planOffline(poolOf(rows), 'a')).toThrow('cannot do without a'));

  it('points out errors on the disk that would be left', () => {
    const { consequences } = planOffline(poolOf(['  mirror-0', '    a', '    b ONLINE 0 0 4']), 'a');
    expect(consequences).toContain('b, in the same group, has 4 checksum errors.');
  });
});

describe('planning', () => {
  it('gives exact commands, marked as changes that need privilege', () => {
    const plans = [
      planScrub(poolOf(MIRROR)),
      planStopScrub(poolOf(MIRROR, SCRUBBING)),
      planPoolClear(poolOf(FAULTED)),
      planPoolClear(poolOf(FAULTED), 'b'),
      planOnline(poolOf(FAULTED), 'b'),
      planOffline(poolOf(MIRROR), '/dev/dsk/a', { temporary: true }),
    ];
    expect(plans.map(commandOf)).toEqual([
      'zpool scrub tank',
      'zpool scrub -s tank',
      'zpool clear tank',
      'zpool clear tank b',
      'zpool online tank b',
      'zpool offline -t tank a',
    ]);
    for (const plan of plans) expect(plan.steps[0].command).toMatchObject({ changes: true, privileged: true });
  });

  it('runs nothing when there is nothing to change', () => {
    const plans = [
      planScrub(poolOf(MIRROR, SCRUBBING)),
      planStopScrub(poolOf(MIRROR)),
      planPoolClear(poolOf(MIRROR)),
      planOnline(poolOf(MIRROR), 'a'),
      planOffline(poolOf([...MIRROR, '    c OFFLINE 0 0 0']), 'c'),
    ];
    expect(plans.flatMap((plan) => plan.steps)).toEqual([]);
  });

  it('neither starts nor stops a scrub during a resilver', () => {
    for (const plan of [planScrub, planStopScrub])
      expect(() => plan(poolOf(MIRROR, RESILVERING))).toThrow('resilvered');
  });

  it.each([
    ['-F', 'would act as an option'],
    ['z', 'has no device "z"'],
    ['mirror-0', 'is a group'],
    ['s', 'is a hot spare'],
  ])('refuses the device %s', (device, reason) => {
    const pool = poolOf([...FAULTED, 'spares', '  s AVAIL']);
    for (const plan of [planPoolClear, planOnline, planOffline]) expect(() => plan(pool, device)).toThrow(reason);
  });

  it('refuses a device that the host itself names like an option, even by its path', () => {
    expect(() => planPoolClear(poolOf([...MIRROR, '    -F FAULTED 0 0 0']), '/dev/dsk/-F')).toThrow('option');
  });
});

describe('reading back', () => {
  async function apply(seed, makePlan) {
    const standIn = new StandInHost();
    seedPools(standIn, seed);
    const host = await standIn.open();
    return applyPlan(host, { ...makePlan(await requirePool(host, 'tank')), settleMs: 0 });
  }
  const faulted = [mirrorPool('tank', 'FAULTED')];

  it('does not take exit status 0 for success', async () => {
    const outcomes = await Promise.all([
      apply({ pools: faulted }, (pool) => planOnline(pool, 'c2t1d0')),
      apply({ pools: faulted, ignoresChanges: true }, planPoolClear),
      apply({ pools: faulted, ignoresChanges: true }, planScrub),
    ]);
    expect(outcomes).toMatchObject([
      { status: 'failed', message: 'c2t1d0 is FAULTED.' },
      { status: 'failed', message: 'c2t1d0 is still FAULTED.' },
      { status: 'unknown' },
    ]);
  });

  it('says what is still wrong after a clear', async () => {
    const outcome = await apply({ pools: [mirrorPool('tank', 'FAULTED', { dataErrors: 2 })] }, planPoolClear);
    expect(outcome).toMatchObject({ status: 'done', details: ['tank: 2 permanent data errors'] });
  });

  it('follows a missing disk from its GUID back to its name', async () => {
    const before = poolOf(['  mirror-0', '    a', '    1234567890123456789 UNAVAIL 0 0 0 was /dev/dsk/b']);
    const host = replayHost([
      { argv: ['zpool', 'online', 'tank', '1234567890123456789'] },
      { argv: ['zpool', 'status'], stdout: statusOf(MIRROR) },
      { argv: ['zpool', 'list'], stdout: 'tank 4G 3G 1G 75% ONLINE -' },
    ]);
    const outcome = await applyPlan(host, planOnline(before, '1234567890123456789'));
    expect(outcome).toMatchObject({ status: 'done', message: 'b is ONLINE. The pool is ONLINE.' });
  });

  it('names the profile when privilege is lacking', async () => {
    const outcome = await apply({ pools: faulted, denied: true }, planPoolClear);
    expect(outcome).toMatchObject({ status: 'failed', details: [expect.stringContaining('ZFS Storage Management')] });
  });
});

it('plays the fixes of the demo through, one after another', async () => {
  const host = await openHost({ kind: 'demo' });
  const fixes = [
    [planStopScrub, 'backup'],
    [planPoolClear, 'backup'],
    [planPoolClear, 'tank'],
    [planScrub, 'tank'],
    [planScrub, 'rpool'],
  ];
  for (const [plan, name] of fixes) {
    expect(await applyPlan(host, plan(await requirePool(host, name)))).toMatchObject({ status: 'done' });
  }
  const { pools } = requireLoaded(await loadPools(host));
  expect(pools.map(({ assessment, progress }) => `${assessment.verdict} ${progress.state}`)).toEqual([
    'healthy canceled',
    'healthy running',
    'healthy running',
  ]);
});
