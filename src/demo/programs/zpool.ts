import type { DemoMachine, Program } from '../machine.js';
import { iostatText } from '../output/pool-iostat.js';
import { listText, statusText } from '../output/pool-status.js';
import { type DemoPool, type DemoVdev, disk, leavesOf, RESILVERING, reassess } from '../pool-layout.js';
import { type Answer, failure, longTime } from '../smf/repository.js';
import { advanceResilvers, catchUp, isScrubbing, resilverTo, startResilver, startScrub } from './scans.js';
import { pairUp, parentOf, removeVdev } from './vdev-tree.js';

interface Request {
  machine: DemoMachine;
  pool: DemoPool;
  flags: string[];
  device?: DemoVdev;
  newDevice?: string;
}

/** The planners refuse what zpool would, so these do not check it again. */
type Change = (request: Request) => Answer | undefined;

const NO_POOLS = 'no pools available';

export const zpool: Program = (machine, [verb = '', ...words]) => {
  const flags = words.filter((word) => word.startsWith('-'));
  const operands = words.filter((word) => !word.startsWith('-'));
  const change = CHANGES.get(verb);
  if (!change) return read(machine, verb, flags, operands);
  const [name, deviceName, newDevice] = operands;
  const pool = machine.pools.find((one) => one.name === name);
  if (!pool) return failure(`cannot open '${name}': no such pool`);
  const device = leavesOf(pool).find((leaf) => leaf.name === deviceName);
  if (deviceName !== undefined && !device) return failure(`cannot ${verb} ${deviceName}: no such device in pool`);
  const answer = change({ machine, pool, flags, device, newDevice });
  reassess(pool);
  return answer;
};

function read(machine: DemoMachine, verb: string, flags: string[], operands: string[]): Answer | undefined {
  const { pools } = machine;
  if (verb === 'import' && operands.length === 0) return failure(`${NO_POOLS} to import`);
  if (verb === 'iostat') return pools.length > 0 ? { stdout: iostatText(pools) } : failure(NO_POOLS);
  if (verb === 'get' && operands[0] === 'bootfs') {
    const value = operands[1] === 'rpool' ? 'rpool/ROOT/boot  local' : '-  default';
    return { stdout: `NAME   PROPERTY  VALUE  SOURCE\n${operands[1]}  bootfs    ${value}\n` };
  }
  if ((verb !== 'status' && verb !== 'list') || operands.length > 0) return undefined;
  if (pools.length === 0) return { stdout: `${NO_POOLS}\n` };
  if (verb === 'list') return { stdout: listText(pools) };
  const stdout = statusText(pools);
  if (flags.length === 0) advanceResilvers(machine);
  return { stdout };
}

const scrub: Change = ({ machine, pool, flags }) => {
  if (flags.length === 0) startScrub(machine, pool);
  else if (flags[0] !== '-s') return undefined;
  else if (isScrubbing(pool)) pool.scan = [`scrub canceled on ${longTime(machine.now)}`];
  else return failure(`cannot cancel scrubbing ${pool.name}: there is no active scrub`);
  return {};
};

const clear: Change = ({ machine, pool, device }) => {
  for (const leaf of device ? [device] : leavesOf(pool)) {
    leaf.errors = undefined;
    if (leaf.state !== 'FAULTED') continue;
    Object.assign(leaf, { state: 'ONLINE', note: undefined });
    catchUp(machine, pool);
  }
  return {};
};

const offline: Change = ({ device }) => {
  if (!device) return undefined;
  Object.assign(device, { state: 'OFFLINE', note: undefined });
  return {};
};

const online: Change = ({ machine, pool, device }) => {
  if (!device) return undefined;
  if (device.state === 'FAULTED') {
    return { stdout: `warning: device '${device.name}' onlined, but remains in faulted state\n` };
  }
  device.state = 'ONLINE';
  catchUp(machine, pool);
  return {};
};

/** Nobody can swap a disk in the demo's bays, so a replacement needs a new name. */
const replace: Change = ({ machine, pool, device, newDevice }) => {
  if (!device || newDevice === undefined) return undefined;
  pairUp(pool, newDevice === pool.spare ? 'spare' : 'replacing', device, { ...disk(newDevice), note: RESILVERING });
  startResilver(machine, pool);
  return {};
};

const attach: Change = ({ machine, pool, device, newDevice }) => {
  if (!device || newDevice === undefined) return undefined;
  const added = { ...disk(newDevice), note: RESILVERING };
  const mirror = parentOf(pool, device)?.members;
  if (mirror) mirror.push(added);
  else pairUp(pool, 'mirror', device, added);
  startResilver(machine, pool);
  return {};
};

const detach: Change = ({ machine, pool, device }) => {
  if (!device) return undefined;
  const isCoveredBySpare = parentOf(pool, device)?.name.startsWith('spare') && device.name !== pool.spare;
  if (isCoveredBySpare) pool.spare = undefined;
  removeVdev(pool, device);
  const isCalledOff = device.note === RESILVERING && leavesOf(pool).every(({ note }) => note !== RESILVERING);
  if (isCalledOff) resilverTo(machine, pool, undefined);
  return {};
};

const CHANGES = new Map(Object.entries({ scrub, clear, offline, online, replace, attach, detach }));
