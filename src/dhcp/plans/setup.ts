import type { Plan } from '../../host/plan.js';
import { SolopsError } from '../../text/errors.js';
import { maskOfPrefix } from '../ipv4.js';
import { cidrOf, type DhcpConfig, type DhcpNetwork, type MacroOption } from '../model.js';
import { AddressBook } from './address-book.js';
import { addRange } from './addresses.js';
import { isDaemonStopped, restartDaemon } from './daemon.js';
import { readRange } from './fields.js';
import { addNetmask, addNetwork, type NetworkInput, readNetwork, type WantedNetwork } from './networks.js';
import { type Change, dhcpPlan, given, NO_CHANGE, requireServer } from './plan.js';
import { type ReservationInput, reserve } from './reserve.js';
import { configure, readSettings, reconfigure, type ServerInput } from './server-settings.js';

/** Any field may be left empty: it then takes its default or, on a configured server, stays as it is. */
export interface SetupInput extends ServerInput, Partial<NetworkInput> {
  /** `10.0.2.100-10.0.2.199` */
  range?: string;
  reservations?: readonly ReservationInput[];
}

/** Plans only what is still missing, so that it resumes after a failure and changes nothing the second time. */
export function planSetup(config: DhcpConfig, input: SetupInput): Plan {
  if (config.mode === 'relay') requireServer(config);
  const settings = readSettings(config, input);
  const server = config.mode === 'unconfigured' ? configure(settings) : reconfigure(config, settings);
  const configured = server === NO_CHANGE ? config : withMacro({ ...config, mode: 'server' }, settings.macro);

  const wanted = readWantedNetwork(input);
  const network = wanted ? addNetwork(configured, wanted) : [];
  const addresses = addAddresses(wanted ? withNetwork(configured, wanted) : configured, input, wanted);
  const changes = [wanted ? addNetmask(config, wanted) : NO_CHANGE, server, ...network, ...addresses];
  const isSettled = changes.every(({ steps }) => steps.length === 0) && !isDaemonStopped(config);

  const title = `Set up the DHCP server${wanted ? ` for ${cidrOf(wanted)}` : ''}`;
  const done = `The DHCP server is running${wanted ? `, and serves ${cidrOf(wanted)}` : ''}.`;
  return dhcpPlan({ title, done }, ...changes, isSettled ? NO_CHANGE : restartDaemon(config));
}

function readWantedNetwork({ network, mask, routers }: SetupInput): WantedNetwork | undefined {
  if (network && given(network)) return readNetwork({ network, mask, routers });
  if (given(mask) || given(routers)) throw new SolopsError('a mask or a router needs a network');
  return undefined;
}

function addAddresses(config: DhcpConfig, input: SetupInput, wanted: WantedNetwork | undefined): Change[] {
  const { reservations = [] } = input;
  const range = given(input.range);
  const reserved = reserve(config, reservations);
  if (range === undefined) return [reserved];
  const book = new AddressBook(config);
  if (wanted) book.requireOneNetwork(book.networkOf(wanted.address), readRange(range).first);
  const except = new Set(reservations.map(({ ip = '' }) => ip.trim()));
  return [addRange(config, { range, skipExisting: true }, except), reserved];
}

/** The configuration as later steps will find it. Of a macro, they need only that it exists, and its routers. */
function withMacro(config: DhcpConfig, name: string, options: MacroOption[] = []): DhcpConfig {
  if (config.dhcptab.status !== 'loaded') return config;
  const { macros, symbols } = config.dhcptab.value;
  const old = macros.find((macro) => macro.name === name);
  const macro = { name, definition: old?.definition ?? '', options: [...(old?.options ?? []), ...options] };
  const value = { macros: [...macros.filter((other) => other !== old), macro], symbols };
  return { ...config, dhcptab: { ...config.dhcptab, value } };
}

function withNetwork(config: DhcpConfig, { address, prefix, routers }: WantedNetwork): DhcpConfig {
  const old = config.networks.find((network) => network.address === address);
  const table = old?.table ?? { status: 'loaded', value: [], loadedAt: new Date(0) };
  const network: DhcpNetwork = { address, prefix, mask: maskOfPrefix(prefix), maskFrom: 'macro', table };
  const networks = [...config.networks.filter((other) => other !== old), network];
  const options = routers.length > 0 ? [{ name: 'Router', value: routers.join(' ') }] : [];
  return withMacro({ ...config, networks }, address, options);
}
