import { type Host, isRecorded } from '../host/host.js';
import type { Command } from '../host/runner.js';
import { type LoadOptions, mapSource, query, type Source, valueIn } from '../host/source.js';
import { InputError } from '../text/errors.js';
import { buildServices } from './build-model.js';
import { SERVICE_COMMANDS } from './commands.js';
import { needsDetails, type Services } from './model.js';
import { parseSvcs, type SvcsOutput } from './parse/svcs.js';
import { parseSvcsExplain } from './parse/svcs-explain.js';
import { parseSvcsLong } from './parse/svcs-long.js';

export interface ServiceLoadOptions extends LoadOptions {
  /** Run `svcs -x` only after the other commands, and only if they leave something to explain. */
  explainsOnlyTrouble?: boolean;
}

/** Parses again only when the text differs from the last that this host gave. */
function rememberingQuery<T>(command: Command, parse: (text: string) => T) {
  const last = new WeakMap<Host, { text: string; value: T }>();
  return (host: Host, options: LoadOptions) => {
    const parseIfChanged = (text: string) => {
      const known = last.get(host);
      const value = known?.text === text ? known.value : parse(text);
      last.set(host, { text, value });
      return value;
    };
    return query(host, command, parseIfChanged, options);
  };
}

const queryList = rememberingQuery(SERVICE_COMMANDS.list, (text) => {
  const list = parseSvcs(text);
  if (list.services.length === 0) throw new InputError('it lists no service at all');
  return list;
});
const queryDetails = rememberingQuery(SERVICE_COMMANDS.details, parseSvcsLong);
const queryExplanations = rememberingQuery(SERVICE_COMMANDS.explanations, parseSvcsExplain);
const statesOfList = new WeakMap<SvcsOutput, Services>();
const lastReading = new WeakMap<Host, { parts: unknown[]; services: Services }>();

/** Only the state of every instance, from one command. While nothing changes, the value is the same object. */
export async function loadServiceStates(host: Host, options: LoadOptions = {}): Promise<Source<Services>> {
  return mapSource(await queryList(host, options), (list) => {
    const services = statesOfList.get(list) ?? buildServices({ list });
    statesOfList.set(list, services);
    return services;
  });
}

/** Every instance, from three commands however many there are. While nothing changes, the value is the same object. */
export async function loadServices(host: Host, options: ServiceLoadOptions = {}): Promise<Source<Services>> {
  // A recording costs nothing to read, and must keep its verdict.
  const mayBeHealthy = options.explainsOnlyTrouble && !isRecorded(host);
  const [list, details, early] = await Promise.all([
    queryList(host, options),
    queryDetails(host, options),
    mayBeHealthy ? undefined : queryExplanations(host, options),
  ]);
  if (list.status !== 'loaded' && details.status !== 'loaded') return list;
  if (!early && list.status === 'loaded' && details.status === 'loaded') {
    const states = buildServices({ list: list.value, details: details.value });
    if (states.warnings.length === 0 && !needsDetails(states)) return { ...details, value: states };
  }
  const explanations = early ?? (await queryExplanations(host, options));

  const sources = [list, details, explanations];
  const parts = sources.map((source) => (source.status === 'loaded' ? source.value : source.message));
  const known = lastReading.get(host);
  const isSame = known?.parts.every((part, index) => part === parts[index]);
  const outputs = { list: valueIn(list), details: valueIn(details), explanations: valueIn(explanations) };
  const gaps = sources.filter((source) => source.status !== 'loaded');
  const services = known && isSame ? known.services : buildServices(outputs, gaps);
  lastReading.set(host, { parts, services });
  return { status: 'loaded', value: services, loadedAt: host.runner.now() };
}
