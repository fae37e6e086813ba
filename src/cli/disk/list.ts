import { countReports } from '../../faults/reports/groups.js';
import { describeDisk, modelOf, noteOn, placeInPool, zfsErrorsOf } from '../../health/disks/describe.js';
import type { JudgedDisk } from '../../health/disks/problems.js';
import { type HostDisks, loadDisks, requireDisk } from '../../health/disks/query.js';
import { requireLoaded } from '../../host/source.js';
import { formatFields, type LabelledValue } from '../../text/fields.js';
import { formatSize } from '../../text/format.js';
import { groupJson } from '../fault/group-json.js';
import type { GlobalOptions, ListOptions } from '../options.js';
import { note, noteWarnings, print, printJson } from '../output.js';
import { type ListColumn, printList } from '../table.js';
import { clockForJson, withIsoTimes } from '../times/with-times.js';
import { withHost } from '../with-host.js';

const COLUMNS: ListColumn<JudgedDisk>[] = [
  { name: 'name', value: ({ name }) => name },
  { name: 'pool', value: ({ uses }) => [...new Set(uses.map(({ pool }) => pool))].join(',') },
  { name: 'vdev', value: ({ uses: [use] }) => use && placeInPool(use) },
  { name: 'state', value: ({ uses }) => uses[0]?.state },
  { name: 'model', value: modelOf },
  { name: 'serial', value: ({ serial }) => serial },
  {
    name: 'size',
    value: ({ sizeBytes }) => formatSize(sizeBytes),
    sortBy: ({ sizeBytes }) => sizeBytes,
    align: 'right',
  },
  { name: 'bay', value: ({ bay }) => bay },
  { name: 'soft', value: ({ driver }) => driver?.softErrors, align: 'right', optional: true },
  { name: 'hard', value: ({ driver }) => driver?.hardErrors, align: 'right', optional: true },
  { name: 'media', value: ({ driver }) => driver?.mediaErrors, align: 'right' },
  { name: 'transport', value: ({ driver }) => driver?.transportErrors, align: 'right' },
  { name: 'zfs', value: zfsErrorsOf, align: 'right' },
  { name: 'reports', value: ({ reports }) => countReports(reports) || null, align: 'right' },
  { name: 'cases', value: ({ cases }) => cases.map(({ uuid }) => uuid).join(','), optional: true },
  { name: 'note', value: (disk) => noteOn(disk, disk.problems) },
];

export async function listDisks(options: GlobalOptions & ListOptions): Promise<void> {
  const { disks, gaps, warnings, clock } = await readDisks(options);
  printList(disks, COLUMNS, options, (sorted) => ({
    disks: sorted.map((disk) => diskJson(disk, clock)),
    gaps,
    warnings,
  }));
}

export async function showDisk(name: string, options: GlobalOptions): Promise<void> {
  const { disks, gaps, warnings, clock } = await readDisks(options);
  const disk = requireDisk(disks, name);
  if (options.json) printJson({ disks: [diskJson(disk, clock)], gaps, warnings });
  else print(formatFields(describeDisk(disk, disk.problems).map(({ label, lines }): LabelledValue => [label, lines])));
}

async function readDisks(options: GlobalOptions): Promise<HostDisks & { clock?: number }> {
  const found = await withHost(options, async (host) => ({
    ...requireLoaded(await loadDisks(host)),
    clock: await clockForJson(host, options),
  }));
  for (const { what, message } of found.gaps) note(`The ${what} are not known: ${message}`);
  noteWarnings('disks', found.warnings);
  return found;
}

function diskJson(disk: JudgedDisk, clock: number | undefined) {
  return {
    ...disk,
    reports: disk.reports.map((group) => groupJson(group, clock)),
    cases: disk.cases.map((fault) => withIsoTimes(fault, ['time'], clock)),
  };
}
