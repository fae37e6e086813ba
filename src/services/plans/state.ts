import { solopsCommand } from '../../host/origin.js';
import type { Plan } from '../../host/plan.js';
import { SolopsError } from '../../text/errors.js';
import { reasonOf } from '../advice.js';
import { detailsCommand } from '../commands.js';
import { isDisabled, isGoal, isRunning, type Service } from '../model.js';
import { findRootCauses, traceRootCauses } from '../root-cause.js';
import {
  afterBoot,
  consequencesOfRestarting,
  consequencesOfStarting,
  consequencesOfStopping,
  type ServiceTarget,
  sayOf,
} from './consequences.js';
import { enabledWith } from './impact.js';
import { instancePlan, isEarly, refuseLegacy, svcadmStep } from './plan.js';
import { describeState, failureOf, hasMoved, hasMovedSince, judgeRunning, stillIn } from './read-back.js';

export interface EnableOptions {
  /** Until the next boot. */
  temporary?: boolean;
  /** Also what it depends on. */
  recursive?: boolean;
}

export type DisableOptions = Pick<EnableOptions, 'temporary'>;

const GOAL_RECOVERS =
  'It is a goal service: it leaves maintenance by itself once its dependencies run, and not before.';

export function planEnable(target: ServiceTarget, { temporary = false, recursive = false }: EnableOptions = {}): Plan {
  const { host, services, service } = target;
  const others = recursive ? enabledWith(services, service) : [];
  const isSo = service.enabled === true && (temporary || !service.temporary) && isRunning(service) && !others.length;
  const consequences = [
    ...consequencesOfStarting(target, [service, ...others]),
    ...sayOf(others, (count) => `Also enables ${count}`),
    ...(service.state === 'maintenance'
      ? [isGoal(service) ? GOAL_RECOVERS : 'It is in maintenance, which enabling does not end: clear it.']
      : []),
    ...(isRunning(service) ? [] : obstacles(target, others)),
    ...released(target),
    ...afterBoot(host, ...(temporary && isDisabled(service) ? ['It is disabled again at the next boot.'] : [])),
  ];
  const step = svcadmStep('enable', service.fmri, `${recursive ? 'r' : ''}${temporary ? 't' : ''}`);
  return instancePlan(
    target,
    {
      title: `Enable ${service.fmri}${temporary ? ' until the next boot' : ''}`,
      steps: isSo ? [] : [step],
      consequences: isSo ? [`${describeState(service)} already.`] : consequences,
    },
    ({ host, now, service: current }) => judgeRunning(host, now, current),
  );
}

export function planDisable(target: ServiceTarget, { temporary = false }: DisableOptions = {}): Plan {
  const { service } = target;
  const isSo = isDisabled(service) && service.enabled === false && (temporary || !service.temporary);
  const lasting = temporary ? 'This lasts until the next boot.' : 'It stays disabled after a boot.';
  const consequences = [
    ...consequencesOfStopping(target, { untilBoot: temporary }),
    ...afterBoot(target.host, lasting),
  ];
  return instancePlan(
    target,
    {
      title: `Disable ${service.fmri}${temporary ? ' until the next boot' : ''}`,
      steps: isSo ? [] : [svcadmStep('disable', service.fmri, temporary ? 't' : '')],
      consequences: isSo ? [`${service.fmri} is disabled already.`] : consequences,
    },
    ({ host, now, service: current }) => {
      if (isDisabled(current)) return { state: 'done', message: `${current.fmri} is disabled.` };
      const stopFailed = current.state === 'maintenance' && service.state !== 'maintenance';
      return stopFailed ? failureOf(host, now, current) : stillIn(current);
    },
  );
}

/** It is online before as well as after, so the first step notes since when. */
export function planRestart(target: ServiceTarget): Plan {
  const { service } = target;
  if (!isRunning(service)) throw notPossible(target, 'and svcadm restarts only what is running');
  const steps = [{ command: detailsCommand(service.fmri) }, svcadmStep('restart', service.fmri)];
  const consequences = [
    ...obstacles(target),
    ...consequencesOfRestarting(target, 'stop'),
    'It stops, and is then started again.',
  ];
  return instancePlan(target, { title: `Restart ${service.fmri}`, steps, consequences }, async (reading) => {
    const { host, run, now, service: current } = reading;
    const verdict = await judgeRunning(host, now, current);
    if (verdict.state !== 'done') return verdict;
    if (!hasMovedSince(run.results[0], current)) {
      return { state: 'pending', message: `${describeState(current)}, but shows no sign of having restarted.` };
    }
    return { state: 'done', message: `${current.fmri} restarted, and is ${current.state}.` };
  });
}

export function planClear(target: ServiceTarget): Plan {
  const { service } = target;
  if (service.state !== 'maintenance' && service.state !== 'degraded')
    throw notPossible(target, 'so there is nothing to clear');
  const retry = isGoal(service)
    ? GOAL_RECOVERS
    : 'SMF starts it again. If the cause is still there, it goes back into maintenance.';
  const consequences =
    service.state === 'degraded'
      ? ['It is marked as online, without a restart.']
      : [...consequencesOfStarting(target, [service]), ...obstacles(target), retry, ...released(target)];
  const parts = { title: `Clear ${service.fmri}`, steps: [svcadmStep('clear', service.fmri)], consequences };
  return instancePlan(target, parts, ({ host, run, now, service: current }) => {
    if (isDisabled(current)) return { state: 'done', message: `${current.fmri} is cleared, and disabled.` };
    if (current.state !== service.state) return judgeRunning(host, now, current);
    const mayBeUnnoticed = current.transitioning || (!hasMoved(service, current) && isEarly(run));
    return mayBeUnnoticed ? stillIn(current) : failureOf(host, now, current);
  });
}

/** What would keep it from starting. A running service can have lost a dependency without noticing. */
function obstacles({ services, service }: ServiceTarget, alsoEnabled: Service[] = []): string[] {
  const waiting: Service = { ...service, state: 'offline', transitioning: false, enabled: true, reasons: [] };
  const enabled = (one: Service): Service =>
    alsoEnabled.includes(one) ? { ...one, state: 'offline', enabled: true } : one;
  const after = { ...services, services: services.services.map((one) => (one === service ? waiting : enabled(one))) };
  return traceRootCauses(after, waiting)
    .filter(({ cause }) => cause.kind !== 'unexplained' && cause.kind !== 'transition')
    .map(({ cause }) => `It will stay offline because of ${cause.fmri}. ${reasonOf(cause)}`);
}

function released({ services, service }: ServiceTarget): string[] {
  const cause = findRootCauses(services).find((one) => one.service === service && one.kind !== 'excluded');
  const heldUp = cause?.heldUp.map((fmri) => ({ fmri })) ?? [];
  return sayOf(heldUp, (count) => `Once online, it no longer holds up ${count}`);
}

function notPossible({ host, service }: ServiceTarget, why: string): SolopsError {
  refuseLegacy(service);
  const command = solopsCommand(host.origin, 'service', 'why', service.fmri);
  const help = isRunning(service) ? undefined : `\`${command}\` says what to do.`;
  return new SolopsError(`${describeState(service)}, ${why}`, { help });
}
