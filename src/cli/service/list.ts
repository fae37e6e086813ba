import { requireMatches } from '../../services/match.js';
import { isTrouble, type Service, stateLabel, stateRank } from '../../services/model.js';
import { UsageError } from '../../text/errors.js';
import type { GlobalOptions, ListOptions } from '../options.js';
import { type Column, printList } from '../table.js';
import { withServices } from './with-services.js';

interface Options extends GlobalOptions, ListOptions {
  trouble?: boolean;
  state?: string[];
}

const STATES = 'online offline maintenance degraded disabled uninitialized incomplete legacy_run unknown'.split(' ');

const COLUMNS: Column<Service>[] = [
  { name: 'state', value: stateLabel, sortBy: stateRank },
  { name: 'nstate', value: (service) => service.nextState, optional: true },
  { name: 'stime', value: (service) => service.since, sortBy: (service) => Date.parse(service.since ?? '') || null },
  { name: 'fmri', value: (service) => service.fmri },
  { name: 'desc', value: (service) => service.name, optional: true },
  { name: 'enabled', value: (service) => service.enabled?.toString(), optional: true },
  { name: 'ctid', value: (service) => service.contractIds[0], align: 'right', optional: true },
  { name: 'log', value: (service) => service.logFile, optional: true },
];

export function list(patterns: string[], options: Options): Promise<void> {
  const unknown = options.state?.find((state) => !STATES.includes(state));
  if (unknown !== undefined) {
    throw new UsageError(`there is no state "${unknown}"`, { help: `The states are ${STATES.join(', ')}.` });
  }
  return withServices(options, (_host, all) => {
    const named = new Set(patterns.flatMap((pattern) => requireMatches(all, pattern)));
    const rows = all.services
      .filter((service) => patterns.length === 0 || named.has(service))
      .filter((service) => !options.trouble || isTrouble(service))
      .filter((service) => options.state?.includes(service.state) ?? true);
    printList(rows, COLUMNS, options, (services) => ({ ...all, services }));
  });
}
