import { hostCommand, solopsCommand } from '../../host/origin.js';
import type { Plan, ReadBack } from '../../host/plan.js';
import { changeStep } from '../../host/plan.js';
import { operand } from '../../host/quote.js';
import { serviceFmriOf, shortName } from '../fmri.js';
import { findInstance, graphOf } from '../graph.js';
import { isRunning, type Service, type Services } from '../model.js';
import { afterBoot, consequencesOfStopping, type ServiceSet, type ServiceTarget, setOf } from './consequences.js';
import { backupStep, refuseLegacy, SERVICE_PLAN, svcadmStep, titleOf } from './plan.js';
import { combineVerdicts, describeEach, readServicesBack, stillIn } from './read-back.js';

export function planDelete(target: ServiceTarget): Plan {
  return planDeleteAll(setOf(target));
}

/** Deletes instances, and each service that is left with none. It never forces: svccfg refuses what still runs. */
export function planDeleteAll(set: ServiceSet): Plan {
  const { host, services, chosen } = set;
  for (const service of chosen) refuseLegacy(service);
  const fmris = chosen.map(({ fmri }) => fmri);
  const toDelete = [...new Set(fmris.map((fmri) => entityToDelete(set, fmri)))];
  const toStop = chosen.filter(mustStop);
  // An export holds a whole service, so one serves for all of its instances.
  const exported = [...new Set(fmris.map(serviceFmriOf))];
  const judge = (now: Services, saved: string[], service: Service): ReadBack => {
    const left = findInstance(now, service.fmri);
    if (left && left.state !== 'absent') return stillIn(left);
    const remains = left ? ['svcs still lists an empty instance, because another manifest names it.'] : [];
    const deleted = entityToDelete(set, service.fmri);
    const copy = saved[exported.indexOf(serviceFmriOf(service.fmri))];
    return {
      state: 'done',
      message: `${deleted} is deleted.`,
      details: [...remains, ...undo({ host, services, service }, deleted, copy)],
    };
  };
  const judgeAll = (now: Services, saved: string[]) =>
    combineVerdicts(chosen.map((service) => ({ fmri: service.fmri, verdict: judge(now, saved, service) })));
  const [only] = chosen.length === 1 ? fmris : [];
  return {
    ...SERVICE_PLAN,
    title: only ? `Delete ${toDelete[0]}` : titleOf('Delete', chosen),
    confirmWord: only ? shortName(only) : `delete ${chosen.length}`,
    steps: [
      ...exported.map((fmri) => backupStep(host, fmri)),
      ...toStop.map(({ fmri }) => svcadmStep('disable', fmri, 's')),
      ...toDelete.map((entity) => changeStep(['svccfg', 'delete', operand(entity, 'service')])),
    ],
    consequences: consequencesOfDeleting(
      set,
      exported.filter((fmri) => !toDelete.includes(fmri)),
    ),
    readBack: (current, run) => readServicesBack(current, services, (now) => judgeAll(now, run.saved), fmris),
    afterFailure: async (current, { results }) => {
      if (results.length <= exported.length) return [];
      if (!only) return describeEach(current, fmris);
      return toStop.length > 0
        ? [`It is not deleted, but may be disabled: ${solopsCommand(host.origin, 'service', 'enable', only)}`]
        : [];
    },
  };
}

function mustStop(service: Service): boolean {
  return isRunning(service) || service.transitioning;
}

/** The instance, or its service if every instance of that is chosen. */
function entityToDelete({ services, chosen }: ServiceSet, fmri: string): string {
  const instances = graphOf(services).instancesOf(serviceFmriOf(fmri));
  // A line that was not understood may have been another instance.
  const leavesNone =
    services.warnings.length === 0 && instances.every((one) => chosen.some((other) => other.fmri === one.fmri));
  return leavesNone ? serviceFmriOf(fmri) : fmri;
}

function consequencesOfDeleting(set: ServiceSet, staying: string[]): string[] {
  const { host, chosen } = set;
  const stops = chosen.some(mustStop);
  const removal =
    chosen.length === 1
      ? `${stops ? 'It stops, and its' : 'Its'} configuration is removed. An export is kept on this machine.`
      : `${stops ? 'They stop, and their' : 'Their'} configuration is removed. An export of each is kept on this machine.`;
  const manifests = [...new Set(chosen.flatMap((service) => service.manifests))];
  return [
    ...consequencesOfStopping(set),
    removal,
    ...staying.map((fmri) => `${fmri} stays, with any other instances.`),
    ...(manifests.length > 0 ? [`No file is removed: Solaris masks what ${manifests.join(' and ')} defined.`] : []),
    ...afterBoot(host),
  ];
}

/** On Solaris 11, `delcust` without -M, or on the service of a deleted instance, would wipe its siblings' settings. */
function undo({ host, service }: ServiceTarget, deleted: string, saved: string | undefined): string[] {
  if (host.facts.platform === 'solaris11' && service.manifests.length > 0) {
    const unmask = hostCommand(host.origin, { argv: ['svccfg', '-s', deleted, 'delcust', '-M'], privileged: true });
    const settings = saved
      ? [`Settings that were made on the host do not come back with it. They are in ${saved}.`]
      : [];
    return [`To bring it back, lift the mask: ${unmask}`, ...settings];
  }
  return saved ? [`To bring it back: ${solopsCommand(host.origin, 'import', saved)}`] : [];
}
