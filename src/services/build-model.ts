import type { Unavailable } from '../host/source.js';
import { sortRows } from '../text/sort.js';
import { keyInZone } from './fmri.js';
import { type Service, type Services, stateRank } from './model.js';
import { parseSvcs, type SvcsOutput } from './parse/svcs.js';
import { parseSvcsExplain, type SvcsExplainOutput } from './parse/svcs-explain.js';
import { parseSvcsLong, type SvcsLongOutput } from './parse/svcs-long.js';

export interface ServiceOutputs {
  list?: SvcsOutput;
  details?: SvcsLongOutput;
  explanations?: SvcsExplainOutput;
}

/** The model from one saved output alone. */
export function servicesFromOutput(kind: 'svcs' | 'svcs-x' | 'svcs-l', text: string): Services {
  if (kind === 'svcs') return buildServices({ list: parseSvcs(text) });
  if (kind === 'svcs-l') return buildServices({ details: parseSvcsLong(text) });
  return buildServices({ explanations: parseSvcsExplain(text) });
}

/** Joins any of the three outputs. They are not taken at one instant, so on a state the worst report wins. */
export function buildServices({ list, details, explanations }: ServiceOutputs, gaps: Unavailable[] = []): Services {
  const found = new Map<string, Service>();
  const serviceFor = ({ fmri, zone }: Pick<Service, 'fmri' | 'zone'>) => {
    const key = keyInZone(fmri, zone);
    const service = found.get(key) ?? unknownService(fmri, zone);
    found.set(key, service);
    return service;
  };
  for (const entry of details?.services ?? []) {
    const service = serviceFor(entry);
    const { name, enabled, temporary, restarter, contractIds, manifests, dependencies } = entry;
    Object.assign(service, { name, enabled, temporary, restarter, contractIds, manifests, dependencies });
    service.logFile = entry.logFile ?? entry.altLogFile;
    const nextState = entry.nextState === 'none' ? null : entry.nextState;
    reportState(service, { state: entry.state, nextState, transitioning: nextState !== null }, entry.stateTime);
  }
  for (const row of list?.services ?? []) {
    const service = serviceFor(row);
    service.name ??= row.description;
    reportState(service, row, row.stime);
  }
  for (const entry of explanations?.services ?? []) {
    const service = serviceFor(entry);
    service.name ??= entry.name;
    service.logFile ??= entry.logFile;
    reportState(service, entry, entry.since);
    if (entry.state !== null && entry.state !== service.state) continue;
    const { reasons, see, impacted, impactedCount } = entry;
    Object.assign(service, { reasons, see, impacted, impactedCount });
  }
  return {
    services: sortRows([...found.values()], [{ value: stateRank }, { value: (service) => service.fmri }]),
    warnings: [list, details, explanations].flatMap((output) => output?.warnings ?? []),
    gaps,
  };
}

interface StateReport {
  state: string | null;
  nextState: string | null;
  transitioning: boolean;
}

function reportState(service: Service, { state, nextState, transitioning }: StateReport, since: string | null): void {
  if (state === null) return;
  if (state === service.state) {
    service.since ??= since;
    service.nextState ??= nextState;
    service.transitioning ||= transitioning;
  } else if (service.state === 'unknown' || stateRank({ ...service, state }) < stateRank(service)) {
    Object.assign(service, { state, nextState, transitioning, since });
  }
}

function unknownService(fmri: string, zone: string | null): Service {
  return {
    fmri,
    name: null,
    zone,
    state: 'unknown',
    transitioning: false,
    nextState: null,
    since: null,
    enabled: null,
    temporary: false,
    restarter: null,
    logFile: null,
    contractIds: [],
    manifests: [],
    dependencies: null,
    reasons: [],
    see: [],
    impacted: [],
    impactedCount: 0,
  };
}
