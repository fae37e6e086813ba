import { requireLoaded } from '../../host/source.js';
import { SolopsError } from '../../text/errors.js';
import { suggest } from '../advice.js';
import { DEFAULT_STORE_PATH, SETTINGS_FILE } from '../commands.js';
import { MacroTable } from '../macros.js';
import type { DhcpConfig } from '../model.js';
import { serverMacroName } from '../networks.js';
import { loadDhcptab } from '../queries.js';
import { readAddressList, readLeaseTime } from './fields.js';
import { createMacro, editMacro, requireDhcptab } from './macros.js';
import { type Change, type Check, given, NO_CHANGE, toolStep } from './plan.js';

export interface ServerInput {
  /** SUNWfiles (the default) or SUNWbinfiles. */
  store?: string;
  /** The default is /var/dhcp. */
  path?: string;
  /** Separated by commas or spaces. */
  dnsServers?: string;
  dnsDomain?: string;
  /** Seconds, or `8h`, `7d`. The default is a day. */
  leaseTime?: string;
  /** One of `HOSTS_RESOURCES`, and only where `hasHostsResource`. */
  hostsResource?: string;
  hostsDomain?: string;
}

interface ServerSettings {
  /** What dhcpsvc.conf should say. */
  file: { RESOURCE?: string; PATH?: string; HOSTS_RESOURCE?: string; HOSTS_DOMAIN?: string };
  /** What the server's own macro should say. */
  options: { LeaseTim?: string; DNSdmain?: string; DNSserv?: string };
  macro: string;
}

export const DATA_STORES = ['SUNWfiles', 'SUNWbinfiles'] as const;
export const HOSTS_RESOURCES = ['files', 'dns', 'nisplus'];
const LARGEST_JAVA_INTEGER = 2 ** 31 - 1;

/** Later releases still describe `dhcpconfig -h` in their manuals, but their tools dropped it. */
export function hasHostsResource({ platform }: DhcpConfig): boolean {
  return platform === 'solaris10';
}

export function readSettings(config: DhcpConfig, input: ServerInput): ServerSettings {
  const [store, path, leaseTime, dnsDomain] = [input.store, input.path, input.leaseTime, input.dnsDomain].map(given);
  const dnsServers = readAddressList(input.dnsServers, 'DNS server');
  return {
    file: {
      RESOURCE: store && readStore(store),
      PATH: path && readStorePath(path),
      ...readHostsResource(config, input),
    },
    options: {
      LeaseTim: leaseTime && String(readLeaseTime(leaseTime)),
      DNSdmain: dnsDomain && readDomain(dnsDomain),
      DNSserv: dnsServers.join(' ') || undefined,
    },
    macro: serverMacroName(config) ?? '',
  };
}

/** For a host with no dhcpsvc.conf. */
export function configure({ file, options, macro }: ServerSettings): Change {
  const { LeaseTim, DNSdmain, DNSserv } = options;
  if ((DNSdmain === undefined) !== (DNSserv === undefined)) {
    throw new SolopsError('DNS servers and a DNS domain go together: give both or neither');
  }
  const isTooLongForFlag = Number(LeaseTim) > LARGEST_JAVA_INTEGER;
  const flags = Object.entries({
    '-r': file.RESOURCE ?? 'SUNWfiles',
    '-p': file.PATH ?? DEFAULT_STORE_PATH,
    '-l': isTooLongForFlag ? undefined : LeaseTim,
    '-d': DNSdmain,
    '-a': DNSserv?.replaceAll(' ', ','),
    '-h': file.HOSTS_RESOURCE,
    '-y': file.HOSTS_DOMAIN,
  }).flatMap(([flag, value]) => (value === undefined ? [] : [flag, value]));
  const longLease = isTooLongForFlag ? [toolStep('dhtadm', '-M', '-m', macro, '-e', `LeaseTim=${LeaseTim}`)] : [];
  return {
    steps: [toolStep('dhcpconfig', '-D', ...flags), ...longLease],
    consequences: [
      'The DHCP service is enabled and starts. Make sure that no other server gives out the same addresses.',
    ],
    checks: [checkServerMacro(macro, options)],
  };
}

/** For a configured server, where `dhcpconfig -D` would fail. */
export function reconfigure(config: DhcpConfig, { file, options, macro }: ServerSettings): Change {
  for (const [key, value] of Object.entries(file)) {
    if (value === undefined || config.settings[key] === value) continue;
    const convert = ['convert-store', file.RESOURCE ?? 'STORE', ...(file.PATH ? ['--path', file.PATH] : [])];
    const isStore = key === 'RESOURCE' || key === 'PATH';
    const help = isStore ? `${suggest(config, ...convert)} changes that.` : `Change it in ${SETTINGS_FILE}.`;
    throw new SolopsError(`the server is already configured, with ${key}=${config.settings[key] ?? ''}`, { help });
  }
  const macros = new MacroTable(requireDhcptab(config).macros);
  const entries = missingEntries(macros, macro, options);
  if (entries.length === 0) return NO_CHANGE;
  if (macros.get(macro)) return editMacro(config, { name: macro, options: entries });
  return createMacro(config, { name: macro, options: [...entries, 'LeaseNeg'] });
}

function missingEntries(macros: MacroTable, macro: string, options: ServerSettings['options']): string[] {
  const stored = macros.expand(macro);
  return Object.entries(options)
    .filter(([name, value]) => value !== undefined && stored.get(name)?.value !== value)
    .map(([name, value]) => `${name}=${value}`);
}

function checkServerMacro(macro: string, options: ServerSettings['options']): Check {
  return async (host) => {
    const macros = new MacroTable(requireLoaded(await loadDhcptab(host)).macros);
    if (!macros.get(macro)) return [`Macro ${macro} does not exist.`];
    return missingEntries(macros, macro, options).map((entry) => `Macro ${macro} lacks ${entry}.`);
  };
}

function readHostsResource(config: DhcpConfig, input: ServerInput): ServerSettings['file'] {
  const [resource, domain] = [input.hostsResource?.toLowerCase(), input.hostsDomain].map(given);
  if (resource === undefined && domain === undefined) return {};
  if (!hasHostsResource(config)) throw new SolopsError('only the tools of Solaris 10 take a hosts resource');
  if (resource === undefined || !HOSTS_RESOURCES.includes(resource)) {
    throw new SolopsError(`the hosts resource is one of ${HOSTS_RESOURCES.join(', ')}`);
  }
  if ((resource === 'files') !== (domain === undefined)) {
    throw new SolopsError(`the hosts resource ${resource} ${domain ? 'takes no' : 'needs a'} hosts domain`);
  }
  return { HOSTS_RESOURCE: resource, HOSTS_DOMAIN: domain && readDomain(domain) };
}

export function readStore(text: string): string {
  const wanted = text.trim().toLowerCase();
  const store = DATA_STORES.find((name) => name.toLowerCase() === wanted);
  if (store) return store;
  throw new SolopsError(`there is no data store "${text}"`, { help: `Choose ${DATA_STORES.join(' or ')}.` });
}

export function readStorePath(text: string): string {
  if (/^\/[\w./+-]{0,1000}$/.test(text)) return text.replace(/(?<=.)\/+$/, '');
  throw new SolopsError(`the path "${text}" is not an absolute one of letters, digits and . _ + -`);
}

function readDomain(text: string): string {
  if (text.length <= 253 && /^\w[\w-]*(?:\.\w[\w-]*)*\.?$/.test(text)) return text;
  throw new SolopsError(`"${text}" is not a domain name`);
}
