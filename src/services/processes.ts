import { STARTD } from './fmri.js';
import { isRunByStartd, type Service, type Services } from './model.js';
import type { SvcsOutput } from './parse/svcs.js';

/** svc.startd abandons the contract of a transient service (method.c), and inetd's services run only on demand. */
export function shouldHaveProcess(service: Service): boolean {
  const { state, transitioning, contractIds } = service;
  return state === 'online' && !transitioning && contractIds.length > 0 && isRunByStartd(service);
}

/** The FMRIs of the instances that are online with an empty contract. None, unless the listing can be trusted. */
export function findEmptyContracts({ services }: Services, listing: SvcsOutput): Set<string> {
  const emptyRows = listing.services.filter(
    ({ state, transitioning, processes }) => state === 'online' && !transitioning && processes.length === 0,
  );
  const listedEmpty = new Set(emptyRows.map(({ fmri }) => fmri));
  const empty = services.filter((one) => shouldHaveProcess(one) && listedEmpty.has(one.fmri)).map(({ fmri }) => fmri);
  // svcs.c silently leaves out the processes that the user may not see. svc.startd is certainly running.
  const showsNone = listing.services.every(({ processes }) => processes.length === 0);
  const isHidden = empty.includes(STARTD) || (showsNone && empty.length > 1);
  return new Set(isHidden || listing.warnings.length > 0 ? [] : empty);
}
