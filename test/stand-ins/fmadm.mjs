// fmadm as illumos has it, in the flat layout, with the slips of its confirmations.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readState, writeState } from './fmd/state.mjs';

const RULE = '--------------- ------------------------------------  -------------- ---------';
const MODULES = ['disk-transport', 'eft', 'fmd-self-diagnosis', 'zfs-diagnosis', 'zfs-retire'];
const NEWER_VERBS = ['repaired', 'replaced', 'acquit'];
const VERBS = {
  faulty: () => process.stdout.write(state.cases.map(formatCase).join('')),
  config,
  repaired: (part) => mend('repair to of', 'repair attempted', part),
  replaced: (part) => mend('replacement of', 'replaced', part),
  acquit: (first, uuid) => {
    if (/^[0-9a-f-]{36}$/.test(first)) mend('acquital of', 'acquitted', undefined, first);
    else mend('acquital of', 'acquitted', first, uuid);
  },
  rotate,
};

const state = readState();
const [verb, ...operands] = process.argv.slice(2);
if (state.hasOnlyRepair) {
  VERBS.repair = (operand) => (/^[0-9a-f-]{36}$/.test(operand) ? VERBS.acquit : VERBS.repaired)(operand);
}
const isOffered = (name) => Object.hasOwn(VERBS, name) && !(state.hasOnlyRepair && NEWER_VERBS.includes(name));
if (verb === undefined) {
  console.log('Usage: fmadm [-P prog] [-q] [cmd [args ... ]]\n');
  for (const name of Object.keys(VERBS).filter(isOffered)) console.log(`\tfmadm ${name} - a verb`);
  process.exit(2);
}
if (!isOffered(verb)) fail(`illegal subcommand -- ${verb}`, 2);
if (state.down) fail('failed to connect to fmd: RPC: Program not registered');
if (state.denied) fail(`failed to ${verb}: operation requires additional privilege`);
VERBS[verb](...operands);

function fail(message, status = 1) {
  console.error(`fmadm: ${message}`);
  process.exit(status);
}

function config() {
  console.log('MODULE                   VERSION STATUS  DESCRIPTION');
  for (const name of MODULES) {
    console.log(
      `${name.padEnd(24)} 1.0     ${state.failedModules.includes(name) ? 'failed' : 'active'}  The ${name} module`,
    );
  }
}

function mend(what, status, part, uuid) {
  const isNamed = (fru) => part === undefined || fru.label === part || fru.fmri === part;
  const touched = state.cases.filter(
    (fault) => (!uuid || fault.uuid === uuid) && (!part || fault.affects === part || fault.frus.some(isNamed)),
  );
  const cause = part
    ? 'specified resource is not known to be faulty'
    : 'specified UUID is invalid or has been repaired';
  if (touched.length === 0) fail(`failed to record ${what} ${part ?? uuid}: ${cause}`);
  if (status === 'replaced' && state.sameSerial)
    fail(`failed to record ${what} ${part}: specified resource has not been replaced`);
  for (const fault of state.ignoresRepairs ? [] : touched) {
    for (const fru of fault.frus.filter((one) => fault.affects === part || isNamed(one))) fru.status = status;
    if (fault.frus.every((fru) => fru.status)) close(fault);
  }
  writeState(state);
  console.log(`fmadm: recorded ${what} ${part ?? uuid}`);
}

function close(fault) {
  const { time, uuid } = fault;
  state.cases = state.cases.filter((other) => other !== fault);
  state.events.push({ time, uuid, msgId: 'FMD-8000-4M', event: 'Repaired' });
  state.events.push({ time, uuid, msgId: 'FMD-8000-6U', event: 'Resolved' });
  if (fault.returnsAs)
    state.cases.push({ ...fault, uuid: fault.returnsAs, frus: fault.frus.map(({ label, fmri }) => ({ label, fmri })) });
}

function rotate(log) {
  if (state.logBusy) fail(`failed to rotate ${log}: log file is too busy to rotate (try again later)`);
  const folder = join(process.env.STAND_IN_ROOT, 'var/fm/fmd');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${log}.0-`), '');
  console.log(`fmadm: ${log} has been rotated out and can now be archived`);
}

function formatCase(fault) {
  const frus = fault.frus.map(
    ({ label, fmri, status = 'faulty' }, index) =>
      `${index === 0 ? 'FRU         :' : '             '} "${label}" (${fmri})\n                  ${status}\n`,
  );
  return `${RULE}
TIME            EVENT-ID                              MSG-ID         SEVERITY
${RULE}
${fault.time} ${fault.uuid}  ${fault.msgId.padEnd(14)} ${fault.severity.padEnd(9)}

Host        : standin
Platform    : Stand-In\tChassis_id  : 0123456789
Product_sn  :

Fault class : ${fault.class}
Affects     : ${fault.affects}
                  faulted and taken out of service
${frus.join('')}
Description : ${fault.description}  Refer to
              http://illumos.org/msg/${fault.msgId} for more information.

Response    : None.

Impact      : The resource is out of service.

Action      : Mend it.

`;
}
