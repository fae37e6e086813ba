import type { Vdev } from './parse/status-table.js';
import type { DeviceState } from './states.js';

/** The fewest disks whose loss would take a vdev down: 0 if it is down already, 1 if it has no redundancy. */
export function failuresToLose(vdev: Vdev, without?: Vdev): number {
  if (!vdev.vdevs) return vdev !== without && holdsItsData(vdev) ? 1 : 0;
  const members = vdev.vdevs.map((member) => failuresToLose(member, without)).sort((left, right) => left - right);
  const raidz = /^(?:raidz|draid)(\d)?/.exec(vdev.name);
  // A mirror, a `spare` and a `replacing` all last as long as any one member does.
  const fatal = raidz ? members.slice(0, Number(raidz[1] ?? 1) + 1) : members;
  return fatal.reduce((sum, failures) => sum + failures, 0);
}

export function isResilvering({ note }: Vdev): boolean {
  return /\((?:resilvering|awaiting resilver)\)/.test(note ?? '');
}

/** A pool or a device that still serves I/O. */
export function isUp({ state }: { state: DeviceState }): boolean {
  return state === 'ONLINE' || state === 'DEGRADED';
}

function holdsItsData(disk: Vdev): boolean {
  return isUp(disk) && !isResilvering(disk);
}
