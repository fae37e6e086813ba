import { shellQuote } from '../host/quote.js';
import { pathOfFileFmri } from './fmri.js';
import type { RootCause } from './root-cause.js';

export interface NextStep {
  advice: string;
  /** A change that solops can make, once the advice has been followed. */
  action?: { verb: 'clear' | 'enable' | 'disable' | 'refresh'; fmri: string };
}

/** The reason in one sentence or a few: svcs's own where it gave one. */
export function reasonOf(cause: RootCause): string {
  const { kind, service, state } = cause;
  if (kind === 'excluded') {
    const presence = cause.service || !cause.fmri.startsWith('file:') ? `is ${state}` : 'exists';
    return `It ${presence}, and a service that excludes it cannot start.`;
  }
  if (kind === 'cycle') return 'It is on a dependency cycle, so it waits for itself.';
  if (service && service.reasons.length > 0) return service.reasons.join(' ');
  switch (kind) {
    case 'maintenance':
      return 'It is in maintenance.';
    case 'degraded':
      return 'It is running, but degraded.';
    case 'disabled':
      return service?.temporary ? 'It is disabled until the next boot.' : 'It is disabled.';
    case 'transition':
      return `It is on its way from ${state} to ${service?.nextState ?? 'another state'}.`;
    case 'absent-file':
      return `The file ${pathOfFileFmri(cause.fmri)} does not exist.`;
    case 'absent-service':
      return state === 'incomplete' ? 'It is incomplete: no manifest defines it.' : 'There is no such service.';
    case 'unexplained':
      if (state === 'unknown') return 'svcs does not know its state.';
      return service?.dependencies
        ? `It is ${state}, though nothing that it depends on is missing.`
        : `It is ${state}.`;
  }
}

export function nextStepFor(cause: RootCause): NextStep {
  const { fmri, service } = cause;
  const [waiter] = cause.heldUp;
  if (cause.cycle || cause.kind === 'cycle') {
    const advice = 'Remove one dependency of the cycle from its manifest, and import that.';
    return cause.state === 'maintenance' ? { advice, action: { verb: 'clear', fmri } } : { advice };
  }
  switch (cause.kind) {
    case 'maintenance':
      return { advice: 'Fix what its log complains of, then clear it.', action: { verb: 'clear', fmri } };
    case 'degraded':
      return { advice: 'Read its log, and clear it once it is well again.', action: { verb: 'clear', fmri } };
    case 'disabled':
      return { advice: 'Enable it, if it is meant to run.', action: { verb: 'enable', fmri } };
    case 'transition':
      return { advice: 'Wait for its method to end. If that takes too long, read its log.' };
    case 'absent-file': {
      const advice = `Create ${pathOfFileFmri(fmri)}, then refresh what needs it: SMF does not watch files.`;
      return waiter ? { advice, action: { verb: 'refresh', fmri: waiter } } : { advice };
    }
    case 'absent-service':
      return { advice: 'Install or import it, or remove the dependency on it.' };
    case 'excluded':
      if (!service) return { advice: 'Remove it, or disable the service that excludes it.' };
      return { advice: 'Only one of the two can run: disable the one that you do not want.' };
    case 'unexplained':
      if (service?.dependencies?.some(({ targets }) => targets.some((target) => target.fmri.startsWith('file:')))) {
        const advice = 'If a file that it needs appeared only lately, refresh it: SMF does not watch files.';
        return { advice, action: { verb: 'refresh', fmri } };
      }
      return { advice: `Read its log, and what \`svcs -xv ${shellQuote(fmri)}\` says.` };
  }
}

/** The next step as one line, with the command that takes it. */
export function describeNextStep({ advice, action }: NextStep): string {
  return action ? `${advice} (solops service ${action.verb} ${shellQuote(action.fmri)})` : advice;
}
