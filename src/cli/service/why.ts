import pLimit from 'p-limit';
import type { Host } from '../../host/host.js';
import { describeNextStep } from '../../services/advice.js';
import { matchServices, requireMatches, resolveService } from '../../services/match.js';
import { hiddenTroubleOf, type Service, type Services } from '../../services/model.js';
import type { Link } from '../../services/root-cause.js';
import { examineServices } from '../../services/watch.js';
import { type Diagnosis, diagnose } from '../../services/why.js';
import { SolopsError } from '../../text/errors.js';
import { formatFields } from '../../text/fields.js';
import type { GlobalOptions } from '../options.js';
import { print, printJson } from '../output.js';
import { isoTime } from '../times/iso-time.js';
import { withAllZones } from './all-zones.js';
import { withServices } from './with-services.js';

const ZONES_AT_ONCE = 8;
const RELATIONS = new Map([
  ['require_any', 'needs, or another,'],
  ['optional_all', 'waits for'],
  ['exclude_all', 'excludes'],
  ['restarter', 'is run by'],
]);

export function why(name: string | undefined, options: GlobalOptions & { allZones?: boolean }): Promise<void> {
  if (options.allZones) return whyInAllZones(name, options);
  const explain = async (host: Host, services: Services) => {
    const service = name === undefined ? undefined : resolveService(services, name);
    const diagnoses = await diagnose(host, services, service);
    if (!service && diagnoses.length === 0) requireWhole(services);
    if (options.json) {
      return printJson({
        fmri: service?.fmri ?? null,
        state: service?.state ?? null,
        ...sinceOf(service),
        causes: diagnoses.map(toJson),
      });
    }
    print(formatBlocks(diagnoses, service, host.zone).join('\n\n') || `No service is in trouble${inZone(host.zone)}.`);
  };
  return withServices(options, explain, examineServices);
}

function whyInAllZones(name: string | undefined, options: GlobalOptions): Promise<void> {
  const matchesIn = (services: Services) => (name === undefined ? [undefined] : matchServices(services, name));
  const wantsDetails = (states: Services) => name !== undefined && matchesIn(states).length > 0;
  return withAllZones(options, { load: examineServices, wantsDetails }, async ({ answered, unanswered, isWhole }) => {
    const everywhere = {
      services: answered.flatMap(({ services }) => services.services),
      warnings: answered.flatMap(({ services }) => services.warnings),
      gaps: [],
    };
    if (name !== undefined) requireMatches(everywhere, name);
    const asked = answered.flatMap((one) => matchesIn(one.services).map((service) => ({ ...one, service })));
    const limit = pLimit(ZONES_AT_ONCE);
    const found = await Promise.all(
      asked.map(async ({ zone, host, services, service }) => {
        return { zone, service, diagnoses: await limit(diagnose, host, services, service) };
      }),
    );
    if (name === undefined && found.every(({ diagnoses }) => diagnoses.length === 0)) requireWhole(everywhere);
    if (options.json) {
      return printJson({
        instances: found.flatMap(({ zone, service }) =>
          service ? { zone, fmri: service.fmri, state: service.state, ...sinceOf(service) } : [],
        ),
        causes: found.flatMap(({ zone, diagnoses }) => diagnoses.map((diagnosis) => ({ zone, ...toJson(diagnosis) }))),
        unanswered,
      });
    }
    const blocks = found.flatMap(({ zone, service, diagnoses }) => formatBlocks(diagnoses, service, zone));
    print(blocks.join('\n\n') || `No service is in trouble in ${isWhole ? 'any zone' : 'the zones that answered'}.`);
  });
}

function formatBlocks(diagnoses: Diagnosis[], service: Service | undefined, zone: string | undefined): string[] {
  const blocks = diagnoses.map((diagnosis) => formatDiagnosis(diagnosis, service, zone));
  return service ? [formatHeading(service, zone), ...blocks] : blocks;
}

function inZone(zone: string | undefined): string {
  return zone === undefined ? '' : ` in zone ${zone}`;
}

function formatHeading(service: Service, zone: string | undefined): string {
  const { fmri, state, since } = service;
  const hidden = hiddenTroubleOf(service);
  return `${fmri}${inZone(zone)} is ${state}${since ? ` since ${since}` : ''}${hidden ? `, but not working (${hidden})` : ''}.`;
}

function requireWhole({ warnings }: Services): void {
  if (warnings.length > 0)
    throw new SolopsError('no trouble was found, but svcs was not wholly understood', { code: 'incomplete' });
}

function toJson({ cause, chain, reason, nextStep, log }: Diagnosis) {
  const { kind, fmri, state, service, heldUp, cycle = null } = cause;
  const logTail = log?.status === 'loaded' ? log.value : null;
  return {
    kind,
    fmri,
    state,
    ...sinceOf(service),
    reason,
    chain,
    cycle,
    heldUp,
    logFile: service?.logFile ?? null,
    logTail,
    nextStep,
  };
}

function sinceOf(service: Service | null | undefined) {
  return { since: service?.since ?? null, sinceIso: isoTime(service?.since) };
}

function formatDiagnosis(diagnosis: Diagnosis, asked: Service | undefined, zone: string | undefined): string {
  const { cause, chain, reason, nextStep, log } = diagnosis;
  const { service } = cause;
  const logLines = log?.status === 'loaded' ? log.value : [`cannot be read: ${log?.message}`];
  return formatFields([
    ['Zone', zone],
    ['Root cause', `${cause.fmri} (${(service && hiddenTroubleOf(service)) ?? cause.state})`],
    ['Chain', chain.length > 1 ? chain.map(formatLink) : null],
    ['Reason', reason],
    ['Cycle', cause.cycle?.map((fmri, index) => (index === 0 ? fmri : `  needs ${fmri}`))],
    ['Log', log && [service?.logFile ?? '', ...logLines.map((line) => `  ${line}`)]],
    [asked && asked !== service ? 'Also holds up' : 'Holds up', cause.heldUp.filter((fmri) => fmri !== asked?.fmri)],
    ['Next step', describeNextStep(nextStep)],
  ]);
}

function formatLink({ fmri, state, relation }: Link): string {
  const lead = relation === null ? '' : `  ${RELATIONS.get(relation) ?? 'needs'} `;
  return `${lead}${fmri} (${state})`;
}
