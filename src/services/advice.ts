import { hostCommand, type Origin, originInZone, solopsCommand } from '../host/origin.js';
import { formatDuration } from '../text/format.js';
import { isFileFmri, pathOfFileFmri } from './fmri.js';
import { isGoal, type RestartLoop } from './model.js';
import type { RootCause } from './root-cause.js';

export interface NextStep {
  advice: string;
  /** A change that solops can make, once the advice has been followed. */
  action?: { verb: 'clear' | 'enable' | 'disable' | 'refresh'; fmri: string };
  /** A command to paste, which makes that change or shows more. It names the host, the zone and the elevation. */
  command?: string;
}

/** Where an instance is: how its host was reached, and the zone that saved output gave it. */
export interface Whereabouts {
  origin: Origin | undefined;
  zone: string | null;
}

type Verb = NonNullable<NextStep['action']>['verb'] | 'why' | 'log' | 'restart' | 'explain';

/** The reason in one sentence or a few: svcs's own where it gave one. */
export function reasonOf(cause: RootCause): string {
  const { kind, service, state, summary } = cause;
  if (kind === 'excluded') {
    const presence = cause.service || !isFileFmri(cause.fmri) ? `is ${state}` : 'exists';
    return `It ${presence}, and a service that excludes it cannot start.`;
  }
  if (kind === 'cycle') return 'It is on a dependency cycle, so it waits for itself.';
  if (service?.restartLoop) return describeLoop(service.restartLoop);
  if (service?.overdueStartMs) {
    return `Its start method has been running since ${service.since}, for at least ${formatDuration(service.overdueStartMs)}.`;
  }
  if (service && service.reasons.length > 0) return service.reasons.join(' ');
  if (summary) return `It ${summary}`;
  switch (kind) {
    case 'maintenance':
      return 'It is in maintenance.';
    case 'degraded':
      return 'It is running, but degraded.';
    case 'disabled':
      return service?.temporary ? 'It is disabled until the next boot.' : 'It is disabled.';
    case 'transition':
      return `It is on its way from ${state} to ${service?.nextState ?? 'another state'}.`;
    case 'no-process':
      return 'SMF calls it online, but no process is left in its contract.';
    case 'absent-file':
      return `The file ${pathOfFileFmri(cause.fmri)} does not exist.`;
    case 'absent-service':
      return state === 'incomplete' ? 'It is incomplete: no manifest defines it.' : 'There is no such service.';
    default:
      if (state === 'unknown') return 'svcs does not know its state.';
      return service?.dependencies
        ? `It is ${state}, though nothing that it depends on is missing.`
        : `It is ${state}.`;
  }
}

function describeLoop({ restarts, lastFailure }: RestartLoop): string {
  const latest = lastFailure ? ` Its log says: ${lastFailure}.` : '';
  return `It has stopped and been restarted at least ${restarts} times in a row.${latest}`;
}

export function nextStepFor(cause: RootCause, origin?: Origin): NextStep {
  const { fmri, service, zone } = cause;
  const [waiter] = cause.heldUp;
  const suggest = (advice: string, verb: Verb, target = fmri) => ({
    advice,
    command: serviceCommand({ origin, zone }, verb, target),
  });
  const change = (advice: string, verb: 'clear' | 'enable' | 'refresh', target = fmri) => ({
    ...suggest(advice, verb, target),
    action: { verb, fmri: target },
  });
  if (cause.cycle || cause.kind === 'cycle') {
    const advice = 'Remove one dependency of the cycle from its manifest, and import that.';
    return cause.state === 'maintenance' ? change(advice, 'clear') : { advice };
  }
  switch (cause.kind) {
    case 'maintenance':
      if (isGoal(service ?? { fmri, reasons: [] })) {
        return suggest(
          'It is a goal service, and recovers by itself once its dependencies run. Find the one that is down.',
          'explain',
        );
      }
      return change('Fix what its log complains of, then clear it.', 'clear');
    case 'restart-loop':
      return suggest('Fix what its log complains of. SMF keeps restarting it meanwhile.', 'log');
    case 'no-process':
      return suggest('Read its log, then restart it.', 'restart');
    case 'degraded':
      return change('Read its log, and clear it once it is well again.', 'clear');
    case 'disabled':
      if (cause.alternative) {
        return suggest(
          `Leave it disabled: only one of it and ${cause.alternative} may run. Look at that one.`,
          'why',
          cause.alternative,
        );
      }
      return change('Enable it, if it is meant to run.', 'enable');
    case 'transition':
      if (service?.overdueStartMs) {
        return suggest('Its start method is stuck. Find what it is blocked on, from its log and its processes.', 'log');
      }
      return suggest('If its method does not end within a few minutes of starting, read its log.', 'log');
    case 'absent-file': {
      const advice = `Create ${pathOfFileFmri(fmri)}, then refresh what needs it: SMF does not watch files.`;
      return waiter ? change(advice, 'refresh', waiter) : { advice };
    }
    case 'absent-service':
      return { advice: 'Install or import it, or remove the dependency on it.' };
    case 'excluded':
      if (isFileFmri(fmri)) return { advice: 'Remove it, or disable the service that excludes it.' };
      return { advice: 'Only one of the two can run: disable the one that you do not want.' };
    case 'unexplained':
      if (service?.dependencies?.some(({ targets }) => targets.some((target) => isFileFmri(target.fmri)))) {
        return change('If a file that it needs appeared only lately, refresh it: SMF does not watch files.', 'refresh');
      }
      return suggest('Read its log, and what svcs says of it.', 'explain');
  }
}

/** The next step as one line, with the command that takes it. */
export function describeNextStep({ advice, command }: NextStep): string {
  return command ? `${advice} (${command})` : advice;
}

/** A command to paste, for one instance. */
export function serviceCommand({ origin, zone }: Whereabouts, verb: Verb, fmri: string): string {
  const way = originInZone(origin, zone);
  return verb === 'explain'
    ? hostCommand(way, { argv: ['svcs', '-xv', fmri] })
    : solopsCommand(way, 'service', verb, fmri);
}
