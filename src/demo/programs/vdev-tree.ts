import { type DemoPool, type DemoVdev, group, vdevsOf } from '../pool-layout.js';

export function parentOf(pool: DemoPool, vdev: DemoVdev): DemoVdev | undefined {
  return vdevsOf(pool).find(({ members }) => members?.includes(vdev));
}

/** Puts a group of both in the old vdev's place. zpool numbers a group by that place. */
export function pairUp(pool: DemoPool, kind: string, old: DemoVdev, added: DemoVdev): void {
  const siblings = parentOf(pool, old)?.members ?? [...pool.data, pool.log];
  substitute(pool, old, group(`${kind}-${siblings.indexOf(old)}`, [old, added]));
}

/** A group that is left with one member gives way to it. */
export function removeVdev(pool: DemoPool, vdev: DemoVdev): void {
  const parent = parentOf(pool, vdev);
  if (!parent?.members) return;
  parent.members = parent.members.filter((member) => member !== vdev);
  const [only, another] = parent.members;
  if (only && !another) substitute(pool, parent, only);
}

function substitute(pool: DemoPool, old: DemoVdev, next: DemoVdev): void {
  const siblings = parentOf(pool, old)?.members ?? pool.data;
  if (pool.log === old) pool.log = next;
  else siblings[siblings.indexOf(old)] = next;
}
