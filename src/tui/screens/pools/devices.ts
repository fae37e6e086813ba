import type { Pool } from '../../../pools/model.js';
import type { IostatRow } from '../../../pools/parse/iostat-row.js';
import type { Vdev } from '../../../pools/parse/status-table.js';
import { flattenVdevs, type PlacedVdev } from '../../../pools/vdevs.js';
import { formatSize } from '../../../text/format.js';
import { memoLast } from '../../data/memo.js';
import type { Column } from '../../widgets/columns.js';
import { line, span } from '../../widgets/styled.js';
import { deviceStateSpan, SOUND_STATES } from '../pool-columns.js';

export type Device = PlacedVdev<Vdev>;

const COUNTERS = { READ: 'readErrors', WRITE: 'writeErrors', CKSUM: 'checksumErrors' } as const;

export function isDisk({ vdev }: Device): boolean {
  return !vdev.vdevs?.length;
}

export function isTroubledDevice({ vdev }: Device): boolean {
  return !SOUND_STATES.includes(vdev.state) || Object.values(COUNTERS).some((counter) => vdev[counter]);
}

/** A disk by its name and class, since its position moves when a spare comes in; a group by its position. */
export function deviceKey(device: Device): string {
  return isDisk(device) ? `${device.class} ${device.vdev.name}` : device.position;
}

/** The vdev tree with its error counts and, where there is room, each disk's current bandwidth. */
export function deviceColumns(currentIo: () => IostatRow | undefined): Column<Device>[] {
  const ioByName = memoLast(
    (pool: IostatRow | undefined) => new Map((pool ? flattenVdevs(pool) : []).map(({ vdev }) => [vdev.name, vdev])),
  );
  const bandwidth = (title: string, rate: 'readBytes' | 'writeBytes'): Column<Device> => ({
    title,
    width: 7,
    align: 'right',
    optional: true,
    // Sibling groups can share a name, so only disks are matched.
    cell: (device) => isDisk(device) && formatSize(ioByName(currentIo()).get(device.vdev.name)?.[rate]),
  });
  const errorCounts = Object.entries(COUNTERS).map(
    ([title, counter]): Column<Device> => ({
      title,
      width: 5,
      align: 'right',
      cell: ({ vdev }) => span(formatSize(vdev[counter]), vdev[counter] ? 'critical' : 'muted'),
    }),
  );
  return [
    { title: 'DEVICE', cell: deviceName, keepsEnd: true },
    { title: 'STATE', cell: ({ vdev }) => deviceStateSpan(vdev.state) },
    ...errorCounts,
    bandwidth('RD B/s', 'readBytes'),
    bandwidth('WR B/s', 'writeBytes'),
    { title: 'NOTE', cell: ({ vdev }) => vdev.note, givesWay: true },
  ];
}

export function devicesOf(pool: Pool | undefined): Device[] {
  return pool ? flattenVdevs(pool) : [];
}

function deviceName({ vdev, depth, ancestors, class: deviceClass }: Device) {
  const isLast = (child: Vdev | undefined, parent: Vdev | undefined) => parent?.vdevs?.at(-1) === child;
  const trunks = ancestors.slice(1).map((ancestor, index) => (isLast(ancestor, ancestors[index]) ? '  ' : '│ '));
  const branch = isLast(vdev, ancestors.at(-1)) ? '└ ' : '├ ';
  return line(
    depth > 0 && span(trunks.join('') + branch, 'muted'),
    vdev.name,
    depth === 0 && deviceClass && span(` (${deviceClass})`, 'muted'),
  );
}
