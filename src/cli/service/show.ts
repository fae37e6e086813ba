import type { Source } from '../../host/source.js';
import { loadProcesses, loadProperties } from '../../services/inspect.js';
import { resolveService } from '../../services/match.js';
import { isTrouble, type Service, stateLabel } from '../../services/model.js';
import type { ServiceProperty } from '../../services/parse/svcprop.js';
import { maskProperty, protectedGroupsIn } from '../../services/properties/masking.js';
import { formatValues } from '../../services/properties/values.js';
import { traceRootCauses } from '../../services/root-cause.js';
import { serviceTree, type TreeDirection, type TreeRow } from '../../services/tree.js';
import { formatFields } from '../../text/fields.js';
import type { GlobalOptions } from '../options.js';
import { note, noteWarnings, print, printJson } from '../output.js';
import { withIsoTimes } from '../times/with-times.js';
import { withServices } from './with-services.js';

interface Options extends GlobalOptions {
  tree?: boolean;
  properties?: boolean;
  reveal?: boolean;
}

const DEEPEST_INDENT = 30;

export function show(name: string, options: Options): Promise<void> {
  return withServices(options, async (host, services) => {
    const service = resolveService(services, name);
    const rowsOf = (direction: TreeDirection) =>
      serviceTree(services, service, direction).filter((row) => options.tree || row.depth === 1);
    const [dependencies, dependents] = [rowsOf('dependencies'), rowsOf('dependents')];
    const processes = valueOrNote('processes', await loadProcesses(host, service.fmri));
    const read = options.properties ? valueOrNote('properties', await loadProperties(host, service.fmri)) : undefined;
    if (read === null) process.exitCode = 1;
    noteWarnings('svcprop', read?.warnings ?? []);
    const properties = read && (options.reveal ? read.properties : masked(read.properties));
    if (options.json) {
      return printJson({
        service: withIsoTimes(service, ['since']),
        dependencies,
        dependents,
        processes: processes?.map((one) => withIsoTimes(one, ['stime'])) ?? null,
        properties,
      });
    }

    const causes = isTrouble(service) ? traceRootCauses(services, service).map(({ cause }) => cause) : [];
    const formatRows = (rows: TreeRow[]) => rows.map((row) => formatRow(row, options.tree));
    print(
      formatFields([
        ['FMRI', service.fmri],
        ['Name', service.name],
        ['State', formatState(service)],
        [
          'Enabled',
          service.enabled === null ? null : `${service.enabled}${service.temporary ? ' until the next boot' : ''}`,
        ],
        ['Reason', service.reasons],
        [
          'Waits for',
          causes.filter((cause) => cause.service !== service).map(({ fmri, state }) => `${fmri} (${state})`),
        ],
        ['Log', service.logFile],
        ['Restarter', service.restarter],
        ['Manifest', service.manifests],
        ['Processes', processes?.map(({ pid, command, stime }) => `${pid} ${command} (since ${stime})`)],
        ['Depends on', formatRows(dependencies)],
        ['Dependents', formatRows(dependents)],
        ['Properties', properties?.map(formatProperty)],
      ]),
    );
  });
}

function valueOrNote<T>(what: string, source: Source<T>): T | null {
  if (source.status === 'loaded') return source.value;
  note(`solops: warning: the ${what} are not known: ${source.message}`);
  return null;
}

function formatState(service: Service): string {
  const heading = service.nextState ? ` (going to ${service.nextState})` : '';
  return `${stateLabel(service)}${heading}${service.since ? ` since ${service.since}` : ''}`;
}

function formatRow({ depth, fmri, state, grouping, restartOn, repeated }: TreeRow, isTree = false): string {
  const indent = '  '.repeat(Math.min(depth, DEEPEST_INDENT) - 1);
  return `${indent}${fmri} (${state}) ${grouping}/${restartOn}${isTree && repeated ? ' ...' : ''}`;
}

function masked(properties: ServiceProperty[]): ServiceProperty[] {
  const groups = protectedGroupsIn(properties);
  return properties.map((property) => maskProperty(property, groups));
}

function formatProperty({ name, type, values }: ServiceProperty): string {
  return values.length > 0 ? `${name} ${type} ${formatValues(values)}` : `${name} ${type}`;
}
