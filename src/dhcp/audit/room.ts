import { type AdviceTarget, suggest } from '../advice.js';
import { isHostAddress, subnetOf, toAddress, toNumber } from '../ipv4.js';
import { type DhcpNetwork, type Dhcptab, knownAddresses } from '../model.js';

const GROWTH = 1 / 3;

/** How to get more addresses. The tables cannot show a host with a static address, so the user must rule that out. */
export function roomAdvice(target: AdviceTarget, network: DhcpNetwork, dhcptab: Dhcptab | undefined): string {
  const room = dhcptab ? roomAfterPool(network, dhcptab) : [];
  const [first, last] = [room[0], room.at(-1)];
  if (!first || !last)
    return `Add addresses with ${suggest(target, 'add-range', 'FIRST', 'LAST')}, or shorten LeaseTim.`;
  return `Shorten LeaseTim, or add these addresses if no host uses them: ${suggest(target, 'add-range', first, last)}`;
}

/** The addresses that follow the pool, up to the first that a record or a macro names, such as a router's. */
function roomAfterPool(network: DhcpNetwork, { macros }: Dhcptab): string[] {
  const records = knownAddresses(network);
  const pool = records.filter(({ flags }) => !flags.includes('MANUAL'));
  const highest = pool.at(-1);
  if (!highest || network.maskFrom === 'guess' || network.maskFrom === 'class') return [];
  const taken = new Set([
    ...records.flatMap(({ ip, server }) => [ip, server]),
    ...macros.flatMap(({ definition }) => definition.match(/\d+(?:\.\d+){3}/g) ?? []),
  ]);
  const subnet = subnetOf(network);
  const room: string[] = [];
  while (room.length < pool.length * GROWTH) {
    const next = toAddress(toNumber(highest.ip) + room.length + 1);
    if (taken.has(next) || !isHostAddress(subnet, next)) break;
    room.push(next);
  }
  return room;
}
