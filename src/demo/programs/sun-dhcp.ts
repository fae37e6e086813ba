// dhcpconfig, dhtadm and pntadm, for the arguments that the plans give. The planners refuse what the tools would.

import { DHCP_SERVICE } from '../../dhcp/commands.js';
import { toAddress, toNumber } from '../../dhcp/ipv4.js';
import type { DemoMachine, Program, SunDhcp, SunRecord } from '../machine.js';
import { type Answer, failure, instancesOf, isUp, text } from '../smf/repository.js';

type Tool = (dhcp: SunDhcp, args: string[], surroundings: { isRunning: boolean; input: string }) => Answer | undefined;
type Options = Partial<Record<string, string>>;

const FLAGS: Record<string, number> = { DYNAMIC: 0, PERMANENT: 1, MANUAL: 2, UNUSABLE: 4, BOOTP: 8 };
const RECORD_WIDTHS = [8, 4, 8, 8, 25, 8];
const RECORD_HEADER = ['Client ID', 'Flags', 'Client IP', 'Server IP', 'Lease Expiration', 'Macro', 'Comment'];
const ENTRY_WIDTHS = [20, 8];
const COMMENT_BYTES = 48;
const [EXISTS, MISSING, OTHER_ERROR] = [1, 2, 3];

const dhcpconfig: Tool = (dhcp, args, { isRunning }) => {
  const { S, q, N: network, m: mask, t: router } = readOptions(args, 'Nmt').options;
  if (S !== undefined && q !== undefined) {
    const stdout = `DHCP server enabled.\nDHCP server ${isRunning ? 'running' : 'stopped'}.\n`;
    return { stdout, exitCode: isRunning ? 3 : 1 };
  }
  if (network === undefined || mask === undefined) return undefined;
  const broadcast = toAddress((toNumber(network) | ~toNumber(mask)) >>> 0);
  const value = `:Subnet=${mask}:${router ? `Router=${router}` : 'RDiscvyF=1'}:Broadcst=${broadcast}:`;
  dhcp.dhcptab.push({ type: 'Macro', name: network, value });
  dhcp.tables.push({ network, records: [] });
  return { stdout: `Added network macro to dhcptab - ${network}.\nCreated network table.\n` };
};

const dhtadm: Tool = (dhcp, args, { isRunning }) => {
  const { options } = readOptions(args, 'msdenrp');
  if ('P' in options) return { stdout: dhcptabText(dhcp) };
  const { m: macro, s: symbol, d: definition, n: newName, e: option } = options;
  const [type, name] = macro === undefined ? (['Symbol', symbol] as const) : (['Macro', macro] as const);
  if (name === undefined) return undefined;
  const entry = dhcp.dhcptab.find((one) => one.type === type && one.name === name);
  if ('A' in options) {
    if (entry) return failure(`dhtadm: ${name} already exists.`, EXISTS);
    dhcp.dhcptab.push({ type, name, value: definition ?? '' });
  } else if (!entry) {
    return failure(`dhtadm: ${name} does not exist.`, MISSING);
  } else if ('D' in options) {
    dhcp.dhcptab = dhcp.dhcptab.filter((other) => other !== entry);
  } else {
    entry.name = newName ?? name;
    entry.value = option === undefined ? (definition ?? entry.value) : withOption(entry.value, option);
  }
  const isUnheard = 'g' in options && !isRunning;
  return isUnheard ? failure('dhtadm: Unable to signal the daemon to reload the dhcptab', OTHER_ERROR) : {};
};

/** `-e` changes only the first entry of that name. */
function withOption(definition: string, option: string): string {
  const entries = definition.match(/(?:"(?:\\.|[^"\\])*"|\\.|[^:"\\])+/g) ?? ([] as string[]);
  const first = entries.findIndex((entry) => entry.split('=')[0] === option.split('=')[0]);
  entries.splice(first === -1 ? entries.length : first, 1, option);
  return `:${entries.join(':')}:`;
}

const pntadm: Tool = (dhcp, args, surroundings) => {
  const { options, operands } = readOptions(args, 'AMDifmescnrp');
  if ('r' in options) return undefined;
  if ('B' in options) return batch(dhcp, surroundings);
  if ('L' in options) return { stdout: text(dhcp.tables.map(({ network }) => network)) };
  const [network = ''] = operands;
  const table = dhcp.tables.find((one) => one.network === network);
  if ('C' in options) {
    if (table) return failure(`pntadm: Table for ${network} already exists.`, EXISTS);
    dhcp.tables.push({ network, records: [] });
    return {};
  }
  if (!table) return failure(`pntadm: Table for ${network} does not exist.`, MISSING);
  if ('P' in options) return { stdout: tableText(table.records) };
  if (!('R' in options)) return editRecord(table.records, options, dhcp.address);
  dhcp.tables = dhcp.tables.filter((other) => other !== table);
  return {};
};

/** Every argument of a line is in single quotes. A line that fails leaves the exit status at 0. */
function batch(dhcp: SunDhcp, surroundings: Parameters<Tool>[2]): Answer | undefined {
  const lines = surroundings.input.trimEnd().split('\n');
  const answers = lines.map((line) => {
    const words = line.match(/(?:'[^']*'|\\')+/g) ?? [];
    const unquoted = words.map((word) => word.replace(/'([^']*)'|\\(')/g, '$1$2'));
    return pntadm(dhcp, unquoted, surroundings);
  });
  if (answers.includes(undefined)) return undefined;
  return { stdout: text(lines.map((line) => `> ${line}`)), stderr: answers.map((one) => one?.stderr ?? '').join('') };
}

function editRecord(records: SunRecord[], options: Options, ownAddress: string): Answer | undefined {
  const ip = options.A ?? options.M ?? options.D;
  if (ip === undefined) return undefined;
  const old = records.find((record) => record.ip === ip);
  if (old && 'A' in options) return failure(`pntadm: ${ip} already exists.`, EXISTS);
  if (!old && !('A' in options)) return failure(`pntadm: ${ip} does not exist.`, MISSING);
  if (old) records.splice(records.indexOf(old), 1);
  if ('D' in options) return {};
  records.push({
    ip: options.n ?? ip,
    clientId: options.i ?? old?.clientId ?? '00',
    flags: options.f === undefined ? (old?.flags ?? 0) : readFlags(options.f),
    server: options.s ?? ownAddress,
    lease: options.e === undefined ? (old?.lease ?? 0) : readLease(options.e),
    macro: options.m ?? old?.macro ?? 'UNKNOWN',
    comment: (options.c ?? old?.comment ?? '').slice(0, COMMENT_BYTES),
  });
  return {};
}

function readFlags(words: string): number {
  return words.split('+').reduce((sum, word) => sum + (FLAGS[word] ?? Number(word)), 0);
}

/** `mm/dd/yyyy`, 0 or -1. */
function readLease(date: string): number {
  const [month = 0, day, year] = date.split('/').map(Number);
  return year ? Date.UTC(year, month - 1, day) / 1000 : month;
}

/** As getopt does. An option that takes no value gets an empty one. */
function readOptions(args: string[], takingValue: string): { options: Options; operands: string[] } {
  const options: Options = {};
  const rest = [...args];
  while (rest[0]?.startsWith('-')) {
    const word = rest.shift() ?? '';
    const letter = word.charAt(1);
    options[letter] = takingValue.includes(letter) ? word.slice(2) || rest.shift() : '';
  }
  return { options, operands: rest };
}

function dhcptabText({ dhcptab }: SunDhcp): string {
  const entries = ['Macro', 'Symbol'].flatMap((type) => dhcptab.filter((entry) => entry.type === type));
  const rows = entries.map(({ name, type, value }) => row(ENTRY_WIDTHS, [name, type, value]));
  return text([row(ENTRY_WIDTHS, ['Name', 'Type', 'Value']), '='.repeat(50), ...rows]);
}

function tableText(records: SunRecord[]): string {
  const rows = records.map(({ ip, clientId, flags, server, lease, macro, comment }) =>
    row(RECORD_WIDTHS, [clientId, String(flags).padStart(2, '0'), ip, server, String(lease), macro, comment]),
  );
  return text([row(RECORD_WIDTHS, RECORD_HEADER), '', ...rows]);
}

function row(widths: number[], cells: string[]): string {
  return cells.map((cell, index) => cell.padEnd(widths[index] ?? 0)).join('\t');
}

/** The tools that the machine has: none, unless the Sun server is installed. */
export function sunDhcpPrograms({ dhcp, repository }: DemoMachine): Record<string, Program> {
  if (!dhcp) return {};
  const isRunning = instancesOf(repository, DHCP_SERVICE).some(isUp);
  const program =
    (tool: Tool): Program =>
    (_, args, input) =>
      tool(dhcp, args, { isRunning, input });
  return { dhcpconfig: program(dhcpconfig), dhtadm: program(dhtadm), pntadm: program(pntadm) };
}

export const SUN_DHCP_TOOLS = ['dhcpconfig', 'dhtadm', 'pntadm'];
