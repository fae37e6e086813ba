import { type Host, isRecorded } from '../host/host.js';
import type { Command } from '../host/runner.js';
import { type LoadOptions, mapSource, query, type Source, valueIn } from '../host/source.js';
import { InputError } from '../text/errors.js';
import { buildServices } from './build-model.js';
import { SERVICE_COMMANDS } from './commands.js';
import { needsDetails, type Services } from './model.js';
import { parseSvcs, type SvcsOutput } from './parse/svcs.js';
import { parseSvcsExplain, type SvcsExplainOutput } from './parse/svcs-explain.js';
import { parseSvcsLong, type SvcsLongOutput } from './parse/svcs-long.js';

export interface ServiceLoadOptions extends LoadOptions {
  /** Run `svcs -x` after the other commands, and only if they show trouble, or only if what they show has changed. */
  explains?: 'trouble' | 'changes';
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
const lastExplained = new WeakMap<
  Host,
  { list: SvcsOutput; details: SvcsLongOutput; explanations: Source<SvcsExplainOutput> }
>();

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
  const explains = isRecorded(host) ? undefined : options.explains;
  const mayGoWithout = explains === 'trouble' || (explains === 'changes' && lastReading.has(host));
  const [list, details, early] = await Promise.all([
    queryList(host, options),
    queryDetails(host, options),
    mayGoWithout ? undefined : queryExplanations(host, options),
  ]);
  if (list.status !== 'loaded' && details.status !== 'loaded') return list;
  if (explains === 'trouble' && list.status === 'loaded' && details.status === 'loaded') {
    const states = buildServices({ list: list.value, details: details.value });
    if (states.warnings.length === 0 && !needsDetails(states)) return { ...details, value: states };
  }
  const explanations = early ?? (await explanationsOf(host, valueIn(list), valueIn(details), options));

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

/** Only an answer that came after both listings is kept: an earlier one may tell of a state that they no longer show. */
async function explanationsOf(
  host: Host,
  list: SvcsOutput | undefined,
  details: SvcsLongOutput | undefined,
  options: LoadOptions,
): Promise<Source<SvcsExplainOutput>> {
  const known = lastExplained.get(host);
  if (known && known.list === list && known.details === details) return known.explanations;
  const explanations = await queryExplanations(host, options);
  if (list && details && explanations.status === 'loaded') lastExplained.set(host, { list, details, explanations });
  return explanations;
}
