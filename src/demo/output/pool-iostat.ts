import { formatSize } from '../../text/format.js';
import { type DemoPool, type DemoVdev, isWorking } from '../pool-layout.js';

interface Traffic {
  read: number;
  write: number;
}

const SAMPLES_IN_LOOP = 90;
const NAME_WIDTH = 25;
const LOG_BYTES = 93 * 1024 ** 3;
const LOG_SHARE = 0.2;
const RULE = ['-'.repeat(NAME_WIDTH), ...Array(6).fill('-----')].join('  ');
const HEADING = [
  `${' '.repeat(NAME_WIDTH)}     capacity     operations    bandwidth`,
  `${'pool'.padEnd(NAME_WIDTH)}  alloc   free   read  write   read  write`,
  RULE,
];

/** The average since boot, then far more samples than the command asks for, so that the loop is not noticed. */
export function iostatText(pools: DemoPool[]): string {
  const samples = Array.from({ length: SAMPLES_IN_LOOP + 1 }, (_, second) => [
    ...HEADING,
    ...pools.flatMap((pool, index) => [...poolLines(pool, trafficAt(pool, second, index)), RULE]),
    '',
  ]);
  return `${samples.flat().join('\n')}\n`;
}

/** Reads swell and ebb, and writes come in a burst every five seconds, as transaction groups do. */
function trafficAt({ load }: DemoPool, second: number, phase: number): Traffic {
  if (second === 0) return { read: load.read * 0.3, write: load.write * 0.6 };
  const wave = (cycles: number) => Math.sin((2 * Math.PI * cycles * second) / SAMPLES_IN_LOOP + phase * 2);
  const burst = (second + phase) % 5 === 0 ? 2.6 : 0.6;
  return {
    read: load.read * (1 + 0.35 * wave(3) + 0.2 * wave(8) + 0.1 * wave(31)),
    write: load.write * burst * (1 + 0.4 * wave(2) + 0.2 * wave(23)),
  };
}

function poolLines({ name, sizeBytes, fullness, data, log, load }: DemoPool, traffic: Traffic): string[] {
  const row = (label: string, { read, write }: Traffic, size?: number, full = fullness) => {
    const capacity = size === undefined ? [null, null] : [size * full, size * (1 - full)];
    const cells = [...capacity, read / load.operationBytes, write / load.operationBytes, read, write];
    return [label.padEnd(NAME_WIDTH), ...cells.map((cell) => formatSize(cell).padStart(5))].join('  ');
  };
  const logWrite = log && isWorking(log) ? traffic.write * LOG_SHARE : 0;
  const share = { read: traffic.read / data.length, write: (traffic.write - logWrite) / data.length };
  const memberRows = (group: DemoVdev, ofGroup: Traffic, indent = '    '): string[] =>
    (group.members ?? []).flatMap((member) => {
      const own = diskTraffic(group, member, ofGroup);
      return [row(indent + member.name, own), ...memberRows(member, own, `${indent}  `)];
    });
  const lines = [row(name, traffic, sizeBytes)];
  for (const group of data)
    lines.push(row(`  ${group.name}`, share, sizeBytes / data.length), ...memberRows(group, share));
  if (!log) return lines;
  const heading = `${'logs'.padEnd(NAME_WIDTH)}${'      -'.repeat(6)}`;
  const logged = { read: 0, write: logWrite };
  return [...lines, heading, row(`  ${log.name}`, logged, LOG_BYTES, 0.002), ...memberRows(log, logged)];
}

function diskTraffic({ name, members = [] }: DemoVdev, disk: DemoVdev, { read, write }: Traffic): Traffic {
  if (!isWorking(disk)) return { read: 0, write: 0 };
  const working = members.filter(isWorking).length;
  return { read: read / working, write: name.startsWith('raidz') ? write / (members.length - 2) : write };
}
