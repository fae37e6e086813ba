import type { Plan, Step } from '../../host/plan.js';
import { succeeded } from '../../host/runner.js';
import { requireLoaded } from '../../host/source.js';
import { SolopsError } from '../../text/errors.js';
import { describeAddresses } from '../ipv4.js';
import { type DhcpConfig, knownAddresses } from '../model.js';
import { loadDhcp } from '../queries.js';
import { saveDhcptab, saveTable } from './backup.js';
import { type Change, type Check, given, requireServer, toolSaid, toolStep, toPlan } from './change.js';
import { requireDhcptab } from './macros.js';
import { byIp } from './records.js';

export const DATA_STORES = ['SUNWfiles', 'SUNWbinfiles'] as const;
export const DEFAULT_STORE_PATH = '/var/dhcp';

export interface StoreInput {
  /** SUNWfiles or SUNWbinfiles. */
  store: string;
  /** By default, where the tables are now. */
  path?: string;
  /** Delete the old tables, even one that failed to convert. */
  deleteOld?: boolean;
}

const CONVERSION_TIMEOUT_MS = 3_600_000;
const PAUSES_DAEMON = 'The daemon is stopped for the conversion, and clients get no answer until it is over.';
const STARTS_DAEMON = 'The daemon is started afterwards, and will answer clients.';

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
  const { deleteOld = false } = input;
  const startsDaemon = !isDisabled(config);
  const saves = [saveDhcptab(), ...config.networks.map(({ address }) => saveTable(address))];
  const fate = deleteOld ? 'are deleted, even one that fails to convert' : 'stay, and no longer change';
  const conversion = {
    steps: [...saves, conversionStep(store, path, deleteOld)],
    consequences: [
      `The old ${oldStore} tables in ${oldPath} ${fate}.`,
      ...(startsDaemon ? [isRunning(config) ? PAUSES_DAEMON : STARTS_DAEMON] : []),
    ],
    checks: [checkConversion(config, store, path)],
    startsDaemon,
  };
  return toPlan({ ...wording, confirmWord: deleteOld ? store : undefined }, conversion);
}

/** A table that fails to convert is only mentioned: dhcpconfig still switches to the new store, and exits 0. */
function conversionStep(store: string, path: string, deleteOld: boolean): Step {
  // Without -f it asks, and nobody would be there to answer.
  const { command } = toolStep('dhcpconfig', '-C', '-r', store, '-p', path, '-f', ...(deleteOld ? [] : ['-k']));
  return {
    command: { ...command, timeoutMs: CONVERSION_TIMEOUT_MS },
    failure: (result) => (succeeded(result) && !result.stderr.includes('Error - ') ? undefined : toolSaid(result)),
  };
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
