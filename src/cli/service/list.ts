import { worstServicesFirst } from '../../services/build-model.js';
import { requireMatches } from '../../services/match.js';
import {
  hiddenTroubleOf,
  isTrouble,
  type Service,
  type Services,
  stateLabel,
  stateRank,
} from '../../services/model.js';
import { loadServices } from '../../services/queries.js';
import { examineServices } from '../../services/watch.js';
import { SERVICE_STATES, toServiceState } from '../../sources/service-states.js';
import { UsageError } from '../../text/errors.js';
import type { GlobalOptions, ListOptions } from '../options.js';
import { type ListColumn, printList } from '../table.js';
import { withIsoTimes } from '../times/with-times.js';
import { withAllZones } from './all-zones.js';
import { withServices } from './with-services.js';

interface Options extends GlobalOptions, ListOptions {
  trouble?: boolean;
  state?: string[];
  allZones?: boolean;
}

const COLUMNS: ListColumn<Service>[] = [
  { name: 'state', value: stateCell, sortBy: stateRank },
  { name: 'nstate', value: (service) => service.nextState, optional: true },
  { name: 'stime', value: (service) => service.since, sortBy: (service) => Date.parse(service.since ?? '') || null },
  { name: 'fmri', value: (service) => service.fmri },
  { name: 'desc', value: (service) => service.name, optional: true },
  { name: 'enabled', value: (service) => service.enabled?.toString(), optional: true },
  { name: 'ctid', value: (service) => service.contractIds[0], align: 'right', optional: true },
  { name: 'log', value: (service) => service.logFile, optional: true },
];

const STATE_COLUMNS = ['zone', 'state', 'nstate', 'fmri'];

/** One word, so that a script can still split the row. */
function stateCell(service: Service): string {
  return hiddenTroubleOf(service)?.replace(' ', '-') ?? stateLabel(service);
}

export function listServices(patterns: string[], options: Options): Promise<void> {
  const unknown = options.state?.find((state) => toServiceState(state) !== state);
  if (unknown !== undefined) {
    throw new UsageError(`there is no state "${unknown}"`, { help: `The states are ${SERVICE_STATES.join(', ')}.` });
  }
  const load = options.trouble ? examineServices : loadServices;
  if (options.allZones) return listInAllZones(patterns, options, load);
  return withServices(options, (_host, all) => printRows(all, patterns, COLUMNS, options), load);
}

function printRows(all: Services, patterns: string[], columns: ListColumn<Service>[], options: Options, more = {}) {
  const named = new Set(patterns.flatMap((pattern) => requireMatches(all, pattern)));
  const rows = all.services
    .filter((service) => patterns.length === 0 || named.has(service))
    .filter((service) => !options.trouble || isTrouble(service))
    .filter((service) => options.state?.includes(service.state) ?? true);
  printList(rows, columns, options, (services) => ({
    ...all,
    services: services.map((service) => withIsoTimes(service, ['since'])),
    ...more,
  }));
}

/** A healthy zone gives only its states, unless a column needs more. */
function listInAllZones(patterns: string[], options: Options, load: typeof loadServices): Promise<void> {
  const asked = [...(options.o ?? []), ...(options.s ?? [])].map((name) => name.replace(/^-/, '').toLowerCase());
  const wantsDetails = () => asked.some((name) => !STATE_COLUMNS.includes(name));
  const columns: ListColumn<Service>[] = [
    { name: 'zone', value: (service) => service.zone },
    ...COLUMNS.map((column) => ({ ...column, optional: column.optional || !STATE_COLUMNS.includes(column.name) })),
  ];
  return withAllZones(options, { load, wantsDetails }, ({ answered, unanswered }) => {
    const instances = answered.flatMap(({ zone, services }) => services.services.map((one) => ({ ...one, zone })));
    const all = {
      services: [...worstServicesFirst(instances.filter(isTrouble)), ...instances.filter((one) => !isTrouble(one))],
      warnings: answered.flatMap(({ services }) => services.warnings),
      gaps: answered.flatMap(({ services }) => services.gaps),
    };
    printRows(all, patterns, columns, options, { unanswered });
  });
}
