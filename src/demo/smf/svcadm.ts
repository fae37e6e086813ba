import { refreshSnapshot } from './groups.js';
import { type Answer, failure, type Instance, instancesOf, isUp, type Machine, matching } from './repository.js';
import { logEvent, moveTo, setEnabled, settle, stop, stopDependents } from './startd.js';

const OPTIONS = new Map([
  ['enable', 'rst'],
  ['disable', 'st'],
  ['restart', ''],
  ['refresh', ''],
  ['clear', ''],
]);

/** Exit 0 says only that the request was taken. */
export function svcadm(machine: Machine, [verb = '', ...rest]: string[]): Answer {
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

function act(machine: Machine, verb: string, instance: Instance): void {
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

function withRequirements({ repository }: Machine, instance: Instance): Set<Instance> {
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
