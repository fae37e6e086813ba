import { withLiveLinks } from '../../faults/article.js';
import {
  caseKey,
  caseSummary,
  componentName,
  isMended,
  isMinor,
  poolsOfCase,
  servicesOfCase,
  worstFirst,
} from '../../faults/cases.js';
import type { FaultCase, FaultEvent, FaultModule } from '../../faults/model.js';
import { HARDWARE_NOT_VISIBLE } from '../../faults/queries.js';
import { isNonGlobalZone } from '../../host/platform.js';
import { shellQuote } from '../../host/quote.js';
import { type Finding, listSome, newFinding, type Severity } from '../finding.js';
import { type Snapshot, valueIn } from '../snapshot.js';

// The ids of the Repaired and Resolved events, which Solaris 10 prints without those words.
const CLOSING_IDS = ['FMD-8000-4M', 'FMD-8000-6U'];

export function faultFindings({ facts, faults, modules, history }: Snapshot): Finding[] {
  const failedModules = valueIn(modules)?.modules.filter(({ status }) => status !== 'active') ?? [];
  return [
    // A host is asked for its open cases only, but saved output may come from `fmadm faulty -a`.
    ...worstFirst(valueIn(faults)?.cases ?? []).map((fault) => caseFinding(fault, !facts && isMended(fault))),
    ...failedModules.map(moduleFinding),
    ...(faults ? [] : unclosedEvents(valueIn(history)?.events ?? []).map(eventFinding)),
    ...(facts && isNonGlobalZone(facts) ? [zoneFinding()] : []),
  ];
}

function caseFinding(fault: FaultCase, isClosed: boolean): Finding {
  const { uuid, msgId, severity = '', time, affects, frus, impact, article } = fault;
  const parts = frus.flatMap((fru) => componentName(fru) ?? []).filter((name) => !affects.includes(name));
  const state = [severity.toLowerCase(), fault.injected && 'injected', isClosed && 'mended'].filter(Boolean).join(', ');
  const details = [
    uuid && `Case ${uuid}${time ? `, ${time}` : ''}`,
    affects.length > 0 && `Affects: ${listSome(affects)}`,
    parts.length > 0 && `FRU: ${listSome(parts)}`,
    impact && `Impact: ${withLiveLinks(impact, fault)}`,
    article && `Article: ${article}`,
  ];
  return newFinding({
    id: `fault:${msgId ?? '-'}:${caseKey(fault) || '-'}`,
    severity: isClosed ? 'note' : severityOf(fault),
    subject: 'faults',
    title: `Fault${msgId ? ` ${msgId}` : ''}${state && ` (${state})`}: ${caseSummary(fault)}`,
    details: details.flatMap((line) => line || []),
    nextStep: `Read the case, and do what its action says. (solops fault show${uuid ? ` ${uuid}` : ''})`,
    targets: { fault: caseKey(fault), service: servicesOfCase(fault)[0], pool: poolsOfCase(fault)[0] },
  });
}

/** A case that does not give its severity may be of any. */
function severityOf(fault: FaultCase): Severity {
  return isMinor(fault) ? 'warning' : 'critical';
}

function moduleFinding({ name, status, description }: FaultModule): Finding {
  return newFinding({
    id: `module:${name}`,
    severity: 'warning',
    subject: 'faults',
    title: `The fault manager's module ${name} has ${status}`,
    details: [`${description || name}: what it watches or does is not being done.`],
    nextStep: `Restart it on the host: fmadm reset ${shellQuote(name)}`,
    targets: { module: name },
  });
}

/** The first event of each case that the log never closes. */
function unclosedEvents(events: FaultEvent[]): FaultEvent[] {
  const isClosing = ({ event, msgId }: FaultEvent) =>
    event === 'Repaired' || event === 'Resolved' || CLOSING_IDS.includes(msgId);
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
