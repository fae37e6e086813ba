// zpool with only the flags that every release has. Each pool is one mirror; test/support/pools.ts seeds them.
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { iostatText, listText, statusText } from './zpool/format.mjs';

const PATH = join(process.env.STAND_IN_ROOT, 'zpool.json');
const HEALTHY = { pools: [{ name: 'rpool', disks: ['c1t0d0', 'c1t1d0'].map((name) => ({ name, state: 'ONLINE' })) }] };
const QUERIES = { status, list, iostat };
const CHANGES = { scrub, clear, online, offline };
const FLAGS = { status: ['-v'], iostat: ['-v'], scrub: ['-s'], offline: ['-t'] };

const state = readState();
const [verb, ...words] = process.argv.slice(2);
const flags = words.filter((word) => word.startsWith('-'));
const operands = words.filter((word) => !word.startsWith('-'));
const badFlag = flags.find((flag) => !FLAGS[verb]?.includes(flag));
if (badFlag) fail(`invalid option '${badFlag.slice(1)}'`, 2);
if (state.hangs) await hang();
if (Object.hasOwn(QUERIES, verb)) await QUERIES[verb](operands);
else if (Object.hasOwn(CHANGES, verb)) change(CHANGES[verb], operands);
else fail(`unrecognized command '${verb}'`, 2);

function status(names) {
  process.stdout.write(state.pools.length > 0 ? statusText(choose(state, names)) : 'no pools available\n');
}

function list(names) {
  process.stdout.write(state.pools.length > 0 ? listText(choose(state, names)) : 'no pools available\n');
}

async function iostat(given) {
  const names = given.filter((word) => !/^\d+$/.test(word));
  const [interval, count = interval ? Number.POSITIVE_INFINITY : 1] = given.slice(names.length).map(Number);
  if (state.pools.length === 0) fail('no pools available');
  process.stdout.on('error', () => process.exit(1));
  for (let index = 0; index < count; index += 1) {
    if (index > 0) await sleep(interval * (state.millisecondsPerSecond ?? 1000));
    const now = readState();
    if (now.hangs) await hang();
    process.stdout.write(iostatText(choose(now, names), index, flags.includes('-v')));
  }
}

function change(apply, [name, device]) {
  if (name === undefined) fail('missing pool name', 2);
  const [pool] = choose(state, [name]);
  const refuse = (reason) => fail(`cannot ${verb} ${device ?? name}: ${reason}`);
  const disk = pool.disks.find((candidate) => candidate.name === device);
  if (state.denied) refuse('permission denied');
  if (device !== undefined && !disk) refuse('no such device in pool');
  if (state.ignoresChanges) return;
  apply({ pool, disk, refuse });
  writeFileSync(`${PATH}.${process.pid}`, JSON.stringify(state));
  renameSync(`${PATH}.${process.pid}`, PATH);
}

function scrub({ pool, refuse }) {
  const stop = flags.includes('-s');
  const isRunning = pool.scan?.includes('in progress');
  if (stop && !isRunning) refuse('there is no active scrub');
  if (!stop && isRunning) refuse("currently scrubbing; use 'zpool scrub -s' to cancel current scrub");
  pool.scan = stop
    ? 'scrub canceled on Sat Mar 14 03:12:40 2026'
    : 'scrub in progress since Sat Mar 14 03:12:40 2026\n\t4.00G scanned out of 40.0G at 100M/s, 0h6m to go\n\t0 repaired, 10.00% done';
}

function clear({ pool, disk }) {
  for (const each of disk ? [disk] : pool.disks) {
    each.errors = undefined;
    if (each.state === 'FAULTED' || each.state === 'DEGRADED') each.state = 'ONLINE';
  }
}

function online({ disk }) {
  if (disk.state === 'OFFLINE') disk.state = 'ONLINE';
  if (disk.state !== 'ONLINE') console.log(`warning: device '${disk.name}' onlined, but remains in faulted state`);
}

function offline({ pool, disk, refuse }) {
  if (!pool.disks.some((other) => other !== disk && other.state === 'ONLINE')) refuse('no valid replicas');
  disk.state = 'OFFLINE';
}

function choose({ pools }, names) {
  if (names.length === 0) return pools;
  return names.map((name) => pools.find((pool) => pool.name === name) ?? fail(`cannot open '${name}': no such pool`));
}

function readState() {
  return { ...HEALTHY, ...(existsSync(PATH) && JSON.parse(readFileSync(PATH, 'utf8'))) };
}

async function hang() {
  await sleep(600_000);
  process.exit(1);
}

function fail(message, exitCode = 1) {
  console.error(message);
  process.exit(exitCode);
}
