import { type Host, isRecorded } from '../../host/host.js';
import { type CommandResult, type RunOptions, succeeded } from '../../host/runner.js';
import { explainFailure, type Source, type Unavailable, valueIn } from '../../host/source.js';
import { InputError } from '../../text/errors.js';
import { isMissingFile } from '../queries.js';
import { findServices, isDhcpdRunning, isEnabled } from './find-service.js';
import { hostPath, pathsNamed, readConfFiles, readLeaseFile } from './host-files.js';
import { fileCommand, fileStampCommands } from './layouts.js';
import type { DhcpdConfig, DhcpdService } from './model.js';
import { buildDhcpd } from './networks.js';
import { type DhcpdConf, emptyConf, parseDhcpdConf } from './parse/conf.js';
import { type DhcpdLeases, parseDhcpdLeases } from './parse/leases.js';

export interface DhcpdLoadOptions extends RunOptions {
  /** Keep the leases with the host, and read them again only when their file has changed. */
  reuseLeases?: boolean;
}

const NOT_IN_USE: Unavailable = { status: 'not-installed', message: 'ISC dhcpd is not installed, or not configured' };
const NOT_RECORDED: Unavailable = {
  status: 'not-recorded',
  message: 'the recording was made without ISC dhcpd, so that was not checked',
  isOutsideRecording: true,
};

const lastLeases = new WeakMap<Host, { stamp: string; leases: DhcpdLeases }>();

/** `not-installed` means that there is no dhcpd, or only a disabled one with no configuration, as packages leave it. */
export async function loadDhcpd(host: Host, options: DhcpdLoadOptions = {}): Promise<Source<DhcpdConfig>> {
  if (!isCovered(host)) return NOT_RECORDED;
  const { signal } = options;
  const services = await findServices(host, { signal });
  if (services.status !== 'loaded') return services;
  const { candidates, servesIpv6 } = services.value;
  const loaded = (config: DhcpdConfig): Source<DhcpdConfig> => {
    const { hostname, platform } = host.facts;
    const value = { ...config, origin: 'host', hostOrigin: host.origin, hostname, platform, servesIpv6 } as const;
    return { status: 'loaded', value, loadedAt: host.runner.now() };
  };
  for (const candidate of candidates) {
    if (candidate.status !== 'loaded') return candidate;
    const files = await readConfFiles(host, candidate.value.configFile, { signal });
    // dhcpd 4.4.3 prefers this statement even to the -lf of its start method.
    const named = [...files.values()].flatMap((file) => pathsNamed(file, 'lease-file-name'));
    const service = { ...candidate.value, leaseFile: named.at(-1) ?? candidate.value.leaseFile };
    const [main] = files.values();
    if (main && isMissingFile(main) && !isEnabled(service)) continue;
    const conf = parseFiles(host, files);
    if (conf.status !== 'loaded') return conf;
    const leaseFile = await loadLeases(host, service, options);
    const daemon = { ...candidate, value: { enabled: isEnabled(service), running: isDhcpdRunning(service) } };
    const config = buildDhcpd({ conf: conf.value, leaseFile, leaseFileName: service.leaseFile }, host.runner.now());
    return loaded({ ...config, service, daemon });
  }
  if (!servesIpv6) return NOT_IN_USE;
  const nothing = buildDhcpd({ conf: emptyConf(), leaseFile: noLeases(host), leaseFileName: null }, host.runner.now());
  return loaded({ ...nothing, mode: 'unconfigured' });
}

/** How far the host uses dhcpd, without reading its leases. Undefined if it does not. */
export async function dhcpdUse(host: Host, options: RunOptions = {}): Promise<'enabled' | 'configured' | undefined> {
  if (!isCovered(host)) return undefined;
  const { candidates = [], servesIpv6 = false } = valueIn(await findServices(host, options)) ?? {};
  for (const service of candidates.map(valueIn)) {
    if (!service) return 'configured';
    if (isEnabled(service)) return 'enabled';
    if (!isMissingFile(await host.runner.run(fileCommand(hostPath(service.configFile)), options))) return 'configured';
  }
  return servesIpv6 ? 'configured' : undefined;
}

function isCovered(host: Host): boolean {
  return host.runner.recordedSources?.includes('dhcpd') ?? true;
}

/** A file that cannot be read may declare anything, so without it nothing is known. */
function parseFiles(host: Host, files: Map<string, CommandResult>): Source<DhcpdConf> {
  let refusal: Unavailable | undefined;
  const open = (name: string) => {
    const path = hostPath(name);
    const result = files.get(path);
    if (result && succeeded(result)) return { path, text: result.stdout };
    refusal = result && explainFailure(host, result);
    return { problem: refusal?.message ?? 'it was not read' };
  };
  const [mainPath = ''] = files.keys();
  const main = open(mainPath);
  if (main.problem !== undefined) return refusal ?? { status: 'failed', message: main.problem };
  try {
    return { status: 'loaded', value: parseDhcpdConf(main, open), loadedAt: host.runner.now() };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { status: 'failed', ...refusal, message: error.message };
  }
}

async function loadLeases(host: Host, service: DhcpdService, options: DhcpdLoadOptions): Promise<Source<DhcpdLeases>> {
  const path = hostPath(service.leaseFile);
  // The stamp is taken first, so that a change during the reading leads to another reading.
  const stamp = options.reuseLeases ? await stampOf(host, path, options) : undefined;
  const last = lastLeases.get(host);
  if (last && last.stamp === stamp) return { status: 'loaded', value: last.leases, loadedAt: host.runner.now() };
  const { source, result } = await readLeaseFile(host, path, options);
  if (stamp !== undefined && source.status === 'loaded') lastLeases.set(host, { stamp, leases: source.value });
  // A server that has never started has no lease file yet.
  return isMissingFile(result) && !isDhcpdRunning(service) ? noLeases(host) : source;
}

async function stampOf(host: Host, path: string, { signal }: RunOptions): Promise<string | undefined> {
  if (isRecorded(host)) return path;
  for (const command of fileStampCommands(path)) {
    const result = await host.runner.run(command, { signal });
    if (succeeded(result)) return result.stdout;
  }
  return undefined;
}

function noLeases(host: Host): Source<DhcpdLeases> {
  return { status: 'loaded', value: parseDhcpdLeases(''), loadedAt: host.runner.now() };
}
