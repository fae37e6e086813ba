import type { Unavailable } from '../host/source.js';
import { toServiceState } from '../sources/service-states.js';
import { sortRows } from '../text/sort.js';
import { newestChange, overdueStartMs } from './clock.js';
import { INETD, keyInZone } from './fmri.js';
import { isDisabled, isStarting, type Service, type Services, stateRank } from './model.js';
import type { SvcsOutput } from './parse/svcs.js';
import type { SvcsExplainOutput } from './parse/svcs-explain.js';
import type { SvcsLongOutput } from './parse/svcs-long.js';

/** A minimal zone has these without the inetd that would run them, so they stay uninitialized for good. */
const LEFT_IN_MINIMAL_ZONES = ['svc:/network/rpc/gss:default', 'svc:/network/security/ktkt_warn:default'];

export interface ServiceOutputs {
  list?: SvcsOutput;
  details?: SvcsLongOutput;
  explanations?: SvcsExplainOutput;
}

/** Joins any of the three outputs. They are not taken at one instant, so on a state the worst report wins. */
export function buildServices({ list, details, explanations }: ServiceOutputs, gaps: Unavailable[] = []): Services {
  const found = new Map<string, Service>();
  const stateless = new Set<Service>();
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
    if (entry.hasNoState) stateless.add(service);
  }
  for (const row of list?.services ?? []) {
    const service = serviceFor(row);
    service.name ??= row.description;
    reportState(service, row, row.stime);
    if (row.hasNoState) stateless.add(service);
  }
  for (const entry of explanations?.services ?? []) {
    const service = serviceFor(entry);
    service.name ??= entry.name;
    service.logFile ??= entry.logFile;
    reportState(service, entry, entry.since);
    if (entry.state !== null && toServiceState(entry.state) !== service.state) continue;
    const { reasons, paths, see, impacted, impactedCount } = entry;
    Object.assign(service, { reasons, paths, see, impacted, impactedCount });
  }
  markEmptyInstances([...found.values()], stateless);
  markDisabledRestarters(found);
  const services = {
    services: worstServicesFirst([...found.values()]),
    warnings: [list, details, explanations].flatMap((output) => output?.warnings ?? []),
    gaps,
  };
  markOverdueStarts(services);
  return services;
}

export function worstServicesFirst(services: Service[]): Service[] {
  return sortRows(services, [{ value: stateRank }, { value: (service) => service.fmri }]);
}

/** When no instance of a zone has a state, or an enabled one has none, svc.startd is not doing its job. */
function markEmptyInstances(services: Service[], stateless: Set<Service>): void {
  const managed = services.filter(({ state }) => state !== 'unknown' && state !== 'legacy_run');
  const workingZones = new Set(managed.map(({ zone }) => zone));
  for (const service of stateless) {
    const isEmpty = service.state === 'unknown' && service.enabled !== true;
    if (isEmpty && workingZones.has(service.zone)) service.state = 'absent';
  }
}

/** A plain listing does not name restarters. With inetd disabled, what stays uninitialized is taken to be its. */
function markDisabledRestarters(found: Map<string, Service>): void {
  const zonesThatAreUp = new Set([...found.values()].flatMap(({ zone, state }) => (state === 'online' ? [zone] : [])));
  for (const service of found.values()) {
    if (service.state !== 'uninitialized') continue;
    const restarter = found.get(keyInZone(service.restarter ?? INETD, service.zone));
    const hasNoInetd = !restarter && zonesThatAreUp.has(service.zone) && LEFT_IN_MINIMAL_ZONES.includes(service.fmri);
    if (hasNoInetd || (restarter && isDisabled(restarter))) service.hasDisabledRestarter = true;
  }
}

/** With no clock, a start is known to be overdue only if something else changed state much later. */
function markOverdueStarts(services: Services): void {
  const starting = services.services.filter(isStarting);
  const now = starting.length > 0 ? newestChange(services) : undefined;
  if (now === undefined) return;
  for (const service of starting) service.overdueStartMs = overdueStartMs(service, { now, doubtMs: 0 });
}

interface StateReport {
  state: string | null;
  nextState: string | null;
  transitioning: boolean;
}

function reportState(service: Service, report: StateReport, since: string | null): void {
  if (report.state === null) return;
  const { transitioning } = report;
  const state = toServiceState(report.state);
  const nextState = report.nextState === null ? null : toServiceState(report.nextState);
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
    paths: [],
    see: [],
    impacted: [],
    impactedCount: 0,
  };
}
