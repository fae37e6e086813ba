import type { Host } from '../../host/host.js';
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
import { SERVICE_STATES, toServiceState } from '../../services/states.js';
import { examineServices } from '../../services/watch.js';
import { UsageError } from '../../text/errors.js';
import type { GlobalOptions, ListOptions } from '../options.js';
import { type ListColumn, printList } from '../table.js';
import { withServices } from './with-services.js';

interface Options extends GlobalOptions, ListOptions {
  trouble?: boolean;
  state?: string[];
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

/** One word, so that a script can still split the row. */
function stateCell(service: Service): string {
  return hiddenTroubleOf(service)?.replace(' ', '-') ?? stateLabel(service);
}

export function list(patterns: string[], options: Options): Promise<void> {
  const unknown = options.state?.find((state) => toServiceState(state) !== state);
  if (unknown !== undefined) {
    throw new UsageError(`there is no state "${unknown}"`, { help: `The states are ${SERVICE_STATES.join(', ')}.` });
  }
  const printRows = (_host: Host, all: Services) => {
    const named = new Set(patterns.flatMap((pattern) => requireMatches(all, pattern)));
    const rows = all.services
      .filter((service) => patterns.length === 0 || named.has(service))
      .filter((service) => !options.trouble || isTrouble(service))
      .filter((service) => options.state?.includes(service.state) ?? true);
    printList(rows, COLUMNS, options, (services) => ({ ...all, services }));
  };
  return withServices(options, printRows, options.trouble ? examineServices : loadServices);
}
