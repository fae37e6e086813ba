import type { FaultReport } from '../../faults/model.js';
import { peakOf } from '../../faults/reports/groups.js';
import { DEFAULT_SINCE, loadErrorReports, secondsIn } from '../../faults/reports/query.js';
import { type Disks, joinDisks, type NamedReportGroup, namedReports } from '../../health/disks/model.js';
import type { Host } from '../../host/host.js';
import { mapSource, requireLoaded, type Source, valueIn } from '../../host/source.js';
import { loadDiskErrors } from '../../pools/disks/queries.js';
import type { ParseWarning } from '../../text/lines.js';
import type { GlobalOptions, ListOptions } from '../options.js';
import { note, noteWarnings } from '../output.js';
import { type ListColumn, printList } from '../table.js';
import { clockForJson } from '../times/with-times.js';
import { withHost } from '../with-host.js';
import { groupJson } from './group-json.js';

const COLUMNS: ListColumn<NamedReportGroup>[] = [
  { name: 'device', value: ({ disk, device }) => disk ?? device },
  { name: 'class', value: (group) => group.class },
  { name: 'count', value: ({ count }) => count, align: 'right' },
  { name: 'peak', value: (group) => peakOf([group]), align: 'right' },
  { name: 'final', value: ({ finalCount }) => finalCount, align: 'right', optional: true },
  { name: 'first', value: ({ firstTime }) => firstTime, sortBy: ({ troubleTimes }) => troubleTimes[0], optional: true },
  { name: 'last', value: ({ lastTime }) => lastTime, sortBy: ({ troubleTimes }) => troubleTimes.at(-1) },
  { name: 'pool', value: ({ pool }) => pool, optional: true },
  { name: 'path', value: ({ devicePath }) => devicePath, optional: true },
];

export async function listErrors(options: GlobalOptions & ListOptions & { since?: string }): Promise<void> {
  const { since = DEFAULT_SINCE } = options;
  secondsIn(since);
  const { warnings, clock, ...disks } = await withHost(options, async (host) => ({
    ...requireLoaded(await reportsByDisk(host, { since })),
    clock: await clockForJson(host, options),
  }));
  noteWarnings('fmdump -e', warnings);
  const groups = namedReports(disks);
  printList(groups, COLUMNS, options, (sorted) => ({
    since,
    groups: sorted.map((group) => groupJson(group, clock)),
    warnings,
  }));
  if (groups.length === 0 && !options.json && !options.H) note(`No error reports in the last ${since}.`);
}

/** The drivers' list of disks turns device ids into names. Without it, the reports stay under their ids. */
export async function reportsByDisk(
  host: Host,
  { since, faults }: { since?: string; faults?: FaultReport },
): Promise<Source<Disks & { warnings: ParseWarning[] }>> {
  const [source, driver] = await Promise.all([loadErrorReports(host, { since }), loadDiskErrors(host)]);
  return mapSource(source, (reports) => ({
    ...joinDisks({ reports, driver: valueIn(driver), faults }),
    warnings: reports.warnings,
  }));
}
