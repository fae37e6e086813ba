import type { Host } from '../host/host.js';
import { isNonGlobalZone } from '../host/platform.js';
import type { LoadOptions } from '../host/source.js';
import { mapSource, valueIn } from '../host/source.js';
import { NAMES_AND_ADDRESSES } from '../recording/contents.js';
import { defineSource, type SourceValue } from '../sources/definition.js';
import { counted } from '../text/format.js';
import { POOL_COMMANDS, VERBOSE_STATUS_COMMAND } from './commands.js';
import { iostatFindings, missingPools, poolFindings } from './findings.js';
import { IOSTAT_METRICS, POOL_METRICS } from './metrics.js';
import { ZPOOL_IOSTAT, ZPOOL_LIST, ZPOOL_STATUS } from './outputs.js';
import type { IostatSample } from './parse/iostat-samples.js';
import { loadIostat, loadPools } from './queries.js';
import { savedIostatRows, savedPools } from './saved.js';

export const poolSource = defineSource({
  name: 'pools',
  subject: 'pools',
  noun: 'Pools',
  program: 'zpool',
  readFor: 'check',
  captures: [
    { command: POOL_COMMANDS.status, redaction: NAMES_AND_ADDRESSES },
    { command: POOL_COMMANDS.list, redaction: NAMES_AND_ADDRESSES },
    // No rule could make the names of damaged files safe to publish.
    { command: VERBOSE_STATUS_COMMAND },
  ],
  load: loadPools,
  firstReads: () => [POOL_COMMANDS.status],
  refreshMs: 10_000,
  kinds: [ZPOOL_STATUS, ZPOOL_LIST],
  fromSaved: (saved) => ({ pools: savedPools(saved), warnings: [] }),
  // ZFS came in an update of Solaris 10, and a zone need not have zpool.
  isRightlyAbsent: ({ status }, { facts }) =>
    status === 'not-installed' && (['other', 'solaris10'].includes(facts.platform) || isNonGlobalZone(facts)),
  hasContent: ({ pools }) => pools.length > 0,
  findings: poolFindings,
  losses: missingPools,
  summary: ({ pools }) => counted(pools.length, 'pool'),
  metrics: POOL_METRICS,
});

/** For metrics, and for the capacity of a pool that only saved `zpool iostat` output shows. */
export const iostatSource = defineSource({
  name: 'iostat',
  subject: 'pools',
  noun: 'I/O rates',
  program: 'zpool iostat',
  readFor: 'metrics',
  captures: [{ command: POOL_COMMANDS.iostat, redaction: NAMES_AND_ADDRESSES }],
  load: async (host: Host, options: LoadOptions) => mapSource(await loadIostat(host, options), withNoWarnings),
  // One zpool at a time, so that a suspended pool leaves only one process stuck.
  loadsAfter: poolSource.name,
  refreshMs: 10_000,
  kinds: [ZPOOL_IOSTAT],
  fromSaved: (saved) => withNoWarnings({ pools: savedIostatRows(saved) }),
  isRightlyAbsent: () => false,
  hasContent: ({ pools }) => pools.length > 0,
  findings: ({ pools }, context) => iostatFindings(pools, valueIn(context.sourceOf(poolSource))?.pools ?? [], context),
  summary: ({ pools }) => `the space and I/O of ${counted(pools.length, 'pool')}`,
  metrics: IOSTAT_METRICS,
});

/** `loadIostat` fails outright on a line that it does not understand. */
function withNoWarnings(sample: IostatSample): IostatSample & SourceValue {
  return { ...sample, warnings: [] };
}
