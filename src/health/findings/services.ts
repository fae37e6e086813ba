import type { Origin } from '../../host/origin.js';
import { describeNextStep, nextStepFor, reasonOf, serviceCommand } from '../../services/advice.js';
import { pathOfFileFmri } from '../../services/fmri.js';
import { graphOf } from '../../services/graph.js';
import { matchServices } from '../../services/match.js';
import {
  hiddenTroubleOf,
  isGoal,
  isStarting,
  isStopping,
  isTrouble,
  type Service,
  type Services,
} from '../../services/model.js';
import { findRootCauses, type RootCause, traceRootCauses } from '../../services/root-cause.js';
import { counted } from '../../text/format.js';
import type { CheckConfig } from '../config.js';
import { absorb, type Finding, listSome, newFinding, type Severity, type Symptom } from '../finding.js';
import { type Snapshot, valueIn } from '../snapshot.js';

// A first boot after an upgrade can spend many minutes in one start method, but not this long.
const LONGEST_BOOT_DELAY_MS = 3_600_000;

/** A finding for each root cause, which takes in the services that it holds up. */
export function serviceFindings(snapshot: Snapshot, { requiredServices }: CheckConfig): Finding[] {
  const services = valueIn(snapshot.services);
  if (!services) return [];
  const { origin } = snapshot;
  const ofCause = new Map(findRootCauses(services).map((cause) => [cause, causeFinding(cause, services, origin)]));
  const others: Finding[] = [];
  const required = new Set<Service>();
  for (const name of requiredServices) {
    const matches = matchServices(services, name);
    for (const service of matches) required.add(service);
    if (matches.length === 0) others.push(missingFinding(name, snapshot));
  }
  for (const service of [...required].filter(failsRequirement)) {
    const [trace] = traceRootCauses(services, service);
    const whole = trace && ofCause.get(trace.cause);
    if (whole) absorb(whole, requiredFinding(service, origin), { separate: true });
    else others.push(requiredFinding(service, origin));
  }
  const stopping = snapshot.facts ? [] : services.services.filter((one) => isStopping(one) && !isTrouble(one));
  return [...ofCause.values(), ...others, ...stopping.map((service) => stoppingNote(service, origin))];
}

function failsRequirement(service: Service): boolean {
  return isTrouble(service) || (service.state !== 'online' && service.state !== 'legacy_run');
}

/** How ids name an instance. Only saved output from the global zone has zones. */
function instanceKey({ fmri, zone }: Pick<Service, 'fmri' | 'zone'>): string {
  return zone === null || zone === 'global' ? fmri : `${zone}:${fmri}`;
}

function inZone(zone: string | null): string {
  return zone === null || zone === 'global' ? '' : ` in zone ${zone}`;
}

function causeFinding(cause: RootCause, services: Services, origin: Origin | undefined): Finding {
  const { kind, fmri, zone, state, service, heldUp, heldUpCount, cycle } = cause;
  const id = `service:${instanceKey(cause)}:${kind === 'unexplained' ? state : kind}`;
  const severity = severityOf(cause, services);
  const waiting = heldUp.map(
    (other): Symptom => ({ id: `held-up:${instanceKey({ fmri: other, zone })}`, severity: 'warning' }),
  );
  const details = [reasonOf(cause)];
  if (cycle) details.push(`Cycle: ${cycle.join(' > ')}`);
  if (heldUp.length > 0) details.push(`Held up: ${listSome(heldUp, heldUpCount)}`);
  if (service?.logFile && kind !== 'disabled' && kind !== 'excluded') details.push(`Log: ${service.logFile}`);
  const name = kind === 'absent-file' ? pathOfFileFmri(fmri) : fmri;
  return newFinding({
    id,
    severity,
    subject: 'services',
    title: `${name}${inZone(zone)} ${predicateOf(cause)}${heldUpCount > 0 ? `, holding up ${counted(heldUpCount, 'service')}` : ''}`,
    details,
    nextStep: describeNextStep(nextStepFor(cause, origin)),
    targets: { service: service ? fmri : heldUp[0] },
    symptoms: [{ id, severity }, ...waiting],
  });
}

function severityOf({ kind, state, zone, service, heldUp }: RootCause, services: Services): Severity {
  if (kind === 'maintenance' || kind === 'restart-loop') return 'critical';
  const waiting = heldUp.flatMap((fmri) => graphOf(services).instancesOf(fmri, zone));
  if (waiting.some((one) => one.state === 'maintenance' && isGoal(one))) return 'critical';
  const holdsUpBoot = heldUp.some((fmri) => fmri.startsWith('svc:/milestone/'));
  if (holdsUpBoot && (service?.overdueStartMs ?? 0) >= LONGEST_BOOT_DELAY_MS) return 'critical';
  return state === 'unknown' ? 'unknown' : 'warning';
}

function predicateOf({ kind, state, service }: RootCause): string {
  switch (kind) {
    case 'maintenance':
      return 'is in maintenance';
    case 'restart-loop':
      return 'is in a restart loop';
    case 'no-process':
      return 'is online with no process';
    case 'absent-file':
    case 'absent-service':
      return 'is missing';
    case 'cycle':
      return 'is on a dependency cycle';
    case 'excluded':
      return 'is in the way';
    case 'transition':
      if (service?.since && isStarting(service)) return `has been starting since ${service.since}`;
      return `is on its way from ${state} to ${service?.nextState ?? 'another state'}`;
    default:
      return state === 'unknown' ? 'is in an unknown state' : `is ${state}`;
  }
}

/** Saved output cannot be read again a moment later, and has no log. */
function stoppingNote(service: Service, origin: Origin | undefined): Finding {
  const { fmri, zone } = service;
  return newFinding({
    id: `stopping:${instanceKey(service)}`,
    severity: 'note',
    subject: 'services',
    title: `${fmri}${inZone(zone)} was stopping, as in a restart or a restart loop`,
    nextStep: `Look at it on the host. (${serviceCommand({ origin, zone }, 'why', fmri)})`,
    targets: { service: fmri },
  });
}

function requiredFinding(service: Service, origin: Origin | undefined): Finding {
  const { fmri, zone, state } = service;
  const hidden = hiddenTroubleOf(service);
  const stateWords = state === 'maintenance' ? 'in maintenance' : state;
  const condition = hidden ? `not working (${hidden})` : stateWords;
  return newFinding({
    id: `required:${instanceKey(service)}`,
    severity: state === 'unknown' ? 'unknown' : 'critical',
    subject: 'services',
    title: `${fmri}${inZone(zone)} must be online, and is ${condition}`,
    nextStep: `Find out why. (${serviceCommand({ origin, zone }, 'why', fmri)})`,
    targets: { service: fmri },
  });
}

/** Saved output may list only some services, so there a missing one proves nothing. */
function missingFinding(name: string, { facts }: Snapshot): Finding {
  return newFinding({
    id: `required:${name}`,
    severity: facts ? 'critical' : 'unknown',
    subject: 'services',
    title: `${name} must be online, and ${facts ? 'there is no such service' : 'the saved output does not list it'}`,
    nextStep: facts
      ? 'Install it, or correct `requiredServices` in the configuration.'
      : 'Add the output of `svcs -a`.',
  });
}
