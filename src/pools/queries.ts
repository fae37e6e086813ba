import type { Host } from '../host/host.js';
import { type CommandResult, succeeded } from '../host/runner.js';
import { type LoadOptions, mapSource, query, requireLoaded, type Source } from '../host/source.js';
import { InputError } from '../text/errors.js';
import { POOL_COMMANDS, poolOperand, VERBOSE_STATUS_COMMAND, ZFS_PROFILE } from './commands.js';
import { findPool } from './find.js';
import { buildPools, type Pool, type Pools } from './model.js';
import { NO_POOLS } from './parse/cells.js';
import { parseZpoolIostat } from './parse/iostat.js';
import type { IostatSample } from './parse/iostat-samples.js';
import { parseZpoolList } from './parse/list.js';
import { parseZpoolStatus } from './parse/status.js';

export interface LoadPoolsOptions extends LoadOptions {
  /** Name the damaged files too. This needs privilege, and redacted recordings do not have it. */
  verbose?: boolean;
}

/** Every pool with its devices, capacity and real health, from two commands. */
export async function loadPools(host: Host, { signal, verbose }: LoadPoolsOptions = {}): Promise<Source<Pools>> {
  const options = { signal, profile: ZFS_PROFILE };
  // One after the other, so that a suspended pool leaves one process stuck and not two.
  const status = await query(host, verbose ? VERBOSE_STATUS_COMMAND : POOL_COMMANDS.status, parseZpoolStatus, options);
  if (status.status !== 'loaded') return status;
  const list = await query(host, POOL_COMMANDS.list, parseZpoolList, options);
  if (list.status === 'loaded') return mapSource(status, (value) => buildPools({ status: value, list: list.value }));
  if (status.value.pools.length === 0) return list;
  return mapSource(status, (value) => buildPools({ status: value, listFailure: list.message }));
}

/** One pool as it is now, for a plan to be made from or judged by. */
export async function requirePool(host: Host, name: string): Promise<Pool> {
  poolOperand(name);
  return findPool(requireLoaded(await loadPools(host)).pools, name);
}

/** The current rates of every pool and vdev, never the averages since boot. It takes two seconds. */
export function loadIostat(host: Host, { signal }: LoadOptions = {}): Promise<Source<IostatSample>> {
  const accept = (result: CommandResult) => succeeded(result) || hasNoPools(result);
  return query(host, POOL_COMMANDS.iostat, currentSample, { signal, accept, profile: ZFS_PROFILE });
}

/** Recent releases complain on stderr; old ones, given an interval, end in silence. */
export function hasNoPools(result: CommandResult): boolean {
  return result.stdout.trim() === '' && (succeeded(result) || result.stderr.includes(NO_POOLS));
}

function currentSample(stdout: string, result: CommandResult): IostatSample {
  if (hasNoPools(result)) return { pools: [] };
  const { samples, warnings } = parseZpoolIostat(stdout);
  const [warning] = warnings;
  if (warning) throw new InputError(warning.message, { line: warning.line });
  const current = samples.slice(1).at(-1);
  if (!current) throw new InputError('it holds no sample but the average since boot');
  return current;
}
