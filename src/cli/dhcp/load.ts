import { basename } from 'node:path';
import { isDhcpd } from '../../dhcp/dhcpd/model.js';
import type { LeaseReadOptions } from '../../dhcp/dhcpd/parse/leases.js';
import { dhcpdUse } from '../../dhcp/dhcpd/queries.js';
import { dhcpdFromFiles, isPlainFile, sortDhcpdFiles } from '../../dhcp/dhcpd/saved-files.js';
import { loadDhcpServer, loadSunServer } from '../../dhcp/either-server.js';
import { groupBy } from '../../dhcp/group.js';
import { type DhcpConfig, daemonOf } from '../../dhcp/model.js';
import { requireServer } from '../../dhcp/plans/plan.js';
import { inputName, readText } from '../../files/read-input.js';
import type { Host } from '../../host/host.js';
import type { Plan } from '../../host/plan.js';
import { requireLoaded } from '../../host/source.js';
import { InputError, SolopsError, UsageError } from '../../text/errors.js';
import { change } from '../change.js';
import { type GlobalOptions, isDemo } from '../options.js';
import { note, noteGuessIn, noteSkipped, noteWarnings } from '../output.js';
import { withHost } from '../with-host.js';

export interface SourceOptions extends GlobalOptions {
  from?: string[];
}

export interface DhcpReading {
  config: DhcpConfig;
  now: Date;
}

/** A command is for the Sun server alone, or for whichever server the host uses. */
export type Servers = 'sun' | 'either';

/** The configuration of the chosen host, or the one in the files of `--from`. */
export async function readDhcp(
  options: SourceOptions,
  servers: Servers = 'sun',
  leases: LeaseReadOptions = {},
): Promise<DhcpReading> {
  if (!options.from) {
    return withHost(options, async (host) => ({ config: await load(host, servers), now: host.runner.now() }));
  }
  if (options.host || options.replay || isDemo(options) || options.local) {
    throw new UsageError('--from reads files, so it does not go with --host, --replay, --demo or --local');
  }
  const now = new Date();
  return { config: withWarningsNoted(await fromFiles(options.from, servers, now, leases)), now };
}

async function fromFiles(paths: string[], servers: Servers, now: Date, leases: LeaseReadOptions): Promise<DhcpConfig> {
  const read = (path: string) => readText(path, { lenient: true, onGuess: noteGuessIn(inputName(path)) });
  const files = paths.map((path) => ({ path, text: isPlainFile(path) ? undefined : read(path) }));
  const { dhcpd, others } = servers === 'either' ? sortDhcpdFiles(files) : { dhcpd: undefined, others: files };
  if (dhcpd) {
    const config = dhcpdFromFiles(dhcpd, now, leases);
    const included = config.conf.files.map(({ path }) => basename(path));
    const stranger = others.find(({ path }) => !included.includes(basename(path)));
    if (!stranger) return config;
    // If it cannot be read at all, that is the better message.
    if (stranger.text === undefined) read(stranger.path);
    const reason = "this is neither dhcpd's configuration nor its lease file, and the other files are dhcpd's";
    throw new InputError(reason, { file: inputName(stranger.path) });
  }
  const { configFromOutputs } = await import('../../health/saved/dhcp-tables.js');
  const outputs = others.map(({ path, text = read(path) }) => ({ file: inputName(path), text }));
  return configFromOutputs(outputs, now, noteSkipped);
}

export function runDhcpChange(
  options: GlobalOptions,
  plan: (config: DhcpConfig, host: Host) => Plan | Promise<Plan>,
  servers: Servers = 'sun',
): Promise<void> {
  return change(options, async (host) => plan(await load(host, servers), host));
}

async function load(host: Host, servers: Servers): Promise<DhcpConfig> {
  if (servers === 'either') return withWarningsNoted(requireLoaded(await loadDhcpServer(host)));
  const config = requireLoaded(await loadSunServer(host));
  if (daemonOf(config)?.running === false && (await dhcpdUse(host)) === 'enabled') {
    note('note: this command is only for the Sun DHCP server, which is off. ISC dhcpd is enabled in its place.');
  }
  return withWarningsNoted(config);
}

/** For a list or an audit, which needs a server with networks. */
export function requireNetworks(config: DhcpConfig): void {
  if (!isDhcpd(config)) requireServer(config);
  else if (config.mode !== 'server') throw new SolopsError('dhcpd serves only IPv6 on this host, which is not checked');
}

function withWarningsNoted(config: DhcpConfig): DhcpConfig {
  for (const [origin, warnings] of groupBy(config.warnings, (warning) => warning.origin))
    noteWarnings(origin, warnings);
  return config;
}
