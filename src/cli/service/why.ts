import type { Host } from '../../host/host.js';
import { describeNextStep } from '../../services/advice.js';
import { resolveService } from '../../services/match.js';
import { hiddenTroubleOf, type Service, type Services } from '../../services/model.js';
import type { Link } from '../../services/root-cause.js';
import { examineServices } from '../../services/watch.js';
import { type Diagnosis, diagnose } from '../../services/why.js';
import { SolopsError } from '../../text/errors.js';
import { formatFields } from '../../text/fields.js';
import type { GlobalOptions } from '../options.js';
import { print, printJson } from '../output.js';
import { withServices } from './with-services.js';

const RELATIONS = new Map([
  ['require_any', 'needs, or another,'],
  ['optional_all', 'waits for'],
  ['exclude_all', 'excludes'],
  ['restarter', 'is run by'],
]);

export function why(name: string | undefined, options: GlobalOptions): Promise<void> {
  const explain = async (host: Host, services: Services) => {
    const service = name === undefined ? undefined : resolveService(services, name);
    const diagnoses = await diagnose(host, services, service);
    if (!service && diagnoses.length === 0) requireWhole(services);
    if (options.json) {
      return printJson({ fmri: service?.fmri ?? null, state: service?.state ?? null, causes: diagnoses.map(toJson) });
    }
    const blocks = diagnoses.map((diagnosis) => formatDiagnosis(diagnosis, service));
    if (service) blocks.unshift(formatHeading(service));
    print(blocks.join('\n\n') || 'No service is in trouble.');
  };
  return withServices(options, explain, examineServices);
}

function formatHeading(service: Service): string {
  const { fmri, state, since } = service;
  const hidden = hiddenTroubleOf(service);
  return `${fmri} is ${state}${since ? ` since ${since}` : ''}${hidden ? `, but not working (${hidden})` : ''}.`;
}

function requireWhole({ warnings }: Services): void {
  if (warnings.length > 0) throw new SolopsError('no trouble was found, but svcs was not wholly understood');
}

function toJson({ cause, chain, reason, nextStep, log }: Diagnosis) {
  const { kind, fmri, state, service, heldUp, cycle = null } = cause;
  const logTail = log?.status === 'loaded' ? log.value : null;
  return { kind, fmri, state, reason, chain, cycle, heldUp, logFile: service?.logFile ?? null, logTail, nextStep };
}

function formatDiagnosis({ cause, chain, reason, nextStep, log }: Diagnosis, asked: Service | undefined): string {
  const { service } = cause;
  const logLines = log?.status === 'loaded' ? log.value : [`cannot be read: ${log?.message}`];
  return formatFields([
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
