import { randomBytes } from 'node:crypto';
import { open, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { execa } from 'execa';
import { expect, it } from 'vitest';
import { applyPlan } from '../../src/host/apply-plan.js';
import type { Outcome } from '../../src/host/plan.js';
import { requireLoaded } from '../../src/host/source.js';
import { openHost } from '../../src/open-host.js';
import { planPoolClear } from '../../src/pools/plans/clear.js';
import { planOffline, planOnline } from '../../src/pools/plans/device.js';
import { planScrub, planStopScrub } from '../../src/pools/plans/scrub.js';
import { loadIostat, loadPools, requirePool } from '../../src/pools/queries.js';
import { watchIostat } from '../../src/pools/watch-iostat.js';
import { solops } from '../support/cli.js';
import { eventually } from '../support/processes.js';
import { describeWithZfs } from '../support/zfs-fuse.js';

const MEGABYTE = 1024 * 1024;

describeWithZfs('a live zfs-fuse pool', (zfs) => {
  it('has no pools at first, which is not a failure', async () => {
    const host = await openHost({ kind: 'local' });
    expect(requireLoaded(await loadPools(host))).toEqual({ pools: [], warnings: [] });
    expect(requireLoaded(await loadIostat(host))).toEqual({ pools: [] });
    expect(await watchIostat(host, { intervalSeconds: 1, onSample: () => undefined })).toEqual({ status: 'no-pools' });
  });

  it('streams bandwidth under a write load', async () => {
    const host = await openHost({ kind: 'local' });
    const live = await zfs.createMirror();
    const stopLoad = zfs.startWriteLoad(live);
    const stop = new AbortController();
    const samples = [];
    const onSample = (sample) => {
      samples.push(sample);
      if (!sample.sinceBoot && sample.pools[0].writeBytes > MEGABYTE / 2) stop.abort();
    };
    const [ending, current, printed] = await Promise.all([
      watchIostat(host, { intervalSeconds: 1, count: 60, pools: [live.name], signal: stop.signal, onSample }),
      loadIostat(host),
      solops(['pool', 'iostat', '-v', '--json', live.name, '1', '2']),
    ]);
    await stopLoad();
    expect(ending).toEqual({ status: 'stopped' });
    expect(samples[0].sinceBoot).toBe(true);
    const sides = samples.at(-1).pools[0].vdevs[0].vdevs;
    expect(sides.map((side) => [side.name, side.writeBytes > 0])).toEqual(live.disks.map((disk) => [disk, true]));
    expect(requireLoaded(current).pools.map((pool) => pool.name)).toEqual([live.name]);
    expect(printed.stdout.split('\n').map((line) => JSON.parse(line).sinceBoot)).toEqual([true, false]);
  });

  it('goes from healthy to a degraded mirror and back, and keeps its last copy', async () => {
    const host = await openHost({ kind: 'local' });
    const { name, disks } = await zfs.createMirror();
    const healthy = await requirePool(host, name);
    expect(healthy).toMatchObject({ state: 'ONLINE', capacityPercent: 0, assessment: { verdict: 'healthy' } });
    expect(healthy.sizeBytes).toBeGreaterThan(200 * MEGABYTE);

    const offline = planOffline(healthy, disks[1]);
    expect(offline.consequences[0]).toContain('last redundancy');
    expect(await applyPlan(host, offline)).toMatchObject({ status: 'done' });
    expect(await zfs.zpool('list', '-H', '-o', 'health', name)).toBe('DEGRADED');
    const degraded = await requirePool(host, name);
    expect(degraded.assessment.problems[1].message).toBe(`${disks[1]} is OFFLINE`);

    expect(() => planOffline(degraded, disks[0])).toThrow('cannot do without');
    // zpool agrees, when asked by a plan that was made before the first disk went.
    const stale = await applyPlan(host, planOffline(healthy, disks[0]));
    expect(stale).toMatchObject({ status: 'failed', message: expect.stringContaining('no valid replicas') });

    expect(await applyPlan(host, planOnline(degraded, disks[1]))).toMatchObject({ status: 'done' });
    await eventually(async () => (await requirePool(host, name)).assessment.verdict).toBe('healthy');
  });

  it('takes a disk offline until the next boot', async () => {
    const { name, disks } = await zfs.createMirror();
    const offline = await solops(['pool', 'offline', '-t', name, disks[1], '--yes']);
    expect(offline).toMatchObject({ exitCode: 0, stdout: expect.stringContaining('OFFLINE. The pool is DEGRADED.') });
    expect(await zfs.zpool('history', name)).toContain(`zpool offline -t ${name} ${disks[1]}`);
  });

  it('stops a scrub', async () => {
    const host = await openHost({ kind: 'local' });
    // Small records, three times over, make a scrub slow for the data that it takes.
    const { name, disks, mountPoint } = await zfs.createMirror('-O', 'recordsize=512', '-O', 'copies=3');
    // Each round below takes about 200 MB of the pool, and zfs-fuse aborts on a write that does not fit.
    const moreDisks = disks.map((disk) => `${disk}-large`);
    await execa('truncate', ['-s', '1G', ...moreDisks]);
    await zfs.zpool('add', name, 'mirror', ...moreDisks);
    const scrubAndStop = async () => {
      // zpool returns only when a small scrub is over, so it is watched from the side.
      let hasReturned = false;
      const started = zfs.zpool('scrub', name).finally(() => {
        hasReturned = true;
      });
      let pool = await requirePool(host, name);
      while (!hasReturned && pool.progress?.state !== 'running') pool = await requirePool(host, name);
      const outcome = await applyPlan(host, planStopScrub(pool));
      await started;
      return outcome;
    };
    // Nothing can hold a scrub still, and on a busy machine it may end first. If it does, it is given more to read.
    let outcome: Outcome;
    for (let round = 1; round <= 4; round += 1) {
      await writeFile(join(mountPoint, `data${round}`), randomBytes(8 * MEGABYTE), { flush: true });
      outcome = await scrubAndStop();
      if (outcome.status === 'done' && !(await zfs.zpool('status', name)).includes('scrub completed')) break;
    }
    expect(outcome).toMatchObject({ status: 'done', message: expect.stringContaining('scrub canceled') });
    expect(await zfs.zpool('status', name)).toContain('scrub stopped');
  });

  it('finds damage with a scrub, is not healthy though ONLINE, and is cleared', async () => {
    const host = await openHost({ kind: 'local' });
    const { name, disks, mountPoint } = await zfs.createMirror();
    const marker = randomBytes(64);
    await writeFile(join(mountPoint, 'data'), Buffer.alloc(128 * 1024, marker), { flush: true });
    // The first scrub also commits the file, which until then is only in the intent log.
    const first = await solops(['pool', 'scrub', name, '--yes']);
    expect(first).toMatchObject({ exitCode: 0, stdout: expect.stringContaining(`${name}: scrub`) });
    await eventually(async () => (await requirePool(host, name)).progress?.state).toBe('finished');
    await overwrite(disks[1], marker);
    // Two scrubs that end in the same second leave the same scan line.
    await sleep(1000);

    expect(await applyPlan(host, planScrub(await requirePool(host, name)))).toMatchObject({ status: 'done' });
    await eventually(async () => (await requirePool(host, name)).progress?.state).toBe('finished');
    const damaged = await requirePool(host, name);
    expect(damaged.state).toBe('ONLINE');
    expect(damaged.assessment.problems).toMatchObject([{ code: 'device-errors', device: disks[1] }]);

    expect(await applyPlan(host, planPoolClear(damaged))).toMatchObject({ status: 'done' });
    expect((await requirePool(host, name)).assessment.verdict).toBe('healthy');
  });
});

/** Zeroes the bytes wherever they lie in one side of a mirror. */
async function overwrite(disk: string, bytes: Buffer) {
  const file = await open(disk, 'r+');
  const chunk = Buffer.alloc(MEGABYTE);
  for (let position = 0; (await file.read(chunk, 0, MEGABYTE, position)).bytesRead > 0; position += MEGABYTE) {
    for (let at = chunk.indexOf(bytes); at !== -1; at = chunk.indexOf(bytes, at + 4096)) {
      await file.write(Buffer.alloc(bytes.length), 0, bytes.length, position + at);
    }
  }
  await file.close();
}
