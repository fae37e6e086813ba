import type { Host } from '../../host/host.js';
import type { Plan, PlanRun, ReadBack, Step } from '../../host/plan.js';
import { changeStep } from '../../host/plan.js';
import { operand } from '../../host/quote.js';
import { SolopsError } from '../../text/errors.js';
import { exportCommand } from '../commands.js';
import { serviceFmriOf, shortName } from '../fmri.js';
import { findInstance } from '../graph.js';
import type { Service, Services } from '../model.js';
import type { ServiceTarget } from './consequences.js';
import { readServicesBack } from './read-back.js';

/** What every plan for a service has. The wait is the usual timeout of a start method. */
export const SERVICE_PLAN = { profile: 'Service Management', settleMs: 60_000 };

export interface Reading {
  host: Host;
  run: PlanRun;
  now: Services;
  service: Service;
}

export function svcadmStep(verb: string, fmri: string, flags = ''): Step {
  return changeStep(['svcadm', verb, ...(flags ? [`-${flags}`] : []), operand(fmri, 'service')]);
}

/** Keeps a service's definition. Without `-a`, which early Solaris 10 lacks, protected values would be left out. */
export function backupStep(host: Host, fmri: string): Step {
  const command = exportCommand(fmri, { withProtected: host.facts.platform !== 'solaris10' });
  return { command: { ...command, privileged: true }, saveAs: `${fileNameOf(fmri)}.xml` };
}

/** `site-db` for `svc:/site/db:default`. */
export function fileNameOf(fmri: string): string {
  return shortName(serviceFmriOf(fmri)).replace(/[^\w.-]/g, '-');
}

export function refuseLegacy({ fmri }: Service): void {
  if (!fmri.startsWith('lrc:')) return;
  throw new SolopsError(`${fmri} is a legacy rc script, which SMF does not manage`, {
    help: 'Run the script itself, with start or stop.',
  });
}

/** A plan for one instance. `judge` says whether a reading shows the change as made. */
export function instancePlan(
  { services, service }: ServiceTarget,
  parts: Pick<Plan, 'title' | 'steps' | 'consequences'>,
  judge: (reading: Reading) => ReadBack | Promise<ReadBack>,
): Plan {
  refuseLegacy(service);
  const { fmri } = service;
  const readBack = (host: Host, run: PlanRun) => {
    const judgeInstance = (now: Services): ReadBack | Promise<ReadBack> => {
      const current = findInstance(now, fmri);
      return current ? judge({ host, run, now, service: current }) : { state: 'failed', message: `${fmri} is gone.` };
    };
    return readServicesBack(host, services, judgeInstance, [fmri]);
  };
  return { ...SERVICE_PLAN, ...parts, readBack };
}

const NOTICE_MS = 5000;
const firstAsked = new WeakMap<PlanRun, number>();

/** Whether svc.startd may simply not have noticed the request yet. */
export function isEarly(run: PlanRun): boolean {
  const since = firstAsked.get(run) ?? Date.now();
  firstAsked.set(run, since);
  return Date.now() - since < NOTICE_MS;
}
