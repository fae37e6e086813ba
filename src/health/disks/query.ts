import { loadFaults } from '../../faults/queries.js';
import { loadErrorReports } from '../../faults/reports/query.js';
import type { Host } from '../../host/host.js';
import { type LoadOptions, type Source, type Unavailable, valueIn } from '../../host/source.js';
import { diskNameOf } from '../../pools/disks/names.js';
import { loadDiskBays, loadDiskErrors } from '../../pools/disks/queries.js';
import { loadPools } from '../../pools/queries.js';
import { SolopsError } from '../../text/errors.js';
import type { ParseWarning } from '../../text/lines.js';
import { didYouMean } from '../../text/suggest.js';
import { serialKey } from './identify.js';
import type { Disk } from './model.js';
import { type JudgedDisks, joinAndJudge } from './problems.js';

export interface HostDisks extends JudgedDisks {
  /** What could not be read, each with the reason. */
  gaps: (Unavailable & { what: string })[];
  warnings: ParseWarning[];
}

/** Every disk with its pool, bay, counts, error reports and cases. It fails only if neither zpool nor iostat answers. */
export async function loadDisks(host: Host, options: LoadOptions = {}): Promise<Source<HostDisks>> {
  const [pools, driver, bays, reports, faults] = await Promise.all([
    loadPools(host, options),
    loadDiskErrors(host, options),
    loadDiskBays(host, options),
    loadErrorReports(host, options),
    loadFaults(host, options),
  ]);
  if (driver.status !== 'loaded' && pools.status !== 'loaded') return driver;
  const joined = joinAndJudge({
    pools: valueIn(pools),
    driver: valueIn(driver),
    bays: valueIn(bays),
    reports: valueIn(reports),
    faults: valueIn(faults),
  });
  const sources = Object.entries({ pools, "drivers' counts": driver, bays, 'error reports': reports, cases: faults });
  const value = {
    ...joined,
    gaps: sources.flatMap(([what, source]) => (source.status === 'loaded' ? [] : { what, ...source })),
    warnings: sources.flatMap(([, source]) => (source.status === 'loaded' ? source.value.warnings : [])),
  };
  return { status: 'loaded', value, loadedAt: host.runner.now() };
}

/** One disk, by its name, a slice or path of it, the GUID that zpool shows, or its serial. */
export function requireDisk<Found extends Disk>(disks: readonly Found[], typed: string): Found {
  const byName = disks.filter(({ name, guid }) => name === diskNameOf(typed) || guid === typed);
  const [disk, another] =
    byName.length > 0 ? byName : disks.filter(({ serial }) => serialKey(serial) === serialKey(typed));
  if (disk && !another) return disk;
  if (disk) throw new SolopsError(`more than one disk has the serial "${typed}"`, { code: 'ambiguous' });
  const names = disks.map(({ name }) => name);
  throw new SolopsError(`there is no disk "${typed}"`, { code: 'not-found', help: didYouMean(typed, names) });
}
