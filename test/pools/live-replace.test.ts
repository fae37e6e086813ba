import { createHash, randomBytes } from 'node:crypto';
import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { loadReplacementStep } from '../../src/health/replacement/guide.js';
import { applyPlan } from '../../src/host/apply-plan.js';
import { openHost } from '../../src/open-host.js';
import { buildPools } from '../../src/pools/model.js';
import { parseZpoolStatus } from '../../src/pools/parse/status.js';
import { planDetach } from '../../src/pools/plans/detach.js';
import { prepareAttach, prepareReplace } from '../../src/pools/plans/replace.js';
import { requirePool } from '../../src/pools/queries.js';
import { solops } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';
import { describeWithZfs } from '../support/zfs-fuse.js';

const PATIENCE = { timeout: 60_000, interval: 200 };
const checksumOf = (path: string) => createHash('sha256').update(readFileSync(path)).digest('hex');
const blocksOf = (path: string) => statSync(path).blocks;

describeWithZfs('replacing on a live zfs-fuse pool', (zfs) => {
  const local = async () => {
    const host = await openHost({ kind: 'local' });
    onTestFinished(() => host.runner.close());
    return { host, apply: async (plan) => applyPlan(host, await plan, { stateFolder: scratchFolder() }) };
  };
  /** Exporting drops the cache, so that the data is read from the disks. */
  const reimport = async (name: string, disks: string[], meanwhile = () => {}) => {
    await vi.waitFor(() => zfs.zpool('export', name), PATIENCE);
    meanwhile();
    await zfs.zpool('import', '-o', 'cachefile=none', ...disks.flatMap((disk) => ['-d', dirname(disk)]), name);
  };

  it.each([
    ['mirror', 2, 'a spare'],
    ['mirror', 2, 'a new disk'],
    ['raidz', 3, 'a spare'],
    ['raidz', 3, 'a new disk'],
  ])(
    'takes a %s of %i from a failed disk to healthy with %s, and the data is the same',
    async (kind, width, way) => {
      const { host, apply } = await local();
      const { name, disks, mountPoint } = await zfs.createPool(kind, width);
      const [data, fresh] = [join(mountPoint, 'data'), zfs.newDisk()];
      writeFileSync(data, randomBytes(8 * 1024 * 1024));
      const checksum = checksumOf(data);
      await reimport(name, disks, () => rmSync(disks[0]));
      expect((await requirePool(host, name)).state).toBe('DEGRADED');

      const reaches = (stage: string) =>
        vi.waitFor(async () => {
          const step = await loadReplacementStep(host, name);
          expect(step.stage).toBe(stage);
          return step;
        }, PATIENCE);
      if (way === 'a spare') {
        await zfs.zpool('add', name, 'spare', fresh);
        expect(await apply((await reaches('swap')).choices[0].prepare())).toMatchObject({ status: 'done' });
        expect(await apply((await reaches('spare')).choices[0].prepare())).toMatchObject({ status: 'done' });
      } else {
        expect(await solops(['--local', 'pool', 'replace', name, disks[0], fresh, '--yes'])).toMatchObject({
          exitCode: 0,
        });
      }
      expect((await reaches('done')).headline).toBe(`${name} is healthy`);

      // With another of the old disks gone, the data can only be whole if the new one has its share.
      await reimport(name, [...disks, fresh], () => rmSync(disks[1]));
      expect(checksumOf(data)).toBe(checksum);
    },
    120_000,
  );

  it('refuses a small disk, and a disk of another pool whether imported or not, with nothing written', async () => {
    const { host } = await local();
    const [pool, other] = [await zfs.createPool('mirror', 2), await zfs.createPool('mirror', 2)];
    const replaceWith = (newDevice: string) =>
      prepareReplace(host, { pool: pool.name, device: pool.disks[0], newDevice });
    const small = zfs.newDisk(127);
    await expect(replaceWith(small)).rejects.toThrow('too small');
    expect(blocksOf(small)).toBe(0);
    await expect(replaceWith(other.disks[0])).rejects.toThrow(`part of the pool ${other.name}`);
    await vi.waitFor(() => zfs.zpool('export', other.name), PATIENCE);
    const before = checksumOf(other.disks[0]);
    await expect(replaceWith(other.disks[0])).rejects.toThrow(`the pool ${other.name}, which is exported`);
    expect(checksumOf(other.disks[0])).toBe(before);
    expect(await zfs.zpool('history', pool.name)).not.toContain('replace');
  }, 120_000);

  it('refuses the detach that comes after the resilver has ended, and attaches', async () => {
    const { host, apply } = await local();
    const { name, disks, mountPoint } = await zfs.createPool('mirror', 2);
    writeFileSync(join(mountPoint, 'data'), randomBytes(60 * 1024 * 1024), { flush: true });
    // A resilver this small can end between two readings, so disks are replaced until one is caught at it.
    let [old, fresh, during] = ['', disks[0], ''];
    for (let tries = 0; tries < 20 && !during.includes('replacing'); tries += 1) {
      [old, fresh] = [fresh, zfs.newDisk()];
      let isRunning = true;
      const replaced = zfs.zpool('replace', name, old, fresh).finally(() => {
        isRunning = false;
      });
      do during = await zfs.zpool('status', name);
      while (isRunning && !during.includes('replacing'));
      await replaced;
      await vi.waitFor(async () => expect(await zfs.zpool('status', name)).not.toContain('replacing'), PATIENCE);
    }
    const plan = planDetach(buildPools({ status: parseZpoolStatus(during) }).pools[0], fresh);
    expect(plan.consequences.join()).toContain('called off');
    expect(await apply(plan)).toMatchObject({ status: 'failed', steps: [{ status: 'not-run' }] });
    expect((await solops(['--local', 'pool', 'detach', name, fresh, '--yes'])).stderr).toContain('has ended');
    expect(await zfs.zpool('history', name)).not.toContain('detach');

    const third = zfs.newDisk();
    expect(await apply(prepareAttach(host, { pool: name, device: fresh, newDevice: third }))).toMatchObject({
      status: 'done',
    });
    expect((await requirePool(host, name)).vdevs[0].vdevs.map((vdev) => vdev.name)).toEqual([fresh, disks[1], third]);
  }, 120_000);
});
