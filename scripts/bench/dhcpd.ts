import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MEGABYTE } from '../../src/text/format.js';
import { compare, type Figure, node, SOLOPS, timeAndMemory, timeRun } from './measure.js';

const SUBNETS = 200;
const ADDRESSES_IN_SUBNET = 240;
const FLAT = 1.25;

/** A synthetic journal as dhcpd writes one, in which each address comes up again and again. */
function leaseJournal(bytes: number): string {
  const records: string[] = [];
  for (let index = 0, size = 0; size < bytes; index += 1) {
    // A prime step visits every address, in no order.
    const slot = (index * 7919) % (SUBNETS * ADDRESSES_IN_SUBNET);
    const [subnet, host] = [Math.floor(slot / ADDRESSES_IN_SUBNET), 10 + (slot % ADDRESSES_IN_SUBNET)];
    const mac = [2, 0, 94, index & 255, subnet, host];
    const time = `${String(index % 24).padStart(2, '0')}:${10 + (index % 50)}:${10 + (index % 47)}`;
    const record = `lease 10.0.${subnet}.${host} {
  starts 1 2026/03/02 ${time};
  ends 4 2037/01/01 ${time};
  cltt 1 2026/03/02 ${time};
  binding state ${index % 5 === 0 ? 'free' : 'active'};
  next binding state free;
  rewind binding state free;
  hardware ethernet ${mac.map((byte) => byte.toString(16).padStart(2, '0')).join(':')};
  uid "${[1, ...mac].map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('')}";
  set vendor-class-identifier = "MSFT 5.0";
  client-hostname "workstation-${slot}";
}
`;
    records.push(record);
    size += record.length;
  }
  return records.join('');
}

export async function readLeases(scratch: string): Promise<Figure[]> {
  const [conf, leases] = [join(scratch, 'dhcpd.conf'), join(scratch, 'dhcpd.leases')];
  const subnet = (_: unknown, index: number) =>
    `subnet 10.0.${index}.0 netmask 255.255.255.0 {\n  range 10.0.${index}.10 10.0.${index}.249;\n}\n`;
  const journal = leaseJournal(50 * MEGABYTE);
  writeFileSync(conf, Array.from({ length: SUBNETS }, subnet).join(''));
  writeFileSync(leases, journal);
  const args = ['dhcp', 'networks', '--from', conf, leases];
  const speed = await compare({
    work: 'dhcp networks on a 50 MB lease file',
    baselineName: 'dhcpd-pools',
    limit: 5,
    rounds: 7,
    ours: () => timeRun(node(SOLOPS, ...args)),
    baseline: () => timeRun({ argv: ['dhcpd-pools', '-c', conf, '-l', leases] }),
  });
  const peakAfter = async (copies: number) => {
    for (let copy = 0; copy < copies; copy += 1) appendFileSync(leases, journal);
    return (await timeAndMemory(args)).megabytes;
  };
  const [before, after] = [await peakAfter(3), await peakAfter(4)];
  const memory = {
    work: 'Peak memory on a 400 MB lease file',
    measured: `${after.toFixed(0)} MB`,
    baseline: `${before.toFixed(0)} MB, 200 MB with the same addresses`,
    result: `${(after / before).toFixed(2)}x`,
    target: `flat (${FLAT}x)`,
    holds: after / before <= FLAT,
  };
  return [speed, memory];
}
