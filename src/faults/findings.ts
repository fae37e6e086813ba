import { hostCommand, type Origin, solopsCommand } from '../host/origin.js';
import { isNonGlobalZone } from '../host/platform.js';
import type { SourceContext } from '../sources/definition.js';
import { type Finding, newFinding, type Severity } from '../sources/finding.js';
import { listSome } from '../text/format.js';
import { withLiveLinks } from './article.js';
import {
  caseKey,
  caseSummary,
  componentName,
  isClosingMessage,
  isMinor,
  isRepaired,
  poolsOfCase,
  servicesOfCase,
  worstCasesFirst,
} from './cases.js';
import type { FaultCase, FaultEvent, FaultModule, FaultModules, Faults } from './model.js';
import { HARDWARE_NOT_VISIBLE } from './queries.js';
import { resourceName } from './resource-name.js';

export function caseFindings({ cases }: Faults, { facts, origin }: SourceContext): Finding[] {
  // A host is asked for its open cases only, but saved output may come from `fmadm faulty -a`.
  const findings = worstCasesFirst(cases).map((fault) => caseFinding(fault, !facts && isRepaired(fault), origin));
  return facts && isNonGlobalZone(facts) ? [...findings, zoneFinding()] : findings;
}

export function moduleFindings({ modules }: FaultModules, { origin }: SourceContext): Finding[] {
  return modules.filter(({ status }) => status !== 'active').map((module) => moduleFinding(module, origin));
}

export function eventFindings(events: FaultEvent[]): Finding[] {
  return unclosedEvents(events).map(eventFinding);
}

function caseFinding(fault: FaultCase, isClosed: boolean, origin: Origin | undefined): Finding {
  const { uuid, msgId, severity = '', time, affects, frus, impact, article } = fault;
  const parts = frus.flatMap((fru) => componentName(fru) ?? []).filter((name) => !affects.includes(name));
  const state = [severity.toLowerCase(), fault.injected && 'injected', isClosed && 'repaired']
    .filter(Boolean)
    .join(', ');
  const details = [
    uuid && `Case ${uuid}${time ? `, ${time}` : ''}`,
    affects.length > 0 && `Affects: ${listSome(affects.map(resourceName))}`,
    parts.length > 0 && `FRU: ${listSome(parts.map(resourceName))}`,
    impact && `Impact: ${withLiveLinks(impact, fault)}`,
    article && `Article: ${article}`,
  ];
  return newFinding({
    id: `fault:${msgId ?? '-'}:${caseKey(fault) || '-'}`,
    severity: isClosed ? 'note' : severityOf(fault),
    subject: 'faults',
    title: `Fault${msgId ? ` ${msgId}` : ''}${state && ` (${state})`}: ${caseSummary(fault)}`,
    details: details.flatMap((line) => line || []),
    nextStep: `Read the case, and do what its action says. (${solopsCommand(origin, 'fault', 'show', ...(uuid ? [uuid] : []))})`,
    targets: { fault: caseKey(fault), service: servicesOfCase(fault)[0], pool: poolsOfCase(fault)[0] },
  });
}

/** A case that does not give its severity may be of any. */
function severityOf(fault: FaultCase): Severity {
  return isMinor(fault) ? 'warning' : 'critical';
}

function moduleFinding({ name, status, description }: FaultModule, origin: Origin | undefined): Finding {
  return newFinding({
    id: `module:${name}`,
    severity: 'warning',
    subject: 'faults',
    title: `The fault manager's module ${name} has ${status}`,
    details: [`${description || name}: what it watches or does is not being done.`],
    nextStep: `Restart it: ${hostCommand(origin, { argv: ['fmadm', 'reset', name], privileged: true })}`,
    targets: { module: name },
  });
}

/** The first event of each case that the log never closes. */
function unclosedEvents(events: FaultEvent[]): FaultEvent[] {
  const isClosing = ({ event, msgId }: FaultEvent) =>
    event === 'Repaired' || event === 'Resolved' || isClosingMessage(msgId);
  const seen = new Set(events.filter(isClosing).map(({ uuid }) => uuid));
  return events.filter(({ uuid }) => !seen.has(uuid) && seen.add(uuid));
}

function eventFinding({ uuid, msgId, time }: FaultEvent): Finding {
  return newFinding({
    id: `fault:${msgId}:${uuid}`,
    severity: 'warning',
    subject: 'faults',
    title: `Fault ${msgId} was diagnosed on ${time}, and the log shows no repair`,
    nextStep: 'The log gives neither its severity nor its present state. Check the output of `fmadm faulty`.',
    targets: { fault: uuid },
  });
}

function zoneFinding(): Finding {
  return newFinding({
    id: 'host:zone',
    severity: 'note',
    subject: 'faults',
    title: HARDWARE_NOT_VISIBLE,
    nextStep: 'Check the global zone too.',
  });
}
