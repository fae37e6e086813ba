import { hostCommand, solopsCommand } from '../../host/origin.js';
import type { Plan, ReadBack } from '../../host/plan.js';
import { changeStep } from '../../host/plan.js';
import { operand } from '../../host/quote.js';
import { serviceFmriOf, shortName } from '../fmri.js';
import { findInstance, graphOf } from '../graph.js';
import { isRunning, type Services } from '../model.js';
import { afterBoot, consequencesOfStopping, type ServiceTarget } from './consequences.js';
import { backupStep, refuseLegacy, SERVICE_PLAN, svcadmStep } from './plan.js';
import { readServicesBack, stillIn } from './read-back.js';

/** Deletes an instance, and its service too if it has no other. It never forces: svccfg refuses what still runs. */
export function planDelete(target: ServiceTarget): Plan {
  const { host, services, service } = target;
  refuseLegacy(service);
  const { fmri } = service;
  // A line that was not understood may have been another instance.
  const isLast = services.warnings.length === 0 && graphOf(services).instancesOf(serviceFmriOf(fmri)).length === 1;
  const toDelete = isLast ? serviceFmriOf(fmri) : fmri;
  const mustStop = isRunning(service) || service.transitioning;
  const judge = (now: Services, saved: string[]): ReadBack => {
    const left = findInstance(now, fmri);
    if (left && left.state !== 'absent') return stillIn(left);
    const remains = left ? ['svcs still lists an empty instance, because another manifest names it.'] : [];
    return {
      state: 'done',
      message: `${toDelete} is deleted.`,
      details: [...remains, ...undo(target, toDelete, saved)],
    };
  };
  return {
    ...SERVICE_PLAN,
    title: `Delete ${toDelete}`,
    confirmWord: shortName(fmri),
    steps: [
      backupStep(host, fmri),
      ...(mustStop ? [svcadmStep('disable', fmri, 's')] : []),
      changeStep(['svccfg', 'delete', operand(toDelete, 'service')]),
    ],
    consequences: [
      ...consequencesOfStopping(target),
      `${mustStop ? 'It stops, and its' : 'Its'} configuration is removed. An export is kept on this machine.`,
      ...(isLast ? [] : [`${serviceFmriOf(fmri)} stays, with any other instances.`]),
      ...(service.manifests.length > 0
        ? [`No file is removed: Solaris masks what ${service.manifests.join(' and ')} defined.`]
        : []),
      ...afterBoot(host),
    ],
    readBack: (current, run) => readServicesBack(current, services, (now) => judge(now, run.saved), [fmri]),
    afterFailure: async (_host, { results }) =>
      mustStop && results.length > 1
        ? [`It is not deleted, but may be disabled: ${solopsCommand(host.origin, 'service', 'enable', fmri)}`]
        : [],
  };
}

/** On Solaris 11, `delcust` without -M, or on the service of a deleted instance, would wipe its siblings' settings. */
function undo({ host, service }: ServiceTarget, deleted: string, [saved]: string[]): string[] {
  if (host.facts.platform === 'solaris11' && service.manifests.length > 0) {
    const unmask = hostCommand(host.origin, { argv: ['svccfg', '-s', deleted, 'delcust', '-M'], privileged: true });
    const settings = saved
      ? [`Settings that were made on the host do not come back with it. They are in ${saved}.`]
      : [];
    return [`To bring it back, lift the mask: ${unmask}`, ...settings];
  }
  return saved ? [`To bring it back: ${solopsCommand(host.origin, 'import', saved)}`] : [];
}
