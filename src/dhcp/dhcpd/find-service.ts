import type { Host } from '../../host/host.js';
import type { RunOptions } from '../../host/runner.js';
import { mapSource, query, type Source } from '../../host/source.js';
import { toServiceState } from '../../sources/service-states.js';
import { InputError } from '../../text/errors.js';
import { INSTANCES_COMMAND, IPV6_SERVICES, LAYOUTS, PROPERTIES, propertyCommand } from './layouts.js';
import type { DhcpdService } from './model.js';

export interface DhcpdServices {
  /** The enabled ones first. A host can have both an IPS package and pkgsrc's. */
  candidates: Source<DhcpdService>[];
  servesIpv6: boolean;
}

export function isEnabled({ state }: Pick<DhcpdService, 'state'>): boolean {
  return state !== 'disabled';
}

export function isDhcpdRunning({ state }: Pick<DhcpdService, 'state'>): boolean {
  return /^(?:online|degraded)\*?$/.test(state);
}

const searches = new WeakMap<Host, Promise<Source<DhcpdServices>>>();

/** The dhcpd services that are installed, and the files of each. Callers that ask at the same time share one search. */
export function findServices(host: Host, options: RunOptions = {}): Promise<Source<DhcpdServices>> {
  const search = searches.get(host) ?? searchServices(host, options).finally(() => searches.delete(host));
  searches.set(host, search);
  return search;
}

async function searchServices(host: Host, options: RunOptions): Promise<Source<DhcpdServices>> {
  const listed = await query(host, INSTANCES_COMMAND, parseStates, options);
  if (listed.status !== 'loaded') return listed;
  const states = listed.value;
  const installed = LAYOUTS.flatMap(({ hasProperties, ...layout }) => {
    const state = states.get(layout.fmri);
    return state === undefined ? [] : { hasProperties, service: { ...layout, state, interfaces: [] } };
  });
  const rank = ({ service }: (typeof installed)[number]) =>
    Number(isDhcpdRunning(service)) + Number(isEnabled(service));
  const candidates = await Promise.all(
    installed
      .sort((left, right) => rank(right) - rank(left))
      .map(({ hasProperties, service }) =>
        hasProperties ? withProperties(host, service, options) : mapSource(listed, () => service),
      ),
  );
  const servesIpv6 = IPV6_SERVICES.some((fmri) => isEnabled({ state: states.get(fmri) ?? 'disabled' }));
  return { ...listed, value: { candidates, servesIpv6 } };
}

/**
 *     online         -             svc:/network/service/dhcp:ipv4
 */
function parseStates(text: string): Map<string, DhcpdService['state']> {
  const rows = Array.from(text.matchAll(/^(\S+?)\*? +(\S+) +(\w+:\/\S+)/gm));
  if (rows.length === 0) throw new InputError('it lists no service');
  return new Map(
    rows.map(([, state = '', next, fmri = '']) => [
      fmri,
      `${toServiceState(state)}${next === '-' ? '' : '*'}` as const,
    ]),
  );
}

async function withProperties(host: Host, service: DhcpdService, options: RunOptions): Promise<Source<DhcpdService>> {
  const answers = await Promise.all(
    PROPERTIES.map((property) =>
      query(host, propertyCommand(property, service.fmri), parseValues, {
        ...options,
        accept: ({ exitCode, stderr }) => exitCode === 0 || /(?:n't|not) find property/i.test(stderr),
      }),
    ),
  );
  const values: string[][] = [];
  for (const answer of answers) {
    if (answer.status !== 'loaded') return answer;
    values.push(answer.value);
  }
  const [configFile = [], leaseFile = [], interfaces = []] = values;
  const value = {
    ...service,
    configFile: configFile.join(' ') || service.configFile,
    leaseFile: leaseFile.join(' ') || service.leaseFile,
    interfaces: interfaces.flatMap((names) => names.split(' ')),
  };
  return { status: 'loaded', value, loadedAt: host.runner.now() };
}

/** From svcprop(1): spaces separate values, a backslash protects the next character, and `""` is an empty value. */
function parseValues(text: string): string[] {
  const words = text.match(/(?:\\.|[^\s\\])+/g) ?? [];
  return words.filter((word) => word !== '""').map((word) => word.replace(/\\(.)/g, '$1'));
}
