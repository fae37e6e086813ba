/** @import { Answer, Instance, Machine } from './repository.mjs' */
import { refreshSnapshot } from './groups.mjs';
import { failure, instancesOf, isUp, matching } from './repository.mjs';
import { logEvent, moveTo, setEnabled, settle, stop, stopDependents } from './startd.mjs';

const OPTIONS = new Map([
  ['enable', 'rst'],
  ['disable', 'st'],
  ['restart', ''],
  ['refresh', ''],
  ['clear', ''],
]);

/** Exit 0 says only that the request was taken. @type {(machine: Machine, args: string[]) => Answer} */
export function svcadm(machine, [verb = '', ...rest]) {
  const flags = [...rest.filter((word) => word.startsWith('-')).join('')].filter((letter) => letter !== '-');
  const operands = rest.filter((word) => !word.startsWith('-'));
  const allowed = OPTIONS.get(verb);
  if (allowed === undefined || operands.length === 0 || flags.some((flag) => !allowed.includes(flag))) {
    return failure('Usage: svcadm [-v] [cmd [args ... ]]', 2);
  }
  for (const pattern of operands) {
    const [instance, another] = matching(machine.repository, pattern);
    if (!instance) return failure(`svcadm: Pattern '${pattern}' doesn't match any instances`);
    if (another) return failure('svcadm: Partial FMRI matches multiple instances');
    if (machine.repository.denied) return failure(`svcadm: ${instance.fmri}: Permission denied.`);
    if (verb === 'clear' && instance.state !== 'maintenance' && instance.state !== 'degraded') {
      return failure(`svcadm: Instance "${instance.fmri}" is not in a maintenance or degraded state.`);
    }
    if (verb === 'enable' || verb === 'disable') {
      const chosen = flags.includes('r') ? withRequirements(machine, instance) : [instance];
      for (const one of chosen) setEnabled(machine, one, verb === 'enable', flags.includes('t'));
    } else if (!machine.repository.stalled) {
      act(machine, verb, instance);
    }
  }
  if (!machine.repository.stalled) settle(machine);
  return {};
}

/** @type {(machine: Machine, verb: string, instance: Instance) => void} */
function act(machine, verb, instance) {
  if (verb === 'restart') stop(machine, instance, 'service restarting');
  if (verb === 'clear') {
    logEvent(machine, instance, 'Leaving maintenance because clear requested.');
    moveTo(machine, instance, instance.state === 'degraded' ? 'online' : 'offline');
  }
  if (verb === 'refresh') {
    refreshSnapshot(machine.repository, instance.fmri);
    logEvent(machine, instance, 'Rereading configuration.');
    if (!isUp(instance)) return;
    if (instance.refreshFails) logEvent(machine, instance, 'Method "refresh" exited with status 1.');
    stopDependents(machine, instance, ['refresh']);
  }
}

/** @type {(machine: Machine, instance: Instance) => Set<Instance>} */
function withRequirements({ repository }, instance) {
  const found = new Set([instance]);
  for (const { restarter, dependencies } of found) {
    const required = dependencies.filter(
      ({ grouping, targets }) => grouping === 'require_all' || (grouping === 'require_any' && targets.length === 1),
    );
    for (const target of [restarter, ...required.flatMap((one) => one.targets)]) {
      const [only, another] = instancesOf(repository, target);
      if (only && !another) found.add(only);
    }
  }
  return found;
}
