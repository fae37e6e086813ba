import type { Host } from '../../host/host.js';
import type { Plan, PlanRun, ReadBack, Step } from '../../host/plan.js';
import { changeStep } from '../../host/plan.js';
import { operand } from '../../host/quote.js';
import type { CommandResult } from '../../host/runner.js';
import { SolopsError } from '../../text/errors.js';
import { counted } from '../../text/format.js';
import { exportCommand } from '../commands.js';
import { serviceFmriOf, shortName } from '../fmri.js';
import { findInstance } from '../graph.js';
import type { Service, Services } from '../model.js';
import { listed, type ServiceSet } from './consequences.js';
import { combineVerdicts, describeEach, type InstanceVerdict, readServicesBack } from './read-back.js';

/** What every plan for a service has. The wait is the usual timeout of a start method. */
export const SERVICE_PLAN = { profile: 'Service Management', settleMs: 60_000 };

export interface Reading {
  host: Host;
  run: PlanRun;
  now: Services;
  service: Service;
  /** What the change's `note` printed. */
  noted: CommandResult | undefined;
}

/** One instance's part of a plan. */
export interface InstanceChange {
  /** Reads how things stand before the change, for `judge` to compare with. */
  note?: Step;
  /** There is none if the instance is as it should be already. */
  step?: Step;
  /** Whether a reading shows the change as made. */
  judge(reading: Reading): ReadBack | Promise<ReadBack>;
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

/** `Enable svc:/site/db:default`, or `Enable 2 services: site/db, site/web`. */
export function titleOf(verb: string, chosen: { fmri: string }[], ending = ''): string {
  const fmris = chosen.map(({ fmri }) => fmri);
  if (fmris.length === 1) return `${verb} ${fmris[0]}${ending}`;
  return `${verb} ${counted(fmris.length, 'service')}${ending}: ${listed(fmris)}`;
}

/** One plan for the changes to some instances. It is done only when a reading shows every one of them as made. */
export function instancesPlan(
  { services, chosen }: ServiceSet,
  parts: Pick<Plan, 'title' | 'consequences'>,
  changeOf: (service: Service) => InstanceChange,
): Plan {
  for (const service of chosen) refuseLegacy(service);
  const changes = chosen.map((service) => ({ fmri: service.fmri, ...changeOf(service) }));
  const fmris = changes.map(({ fmri }) => fmri);
  // Every note comes before any change, since a change to one instance can restart another.
  const steps = [...changes.flatMap(({ note }) => note ?? []), ...changes.flatMap(({ step }) => step ?? [])];
  const judgeAll = async (host: Host, run: PlanRun, now: Services) => {
    const verdicts: InstanceVerdict[] = [];
    for (const { fmri, note, judge } of changes) {
      const service = findInstance(now, fmri);
      const noted = note && run.results[steps.indexOf(note)];
      const gone: ReadBack = { state: 'failed', message: `${fmri} is gone.` };
      verdicts.push({ fmri, verdict: service ? await judge({ host, run, now, service, noted }) : gone });
    }
    return combineVerdicts(verdicts);
  };
  return {
    ...SERVICE_PLAN,
    ...parts,
    steps,
    readBack: (host, run) => readServicesBack(host, services, (now) => judgeAll(host, run, now), fmris),
    ...(fmris.length > 1 && { afterFailure: (host: Host) => describeEach(host, fmris) }),
  };
}

const NOTICE_MS = 5000;
const firstAsked = new WeakMap<PlanRun, number>();

/** Whether svc.startd may simply not have noticed the request yet. */
export function isEarly(run: PlanRun): boolean {
  const since = firstAsked.get(run) ?? Date.now();
  firstAsked.set(run, since);
  return Date.now() - since < NOTICE_MS;
}
