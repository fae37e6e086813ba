import { setTimeout as sleep } from 'node:timers/promises';
import { type Host, isRecorded } from '../../host/host.js';
import type { ReadBack } from '../../host/plan.js';
import type { CommandResult } from '../../host/runner.js';
import type { Unavailable } from '../../host/source.js';
import { describeNextStep } from '../advice.js';
import { append, findInstance, instancesNamed } from '../graph.js';
import { isDisabled, isRunning, type Service, type Services, stateLabel } from '../model.js';
import { parseSvcsLong } from '../parse/svcs-long.js';
import { loadServices } from '../queries.js';
import { traceRootCauses } from '../root-cause.js';
import { diagnose } from '../why.js';
import { listed } from './consequences.js';

const STEADY_MS = 1000;

export type Judge = (now: Services) => ReadBack | Promise<ReadBack>;

/**
 * Reads the services and judges them. A daemon that dies at once is online for a moment, so success counts only if a
 * second reading, a little later, agrees. `before` is for telling what else changed.
 */
export async function readServicesBack(
  host: Host,
  before: Services,
  judge: Judge,
  watched: string[],
): Promise<ReadBack> {
  const first = await loadServices(host);
  if (first.status !== 'loaded') return unreadable(first);
  const verdict = await judge(first.value);
  if (verdict.state !== 'done') return verdict;
  const started = instancesNamed(first.value, watched).filter(isRunning);
  if (started.length === 0 || isRecorded(host)) return withOtherChanges(verdict, before, first.value, watched);

  await sleep(STEADY_MS);
  const second = await loadServices(host);
  if (second.status !== 'loaded') return unreadable(second);
  const final = await judge(second.value);
  if (final.state !== 'done') return final;
  const flapping = started.filter((service) => hasMoved(service, findInstance(second.value, service.fmri)));
  if (flapping.length > 0) {
    return { state: 'pending', message: flapping.map(({ fmri }) => `${fmri} keeps restarting.`).join(' ') };
  }
  return withOtherChanges(final, before, second.value, watched);
}

export interface InstanceVerdict {
  fmri: string;
  verdict: ReadBack;
}

// While one is pending the others wait for it, so that the last word is about them all.
const FIRST_TO_DECIDE = ['pending', 'failed', 'unknown'] as const;

/** The verdict on a set. It is done only if each is, and otherwise names those that are not. */
export function combineVerdicts(verdicts: InstanceVerdict[]): ReadBack {
  if (verdicts[0] && verdicts.length === 1) return verdicts[0].verdict;
  const behind = verdicts.filter(({ verdict }) => verdict.state !== 'done');
  const arrived = verdicts.filter(({ verdict }) => verdict.state === 'done');
  const details = [...behind, ...arrived].flatMap(({ fmri, verdict: { message, details = [] } }) => [
    message.includes(fmri) ? message : `${fmri}: ${message}`,
    ...details.map((line) => `  ${line}`),
  ]);
  const state = FIRST_TO_DECIDE.find((one) => behind.some(({ verdict }) => verdict.state === one));
  if (!state)
    return {
      state: 'done',
      message: `Done for ${verdicts.length === 2 ? 'both' : `all ${verdicts.length}`} services.`,
      details,
    };
  const names = listed(behind.map(({ fmri }) => fmri));
  return { state, message: `Not done for ${behind.length} of ${verdicts.length} services: ${names}.`, details };
}

/** Where each instance stands, for a plan that stopped part of the way through them. */
export async function describeEach(host: Host, fmris: string[]): Promise<string[]> {
  const now = await loadServices(host);
  if (now.status !== 'loaded') return [unreadable(now).message];
  return fmris.map((fmri) => {
    const service = findInstance(now.value, fmri);
    return service ? `${describeState(service)}.` : `${fmri} is gone.`;
  });
}

type Moment = Pick<Service, 'since' | 'contractIds'>;

/** Whether it has been through a change of state, even if it is back where it was. */
export function hasMoved(before: Moment, after: Moment | undefined): boolean {
  if (!after || before.since === null || after.since === null) return false;
  // Under inetd the later contracts come and go with connections.
  return before.since !== after.since || before.contractIds[0] !== after.contractIds[0];
}

/** The same, against the output of a step that ran `svcs -l` just before the change. */
export function hasMovedSince(noted: CommandResult | undefined, service: Service): boolean {
  const [before] = noted ? parseSvcsLong(noted.stdout).services : [];
  return before !== undefined && hasMoved({ since: before.stateTime, contractIds: before.contractIds }, service);
}

/** Done when it runs, failed when it will not without help, and otherwise pending. */
export async function judgeRunning(host: Host, now: Services, service: Service): Promise<ReadBack> {
  // A new instance has no state until svc.startd notices it.
  if (service.transitioning || service.state === 'absent') return stillIn(service);
  if (isRunning(service) && service.enabled !== false) return { state: 'done', message: `${describeState(service)}.` };
  const kinds = traceRootCauses(now, service).map(({ cause }) => cause.kind);
  const mayStart = kinds.length === 0 || kinds.some((kind) => kind === 'transition' || kind === 'unexplained');
  // Without `svcs -l` there is no telling a disabled service from one about to start.
  if (mayStart || (isDisabled(service) && service.enabled === null)) return stillIn(service);
  return failureOf(host, now, service);
}

export function stillIn(service: Service): ReadBack {
  const heading = service.nextState ? `, on its way to ${service.nextState}` : '';
  const log = service.logFile ? [`Its log is ${service.logFile}.`] : [];
  return { state: 'pending', message: `${describeState(service)}${heading}.`, details: log };
}

export async function failureOf(host: Host, now: Services, service: Service): Promise<ReadBack> {
  const [first] = await diagnose(host, now, service);
  const details: string[] = [];
  if (first && first.cause.service !== service) details.push(`It waits for ${first.cause.fmri}.`);
  if (first) details.push(`Reason: ${first.reason}`);
  if (first?.log?.status === 'loaded') {
    details.push(`The end of ${first.cause.service?.logFile}:`, ...first.log.value.map((line) => `  ${line}`));
  }
  if (first) details.push(`Next: ${describeNextStep(first.nextStep)}`);
  return { state: 'failed', message: `${describeState(service)}.`, details };
}

export function describeState({ fmri, state }: Service): string {
  return `${fmri} is ${state === 'maintenance' ? 'in maintenance' : state}`;
}

/** After a failure or a timeout the next reading may work. */
export function unreadable({ status, message }: Unavailable): ReadBack {
  const state = status === 'failed' || status === 'timed-out' ? 'pending' : 'unknown';
  return { state, message: `The state cannot be read back: ${message}` };
}

function withOtherChanges(verdict: ReadBack, before: Services, now: Services, watched: string[]): ReadBack {
  const changed = new Map<string, string[]>();
  for (const service of now.services) {
    const earlier = findInstance(before, service.fmri);
    const isNews = earlier && stateLabel(earlier) !== stateLabel(service) && !watched.includes(service.fmri);
    if (isNews) append(changed, stateLabel(service), service.fmri);
  }
  const lines = [...changed].map(([state, fmris]) => `Now ${state}: ${listed(fmris)}.`);
  return { ...verdict, details: [...(verdict.details ?? []), ...lines] };
}
