import { solopsCommand } from '../../host/origin.js';
import type { Plan } from '../../host/plan.js';
import { SolopsError } from '../../text/errors.js';
import { reasonOf } from '../advice.js';
import { detailsCommand } from '../commands.js';
import { shortName } from '../fmri.js';
import { isDisabled, isGoal, isRunning, type Service } from '../model.js';
import { findRootCauses, traceRootCauses } from '../root-cause.js';
import {
  afterBoot,
  consequencesOfRestarting,
  consequencesOfStarting,
  consequencesOfStopping,
  listed,
  type ServiceSet,
  type ServiceTarget,
  sayOf,
  setOf,
  subjectOf,
  subjectOfAll,
} from './consequences.js';
import { enabledWith } from './impact.js';
import { instancesPlan, isEarly, refuseLegacy, svcadmStep, titleOf } from './plan.js';
import { describeState, failureOf, hasMoved, hasMovedSince, judgeRunning, stillIn } from './read-back.js';

export interface EnableOptions {
  /** Until the next boot. */
  temporary?: boolean;
  /** Also what it depends on. */
  recursive?: boolean;
}

export type DisableOptions = Pick<EnableOptions, 'temporary'>;

const GOAL_RECOVERS = 'is a goal service: it leaves maintenance by itself once its dependencies run, and not before.';
const UNTIL_BOOT = ' until the next boot';

export function planEnable(target: ServiceTarget, options: EnableOptions = {}): Plan {
  return planEnableAll(setOf(target), options);
}

export function planDisable(target: ServiceTarget, options: DisableOptions = {}): Plan {
  return planDisableAll(setOf(target), options);
}

export function planRestart(target: ServiceTarget): Plan {
  return planRestartAll(setOf(target));
}

export function planClear(target: ServiceTarget): Plan {
  return planClearAll(setOf(target));
}

export function planEnableAll(set: ServiceSet, { temporary = false, recursive = false }: EnableOptions = {}): Plan {
  const { host, services, chosen } = set;
  const requiredBy = (these: Service[]) => (recursive ? enabledWith(services, these) : []);
  const isSo = (service: Service) =>
    service.enabled === true &&
    (temporary || !service.temporary) &&
    isRunning(service) &&
    requiredBy([service]).length === 0;
  const changing = chosen.filter((service) => !isSo(service));
  const others = requiredBy(chosen);
  const starting = [...chosen.filter(isDisabled), ...others];
  const stuck = (service: Service) =>
    `${subjectOf(set, service)} ${isGoal(service) ? GOAL_RECOVERS : 'is in maintenance, which enabling does not end: clear it.'}`;
  const disabledAtBoot = temporary ? chosen.filter(isDisabled) : [];
  const effects = [
    ...consequencesOfStarting(set, [...changing, ...others]),
    ...sayOf(others, (count) => `Also enables ${count}`),
    ...changing.filter(({ state }) => state === 'maintenance').map(stuck),
    ...changing.flatMap((service) => (isRunning(service) ? [] : obstacles(set, service, starting))),
    ...changing.flatMap((service) => released(set, service)),
    ...afterBoot(host, ...disabledAtBoot.map((one) => `${subjectOf(set, one)} is disabled again at the next boot.`)),
  ];
  const already = chosen.filter(isSo).map((service) => `${describeState(service)} already.`);
  const parts = {
    title: titleOf('Enable', chosen, temporary ? UNTIL_BOOT : ''),
    consequences: changing.length > 0 ? [...effects, ...already] : already,
  };
  const flags = `${recursive ? 'r' : ''}${temporary ? 't' : ''}`;
  return instancesPlan(set, parts, (service) => ({
    step: isSo(service) ? undefined : svcadmStep('enable', service.fmri, flags),
    judge: ({ host, now, service: current }) => judgeRunning(host, now, current),
  }));
}

export function planDisableAll(set: ServiceSet, { temporary = false }: DisableOptions = {}): Plan {
  const { host, chosen } = set;
  const isSo = (service: Service) =>
    isDisabled(service) && service.enabled === false && (temporary || !service.temporary);
  const lasting = temporary ? 'This lasts until the next boot.' : `${subjectOfAll(set)} stays disabled after a boot.`;
  const effects = [...consequencesOfStopping(set, { untilBoot: temporary }), ...afterBoot(host, lasting)];
  const already = chosen.filter(isSo).map(({ fmri }) => `${fmri} is disabled already.`);
  const parts = {
    title: titleOf('Disable', chosen, temporary ? UNTIL_BOOT : ''),
    consequences: chosen.every(isSo) ? already : [...effects, ...already],
  };
  return instancesPlan(set, parts, (service) => ({
    step: isSo(service) ? undefined : svcadmStep('disable', service.fmri, temporary ? 't' : ''),
    judge: ({ host, now, service: current }) => {
      if (isDisabled(current)) return { state: 'done', message: `${current.fmri} is disabled.` };
      const stopFailed = current.state === 'maintenance' && service.state !== 'maintenance';
      return stopFailed ? failureOf(host, now, current) : stillIn(current);
    },
  }));
}

/** A service is online before as well as after, so a first step notes since when. */
export function planRestartAll(set: ServiceSet): Plan {
  const { chosen } = set;
  requireOfEach(set, isRunning, 'and svcadm restarts only what is running');
  const consequences = [
    ...chosen.flatMap((service) => obstacles(set, service)),
    ...consequencesOfRestarting(set, 'stop'),
    `${subjectOfAll(set)} stops, and is then started again.`,
  ];
  return instancesPlan(set, { title: titleOf('Restart', chosen), consequences }, ({ fmri }) => ({
    note: { command: detailsCommand(fmri) },
    step: svcadmStep('restart', fmri),
    judge: async ({ host, now, service: current, noted }) => {
      const verdict = await judgeRunning(host, now, current);
      if (verdict.state !== 'done') return verdict;
      if (!hasMovedSince(noted, current)) {
        return { state: 'pending', message: `${describeState(current)}, but shows no sign of having restarted.` };
      }
      return { state: 'done', message: `${current.fmri} restarted, and is ${current.state}.` };
    },
  }));
}

export function planClearAll(set: ServiceSet): Plan {
  const { chosen } = set;
  requireOfEach(set, ({ state }) => state === 'maintenance' || state === 'degraded', 'so there is nothing to clear');
  const starting = chosen.filter(({ state }) => state === 'maintenance');
  const degraded = chosen.filter(({ state }) => state === 'degraded');
  const retried = starting.filter((service) => !isGoal(service));
  const these = chosen.length === 1 ? 'it' : listed(retried.map(({ fmri }) => fmri));
  const consequences = [
    ...consequencesOfStarting(set, starting),
    ...starting.flatMap((service) =>
      obstacles(
        set,
        service,
        starting.filter((one) => one.enabled !== false),
      ),
    ),
    ...starting.filter(isGoal).map((service) => `${subjectOf(set, service)} ${GOAL_RECOVERS}`),
    ...(retried.length > 0
      ? [
          `SMF starts ${these} again. If the cause is still there, ${retried.length === 1 ? 'it' : 'a service'} goes back into maintenance.`,
        ]
      : []),
    ...starting.flatMap((service) => released(set, service)),
    ...degraded.map((service) => `${subjectOf(set, service)} is marked as online, without a restart.`),
  ];
  return instancesPlan(set, { title: titleOf('Clear', chosen), consequences }, (service) => ({
    step: svcadmStep('clear', service.fmri),
    judge: ({ host, run, now, service: current }) => {
      if (isDisabled(current)) return { state: 'done', message: `${current.fmri} is cleared, and disabled.` };
      if (current.state !== service.state) return judgeRunning(host, now, current);
      const mayBeUnnoticed = current.transitioning || (!hasMoved(service, current) && isEarly(run));
      return mayBeUnnoticed ? stillIn(current) : failureOf(host, now, current);
    },
  }));
}

/** What would keep it from starting. A running service can have lost a dependency without noticing. */
function obstacles(set: ServiceSet, service: Service, alsoStarting: Service[] = []): string[] {
  const { services } = set;
  const asWaiting = (one: Service): Service => ({
    ...one,
    state: 'offline',
    transitioning: false,
    enabled: true,
    reasons: [],
  });
  const waiting = asWaiting(service);
  const afterwards = (one: Service) => (alsoStarting.includes(one) ? asWaiting(one) : one);
  const after = {
    ...services,
    services: services.services.map((one) => (one === service ? waiting : afterwards(one))),
  };
  return traceRootCauses(after, waiting)
    .filter(({ cause }) => cause.kind !== 'unexplained' && cause.kind !== 'transition')
    .map(({ cause }) => `${subjectOf(set, service)} will stay offline because of ${cause.fmri}. ${reasonOf(cause)}`);
}

function released({ services, chosen }: ServiceSet, service: Service): string[] {
  const cause = findRootCauses(services).find((one) => one.service === service && one.kind !== 'excluded');
  const heldUp = cause?.heldUp.map((fmri) => ({ fmri })) ?? [];
  const name = chosen.length === 1 ? 'it' : shortName(service.fmri);
  return sayOf(heldUp, (count) => `Once online, ${name} no longer holds up ${count}`);
}

/** Refuses the whole plan if svcadm would do nothing to some of the chosen, and names them all. */
function requireOfEach({ host, chosen }: ServiceSet, isPossible: (service: Service) => boolean, why: string): void {
  for (const service of chosen) refuseLegacy(service);
  const refused = chosen.filter((service) => !isPossible(service));
  if (refused.length === 0) return;
  const help = refused
    .filter((service) => !isRunning(service))
    .map(({ fmri }) => `\`${solopsCommand(host.origin, 'service', 'why', fmri)}\` says what to do.`);
  if (chosen.length > 1) help.unshift('Nothing was changed, for any of the services.');
  throw new SolopsError(`${refused.map(describeState).join(', ')}, ${why}`, { help: help.join('\n') || undefined });
}
