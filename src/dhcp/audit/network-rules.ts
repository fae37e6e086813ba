import { counted } from '../../text/format.js';
import { type AdviceTarget, suggest } from '../advice.js';
import { groupBy } from '../group.js';
import { contains, describeAddresses, isAddress, isHostAddress, subnetOf } from '../ipv4.js';
import { listItems, type MacroTable } from '../macros.js';
import {
  cidrOf,
  type DhcpAddress,
  type DhcpNetwork,
  type Dhcptab,
  knownAddresses,
  NO_CLIENT,
  NO_MACRO,
} from '../model.js';
import { utilisation } from '../usage.js';
import type { DhcpFinding, DhcpRule, DhcpThresholds } from './finding.js';
import { roomAdvice } from './room.js';

export function auditPool(
  target: AdviceTarget,
  network: DhcpNetwork,
  now: Date,
  thresholds: DhcpThresholds,
  dhcptab: Dhcptab | undefined,
): DhcpFinding[] {
  const usage = utilisation(network, now);
  if (!usage || usage.percent === null) return [];
  const isCritical = usage.percent >= thresholds.criticalPercent;
  if (!isCritical && usage.percent < thresholds.warningPercent) return [];
  const rule = usage.available === 0 ? 'dhcp-pool-exhausted' : 'dhcp-pool-nearly-full';
  const message = `${cidrOf(network)} is ${usage.percent}% leased: ${usage.available} of ${usage.pool} addresses left`;
  const help = roomAdvice(target, network, dhcptab);
  return [{ ...aboutNetwork(rule, network, message), severity: isCritical ? 'critical' : 'warning', help }];
}

/** The rules that need no dhcptab. */
export function auditRecords(target: AdviceTarget, network: DhcpNetwork): DhcpFinding[] {
  return [...duplicateClients(target, network), ...strayAddresses(network)];
}

export function auditNetworkMacros(target: AdviceTarget, network: DhcpNetwork, macros: MacroTable): DhcpFinding[] {
  const byMacro = groupBy(knownAddresses(network), ({ macro }) => macro);
  return [...missingMacros(network, byMacro, macros), ...badRouters(target, network, byMacro, macros)];
}

function duplicateClients(target: AdviceTarget, network: DhcpNetwork): DhcpFinding[] {
  // The daemon leaves the id on an address that a client declined, and gives that client another.
  const isHeld = ({ clientId, flags }: DhcpAddress) =>
    clientId !== NO_CLIENT && (flags.includes('MANUAL') || !flags.includes('UNUSABLE'));
  const byClient = groupBy(knownAddresses(network).filter(isHeld), ({ clientId }) => clientId);
  return [...byClient].flatMap(([clientId, records]) => {
    if (records.length < 2) return [];
    const message = `client ${clientId} has ${records.length} addresses in ${cidrOf(network)}: ${listed(records)}`;
    const help = `Keep one, and free each of the others with ${suggest(target, 'release', 'ADDRESS')}.`;
    return [{ ...aboutNetwork('dhcp-duplicate-client-id', network, message), subject: clientId, help }];
  });
}

function strayAddresses(network: DhcpNetwork): DhcpFinding[] {
  if (network.maskFrom === 'guess') return [];
  const subnet = subnetOf(network);
  const strays = knownAddresses(network).filter(
    ({ ip, flags }) => !isHostAddress(subnet, ip) && !flags.includes('UNUSABLE'),
  );
  if (strays.length === 0) return [];
  const message = `the table of ${cidrOf(network)} contains ${listed(strays)}, which no host of that network can use`;
  return [aboutNetwork('dhcp-address-outside-network', network, message)];
}

function missingMacros(network: DhcpNetwork, byMacro: Map<string, DhcpAddress[]>, macros: MacroTable): DhcpFinding[] {
  const findings = [...byMacro].flatMap(([macro, records]) => {
    if (macro === NO_MACRO || macros.get(macro)) return [];
    const users = counted(records.length, 'address', 'addresses');
    const message = `macro ${macro} does not exist, but is named by ${users}: ${listed(records)}`;
    return [{ ...aboutNetwork('dhcp-missing-macro', network, message), subject: macro }];
  });
  const givesRouter = (macro: string) => macros.expand(macro).has('Router');
  const isCovered = byMacro.size > 0 && [...byMacro.keys()].every(givesRouter);
  if (macros.get(network.address) || isCovered) return findings;
  const message = `${cidrOf(network)} has no macro of its name, so its clients get no router from one`;
  return [aboutNetwork('dhcp-missing-network-macro', network, message), ...findings];
}

function badRouters(
  target: AdviceTarget,
  network: DhcpNetwork,
  byMacro: Map<string, DhcpAddress[]>,
  macros: MacroTable,
): DhcpFinding[] {
  const records = knownAddresses(network);
  const clientMacros = records.map(({ clientId }) => clientId).filter((clientId) => macros.get(clientId));
  const macroOfRouter = new Map<string, string>();
  for (const name of [network.address, ...byMacro.keys(), ...clientMacros]) {
    const setting = macros.expand(name).get('Router');
    for (const router of listItems(setting?.value).filter(isAddress)) macroOfRouter.set(router, setting?.macro ?? name);
  }
  const named = (routers: string[]) => routers.map((ip) => `${ip} (macro ${macroOfRouter.get(ip)})`).join(', ');
  const subnet = subnetOf(network);
  const outside = [...macroOfRouter.keys()].filter((router) => !contains(subnet, router));
  const inPool = records
    .filter(({ ip, flags }) => macroOfRouter.has(ip) && !flags.includes('MANUAL') && !flags.includes('UNUSABLE'))
    .map(({ ip }) => ip);

  const findings: DhcpFinding[] = [];
  if (outside.length > 0 && network.maskFrom !== 'guess') {
    const message = `clients of ${cidrOf(network)} are given router ${named(outside)}, which is outside that subnet`;
    findings.push(aboutNetwork('dhcp-router-outside-subnet', network, message));
  }
  if (inPool.length > 0) {
    const message = `router ${named(inPool)} is in the pool of ${cidrOf(network)}, so a client can be given its address`;
    const help = `Keep it from clients: ${suggest(target, 'unusable', ...inPool)}`;
    findings.push({ ...aboutNetwork('dhcp-router-in-pool', network, message), help });
  }
  return findings;
}

function listed(records: DhcpAddress[]): string {
  return describeAddresses(records.map(({ ip }) => ip));
}

function aboutNetwork(rule: DhcpRule, { address }: DhcpNetwork, message: string): DhcpFinding {
  return { rule, severity: 'warning', subject: address, message, network: address };
}
