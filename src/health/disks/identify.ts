import { componentsOfCase } from '../../faults/cases.js';
import type { FaultCase } from '../../faults/model.js';
import type { ReportedDevice } from '../../faults/reports/groups.js';
import { diskNameOf, worldWideNameOf } from '../../pools/disks/names.js';

/** What a disk can be known by. */
export interface DiskIdentity {
  name: string;
  serial: string | null;
  bay: string | null;
  /** The GUID by which zpool lists it while it is missing. */
  guid?: string;
}

// iostat cuts a serial here on many releases.
const CUT_SERIAL_LENGTH = 15;

/** Tells which disk a report or a case is about. A clue that fits two disks names neither. */
export class DiskIndex {
  readonly #names = new Map<string, Set<string>>();

  /** ZFS's reports tie device ids and GUIDs to names. */
  constructor(disks: readonly DiskIdentity[], reported: readonly ReportedDevice[]) {
    for (const { name, serial, bay, guid } of disks) {
      const worldWide = worldWideNameOf(name);
      this.#learn(name, { name, worldWide, port: worldWide?.slice(0, -1), serial: serialKey(serial), guid });
      this.#learn(name, { bay: bay?.replace(/^\[\d+\] |^\/dev\/chassis|\/disk$/g, '') });
    }
    for (const { vdevPath, devid, vdevGuid } of reported) {
      if (vdevPath) this.#learn(diskNameOf(vdevPath), { devid: devidKey(devid), guid: vdevGuid });
    }
    for (const { devicePath, devid } of reported) {
      const name = devid && this.#byDevid(devid);
      if (name) this.#learn(name, { path: devicePath });
    }
  }

  diskOfReport({ vdevPath, devid, devicePath }: ReportedDevice): string | undefined {
    if (vdevPath) return diskNameOf(vdevPath);
    if (devid) return this.#byDevid(devid);
    // The path has the name of a port, whose last digit may differ from the disk's.
    const worldWide = /@[gw]([0-9a-f]{16,})/i.exec(devicePath ?? '')?.[1]?.toLowerCase();
    return (
      this.#only('path', devicePath) ??
      this.#only('worldWide', worldWide) ??
      this.#only('port', worldWide?.slice(0, -1))
    );
  }

  disksOfCase(fault: FaultCase): string[] {
    const found = componentsOfCase(fault).flatMap(({ fmri = '', label, properties }) => {
      const devid = /id1,[^/]+/.exec(fmri)?.[0];
      const guid = /^zfs:.*\/vdev=([0-9a-f]+)/.exec(fmri)?.[1];
      const serial = /[:/](?:fru-)?serial=([^:/]+)/.exec(fmri)?.[1] ?? properties?.Serial_Number;
      return [
        devid && this.#byDevid(devid),
        this.#only('guid', guid && BigInt(`0x${guid}`).toString()),
        this.#only('name', diskNameOf(/\/vdev_name=(.+)$/.exec(fmri)?.[1] ?? '')),
        // The disk that is in the bay now need not be the one with the serial that the case gives.
        serial ? this.#only('serial', serialKey(serial)) : this.#only('bay', label),
      ];
    });
    const bySerial = fault.serials.map((serial) => this.#only('serial', serialKey(serial)));
    return [...new Set([...found, ...bySerial].flatMap((name) => name || []))];
  }

  /** A device id ends in a world-wide name, or in the model and then the serial. */
  #byDevid(devid: string): string | undefined {
    const key = devidKey(devid) ?? '';
    return (
      this.#only('worldWide', /@[nwx]([0-9a-f]{16,})$/.exec(key)?.[1]) ??
      this.#only('devid', key) ??
      this.#only('serial', serialKey(/[_=]([^_=]+)_*$/.exec(key)?.[1]))
    );
  }

  #learn(name: string, clues: Record<string, string | null | undefined>): void {
    for (const [kind, clue] of Object.entries(clues)) {
      if (clue) this.#names.set(`${kind} ${clue}`, (this.#names.get(`${kind} ${clue}`) ?? new Set<string>()).add(name));
    }
  }

  #only(kind: string, clue: string | null | undefined): string | undefined {
    const [name, another] = (clue && this.#names.get(`${kind} ${clue}`)) || [];
    return another === undefined ? name : undefined;
  }
}

/** The same for a serial and for one that iostat has cut. */
export function serialKey(serial: string | null | undefined): string | undefined {
  return serial?.trim().toLowerCase().slice(0, CUT_SERIAL_LENGTH);
}

/** Without the slice. */
function devidKey(devid: string | null | undefined): string | undefined {
  return devid?.toLowerCase().replace(/\/\w+(?:,raw)?$/, '');
}
