import { shellQuote } from '../../host/quote.js';
import { describeNextStep, nextStepFor, reasonOf } from '../../services/advice.js';
import { pathOfFileFmri } from '../../services/fmri.js';
import { matchServices } from '../../services/match.js';
import type { Service } from '../../services/model.js';
import { findRootCauses, type RootCause, traceRootCauses } from '../../services/root-cause.js';
import { counted } from '../../text/format.js';
import type { CheckConfig } from '../config.js';
import { absorb, type Finding, listSome, newFinding, type Severity, type Symptom } from '../finding.js';
import { type Snapshot, valueIn } from '../snapshot.js';

/** A finding for each root cause, which takes in the services that it holds up. */
export function serviceFindings(snapshot: Snapshot, { requiredServices }: CheckConfig): Finding[] {
  const services = valueIn(snapshot.services);
  if (!services) return [];
  const ofCause = new Map(findRootCauses(services).map((cause) => [cause, causeFinding(cause)]));
  const others: Finding[] = [];
  const required = new Set<Service>();
  for (const name of requiredServices) {
    const matches = matchServices(services, name);
    for (const service of matches) required.add(service);
    if (matches.length === 0) others.push(missingFinding(name, snapshot));
  }
  for (const service of [...required].filter(({ state }) => state !== 'online' && state !== 'legacy_run')) {
    const [trace] = traceRootCauses(services, service);
    const whole = trace && ofCause.get(trace.cause);
    if (whole) absorb(whole, requiredFinding(service), { separate: true });
    else others.push(requiredFinding(service));
  }
  return [...ofCause.values(), ...others];
}

/** How ids name an instance. Only saved output from the global zone has zones. */
function instanceKey({ fmri, zone }: Pick<Service, 'fmri' | 'zone'>): string {
  return zone === null || zone === 'global' ? fmri : `${zone}:${fmri}`;
}

function causeFinding(cause: RootCause): Finding {
  const { kind, fmri, zone, state, service, heldUp, heldUpCount, cycle } = cause;
  const id = `service:${instanceKey(cause)}:${kind === 'unexplained' ? state : kind}`;
  const severity = severityOf(cause);
  const waiting = heldUp.map(
    (other): Symptom => ({ id: `held-up:${instanceKey({ fmri: other, zone })}`, severity: 'warning' }),
  );
  const details = [reasonOf(cause)];
  if (cycle) details.push(`Cycle: ${cycle.join(' > ')}`);
  if (heldUp.length > 0) details.push(`Held up: ${listSome(heldUp, heldUpCount)}`);
  if (service?.logFile && kind !== 'disabled' && kind !== 'excluded') details.push(`Log: ${service.logFile}`);
  const where = zone === null || zone === 'global' ? '' : ` in zone ${zone}`;
  const name = kind === 'absent-file' ? pathOfFileFmri(fmri) : fmri;
  return newFinding({
    id,
    severity,
    subject: 'services',
    title: `${name}${where} ${predicateOf(cause)}${heldUpCount > 0 ? `, holding up ${counted(heldUpCount, 'service')}` : ''}`,
    details,
    nextStep: describeNextStep(nextStepFor(cause)),
    targets: { service: service ? fmri : heldUp[0] },
    symptoms: [{ id, severity }, ...waiting],
  });
}

function severityOf({ kind, state }: RootCause): Severity {
  if (kind === 'maintenance') return 'critical';
  return state === 'unknown' ? 'unknown' : 'warning';
}

function predicateOf({ kind, state, service }: RootCause): string {
  switch (kind) {
    case 'maintenance':
      return 'is in maintenance';
    case 'absent-file':
    case 'absent-service':
      return 'is missing';
    case 'cycle':
      return 'is on a dependency cycle';
    case 'excluded':
      return 'is in the way';
    case 'transition':
      return `is on its way from ${state} to ${service?.nextState ?? 'another state'}`;
    default:
      return state === 'unknown' ? 'is in an unknown state' : `is ${state}`;
  }
}

function requiredFinding(service: Service): Finding {
  const { fmri, state } = service;
  return newFinding({
    id: `required:${instanceKey(service)}`,
    severity: state === 'unknown' ? 'unknown' : 'critical',
    subject: 'services',
    title: `${fmri} must be online, and is ${state === 'maintenance' ? 'in maintenance' : state}`,
    nextStep: `Find out why. (solops service why ${shellQuote(fmri)})`,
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
