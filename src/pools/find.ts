import { operand } from '../host/quote.js';
import { SolopsError } from '../text/errors.js';
import { didYouMean } from '../text/suggest.js';
import { poolOperand } from './commands.js';
import type { Pool } from './model.js';
import type { Vdev } from './parse/status-table.js';
import { flattenVdevs, type PlacedVdev } from './vdevs.js';

const NAMES_TO_LIST = 24;

export function findPool(pools: readonly Pool[], name: string): Pool {
  poolOperand(name);
  const pool = pools.find((candidate) => candidate.name === name);
  if (pool) return pool;
  const names = pools.map((candidate) => candidate.name);
  const help = names.length === 0 ? 'This host has no pools.' : offer(name, names, 'The pools are');
  throw new SolopsError(`there is no pool "${name}"`, { code: 'not-found', help });
}

/** The disks that clear, online and offline can act on. A spare counts only where it stands in for another. */
export function disksOf(pool: Pool): PlacedVdev<Vdev>[] {
  return flattenVdevs<Vdev>(pool).filter((placed) => !placed.vdev.vdevs && placed.class !== 'spare');
}

/** One disk, by the name that `zpool status` shows or by its path under /dev/dsk. */
export function findDisk(pool: Pool, typed: string): PlacedVdev<Vdev> {
  const names = [typed, typed.replace(/^\/dev\/dsk\//, '')].map((name) => operand(name, 'device name'));
  const matches = flattenVdevs<Vdev>(pool).filter(({ vdev }) => names.includes(vdev.name));
  const [match, another] = matches;
  if (matches.some((placed) => placed.class === 'spare')) {
    throw new SolopsError(`${typed} is a hot spare of ${pool.name}, and zpool does not clear, online or offline those`);
  }
  if (match && !match.vdev.vdevs && !another) return match;
  if (match && !match.vdev.vdevs) throw new SolopsError(`${pool.name} has more than one device called ${typed}`);
  const disks = disksOf(pool).map(({ vdev }) => vdev.name);
  const problem = match ? `${typed} is a group of devices, not one device` : `${pool.name} has no device "${typed}"`;
  throw new SolopsError(problem, {
    help: disks.length > 0 ? offer(typed, disks, `The devices of ${pool.name} are`) : undefined,
  });
}

/** Disk names differ by a letter or two, so a guess is offered only when there are too many to list. */
function offer(typed: string, names: string[], lead: string): string | undefined {
  return names.length <= NAMES_TO_LIST ? `${lead} ${names.join(', ')}.` : didYouMean(typed, names);
}
