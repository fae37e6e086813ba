import { serviceFmriOf } from '../../../services/fmri.js';
import type { Services } from '../../../services/model.js';
import { memoLast } from '../../data/memo.js';
import { Completion } from '../../widgets/completion.js';

/** Completes the names of a host's services, from its latest reading. */
export function serviceCompletion(current: () => Services | undefined): Completion {
  const matching = memoLast(servicesMatching);
  return new Completion((word) => matching(current(), word));
}

/** The instances that contain a typed word. Exact names come first, then those with a part that starts with it. */
function servicesMatching(services: Services | undefined, word: string): string[] {
  if (/^(?:\/|file:)/.test(word)) return [];
  const fmris = (services?.services ?? []).map(({ fmri }) => fmri).filter((fmri) => fmri.startsWith('svc:/'));
  const whole = `svc:/${word.replace(/^svc:\//, '')}`;
  if (fmris.some((fmri) => fmri === whole || serviceFmriOf(fmri) === whole)) return [];
  const typed = word.toLowerCase();
  const holding = fmris.filter((fmri) => fmri.toLowerCase().includes(typed)).sort();
  const startingWith = (start: string) => holding.filter((fmri) => fmri.toLowerCase().includes(start));
  return [
    ...new Set([
      ...startingWith(`/${typed}:`),
      ...startingWith(`svc:/${typed}`),
      ...startingWith(`/${typed}`),
      ...holding,
    ]),
  ];
}
