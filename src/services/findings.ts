import { hostCommand, type Origin, originInZone } from '../host/origin.js';
import type { SourceContext } from '../sources/definition.js';
import { absorb, type Finding, newFinding, type Severity, type Symptom, type Targets } from '../sources/finding.js';
import { counted, listSome } from '../text/format.js';
import { describeNextStep, nextStepFor, reasonOf, serviceCommand } from './advice.js';
import { isFileFmri, pathOfFileFmri } from './fmri.js';
import { graphOf } from './graph.js';
import { matchServices } from './match.js';
import {
  hiddenTroubleOf,
  isDisabled,
  isGoal,
  isStarting,
  isStopping,
  isTrouble,
  type Service,
  type Services,
} from './model.js';
import { findRootCauses, type RootCause, traceRootCauses } from './root-cause.js';

// A first boot after an upgrade can spend many minutes in one start method, but not this long.
const LONGEST_BOOT_DELAY_MS = 3_600_000;

/** A finding for each root cause, which takes in the services that it holds up. */
export function serviceFindings(services: Services, context: SourceContext): Finding[] {
  const { origin, config } = context;
  const ofCause = new Map(findRootCauses(services).map((cause) => [cause, causeFinding(cause, services, origin)]));
  const others: Finding[] = [];
  const required = new Set<Service>();
  for (const name of config.requiredServices) {
    const matches = matchServices(services, name);
    for (const service of matches) required.add(service);
    if (matches.length === 0) others.push(missingFinding(name, context));
  }
  for (const service of [...required].filter(failsRequirement)) {
    const [trace] = traceRootCauses(services, service);
    const whole = trace && ofCause.get(trace.cause);
    if (whole) absorb(whole, requiredFinding(service, origin), { separate: true });
    else others.push(requiredFinding(service, origin));
  }
  const stopping = context.facts ? [] : services.services.filter((one) => isStopping(one) && !isTrouble(one));
  return [...ofCause.values(), ...others, ...stopping.map((service) => stoppingNote(service, origin))];
}

/** Those that were online in a baseline, and are now disabled or gone. */
export function stoppedServices(baseline: Services, { services }: Services, { origin }: SourceContext): Finding[] {
  const byFmri = new Map(services.map((service) => [service.fmri, service]));
  return baseline.services.flatMap(({ fmri, zone, state }) => {
    const service = byFmri.get(fmri);
    const isGone = !service || service.state === 'absent';
    if (state !== 'online' || !(isGone || isDisabled(service) || service.state === 'incomplete')) return [];
    const place = zoneOf(zone, origin);
    const enable = serviceCommand({ origin, zone }, 'enable', fmri);
    return newFinding({
      id: `gone:service:${instanceKey(fmri, place)}`,
      severity: 'warning',
      subject: 'services',
      title: `${fmri}${inZone(place)} was online, and is now ${isGone ? 'gone' : service.state}`,
      nextStep: isGone ? undefined : `Enable it, if it is meant to run. (${enable})`,
      targets: targetsOf(fmri, place),
    });
  });
}

function failsRequirement(service: Service): boolean {
  return isTrouble(service) || (service.state !== 'online' && service.state !== 'legacy_run');
}

/** The zone that saved output gave an instance, or else the one that was entered to read it. Never the global one. */
function zoneOf(savedZone: string | null, origin: Origin | undefined): string | undefined {
  return originInZone(origin, savedZone)?.zone;
}

/** How ids name an instance. */
function instanceKey(fmri: string, zone: string | undefined): string {
  return zone === undefined ? fmri : `${zone}:${fmri}`;
}

function inZone(zone: string | undefined): string {
  return zone === undefined ? '' : ` in zone ${zone}`;
}

function targetsOf(service: string | undefined, zone: string | undefined): Targets {
  return zone === undefined ? { service } : { service, zone };
}

function causeFinding(cause: RootCause, services: Services, origin: Origin | undefined): Finding {
  const { kind, fmri, state, service, heldUp, heldUpCount, cycle } = cause;
  const zone = zoneOf(cause.zone, origin);
  const isSeenFromOutside = zoneOf(cause.zone, undefined) !== undefined;
  const id = `service:${instanceKey(fmri, zone)}:${kind === 'unexplained' ? state : kind}`;
  const severity = severityOf(cause, services);
  const waiting = heldUp.map((other): Symptom => ({ id: `held-up:${instanceKey(other, zone)}`, severity: 'warning' }));
  const details = [reasonOf(cause)];
  if (cycle) details.push(`Cycle: ${cycle.join(' > ')}`);
  if (heldUp.length > 0) details.push(`Held up: ${listSome(heldUp, heldUpCount)}`);
  if (service?.logFile && kind !== 'disabled' && kind !== 'excluded') {
    details.push(
      `Log: ${isSeenFromOutside ? `${withoutZoneRoot(service.logFile)}, inside the zone` : service.logFile}`,
    );
  }
  // Under -z and -Z, svcs looks for a file dependency in the global zone.
  const isFileInDoubt = isSeenFromOutside && isFileFmri(fmri);
  if (isFileInDoubt) {
    const look = hostCommand(originInZone(origin, cause.zone), { argv: ['ls', '-l', pathOfFileFmri(fmri)] });
    details[0] = `svcs looked for the file in the global zone, so whether the zone has it is unknown. (${look})`;
  }
  const predicate = isFileInDoubt && kind === 'absent-file' ? 'may be missing' : predicateOf(cause);
  const name = kind === 'absent-file' ? pathOfFileFmri(fmri) : fmri;
  return newFinding({
    id,
    severity,
    subject: 'services',
    title: `${name}${inZone(zone)} ${predicate}${heldUpCount > 0 ? `, holding up ${counted(heldUpCount, 'service')}` : ''}`,
    details,
    nextStep: describeNextStep(nextStepFor(cause, origin)),
    targets: targetsOf(service ? fmri : heldUp[0], zone),
    // The other outputs in a paste are the global zone's.
    ...(!isSeenFromOutside && { gathers: 'service' }),
    symptoms: [{ id, severity }, ...waiting],
  });
}

/** svcs puts a zone's root before its logs. That path must not be opened from outside, so it is not shown. */
function withoutZoneRoot(path: string): string {
  return path.replace(/^.*?\/root(?=\/(?:var|etc|system)\/)/, '');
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
  const { fmri } = service;
  const zone = zoneOf(service.zone, origin);
  return newFinding({
    id: `stopping:${instanceKey(fmri, zone)}`,
    severity: 'note',
    subject: 'services',
    title: `${fmri}${inZone(zone)} was stopping, as in a restart or a restart loop`,
    nextStep: `Look at it on the host. (${serviceCommand({ origin, zone: service.zone }, 'why', fmri)})`,
    targets: targetsOf(fmri, zone),
  });
}

function requiredFinding(service: Service, origin: Origin | undefined): Finding {
  const { fmri, state } = service;
  const zone = zoneOf(service.zone, origin);
  const hidden = hiddenTroubleOf(service);
  const stateWords = state === 'maintenance' ? 'in maintenance' : state;
  const condition = hidden ? `not working (${hidden})` : stateWords;
  return newFinding({
    id: `required:${instanceKey(fmri, zone)}`,
    severity: state === 'unknown' ? 'unknown' : 'critical',
    subject: 'services',
    title: `${fmri}${inZone(zone)} must be online, and is ${condition}`,
    nextStep: `Find out why. (${serviceCommand({ origin, zone: service.zone }, 'why', fmri)})`,
    targets: targetsOf(fmri, zone),
  });
}

/** Saved output may list only some services, so there a missing one proves nothing. */
function missingFinding(name: string, { facts }: SourceContext): Finding {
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
