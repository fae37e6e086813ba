import { type DemoMachine, type OpenCase, type Program, smfOf } from '../machine.js';
import { ERROR_LOG_HEADING } from '../output/disks.js';
import { leavesOf } from '../pool-layout.js';
import { failure, instancesOf, longTime, text } from '../smf/repository.js';
import { svcadm } from '../smf/svcadm.js';
import { zpool } from './zpool.js';

const REPAIRS = new Map([
  ['repaired', 'record repair to'],
  ['replaced', 'record replacement of'],
  ['acquit', 'record acquital of'],
]);

export const fmadm: Program = (machine, [verb = '', ...operands]) => {
  const { cases, modules } = machine.faults;
  if (verb === 'faulty' && operands.length === 0) return { stdout: cases.map((fault) => fault.text).join('') };
  if (verb === 'config') return { stdout: modules };
  const action = REPAIRS.get(verb);
  if (!action) return undefined;
  const fault = cases.find(({ part, uuid }) => operands.every((operand) => operand === part || operand === uuid));
  if (!fault) return failure(`fmadm: failed to ${action} ${operands[0]}: specified resource is not known to be faulty`);
  close(machine, fault);
  // fmd passes a repair on to SMF and to ZFS.
  const { service, disk } = fault;
  if (service) svcadm(smfOf(machine), ['clear', service]);
  const pool = machine.pools.find((one) => leavesOf(one).some(({ name }) => name === disk));
  if (pool && disk) zpool(machine, ['clear', pool.name, disk], '');
  return {};
};

/** The error reports are all from the last hour, so any span that solops asks for has them. */
export const fmdump: Program = ({ faults, errorReports }, args) => {
  if (args.length === 0) return { stdout: faults.history };
  return args[0] === '-eV' ? { stdout: ERROR_LOG_HEADING + errorReports } : undefined;
};

/** A service's case ends when the service leaves maintenance. */
export function closeServiceCases(machine: DemoMachine): void {
  for (const fault of machine.faults.cases) {
    const instances = fault.service === undefined ? undefined : instancesOf(machine.repository, fault.service);
    if (instances?.every(({ state }) => state !== 'maintenance')) close(machine, fault);
  }
}

function close({ faults, now }: DemoMachine, fault: OpenCase): void {
  const start = `${longTime(now).slice(4, 19)}.0000 ${fault.uuid}`;
  faults.cases = faults.cases.filter((other) => other !== fault);
  faults.history += text([`${start} FMD-8000-4M Repaired`, `${start} FMD-8000-6U Resolved`]);
}
