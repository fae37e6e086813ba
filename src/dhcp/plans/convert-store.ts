import type { Host } from '../../host/host.js';
import type { Plan, PlanRun, ReadBack, Step } from '../../host/plan.js';
import { type Command, type CommandResult, succeeded } from '../../host/runner.js';
import { requireLoaded } from '../../host/source.js';
import { SolopsError } from '../../text/errors.js';
import { suggest } from '../advice.js';
import { DEFAULT_STORE_PATH, SETTINGS_FILE } from '../commands.js';
import type { DhcpConfig } from '../model.js';
import { toAddresses } from '../networks.js';
import { parseDhtadm } from '../parse/dhtadm.js';
import { parsePntadm } from '../parse/pntadm.js';
import { isMissingFile, loadDhcp } from '../queries.js';
import { saveDhcptab, saveTable } from './backup.js';
import { awaitDaemon, dhcpServiceStep, isDaemonStopped, isMarkedDisabled } from './daemon.js';
import { requireDhcptab } from './macros.js';
import { dhcpPlan, given, toolSaid, toolStep } from './plan.js';
import { readStore, readStorePath } from './server-settings.js';
import { type StoreContents, storeDifferences } from './store-contents.js';

export interface StoreInput {
  /** SUNWfiles or SUNWbinfiles. */
  store: string;
  /** By default, where the tables are now. */
  path?: string;
  /** Delete the old tables, once the new store has been read back whole. */
  deleteOld?: boolean;
}

interface DataStore {
  resource: string;
  path: string;
}

interface Conversion {
  from: DataStore;
  to: DataStore;
  networks: string[];
  /** The steps that save the dhcptab, and then each network's table. */
  saves: Step[];
  convert: Step;
  startsDaemon: boolean;
}

const CONVERSION_TIMEOUT_MS = 3_600_000;
const PAUSES_DAEMON = 'The daemon is stopped for the conversion, and clients get no answer until it is over.';
const STARTS_DAEMON = 'The daemon is started afterwards, and will answer clients.';

/** As `planConvertStore`, but a store that already has tables is refused now, and not only when the plan runs. */
export async function prepareConvertStore(host: Host, config: DhcpConfig, input: StoreInput): Promise<Plan> {
  const plan = planConvertStore(config, input);
  if (plan.steps.length === 0) return plan;
  const target = targetOf(config, input);
  const listing = await host.runner.run(listCommand(target));
  const objection = listing.ending === 'exited' && whyNotEmpty(target, listing);
  if (objection) throw new SolopsError(objection);
  return plan;
}

export function planConvertStore(config: DhcpConfig, input: StoreInput): Plan {
  requireDhcptab(config);
  for (const { table } of config.networks) requireLoaded(table);
  if (config.daemon) requireLoaded(config.daemon);
  const from = currentStore(config);
  const to = targetOf(config, input);
  const wording = { title: `Convert the data store to ${describe(to)}`, done: `The data store is ${describe(to)}.` };
  if (describe(to) === describe(from)) return dhcpPlan(wording);

  const networks = config.networks.map(({ address }) => address);
  const saves = [saveDhcptab(), ...networks.map((network) => saveTable(network))];
  const stopsDaemon = !isDaemonStopped(config);
  // dhcpconfig starts the daemon by itself unless dhcpsvc.conf says that it is disabled.
  const startsDaemon = stopsDaemon || !isMarkedDisabled(config);
  const conversion = { from, to, networks, saves, convert: convertStep(to), startsDaemon };
  const verify = (host: Host, run: PlanRun) => verifyConversion(host, run, conversion);
  const steps = [
    { command: listCommand(to), failure: (result: CommandResult) => whyNotEmpty(to, result) },
    ...saves,
    // dhcpconfig would not wait for the daemon to stop, and then would not start it again.
    ...(stopsDaemon ? [dhcpServiceStep('disable', '-st')] : []),
    conversion.convert,
    ...(startsDaemon ? [dhcpServiceStep('enable')] : []),
    ...(input.deleteOld ? deletionSteps(conversion, verify) : []),
  ];
  const fate = input.deleteOld ? 'are deleted once the new ones are read back whole' : 'stay, and no longer change';
  const consequences = [
    `The old ${from.resource} tables in ${from.path} ${fate}.`,
    ...(startsDaemon ? [stopsDaemon ? PAUSES_DAEMON : STARTS_DAEMON] : []),
  ];
  const checks = input.deleteOld ? [(host: Host) => checkDeleted(host, conversion)] : [];
  const plan = dhcpPlan(
    { ...wording, confirmWord: input.deleteOld ? to.resource : undefined },
    { steps, consequences, checks, awaitDaemon: startsDaemon ? awaitDaemon : undefined },
  );
  return input.deleteOld ? plan : { ...plan, readBack: verify };
}

function currentStore({ settings }: DhcpConfig): DataStore {
  if (settings.RESOURCE === undefined)
    throw new SolopsError(`${SETTINGS_FILE} does not say which data store is in use`);
  return { resource: settings.RESOURCE, path: settings.PATH ?? DEFAULT_STORE_PATH };
}

function targetOf(config: DhcpConfig, { store, path }: StoreInput): DataStore {
  return { resource: readStore(store), path: readStorePath(given(path) ?? currentStore(config).path) };
}

function describe({ resource, path }: DataStore): string {
  return `${resource} in ${path}`;
}

function listCommand({ path }: DataStore): Command {
  return { argv: ['ls', `${path}/`], privileged: true };
}

/** A table is a file such as SUNWfiles1_dhcptab or SUNWbinfiles1_10_0_2_0. */
function tablesIn({ resource }: DataStore, { stdout }: CommandResult): string[] {
  return stdout.split('\n').filter((name) => /^([A-Za-z]+)\d+_(?:dhcptab|[\d_]+)$/.exec(name)?.[1] === resource);
}

/** dhcpconfig fails to convert each table that exists, and then makes the stale one live. */
function whyNotEmpty(store: DataStore, listing: CommandResult): string | undefined {
  if (!succeeded(listing)) {
    return isMissingFile(listing) ? undefined : `cannot tell whether ${store.path} has tables: ${toolSaid(listing)}`;
  }
  const tables = tablesIn(store, listing);
  if (tables.length === 0) return undefined;
  const harm = `${store.path} already has ${store.resource} tables, which would go live in place of the present ones`;
  return `${harm}. Choose another path, or move these away first: ${tables.join(', ')}`;
}

/** Its failure does not stop the plan, since the daemon must be started again. `verifyConversion` reports it. */
function convertStep({ resource, path }: DataStore): Step {
  // Without -f it asks. Without -k it deletes the old tables, even one that it failed to convert.
  const { command } = toolStep('dhcpconfig', '-C', '-r', resource, '-p', path, '-f', '-k');
  return { command: { ...command, timeoutMs: CONVERSION_TIMEOUT_MS }, failure: () => undefined };
}

function deletionSteps({ from, networks }: Conversion, verify: Plan['readBack']): Step[] {
  const store = ['-r', from.resource, '-p', from.path];
  return [
    { ...toolStep('dhtadm', '-R', ...store), waitFor: verify },
    ...networks.map((network) => toolStep('pntadm', '-R', ...store, network)),
  ];
}

async function checkDeleted(host: Host, { from }: Conversion): Promise<string[]> {
  const listing = await host.runner.run(listCommand(from));
  if (!succeeded(listing)) return [`Cannot list ${from.path}: ${toolSaid(listing)}`];
  const left = tablesIn(from, listing);
  return left.length > 0 ? [`Old tables are still in ${from.path}: ${left.join(', ')}.`] : [];
}

/** Compares the new store with the copies that were saved just before the daemon stopped. */
async function verifyConversion(host: Host, run: PlanRun, conversion: Conversion): Promise<ReadBack> {
  const { from, to, convert, startsDaemon } = conversion;
  // A table that fails is only mentioned: dhcpconfig still switches, and exits 0 (ConvertDataStore.java).
  const result = resultOf(run, convert);
  const hasFailed = !succeeded(result) || result.stderr.includes('Error - ');
  const daemon = startsDaemon ? await awaitDaemon(host, run) : undefined;
  if (daemon?.state === 'pending') {
    return { ...daemon, details: [...(hasFailed ? [toolSaid(result)] : []), ...(daemon.details ?? [])] };
  }
  const after = requireLoaded(await loadDhcp(host));
  const isSwitched = describe(currentStore(after)) === describe(to);
  const details = isSwitched
    ? differences(run, conversion, after)
    : [`The data store is still ${describe(currentStore(after))}.`];
  if (!hasFailed && details.length === 0) {
    return daemon?.state === 'failed' ? daemon : { state: 'done', message: `The data store is ${describe(to)}.` };
  }
  if (daemon?.state === 'failed') details.push(`Also, ${daemon.message}.`);
  if (isSwitched) {
    const settings = `RESOURCE=${from.resource} and PATH=${from.path} in ${SETTINGS_FILE}`;
    details.push(
      `The old tables were kept. To go back to them, set ${settings}, then run ${suggest(after, 'restart')}.`,
    );
  }
  return { state: 'failed', message: hasFailed ? toolSaid(result) : 'the conversion is not whole', details };
}

function differences(run: PlanRun, { saves, networks }: Conversion, after: DhcpConfig): string[] {
  const [savedDhcptab = '', ...savedTables] = saves.map((step) => resultOf(run, step).stdout);
  const dhcptab = parseDhtadm(savedDhcptab);
  const tables = savedTables.map((text) => parsePntadm(text));
  if ([dhcptab, ...tables].some(({ warnings }) => warnings.length > 0)) {
    return ['Some lines of the old tables were not understood, so the two stores cannot be compared.'];
  }
  const before: StoreContents = {
    dhcptab,
    tables: new Map(networks.map((network, index) => [network, toAddresses(tables[index]?.addresses ?? [])])),
  };
  const sources = [after.dhcptab, ...after.networks.map(({ table }) => table)];
  const unread = [
    ...sources.flatMap((source) => (source.status === 'loaded' ? [] : source.message)),
    ...after.warnings.map(({ origin, line, message }) => `${origin}:${line}: ${message}`),
  ];
  if (unread.length > 0) return unread.map((reason) => `The new data store cannot be read whole: ${reason}`);
  return storeDifferences(before, {
    dhcptab: requireLoaded(after.dhcptab),
    tables: new Map(after.networks.map(({ address, table }) => [address, requireLoaded(table)])),
  });
}

function resultOf({ results }: PlanRun, { command }: Step): CommandResult {
  const result = results.find(({ argv }) => argv.join() === command.argv.join());
  if (!result) throw new SolopsError(`${command.argv[0]} was not run`);
  return result;
}
