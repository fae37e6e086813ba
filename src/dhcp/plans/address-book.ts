import { requireLoaded } from '../../host/source.js';
import { SolopsError } from '../../text/errors.js';
import { suggest } from '../advice.js';
import { groupBy } from '../group.js';
import { isHostAddress, subnetOf } from '../ipv4.js';
import { listItems, MacroTable } from '../macros.js';
import { cidrOf, type DhcpAddress, type DhcpConfig, type DhcpNetwork } from '../model.js';
import { networkContaining, serverMacroName } from '../networks.js';
import { addressesIn, readRange, requireMacro } from './fields.js';
import { requireServer } from './plan.js';
import { byIp } from './records.js';

export interface LocatedRecord {
  network: DhcpNetwork;
  record: DhcpAddress;
}

interface Index {
  byIp: Map<string, DhcpAddress>;
  byClient: Map<string, DhcpAddress[]>;
  macrosByUse: string[];
}

/** The look-ups of the address planners, indexed so that thousands of them stay quick. */
export class AddressBook {
  readonly #config: DhcpConfig;
  readonly #macros: MacroTable;
  readonly #indexes = new Map<DhcpNetwork, Index>();

  constructor(config: DhcpConfig) {
    requireServer(config);
    this.#config = config;
    this.#macros = new MacroTable(config.dhcptab.status === 'loaded' ? config.dhcptab.value.macros : []);
  }

  networkOf(ip: string): DhcpNetwork {
    const { networks } = this.#config;
    const network = networkContaining(networks, ip);
    if (network) return network;
    const known = networks.length > 0 ? `The networks are ${networks.map(cidrOf).join(', ')}. ` : '';
    throw new SolopsError(`${ip} is outside every network of this server`, {
      help: `${known}${suggest(this.#config, 'add-network', 'NETWORK/PREFIX')} adds one.`,
    });
  }

  /** The network of an address that a client could be given. */
  networkForClient(ip: string): DhcpNetwork {
    const network = this.networkOf(ip);
    if (isHostAddress(subnetOf(network), ip)) return network;
    throw new SolopsError(
      `${ip} is the ${ip === network.address ? 'network' : 'broadcast'} address of ${cidrOf(network)}`,
    );
  }

  record(network: DhcpNetwork, ip: string): DhcpAddress | undefined {
    return this.#index(network).byIp.get(ip);
  }

  recordsOfClient(network: DhcpNetwork, clientId: string): DhcpAddress[] {
    return this.#index(network).byClient.get(clientId) ?? [];
  }

  /** The records at these addresses and ranges. A range may have gaps, but must not be all gap. */
  select(texts: readonly string[]): LocatedRecord[] {
    if (texts.length === 0) throw new SolopsError('no address was given');
    const selected = new Map<string, LocatedRecord>();
    for (const text of texts) {
      const range = readRange(text);
      const listedIn = this.#config.networks.find(
        (network) => network.table.status === 'loaded' && this.record(network, range.first),
      );
      const network = listedIn ?? this.networkOf(range.first);
      if (!listedIn || range.first !== range.last) this.requireOneNetwork(network, range.last);
      const records = addressesIn(range).flatMap((ip) => this.record(network, ip) ?? []);
      if (records.length === 0) throw new SolopsError(`${text.trim()} is not in the table of ${cidrOf(network)}`);
      for (const record of records) selected.set(record.ip, { network, record });
    }
    return [...selected.values()];
  }

  requireOneNetwork(network: DhcpNetwork, ip: string): void {
    if (networkContaining(this.#config.networks, ip) !== network)
      throw new SolopsError(`${ip} is outside ${cidrOf(network)}`);
  }

  /** The named macro, which must exist; by default the one that the network's addresses mostly use. */
  macroFor(network: DhcpNetwork, name: string | undefined, current?: string): string {
    const dhcptab = requireLoaded(this.#config.dhcptab);
    if (name !== undefined) return this.#macros.get(name)?.name ?? requireMacro(dhcptab, name).name;
    const candidates = [current, ...this.#index(network).macrosByUse, serverMacroName(this.#config), network.address];
    const macro = candidates.find((candidate) => candidate !== undefined && this.#macros.get(candidate));
    if (macro !== undefined) return macro;
    throw new SolopsError(`there is no macro to give the addresses of ${cidrOf(network)}`, { help: 'Name one.' });
  }

  routersOf(network: DhcpNetwork, macro: string): string[] {
    return [network.address, macro].flatMap((name) => listItems(this.#macros.expand(name).get('Router')?.value));
  }

  #index(network: DhcpNetwork): Index {
    const known = this.#indexes.get(network);
    if (known) return known;
    const records = requireLoaded(network.table);
    const dynamic = records.filter(({ flags }) => !flags.includes('MANUAL'));
    const byMacro = [...groupBy(dynamic, ({ macro }) => macro)].sort((left, right) => right[1].length - left[1].length);
    const index = {
      byIp: byIp(records),
      byClient: groupBy(records, ({ clientId }) => clientId),
      macrosByUse: byMacro.map(([macro]) => macro),
    };
    this.#indexes.set(network, index);
    return index;
  }
}
