import pLimit from 'p-limit';
import type { Host } from '../host/host.js';
import { hostCommand } from '../host/origin.js';
import { showCommand } from '../host/quote.js';
import { type Command, type CommandResult, type RunOptions, succeeded } from '../host/runner.js';
import { explainFailure, mapSource, query, type Source, type Unavailable } from '../host/source.js';
import type { ParseWarning } from '../text/lines.js';
import { suggest } from './advice.js';
import { DHCP_COMMANDS, DHCP_PROFILE, NETMASKS_FILE, networkTableCommand } from './commands.js';
import { sortByAddress } from './ipv4.js';
import { MacroTable } from './macros.js';
import type { DaemonState, DhcpAddress, DhcpConfig, Dhcptab, DhcpWarning } from './model.js';
import { toolsTable } from './netmasks.js';
import { toAddresses, toNetwork } from './networks.js';
import { parseDhtadm } from './parse/dhtadm.js';
import { type NetmaskEntry, parseNetmasks, parseSettings } from './parse/files.js';
import { parsePntadm } from './parse/pntadm.js';
import { parsePntadmList } from './parse/pntadm-list.js';

const JVMS_AT_ONCE = 3;
const EXIT_DOES_NOT_EXIST = 2;

export interface TableReadOptions extends RunOptions {
  /** Collects the lines that were not understood. */
  warnings?: DhcpWarning[];
  /** Hears of the tool's result, whose exit status says more than a failed source does. */
  onResult?: (result: CommandResult) => void;
}

/**
 * `not-installed` means that the host has no Sun server, and the mode `unconfigured` that it has only the tools.
 * Any other status is a server that should answer and cannot.
 */
export async function loadDhcp(host: Host, { signal }: RunOptions = {}): Promise<Source<DhcpConfig>> {
  const options = { signal, warnings: [] };
  const [settingsFile, netmasksFile, list] = await Promise.all([
    host.runner.run(DHCP_COMMANDS.settings, { signal }),
    host.runner.run(DHCP_COMMANDS.netmasks, { signal }),
    loadNetworkList(host, options),
  ]);
  if (list.status === 'not-installed') return noServer(host);
  const loadedAt = host.runner.now();
  const base: DhcpConfig = {
    ...unconfigured(host),
    settings: succeeded(settingsFile) ? parseSettings(settingsFile.stdout) : {},
    netmasks: readNetmasks(netmasksFile),
  };
  const loaded = (changes: Partial<DhcpConfig>) =>
    ({ status: 'loaded', value: { ...base, ...changes }, loadedAt }) as const;

  const hasNetworks = list.status === 'loaded' && list.value.length > 0;
  if (isMissingFile(settingsFile) && !hasNetworks) return loaded({});
  if (base.settings.RUN_MODE === 'relay') return loaded({ mode: 'relay', daemon: await loadDaemon(host, options) });
  if (list.status !== 'loaded') return list;
  if (!succeeded(settingsFile) && !hasNetworks) return explainFailure(host, settingsFile);
  return loaded({ mode: 'server', ...(await loadServer(host, list.value, base.netmasks, options)) });
}

export function unconfigured(host: Host): DhcpConfig {
  return {
    mode: 'unconfigured',
    origin: 'host',
    hostOrigin: host.origin,
    hostname: host.facts.hostname,
    platform: host.facts.platform,
    settings: {},
    daemon: null,
    netmasks: null,
    dhcptab: { status: 'loaded', value: { macros: [], symbols: [] }, loadedAt: host.runner.now() },
    networks: [],
    warnings: [],
  };
}

async function loadServer(host: Host, names: string[], netmasks: NetmaskEntry[] | null, options: TableReadOptions) {
  const limit = pLimit(JVMS_AT_ONCE);
  const absent = new Set<string>();
  const loadListed = async (name: string) => {
    const onResult = ({ exitCode }: CommandResult) => exitCode === EXIT_DOES_NOT_EXIST && absent.add(name);
    return [name, await loadTable(host, name, { ...options, onResult })] as const;
  };
  const [dhcptab, daemon, tables] = await Promise.all([
    limit(() => loadDhcptab(host, options)),
    limit(() => loadDaemon(host, options)),
    Promise.all(names.map((name) => limit(loadListed, name))),
  ]);
  const macros = new MacroTable(dhcptab.status === 'loaded' ? dhcptab.value.macros : []);
  const tablesByName = new Map(tables);
  const networks = tables.map(([name, table]) => {
    // Without a netmasks entry pntadm opens another network's table, and says nothing if that one exists.
    const opened = netmasks ? toolsTable(netmasks, name) : name;
    const isMisread = opened !== name && (absent.has(name) || startAlike(table, tablesByName.get(opened)));
    return toNetwork(name, isMisread ? misreadTable(host, name, opened) : table, { macros, netmasks });
  });
  return { dhcptab, daemon, networks, warnings: options.warnings ?? [] };
}

function startAlike(own: Source<DhcpAddress[]>, other: Source<DhcpAddress[]> | undefined): boolean {
  return own.status === 'loaded' && other?.status === 'loaded' && own.value[0]?.ip === other.value[0]?.ip;
}

function misreadTable(host: Host, name: string, opened: string): Unavailable {
  return {
    status: 'failed',
    message: `pntadm takes ${name} for ${opened}, because ${NETMASKS_FILE} has no entry for it`,
    help: `${suggest({ hostOrigin: host.origin }, 'add-network', `${name}/PREFIX`)} adds the entry.`,
  };
}

export async function loadNetworkList(host: Host, options: TableReadOptions = {}): Promise<Source<string[]>> {
  const list = await queryTool(host, DHCP_COMMANDS.networks, parsePntadmList, options);
  return mapSource(list, ({ networks }) => sortByAddress([...new Set(networks)], (network) => network));
}

export async function loadDhcptab(host: Host, options: TableReadOptions = {}): Promise<Source<Dhcptab>> {
  const dhcptab = await queryTool(host, DHCP_COMMANDS.dhcptab, parseDhtadm, options);
  return mapSource(dhcptab, ({ macros, symbols }) => ({ macros, symbols }));
}

export async function loadTable(
  host: Host,
  network: string,
  options: TableReadOptions = {},
): Promise<Source<DhcpAddress[]>> {
  const table = await queryTool(host, networkTableCommand(network), parsePntadm, options);
  return mapSource(table, ({ addresses }) => toAddresses(addresses));
}

export function loadDaemon(host: Host, { signal }: RunOptions = {}): Promise<Source<DaemonState>> {
  // A JVM that fails to start exits 1 too, but prints no state.
  const accept = ({ exitCode, stdout }: CommandResult) =>
    exitCode !== null && exitCode <= 3 && (exitCode === 1 ? /enabled/i.test(stdout) : stdout.trim() !== '');
  const readState = (_: string, { exitCode }: CommandResult) => ({
    enabled: exitCode === 1 || exitCode === 3,
    running: exitCode === 2 || exitCode === 3,
  });
  return query(host, DHCP_COMMANDS.daemon, readState, { accept, signal, profile: DHCP_PROFILE });
}

function queryTool<T extends { warnings: ParseWarning[] }>(
  host: Host,
  command: Command,
  parse: (text: string) => T,
  { signal, warnings, onResult }: TableReadOptions,
): Promise<Source<T>> {
  const parseAndNote = (text: string) => {
    const output = parse(text);
    const origin = showCommand(command);
    for (const warning of output.warnings) warnings?.push({ ...warning, origin });
    return output;
  };
  const accept = (result: CommandResult) => {
    onResult?.(result);
    return succeeded(result);
  };
  return query(host, command, parseAndNote, { accept, signal, profile: DHCP_PROFILE });
}

function readNetmasks(result: CommandResult): NetmaskEntry[] | null {
  if (succeeded(result)) return parseNetmasks(result.stdout);
  return isMissingFile(result) ? [] : null;
}

/** An old cat gives no reason after "cannot open". */
export function isMissingFile({ ending, exitCode, stderr }: CommandResult): boolean {
  return ending === 'exited' && exitCode !== 0 && /No such file|cannot open [^\s:]+$/.test(stderr.trim());
}

function noServer({ facts, origin }: Host): Unavailable {
  const { platform, version, release } = facts;
  const absent = { status: 'not-installed', message: 'the Sun DHCP server is not installed' } as const;
  if (platform === 'solaris10') {
    return { ...absent, help: 'Add the packages SUNWdhcsr, SUNWdhcsu, SUNWdhcsb and SUNWdhcm from the Solaris media.' };
  }
  if (platform === 'solaris11' && !/^11\.(?:[4-9]|\d\d)/.test(version)) {
    const install = hostCommand(origin, { argv: ['pkg', 'install', 'service/network/dhcp'], privileged: true });
    return { ...absent, help: `Install it with \`${install}\`.` };
  }
  const migrate = 'With --from and no host, `dhcp export` converts saved tables for ISC dhcpd or Kea.';
  const why = platform === 'illumos' ? 'illumos removed it in November 2014. ' : '';
  return { ...absent, message: `this release (${release}) has no Sun DHCP server`, help: why + migrate };
}
