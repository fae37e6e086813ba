import { describe, expect, it } from 'vitest';
import { applyPlan } from '../../src/host/apply-plan.js';
import { planUnconfigure } from '../../src/pools/plans/bay.js';
import { prepareBootBlocks } from '../../src/pools/plans/boot-blocks.js';
import { planDetach } from '../../src/pools/plans/detach.js';
import { planOffline } from '../../src/pools/plans/device.js';
import { planReplace, prepareAttach, prepareReplace } from '../../src/pools/plans/replace.js';
import { loadPools, requirePool } from '../../src/pools/queries.js';
import { loadInventory } from '../../src/pools/replace/inventory.js';
import { A, status } from './hosts.js';
import { DEGRADED, disksWith, mirrorOf, RESILVERED, RESILVERING, SIZE, simulatedHost, tree } from './simulated-host.js';

const REQUEST = { pool: 'tank', device: 'c1t1d0', newDevice: 'c1t2d0' };
const REPLACING = mirrorOf('c1t0d0', 'replacing-1', '  c1t1d0', '  c1t2d0');
const SPARE_IN = [
  ...mirrorOf('c1t0d0', 'spare-1 DEGRADED', '  c1t1d0 FAULTED', '  c1t2d0'),
  'spares',
  '  c1t2d0 INUSE',
  '  c1t3d0 AVAIL',
];
const EXPORTED = {
  'zpool import':
    '   pool: old\n  state: ONLINE\n config:\n\n\told  ONLINE\n\t  c1t2d0s0  ONLINE\n\tspares\n\t  c1t3d0\n',
};
const MOUNTED = { 'cat /etc/mnttab': '/dev/dsk/c1t2d0s6\t/data\tufs\trw\t0\n' };
const NO_SWAP_PROGRAM = { 'swap -l': undefined };
const withOther = (rows: string[]) => ({ 'zpool status': `${status(DEGRADED)}\n${status(rows, { name: 'other' })}` });
const vtoc = (disk: string, sectors: number) => ({
  [`prtvtoc /dev/rdsk/${disk}s0`]: `*  512 bytes/sector\n  0  2  00  256  ${sectors}  9\n`,
});
const ON_SLICES = {
  ...tree(mirrorOf('c1t0d0s0', 'c1t1d0s0 FAULTED')),
  ...vtoc('c1t0d0', 1000),
  'zpool get bootfs tank': 'tank bootfs tank/ROOT local',
};

const replacing = (answers = {}, request = {}) =>
  prepareReplace(simulatedHost(answers).host, { ...REQUEST, ...request });
const commandOf = ({ steps }) => steps.map(({ command }) => command.argv.join(' ')).join('; ');

describe('replace refuses', () => {
  it.each([
    ['a disk that is a sector short', disksWith({ c1t2d0: { sizeBytes: SIZE - 512 } }), {}, 'too small'],
    [
      'a small spare',
      { ...tree([...DEGRADED, 'spares', '  c1t2d0 AVAIL']), ...disksWith({ c1t2d0: { sizeBytes: 9 } }) },
      {},
      'too small',
    ],
    ['a small disk in the same bay', disksWith({ c1t1d0: { sizeBytes: 9 } }), { newDevice: undefined }, 'too small'],
    ['a small slice', { ...ON_SLICES, ...vtoc('c1t2d0', 999) }, { newDevice: 'c1t2d0s0' }, 'too small'],
    ['a disk that iostat does not list', {}, { newDevice: 'c9t9d0' }, 'size of c9t9d0 is not known'],
    ['a slice of unknown size', {}, { newDevice: 'c1t2d0s0' }, 'size of c1t2d0s0 is not known'],
    ['a CD drive', disksWith({ c1t2d0: { product: 'DVD-RAM' } }), {}, 'size of c1t2d0 is not known'],
    [
      'a folder',
      { 'ls -lLnd /f': `drwx------ 2 0 0 ${SIZE} Mar 14 03:12 /f` },
      { newDevice: '/f' },
      'not a regular file',
    ],
    ['when no size is known to compare with', disksWith({ c1t0d0: null }), {}, 'calls for is not known'],
    ['a disk of the same pool', {}, { newDevice: '/dev/dsk/c1t0d0' }, 'part of the pool tank'],
    ['a disk of another pool, even by force', withOther(['  c1t2d0']), { force: true }, 'part of the pool other'],
    ['a disk with a slice in a pool', withOther(['  c1t2d0s3']), {}, 'part of the pool other'],
    [
      'the whole-disk slice of such a disk',
      withOther(['  c1t2d0s3']),
      { newDevice: 'c1t2d0s2' },
      'part of the pool other',
    ],
    ['a disk that a pool is missing', withOther(['  123 UNAVAIL was /dev/dsk/c1t2d0s0']), {}, 'part of the pool other'],
    [
      "another pool's spare",
      withOther(['  c1t3d0', 'spares', '  c1t2d0 AVAIL']),
      {},
      'hot spare (AVAIL) of the pool other',
    ],
    ['the working disk itself', tree(mirrorOf('c1t0d0', 'c1t1d0')), { newDevice: 'c1t1d0' }, 'part of the pool tank'],
    [
      "when another pool's status is cut off",
      { 'zpool status': `${status(DEGRADED)}\n  pool: other\n state: ONLINE\n` },
      {},
      'in use is not known',
    ],
    ["an exported pool's disk", EXPORTED, {}, 'the pool old'],
    ["an exported pool's spare", EXPORTED, { newDevice: 'c1t3d0' }, 'the pool old'],
    ['a mounted disk, even by force', MOUNTED, { force: true }, 'mounted on /data'],
    ['a swap disk', { 'swap -l': 'swapfile dev\n/dev/dsk/c1t2d0s1 32,1 8 9 9\n' }, {}, 'a swap device'],
    [
      'when looking for pools times out',
      { 'zpool import': { ending: 'timed-out', exitCode: null } },
      {},
      'in use is not known',
    ],
    [
      'when it may not look for pools',
      { 'zpool import': { exitCode: 1, stderr: 'cannot discover pools: permission denied' } },
      {},
      'in use is not known',
    ],
    ['force, where a use cannot be checked', NO_SWAP_PROGRAM, { force: true }, 'cannot run swap -l'],
    ['a whole disk for a root pool on slices', ON_SLICES, {}, 'EFI label'],
    ['the last good half of a mirror', {}, { device: 'c1t0d0' }, 'last good copy'],
    [
      'a working disk with no new one',
      tree(mirrorOf('c1t0d0', 'c1t1d0')),
      { newDevice: undefined },
      'has not been swapped',
    ],
    [
      'a world-wide name in the same bay',
      { ...tree(mirrorOf('c1t0d0', `${A} OFFLINE`)), ...disksWith({ [A]: {} }) },
      { device: A, newDevice: undefined },
      'the old disk itself',
    ],
    ['a disk that is being replaced', tree(REPLACING), { newDevice: 'c1t3d0' }, 'replacement already'],
    ['a spare in use', tree(SPARE_IN), { device: 'c1t2d0', newDevice: 'c1t3d0' }, 'hot spare in use'],
    ['a second spare', tree(SPARE_IN), { newDevice: 'c1t3d0' }, 'has one already'],
    ['a name that fits two slices', tree(mirrorOf('c1t1d0s0', 'c1t1d0s3')), {}, 'more than one device'],
    ['an idle spare', tree(['  c1t0d0', 'spares', '  c1t1d0 AVAIL']), {}, 'idle hot spare'],
    ['a cache device', tree(['  c1t0d0', 'cache', '  c1t1d0']), {}, 'cache device'],
    [
      'a suspended pool',
      { 'zpool status': status(DEGRADED).replace('state: DEGRADED', 'state: SUSPENDED') },
      {},
      'suspended',
    ],
    [
      'a pool that is down',
      { 'zpool status': status(DEGRADED).replace('state: DEGRADED', 'state: UNAVAIL') },
      {},
      'cannot be read',
    ],
    ['a name that is an option', {}, { newDevice: '-f' }, 'act as an option'],
  ])('%s', (_, answers, request, reason) => expect(replacing(answers, request)).rejects.toThrow(reason));

  it('a disk that the inventory was not read for', async () => {
    const inventory = await loadInventory(simulatedHost(MOUNTED).host, 'tank', 'c1t1d0', () => []);
    expect(() => planReplace(inventory, REQUEST)).toThrow('not looked for');
  });

  it.each([
    ['has been taken', withOther(['  c1t2d0'])],
    ['is another disk', disksWith({ c1t2d0: { serial: 'OTHER' } })],
    ['cannot be read', { 'iostat -En': { ending: 'timed-out' } }],
  ])('after the question, if the new disk %s', async (_, later) => {
    const { host, answers, changes } = simulatedHost();
    const plan = await prepareReplace(host, REQUEST);
    Object.assign(answers, later);
    expect([(await applyPlan(host, plan)).status, changes]).toEqual(['failed', []]);
  });
});

describe('replace', () => {
  it('shows the serial and size, and has the name typed', async () => {
    const plan = await replacing();
    expect([commandOf(plan), plan.confirmWord]).toEqual(['zpool replace tank c1t1d0 c1t2d0', 'c1t2d0']);
    expect(plan.consequences.join()).toMatch(/serial SNc1t2d0, 3.64T.*overwritten.*no redundancy/);
  });

  it('needs only y for a spare, which pools may share', async () => {
    const spares = ['spares', '  c1t2d0 AVAIL'];
    const text = `${status([...DEGRADED, ...spares])}\n${status(['  c1t3d0', ...spares], { name: 'other' })}`;
    expect((await replacing({ 'zpool status': text })).confirmWord).toBeUndefined();
  });

  it.each([
    [EXPORTED, { force: true }, 'zpool replace -f tank c1t1d0 c1t2d0'],
    [{}, { newDevice: undefined }, 'zpool replace tank c1t1d0'],
    [
      tree(mirrorOf('c1t0d0', '123 UNAVAIL was /dev/dsk/c1t1d0s0')),
      { newDevice: undefined },
      'zpool replace tank 123 c1t1d0',
    ],
    [{ ...ON_SLICES, ...vtoc('c1t2d0', 1000) }, { newDevice: 'c1t2d0s0' }, 'zpool replace tank c1t1d0s0 c1t2d0s0'],
    [disksWith({ c1t1d0: null }), {}, 'zpool replace tank c1t1d0 c1t2d0'],
  ])('runs the plain command (%#)', async (answers, request, command) => {
    expect(commandOf(await replacing(answers, request))).toBe(command);
  });

  it('says what it could not check', async () => {
    expect((await replacing(NO_SWAP_PROGRAM)).consequences.join()).toContain('cannot run swap -l');
  });

  it.each([
    ['done', {}, tree(REPLACING)],
    ['failed', {}, {}],
    ['failed', { newDevice: undefined }, {}],
  ])('is %s by what the pool shows afterwards (%#)', async (wanted, request, later) => {
    const { host, after } = simulatedHost();
    const plan = await prepareReplace(host, { ...REQUEST, ...request });
    after[commandOf(plan)] = later;
    expect((await applyPlan(host, plan)).status).toBe(wanted);
  });
});

describe('attach', () => {
  const attaching = (answers: object) => prepareAttach(simulatedHost(answers).host, REQUEST);

  it('has the name typed, and says what it gains', async () => {
    const plan = await attaching(tree(['  c1t1d0']));
    expect([commandOf(plan), plan.confirmWord]).toEqual(['zpool attach tank c1t1d0 c1t2d0', 'c1t2d0']);
    expect(plan.consequences.join()).toContain('survive 1 disk failure');
  });

  it.each([
    [tree(['  raidz1-0', '    c1t0d0', '    c1t1d0']), 'side of a mirror'],
    [tree(DEGRADED), 'is FAULTED'],
    [tree(['  c1t1d0', 'spares', '  c1t2d0 AVAIL']), 'hot spare'],
    [{ ...tree(['  c1t1d0']), ...disksWith({ c1t2d0: { sizeBytes: 9 } }) }, 'too small'],
  ])('refuses (%#)', (answers, reason) => expect(attaching(answers)).rejects.toThrow(reason));
});

describe('detach', () => {
  const detaching = async (answers: object, device = 'c1t1d0') => {
    const simulated = simulatedHost(answers);
    return { ...simulated, plan: planDetach(await requirePool(simulated.host, 'tank'), device) };
  };
  const spareOnly = ['  spare-0', '    c1t1d0', '    c1t2d0'];

  it.each([
    ['the only working half', tree(mirrorOf('c1t0d0 OFFLINE', 'c1t1d0')), 'cannot do without'],
    [
      'the source of a resilver',
      tree(mirrorOf('c1t1d0', 'c1t2d0 ONLINE (resilvering)'), RESILVERING),
      'cannot do without',
    ],
    [
      'the same on an old release',
      tree(mirrorOf('c1t1d0', 'c1t2d0 ONLINE 26M resilvered'), RESILVERING),
      'cannot do without',
    ],
    ['the same before any scan shows', tree(['  replacing-0', '    c1t1d0', '    c1t2d0']), 'cannot do without'],
    ['the source of a spare before any scan shows', tree(spareOnly), 'cannot do without'],
    ['a disk while the resilver names none', tree(mirrorOf('c1t0d0', 'c1t1d0'), RESILVERING), 'onto which disk'],
    [
      'a working disk after errors',
      tree(mirrorOf('c1t0d0', 'c1t1d0'), RESILVERED.replace('0 errors', '3 errors')),
      'met errors',
    ],
    [
      'the new half, once it is resilvered',
      tree(mirrorOf('c1t0d0', 'c1t1d0 ONLINE 26M resilvered'), RESILVERED),
      'has ended',
    ],
    ['a disk of a raidz', tree(['  raidz2-0', '    c1t0d0', '    c1t1d0', '    c1t2d0']), 'cannot be detached'],
    [
      'when the status is cut off',
      { 'zpool status': status(DEGRADED).replace(/errors:.*/, '') },
      'not fully understood',
    ],
  ])('refuses %s', (_, answers, reason) => expect(detaching(answers)).rejects.toThrow(reason));

  it('has the name typed only when it takes the last redundancy', async () => {
    const wordFor = async (rows: string[]) => (await detaching(tree(rows, RESILVERED))).plan.confirmWord;
    expect(await wordFor(mirrorOf('c1t0d0', 'c1t1d0'))).toBe('c1t1d0');
    expect(await wordFor(mirrorOf('c1t0d0', 'c1t1d0', 'c1t2d0'))).toBeUndefined();
    expect(await wordFor(SPARE_IN)).toBeUndefined();
  });

  it('breaks a freshly resilvered mirror only by force, and passes zpool no flag for it', async () => {
    const { host } = simulatedHost(tree(mirrorOf('c1t0d0', 'c1t1d0 ONLINE 26M resilvered'), RESILVERED));
    const plan = planDetach(await requirePool(host, 'tank'), 'c1t1d0', { force: true });
    expect([commandOf(plan), plan.confirmWord]).toEqual(['zpool detach tank c1t1d0', 'c1t1d0']);
  });

  it('runs nothing if the resilver ends while it asks', async () => {
    const { host, answers, changes, plan } = await detaching(tree(REPLACING), 'c1t2d0');
    Object.assign(answers, tree(mirrorOf('c1t0d0', 'c1t2d0'), RESILVERED));
    expect([(await applyPlan(host, plan)).message, changes]).toEqual([expect.stringMatching(/^Refused/), []]);
  });

  it.each([
    ['done', tree(mirrorOf('c1t0d0', 'c1t1d0'))],
    ['failed', {}],
    ['failed', tree(['  c1t0d0'])],
  ])('is %s by what is left (%#)', async (wanted, later) => {
    const { host, after, plan } = await detaching(tree(REPLACING), 'c1t2d0');
    after['zpool detach tank c1t2d0'] = later;
    expect((await applyPlan(host, plan)).status).toBe(wanted);
  });
});

it('does not take the source of a replacement offline, nor install boot blocks during one', async () => {
  const { host } = simulatedHost(tree(['  replacing-0', '    c1t1d0', '    c1t2d0']));
  const pool = await requirePool(host, 'tank');
  expect(() => planOffline(pool, 'c1t1d0')).toThrow('cannot do without');
  await expect(prepareBootBlocks(host, pool)).rejects.toThrow('has not ended');
});

it('does not unconfigure a disk that a pool uses, or uses again', async () => {
  const { host, answers, changes } = simulatedHost();
  const { value: pools } = await loadPools(host);
  expect(() => planUnconfigure(pools, { id: 'sata1/0', disk: 'c1t0d0' })).toThrow('still using');
  const plan = planUnconfigure(pools, { id: 'sata1/1', disk: 'c1t1d0' });
  Object.assign(answers, tree(mirrorOf('c1t0d0', 'c1t1d0')));
  expect([(await applyPlan(host, plan)).status, changes]).toEqual(['failed', []]);
});

it.each([
  ['i386 i86pc', 'installgrub /boot/grub/stage1 /boot/grub/stage2 /dev/rdsk/c1t0d0s0'],
  ['sparc SUNW,T5220', 'installboot -F zfs /usr/platform/SUNW,T5220/lib/fs/zfs/bootblk /dev/rdsk/c1t0d0s0'],
])('installs the boot blocks of Solaris 10 on %s', async (machine, command) => {
  const { host } = simulatedHost(
    { ...ON_SLICES, 'uname -a': `SunOS a 5.10 Generic kind ${machine}` },
    { platform: 'solaris10' },
  );
  expect(commandOf(await prepareBootBlocks(host, await requirePool(host, 'tank')))).toBe(command);
});

it.each([
  [tree(mirrorOf('c1t0d0')), 'not on slices'],
  [{ ...ON_SLICES, 'uname -a': 'SunOS a 5.10' }, 'does not name the processor'],
])('does not guess at the boot blocks of Solaris 10 (%#)', async (answers, reason) => {
  const { host } = simulatedHost(answers, { platform: 'solaris10' });
  await expect(prepareBootBlocks(host, await requirePool(host, 'tank'))).rejects.toThrow(reason);
});
