import { requireLoaded } from '../../host/source.js';
import { findPool } from '../../pools/find.js';
import type { Pools } from '../../pools/model.js';
import { loadPools } from '../../pools/queries.js';
import type { GlobalOptions } from '../options.js';
import { noteWarnings } from '../output.js';
import { withHost } from '../with-host.js';

/** The named pools of the chosen host, or all of them. */
export async function readPools(
  names: string[],
  options: GlobalOptions & { verbose?: boolean },
): Promise<Pools & { now: Date }> {
  const source = await withHost(options, (host) => loadPools(host, { verbose: options.verbose }));
  const { pools, warnings } = requireLoaded(source);
  const now = source.status === 'loaded' ? source.loadedAt : new Date();
  noteWarnings('zpool', warnings);
  return { pools: names.length > 0 ? [...new Set(names)].map((name) => findPool(pools, name)) : pools, warnings, now };
}
