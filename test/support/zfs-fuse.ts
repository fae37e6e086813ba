import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { execa } from 'execa';
import { afterAll, beforeAll } from 'vitest';
import { packagePath } from '../../src/files/package-path.js';
import { describeNeeding } from './needs.js';

// The daemon's socket has a fixed name, so the lock has one too, whatever TMPDIR says.
const LOCK = '/var/lock/solops-zfs-fuse.lock';
const LOCK_WAIT_SECONDS = 600;
const ENV = { LC_ALL: 'C', PATH: `${process.env.PATH}:/usr/sbin:/sbin` };
const MEGABYTE = 1024 * 1024;

export interface LivePool {
  name: string;
  /** The two files that are the sides of its mirror. */
  disks: [string, string];
  mountPoint: string;
}

/** A suite with a zfs-fuse daemon to itself. solops finds the daemon's zpool as it would a host's: use `--local`. */
export function describeWithZfs(title: string, suite: (zfs: ZfsFuse) => void) {
  describeNeeding({ programs: ['zfs-fuse', 'zpool', 'flock'], root: true, fuse: true }, title, () => {
    const zfs = new ZfsFuse();
    beforeAll(() => zfs.start(), (LOCK_WAIT_SECONDS + 60) * 1000);
    afterAll(() => zfs.stop());
    suite(zfs);
  });
}

export class ZfsFuse {
  readonly #prefix = `t${randomBytes(3).toString('hex')}`;
  readonly #loads: (() => Promise<void>)[] = [];
  #folder = '';
  #pools = 0;
  #release: (() => Promise<unknown>) | undefined;

  async start() {
    this.#folder = mkdtempSync(join(tmpdir(), 'solops-zfs-'));
    const script = [packagePath('test', 'support', 'zfs-fuse.sh'), this.#folder, this.#prefix];
    const keeper = execa('flock', ['--close', '--wait', String(LOCK_WAIT_SECONDS), LOCK, 'sh', ...script], {
      env: ENV,
      reject: false,
      // It outlives a test run that is interrupted, for as long as cleaning up takes.
      detached: true,
    });
    const failure = await Promise.race([once(keeper.stdout, 'data').then(() => undefined), keeper]);
    if (failure) {
      rmSync(this.#folder, { recursive: true, force: true });
      throw new Error(`no zfs-fuse for this test: ${failure.stderr || `${LOCK} stayed locked`}`);
    }
    this.#release = () => {
      keeper.stdin.end();
      return keeper;
    };
  }

  /** Ends the write loads, destroys the pools, stops the daemon and gives up the lock. */
  async stop() {
    await Promise.allSettled(this.#loads.map((stopLoad) => stopLoad()));
    await this.#release?.();
  }

  async zpool(...args: string[]) {
    if (!this.#release) throw new Error('zfs-fuse is not running');
    return (await execa('zpool', args, { env: ENV })).stdout;
  }

  /** A new, healthy two-way mirror of 256 MB. */
  async createMirror(...options: string[]): Promise<LivePool> {
    const name = `${this.#prefix}${++this.#pools}`;
    const mountPoint = join(this.#folder, name);
    const disks: [string, string] = [`${mountPoint}a`, `${mountPoint}b`];
    await execa('truncate', ['-s', '256M', ...disks]);
    await this.zpool('create', '-o', 'cachefile=none', ...options, '-m', mountPoint, name, 'mirror', ...disks);
    return { name, disks, mountPoint };
  }

  /** A new pool of 128 MB files: `createPool('raidz', 3)`. */
  async createPool(kind: string, width: number) {
    const name = `${this.#prefix}${++this.#pools}`;
    const mountPoint = join(this.#folder, name);
    const disks = Array.from({ length: width }, () => this.newDisk());
    await this.zpool('create', '-o', 'cachefile=none', '-m', mountPoint, name, kind, ...disks);
    return { name, disks, mountPoint };
  }

  /** A blank file, in a folder of its own so that looking for pools in it is quick. */
  newDisk(megabytes = 128) {
    const path = join(mkdtempSync(join(this.#folder, 'd')), 'disk');
    writeFileSync(path, '');
    truncateSync(path, megabytes * MEGABYTE);
    return path;
  }

  /** Writes a few megabytes a second, through to the disks, until the returned function is called. */
  startWriteLoad({ mountPoint }: LivePool) {
    let running = true;
    const write = async () => {
      const file = await open(join(mountPoint, 'load'), 'w');
      const block = randomBytes(MEGABYTE);
      try {
        for (let turn = 0; running; turn += 1) {
          await file.write(block, 0, MEGABYTE, (turn % 8) * MEGABYTE);
          await file.sync();
          await sleep(200);
        }
      } finally {
        await file.close();
      }
    };
    const done = write();
    const stopLoad = () => {
      running = false;
      return done;
    };
    this.#loads.push(stopLoad);
    return stopLoad;
  }
}
