import { requireLoaded } from '../host/source.js';
import { SolopsError } from '../text/errors.js';
import { macOfClientId, readClientId } from './client-id.js';
import { deliver } from './delivery.js';
import { findIncludeProblems } from './includes.js';
import { isAddress } from './ipv4.js';
import { MacroTable } from './macros.js';
import {
  cidrOf,
  type DhcpAddress,
  type DhcpConfig,
  type DhcpNetwork,
  knownAddresses,
  NO_CLIENT,
  NO_MACRO,
} from './model.js';
import { networkContaining, requireNetwork } from './networks.js';
import { type OptionDefinition, optionCatalogue } from './options/catalogue.js';
import { DEFAULT_LEASE_SECONDS, INFINITE_LEASE_SECONDS } from './options/values.js';
import { requireServer } from './plans/plan.js';
import { type AddressState, stateWhenRead } from './usage.js';

export interface ExplainInput {
  /** An IP address, a MAC in any usual spelling, or a client id. */
  client: string;
  /** What the client sends as its class, such as `SUNW.Sun-Fire-V240`. The tables do not record it. */
  vendorClass?: string;
  /** For a MAC: the network that it is on. */
  network?: string;
}

export interface ExplainedOption {
  name: string;
  category: OptionDefinition['category'];
  code: number;
  /** Null for a flag. */
  value: string | null;
  /** Null for what the server supplies itself. */
  macro: string | null;
  /** The macros whose Include led there, outermost first. */
  via: readonly string[];
  /** What the earlier of the four macros would have given. */
  overrides: { macro: string; value: string | null }[];
}

export interface Explanation {
  ip: string | null;
  network: string | null;
  clientId: string | null;
  mac: string | null;
  vendorClass: string | null;
  state: AddressState | null;
  /** In the order in which the server merges them; later ones win. */
  macros: { role: 'class' | 'network' | 'address' | 'client'; name: string; exists: boolean }[];
  options: ExplainedOption[];
  notes: string[];
}

interface Subject {
  network?: DhcpNetwork;
  record?: DhcpAddress;
  clientId?: string;
  note?: string;
}

/** The options that a client will get and where each comes from: one explanation for each address that it has. */
export function explainClient(config: DhcpConfig, input: ExplainInput): Explanation[] {
  requireServer(config);
  const client = input.client.trim();
  const subjects = isAddress(client) ? [findAddress(config, client)] : findClient(config, input);
  return subjects.map((subject) => explain(config, subject, input.vendorClass || undefined));
}

function findAddress(config: DhcpConfig, ip: string): Subject {
  const network = networkContaining(config.networks, ip);
  if (!network) throw new SolopsError(`${ip} is outside every network of this server`);
  const record = recordsOf(config, network).find((candidate) => candidate.ip === ip);
  if (record) return { network, record, clientId: record.clientId === NO_CLIENT ? undefined : record.clientId };
  return { network, note: `No record of ${ip} was found, so only what the whole network gets is shown.` };
}

function findClient(config: DhcpConfig, input: ExplainInput): Subject[] {
  const clientId = readClientId(input.client);
  if (clientId === undefined) throw new SolopsError(`"${input.client}" is not an IP address, a MAC or a client id`);
  const networks = input.network ? [requireNetwork(config, input.network)] : config.networks;
  const held = networks.flatMap((network) =>
    knownAddresses(network)
      .filter((record) => record.clientId === clientId)
      .map((record) => ({ network, record, clientId })),
  );
  if (held.length > 0) return held;
  const [records = []] = networks.map((network) => recordsOf(config, network));
  const [network, ...others] = networks;
  if (!network) return [{ clientId, note: 'No network is known, so only the macros of the client itself are shown.' }];
  if (others.length > 0) {
    throw new SolopsError(`client ${clientId} has no address, so what it gets depends on its network`, {
      help: `Name one with --network: ${networks.map(cidrOf).join(', ')}.`,
    });
  }
  const record = records.find((candidate) => ['free', 'expired'].includes(stateWhenRead(network, candidate)));
  const outlook = record ? `It would be offered a free one, such as ${record.ip}.` : 'No free one was found.';
  return [{ network, record, clientId, note: `This client has no address. ${outlook}` }];
}

/** Saved output may leave a table out, but one that a host could not give is not an empty one. */
function recordsOf({ origin }: DhcpConfig, network: DhcpNetwork): DhcpAddress[] {
  return origin === 'files' ? knownAddresses(network) : requireLoaded(network.table);
}

function explain(config: DhcpConfig, subject: Subject, vendorClass: string | undefined): Explanation {
  const { network, record, clientId } = subject;
  const dhcptab = requireLoaded(config.dhcptab);
  const table = new MacroTable(dhcptab.macros);
  const roles = { class: vendorClass, network: network?.address, address: record?.macro, client: clientId };
  const macros = (['class', 'network', 'address', 'client'] as const).flatMap((role) => {
    const name = roles[role];
    return name === undefined ? [] : [{ role, name, exists: table.get(name) !== undefined }];
  });
  const names = macros.map(({ name }) => name);
  const delivery = deliver(table.merge(names), optionCatalogue(dhcptab.symbols), vendorClass);
  const fromMacros = [...delivery.sent.values()].map(({ option: { category, code }, name, value, macro, via }) => {
    const earlier = names.flatMap((one) => table.expand(one).get(name) ?? []);
    const overrides = earlier
      .filter((one) => one.macro !== macro)
      .map((one) => ({ macro: one.macro, value: one.value }));
    return { name, category, code, value, macro, via, overrides };
  });
  const options = withServerDefaults(fromMacros, subject);

  const reached = table.reachableFrom(names);
  const withheld = delivery.otherVendors.map(({ name }) => name).join(', ');
  const isMissing = record && record.macro !== NO_MACRO && !table.get(record.macro);
  const notes = [
    subject.note,
    record?.flags.includes('UNUSABLE') && `${record.ip} is marked unusable, so the server does not give it out.`,
    isMissing && `The address names macro ${record.macro}, which does not exist.`,
    ...findIncludeProblems(dhcptab.macros.filter(({ name }) => reached.has(name))).map(
      ({ message }) => `Note that ${message}.`,
    ),
    ...delivery.undefinedOptions.map(({ name, macro }) => `Macro ${macro} sets ${name}, which no symbol defines.`),
    withheld && `Sent only to the vendor classes that their symbols list: ${withheld}.`,
    !delivery.sent.has('LeaseNeg') && 'Without LeaseNeg, a running lease is not extended.',
  ];
  return {
    ip: record?.ip ?? null,
    network: network?.address ?? null,
    clientId: clientId ?? null,
    mac: clientId ? macOfClientId(clientId) : null,
    vendorClass: vendorClass ?? null,
    state: network && record ? stateWhenRead(network, record) : null,
    macros,
    options,
    notes: notes.filter((note): note is string => Boolean(note)),
  };
}

function withServerDefaults(options: ExplainedOption[], { network, record }: Subject): ExplainedOption[] {
  const byName = new Map(options.map((option) => [option.name, option]));
  const supply = (name: string, code: number, value: string) => {
    const old = byName.get(name);
    const overrides = old?.macro ? [...old.overrides, { macro: old.macro, value: old.value }] : [];
    byName.set(name, { name, category: 'Standard', code, value, macro: null, via: [], overrides });
  };
  if (network && !byName.has('Subnet')) supply('Subnet', 1, network.mask);
  if (record?.flags.includes('PERMANENT')) supply('LeaseTim', 51, String(INFINITE_LEASE_SECONDS));
  if (!byName.has('LeaseTim')) supply('LeaseTim', 51, String(DEFAULT_LEASE_SECONDS));
  return [...byName.values()];
}
