import { hostCommand, originInZone, solopsCommand } from '../host/origin.js';
import { isNonGlobalZone } from '../host/platform.js';
import { valueIn } from '../host/source.js';
import { GLOBAL_ZONE } from '../host/zone/zone-name.js';
import { serviceFindings, stoppedServices } from '../services/findings.js';
import { serviceSource } from '../services/source.js';
import type { SourceContext } from '../sources/definition.js';
import { type Finding, newFinding, type Symptom, worstFindingsFirst } from '../sources/finding.js';
import { counted, listSome } from '../text/format.js';
import { describeWarning } from '../text/lines.js';
import { isBetweenStates, isIgnoredZone, runsSmf, type Zone, type Zones } from './model.js';

// Whoever is root in a zone chooses the names and the reasons that its findings quote.
const LONGEST_LINE = 1000;
const MOST_FINDINGS_IN_A_ZONE = 100;

type ZoneFindingFields = Pick<Finding, 'severity' | 'title'> & Partial<Finding>;

export function zoneFindings({ zones }: Zones, context: SourceContext): Finding[] {
  const judged = zones.filter(({ name }) => !isIgnoredZone(name, context.config));
  return [
    ...judged.flatMap((zone) => findingsInZone(zone, context)),
    ...judged.flatMap((zone) => stateFinding(zone, context)),
    ...refusalFinding(judged),
    ...requiredFindings(zones, context),
    ...(context.facts ? [] : silentInSavedOutput(judged, context)),
  ];
}

/** The zones that ran in a baseline and no longer do, and the services that have stopped in the others. */
export function stoppedZones(baseline: Zones, { zones, gaps }: Zones, context: SourceContext): Finding[] {
  return baseline.zones.flatMap(({ name, state, services }) => {
    const zone = zones.find((one) => one.name === name);
    if (state !== 'running' || isIgnoredZone(name, context.config) || (!zone && gaps.length > 0)) return [];
    if (zone?.state === 'running') {
      const [before, now] = [valueIn(services), valueIn(zone.services)];
      const isComparable = before && now && now.warnings.length === 0;
      return isComparable ? stoppedServices(before, now, contextIn(name, context)).map(clipped) : [];
    }
    return newFinding({
      id: `gone:zone:${name}`,
      severity: 'warning',
      subject: 'services',
      title: `Zone ${name} was running, and is now ${zone?.state ?? 'gone'}`,
      nextStep: zone && bootAdvice(zone, context),
      targets: { zone: name },
    });
  });
}

function zoneFinding(zone: string, problem: string, fields: ZoneFindingFields): Finding {
  return clipped(newFinding({ id: `zone:${zone}:${problem}`, subject: 'services', targets: { zone }, ...fields }));
}

/** The required services are the global zone's. */
function contextIn(zone: string, context: SourceContext): SourceContext {
  return {
    ...context,
    origin: originInZone(context.origin, zone),
    config: { ...context.config, requiredServices: [] },
  };
}

function findingsInZone({ name, services }: Zone, context: SourceContext): Finding[] {
  if (!services || services.status === 'not-permitted') return [];
  const inZone = contextIn(name, context);
  const lookInside = `Look at it on its own. (${solopsCommand(inZone.origin, 'service', 'list', '--trouble')})`;
  if (services.status !== 'loaded') {
    const [reason, ...details] = services.message.split('\n');
    const title = `The services of zone ${name} are unknown: ${reason}`;
    return [zoneFinding(name, 'unknown', { severity: 'unknown', title, details, nextStep: lookInside })];
  }
  // The same FMRI in the global zone is another service, so these must not take in its faults.
  const found = serviceFindings(services.value, inZone).map(({ gathers: _, ...finding }) => finding);
  const [doubt] = [
    ...services.value.gaps.map(({ message }) => message),
    ...services.value.warnings.map(describeWarning),
    ...(found.length > MOST_FINDINGS_IN_A_ZONE ? [`it has ${found.length} problems, too many to list`] : []),
  ];
  const listed = worstFindingsFirst(found).slice(0, MOST_FINDINGS_IN_A_ZONE).map(clipped);
  if (doubt === undefined) return listed;
  const title = `The services of zone ${name} are only partly known: ${doubt}`;
  return [...listed, zoneFinding(name, 'incomplete', { severity: 'unknown', title, nextStep: lookInside })];
}

function stateFinding(zone: Zone, { origin }: SourceContext): Finding[] {
  const { name, state } = zone;
  if (state === 'incomplete') {
    const title = `Zone ${name} is incomplete: it is being installed or removed, or that was cut short`;
    return [zoneFinding(name, 'half-installed', { severity: 'note', title })];
  }
  if (!isBetweenStates(zone)) return [];
  const show = hostCommand(origin, { argv: ['zoneadm', '-z', name, 'list', '-v'] });
  const isUnavailable = state === 'unavailable';
  return [
    zoneFinding(name, 'stuck', {
      severity: 'warning',
      title: isUnavailable ? `Zone ${name} is unavailable` : `Zone ${name} is stuck between states: it is ${state}`,
      details: [isUnavailable ? 'It is installed, but cannot be booted.' : 'It is neither running nor halted.'],
      nextStep: `Unless someone is working on it, find what it waits for: storage, a mount or a process. (${show})`,
    }),
  ];
}

/** A user who may not zlogin is told so once, however many zones that hides. */
function refusalFinding(zones: Zone[]): Finding[] {
  const refused = zones.flatMap(({ name, services }) =>
    services?.status === 'not-permitted' ? { name, ...services } : [],
  );
  const [first] = refused;
  if (!first) return [];
  const names = refused.map(({ name }) => name);
  return [
    clipped(
      newFinding({
        id: 'zones:not-permitted',
        severity: 'unknown',
        subject: 'services',
        title: `The services of ${counted(names.length, 'zone')} are unknown: reading them needs privilege`,
        details: [`Zones: ${listSome(names, names.length, 20)}`, ...first.message.split('\n')],
        nextStep: first.help,
        symptoms: names.map((name): Symptom => ({ id: `zone:${name}:unknown`, severity: 'unknown' })),
      }),
    ),
  ];
}

function requiredFindings(zones: Zone[], context: SourceContext): Finding[] {
  const { facts, config } = context;
  if (facts && isNonGlobalZone(facts)) return [];
  return (config.requiredZones ?? []).flatMap((name) => {
    const zone = zones.find((one) => one.name === name);
    if (zone?.state === 'running' || name === GLOBAL_ZONE) return [];
    const absence = facts ? 'there is no such zone' : 'the saved output does not list it';
    return zoneFinding(name, 'required', {
      severity: zone || facts ? 'critical' : 'unknown',
      title: `Zone ${name} must be running, and ${zone ? `is ${zone.state}` : absence}`,
      nextStep: zone ? bootAdvice(zone, context) : 'Install it, or correct `requiredZones` in the configuration.',
    });
  });
}

function bootAdvice({ name, state }: Zone, { origin }: SourceContext): string | undefined {
  if (state !== 'installed' && state !== 'ready') return undefined;
  const boot = hostCommand(origin, { argv: ['zoneadm', '-z', name, 'boot'], privileged: true });
  return `Boot it, if it is meant to run. (${boot})`;
}

/** `svcs -Z` exits 0 when a zone's repository is down or out of reach, and on OmniOS and SmartOS says nothing. */
function silentInSavedOutput(zones: Zone[], context: SourceContext): Finding[] {
  const services = valueIn(context.sourceOf(serviceSource))?.services ?? [];
  const coversAllZones = services.some(({ zone, state }) => zone === GLOBAL_ZONE && state === 'online');
  const listed = new Set(services.map(({ zone }) => zone));
  const silent = coversAllZones ? zones.filter((zone) => runsSmf(zone) && !listed.has(zone.name)) : [];
  return silent.map(({ name }) =>
    zoneFinding(name, 'unknown', {
      severity: 'unknown',
      title: `The services of zone ${name} are unknown: it is running, but svcs -Z lists none`,
      nextStep: `Look at it on its own. (${solopsCommand(originInZone(context.origin, name), 'check')})`,
    }),
  );
}

function clipped(finding: Finding): Finding {
  const clip = (text: string) => (text.length > LONGEST_LINE ? `${text.slice(0, LONGEST_LINE)}...` : text);
  const { id, title, details, nextStep } = finding;
  // Part of a command could be a different command.
  const wholeStep = nextStep !== undefined && nextStep.length <= LONGEST_LINE ? nextStep : undefined;
  return { ...finding, id: clip(id), title: clip(title), details: details.map(clip), nextStep: wholeStep };
}
