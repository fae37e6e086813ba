import type { Plan } from '../../host/plan.js';
import { requireLoaded } from '../../host/source.js';
import { SolopsError } from '../../text/errors.js';
import { describeAddresses } from '../ipv4.js';
import { type DhcpConfig, knownAddresses } from '../model.js';
import { loadDhcp } from '../queries.js';
import { saveDhcptab, saveTable } from './backup.js';
import { type Change, type Check, given, NO_CHANGE, requireServer, toolStep, toPlan } from './change.js';
import { requireDhcptab } from './macros.js';
import { byIp } from './records.js';

export const DATA_STORES = ['SUNWfiles', 'SUNWbinfiles'] as const;
export const DEFAULT_STORE_PATH = '/var/dhcp';

export interface StoreInput {
  /** SUNWfiles or SUNWbinfiles. */
  store: string;
  /** By default, where the tables are now. */
  path?: string;
  /** Delete the old tables once they are converted. */
  deleteOld?: boolean;
}

const CONVERSION_TIMEOUT_MS = 3_600_000;

/** Restarts the daemon, or enables it if it is disabled. */
export function planRestart(config: DhcpConfig): Plan {
  if (config.mode !== 'relay') requireServer(config);
  const title = `${isDisabled(config) ? 'Enable' : 'Restart'} the DHCP server`;
  return toPlan({ title, done: 'The DHCP daemon is running.' }, restart(config));
}

export function restart(config: DhcpConfig): Change {
  const enables = isDisabled(config);
  const consequence = enables
    ? 'The server is disabled now. It will answer clients, also after a reboot.'
    : 'Clients get no answer while the daemon restarts; their leases stay.';
  const steps = [toolStep('dhcpconfig', '-S', enables ? '-e' : '-r')];
  return { steps, consequences: [consequence], checks: [], startsDaemon: true };
}

export function isRunning({ daemon }: DhcpConfig): boolean {
  return daemon?.status === 'loaded' && daemon.value.running;
}

function isDisabled({ daemon }: DhcpConfig): boolean {
  return daemon?.status === 'loaded' && !daemon.value.enabled;
}

export function planConvertStore(config: DhcpConfig, input: StoreInput): Plan {
  requireDhcptab(config);
  for (const { table } of config.networks) requireLoaded(table);
  const { RESOURCE: oldStore, PATH: oldPath = DEFAULT_STORE_PATH } = config.settings;
  const store = readStore(input.store);
  const path = readStorePath(given(input.path) ?? oldPath);
  const wording = {
    title: `Convert the data store to ${store} in ${path}`,
    done: `The data store is ${store} in ${path}.`,
  };
  if (store === oldStore && path === oldPath) return toPlan(wording);
  // Without -f dhcpconfig asks, and nobody would be there to answer.
  const { command } = toolStep('dhcpconfig', '-C', '-r', store, '-p', path, '-f', ...(input.deleteOld ? [] : ['-k']));
  const fate = input.deleteOld ? 'are deleted' : 'stay, and no longer change';
  const conversion = {
    steps: [
      saveDhcptab(),
      ...config.networks.map(({ address }) => saveTable(address)),
      { command: { ...command, timeoutMs: CONVERSION_TIMEOUT_MS } },
    ],
    consequences: [`The old ${oldStore} tables in ${oldPath} ${fate}.`],
    checks: [checkConversion(config, store, path)],
  };
  return toPlan(wording, conversion, isRunning(config) ? restart(config) : NO_CHANGE);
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

function checkConversion(before: DhcpConfig, store: string, path: string): Check {
  return async (host) => {
    const after = requireLoaded(await loadDhcp(host));
    const { RESOURCE, PATH } = after.settings;
    if (RESOURCE !== store || PATH !== path) return [`The data store is ${RESOURCE} in ${PATH}.`];
    const kept = new Set(entryNames(after));
    const lostEntries = entryNames(before).filter((name) => !kept.has(name));
    const addresses = byIp(after.networks.flatMap(({ table }) => requireLoaded(table)));
    const lost = before.networks.flatMap(knownAddresses).filter(({ ip }) => !addresses.has(ip));
    const lostTables = before.networks.filter(({ address }) => !after.networks.some((one) => one.address === address));
    const missing = [
      ...lostEntries,
      ...lostTables.map(({ address }) => `network ${address}`),
      ...(lost.length > 0 ? [describeAddresses(lost.map(({ ip }) => ip))] : []),
    ];
    return missing.length > 0 ? [`The new data store lacks ${missing.join(', ')}.`] : [];
  };
}

function entryNames({ dhcptab }: DhcpConfig): string[] {
  const { macros, symbols } = requireLoaded(dhcptab);
  return [...macros.map(({ name }) => `macro ${name}`), ...symbols.map(({ name }) => `symbol ${name}`)];
}
