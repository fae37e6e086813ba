import type { Plan, Step } from '../../host/plan.js';
import { changeStep } from '../../host/plan.js';
import { requireLoaded } from '../../host/source.js';
import { SolopsError } from '../../text/errors.js';
import { counted } from '../../text/format.js';
import { suggest } from '../advice.js';
import { NETMASKS_FILE } from '../commands.js';
import {
  contains,
  isHostAddress,
  maskOfPrefix,
  networkAddress,
  overlap,
  prefixOfMask,
  subnetOf,
  toAddress,
  toNumber,
} from '../ipv4.js';
import { listItems, MacroTable } from '../macros.js';
import { cidrOf, type DhcpConfig, type DhcpNetwork, knownAddresses } from '../model.js';
import { toolsPrefix } from '../netmasks.js';
import { macroPrefix, requireNetwork } from '../networks.js';
import { loadDhcptab, loadNetworkList } from '../queries.js';
import { effectsOnClients } from './addresses.js';
import { saveDhcptab, saveTable } from './backup.js';
import { readAddress, readAddressList } from './fields.js';
import { checkMacro, createMacro, editMacro, requireDhcptab, usersOf } from './macros.js';
import { type Change, type Check, dhcpPlan, given, NO_CHANGE, reloadingStep, toolStep } from './plan.js';

export interface NetworkInput {
  /** `10.0.2.0/24`, or the address alone when `mask` is given. */
  network: string;
  /** `255.255.255.0` or `24`. */
  mask?: string;
  /** Separated by commas or spaces. Without any, clients use router discovery. */
  routers?: string;
}

export interface WantedNetwork extends Pick<DhcpNetwork, 'address' | 'prefix'> {
  routers: string[];
}

const [WIDEST_PREFIX, NARROWEST_PREFIX] = [8, 30];

/** Adds whatever the network still lacks of its netmasks entry, its macro and its table. */
export function planAddNetwork(config: DhcpConfig, input: NetworkInput): Plan {
  const wanted = readNetwork(input);
  const done = `Network ${cidrOf(wanted)} is configured. ${suggest(config, 'add-range', 'FIRST', 'LAST')} gives it addresses.`;
  const changes = [addNetmask(config, wanted), ...addNetwork(config, wanted)];
  return dhcpPlan({ title: `Add network ${cidrOf(wanted)}`, done }, ...changes);
}

export function readNetwork(input: NetworkInput): WantedNetwork {
  const [addressText = '', ...suffixes] = input.network.split('/');
  const address = readAddress(addressText, 'network');
  const [prefix, ...others] = [...suffixes, ...(given(input.mask) ? [input.mask ?? ''] : [])].map(readPrefix);
  if (prefix === undefined) throw new SolopsError(`network ${address} needs a mask`, { help: `Write ${address}/24.` });
  if (others.some((other) => other !== prefix)) throw new SolopsError(`the mask does not agree with ${input.network}`);
  if (networkAddress(address, prefix) !== address) {
    const help = `It lies in ${networkAddress(address, prefix)}/${prefix}.`;
    throw new SolopsError(`${address} is not the address of a /${prefix} network`, { help });
  }
  const firstOctet = toNumber(address) >>> 24;
  if (firstOctet === 0 || firstOctet === 127 || firstOctet >= 224) {
    throw new SolopsError(`${address} is not a network for hosts`);
  }
  const routers = readAddressList(input.routers, 'router');
  const stray = routers.find((router) => !isHostAddress(subnetOf({ address, prefix }), router));
  if (stray) throw new SolopsError(`the router ${stray} is not a host of ${address}/${prefix}`);
  return { address, prefix, routers };
}

function readPrefix(text: string): number {
  const mask = text.trim().replace(/^\//, '');
  const prefix = /^\d\d?$/.test(mask) ? Number(mask) : prefixOfMask(mask);
  if (prefix !== undefined && prefix >= WIDEST_PREFIX && prefix <= NARROWEST_PREFIX) return prefix;
  throw new SolopsError(`"${text}" is not a mask from /${WIDEST_PREFIX} to /${NARROWEST_PREFIX}`);
}

/** Must come first: dhcpconfig does not write the entry, and without it the tools open the table of the class. */
export function addNetmask({ netmasks, networks }: DhcpConfig, { address, prefix }: WantedNetwork): Change {
  if (netmasks === null)
    throw new SolopsError(`cannot read ${NETMASKS_FILE}, by which the tools find a network's table`);
  if (toolsPrefix(netmasks, address) === prefix) return NO_CHANGE;
  const other = netmasks.find(({ network }) => network === address);
  if (other) {
    throw new SolopsError(`${NETMASKS_FILE} gives ${address} the mask ${maskOfPrefix(other.prefix)}`, {
      help: 'Use that mask, or correct the file first.',
    });
  }
  // An entry for a class's own number also answers for its subnets that have none, so those get one of their own.
  const withEntry = [...netmasks, { network: address, prefix }];
  const isAffected = (other: string) => toolsPrefix(withEntry, other) !== toolsPrefix(netmasks, other);
  const pinned = networks.filter((one) => one.address !== address && isAffected(one.address));
  const lines = [{ address, prefix }, ...pinned].map((one) => `${one.address}\t${maskOfPrefix(one.prefix)}\n`);
  // The file's last line may lack its newline.
  const append = changeStep(['tee', '-a', NETMASKS_FILE], { input: `\n${lines.join('')}` });
  const consequences = [
    `The entry in ${NETMASKS_FILE} also applies to this host's interfaces that take their mask from it.`,
  ];
  return { steps: [append], consequences };
}

export function addNetwork(config: DhcpConfig, wanted: WantedNetwork): Change[] {
  const macros = new MacroTable(requireDhcptab(config).macros);
  const { address, prefix, routers } = wanted;
  const clash = config.networks.find((one) => one.address !== address && overlap(subnetOf(one), subnetOf(wanted)));
  if (clash) throw new SolopsError(`${cidrOf(wanted)} overlaps the network ${cidrOf(clash)}`);
  const storedPrefix = macroPrefix(macros, address) ?? prefix;
  if (storedPrefix !== prefix)
    throw new SolopsError(`macro ${address} already has the mask ${maskOfPrefix(storedPrefix)}`);

  const existing = config.networks.find((one) => one.address === address);
  const outside = existing && knownAddresses(existing).find(({ ip }) => !contains(subnetOf(wanted), ip));
  if (outside)
    throw new SolopsError(`the table of ${address} contains ${outside.ip}, which is outside ${cidrOf(wanted)}`);

  const hasTable = existing !== undefined;
  const hasMacro = macros.get(address) !== undefined;
  const hasNewTable = checkTable(address, true);
  if (!hasTable && !hasMacro) return [{ steps: newNetworkSteps(wanted), checks: [hasNewTable, checkOptions(wanted)] }];

  // `dhcpconfig -N` makes both or fails, so a missing half is made alone.
  const table = { steps: [toolStep('pntadm', '-C', address)], checks: [hasNewTable] };
  const mask = `Subnet=${maskOfPrefix(prefix)}`;
  const router = routers.length > 0 ? [`Router=${routers.join(' ')}`] : [];
  if (!hasMacro) {
    const options = [mask, router[0] ?? 'RDiscvyF=1', `Broadcst=${toAddress(subnetOf(wanted).last)}`];
    return [createMacro(config, { name: address, options })];
  }
  const stored = [...macros.expand(address).values()].map(({ name, value }) => `${name}=${value}`);
  const options = [mask, ...router].filter((option) => !stored.includes(option));
  return [options.length > 0 ? editMacro(config, { name: address, options }) : NO_CHANGE, hasTable ? NO_CHANGE : table];
}

/** `-N` creates the table too. Given two routers it would write two entries, of which only the last counts. */
function newNetworkSteps({ address, prefix, routers }: WantedNetwork): Step[] {
  const argv = ['dhcpconfig', '-N', address, '-m', maskOfPrefix(prefix), ...(routers[0] ? ['-t', routers[0]] : [])];
  if (routers.length < 2) return [reloadingStep(...argv)];
  return [toolStep(...argv), reloadingStep('dhtadm', '-M', '-m', address, '-e', `Router=${routers.join(' ')}`)];
}

function checkTable(address: string, shouldExist: boolean): Check {
  return async (host) => {
    const exists = requireLoaded(await loadNetworkList(host)).includes(address);
    return exists === shouldExist ? [] : [`The table of ${address} ${exists ? 'still exists' : 'does not exist'}.`];
  };
}

function checkOptions({ address, prefix, routers }: WantedNetwork): Check {
  return async (host) => {
    const macros = new MacroTable(requireLoaded(await loadDhcptab(host)).macros);
    const stored = listItems(macros.expand(address).get('Router')?.value);
    if (macroPrefix(macros, address) === prefix && routers.every((router) => stored.includes(router))) return [];
    return [`Macro ${address} is ${macros.get(address)?.definition ?? 'missing.'}`];
  };
}

/** Removes the table with all its addresses, and the network's macro unless it is kept or used elsewhere. */
export function planRemoveNetwork(config: DhcpConfig, input: { network: string; keepMacro?: boolean }): Plan {
  const { macros } = requireDhcptab(config);
  const network = requireNetwork(config, input.network);
  const { address } = network;
  // A table that cannot be read cannot be saved, and may be one that pntadm takes for another.
  const records = requireLoaded(network.table);
  const users = usersOf({ ...config, networks: config.networks.filter((one) => one !== network) }, address);
  const hasMacro = macros.some(({ name }) => name === address);
  const table = {
    steps: [saveDhcptab(), saveTable(address), toolStep('pntadm', '-R', address)],
    consequences: [
      `Clients of ${cidrOf(network)} get no more answers, and its ${counted(records.length, 'address is', 'addresses are')} removed.`,
      ...effectsOnClients(records.map((record) => ({ network, record }))),
      ...(hasMacro ? users.map((user) => `Macro ${address} stays, since it is ${user}.`) : []),
    ],
    checks: [checkTable(address, false)],
  };
  const macro = { steps: [reloadingStep('dhtadm', '-D', '-m', address)], checks: [checkMacro(address, undefined)] };
  const removesMacro = hasMacro && users.length === 0 && !input.keepMacro;
  const wording = { title: `Remove network ${cidrOf(network)}`, done: `Removed network ${cidrOf(network)}.` };
  return dhcpPlan({ ...wording, confirmWord: address }, table, removesMacro ? macro : NO_CHANGE);
}
