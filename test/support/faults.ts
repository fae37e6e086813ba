import type { StandInHost } from './stand-in-host.js';

export interface StandInCase {
  uuid: string;
  time: string;
  msgId: string;
  severity: string;
  class: string;
  affects: string;
  frus: { label: string; fmri: string }[];
  description: string;
  /** Once repaired, it is diagnosed again under this UUID. */
  returnsAs?: string;
}

export interface StandInFaults {
  cases?: StandInCase[];
  failedModules?: string[];
  /** fmd is not running. */
  down?: boolean;
  /** The user lacks privilege. */
  denied?: boolean;
  /** `replaced` is refused. */
  sameSerial?: boolean;
  /** fmadm exits 0 and the case stays. */
  ignoresRepairs?: boolean;
  /** As before August 2008. */
  hasOnlyRepair?: boolean;
  logBusy?: boolean;
}

/** A synthetic Major fault in the disk labelled `Slot 05`. */
export function diskFault(changes: Partial<StandInCase> = {}): StandInCase {
  return {
    uuid: '0a1b2c3d-1111-4222-8333-444455556666',
    time: 'Mar 14 02:41:07',
    msgId: 'DISK-8000-0X',
    severity: 'Major',
    class: 'fault.io.disk.predictive-failure',
    affects: 'dev:///:devid=id1,sd@n5000c50000000005//scsi_vhci/disk@g5000c50000000005',
    frus: [{ label: 'Slot 05', fmri: 'hc://:chassis-id=0123456789/ses-enclosure=0/bay=5/disk=0' }],
    description: 'A disk expects to fail soon.',
    ...changes,
  };
}

/** The defect that goes with a service in maintenance, given as svcs names it. */
export function serviceDefect(fmri: string): StandInCase {
  return diskFault({
    uuid: '5e6f7a8b-1111-4222-8333-777788889999',
    msgId: 'SMF-8000-YX',
    severity: 'major',
    class: 'defect.sunos.smf.svc.maintenance',
    affects: fmri.replace('svc:/', 'svc:///'),
    frus: [],
    description: 'A service failed.',
  });
}

/** Sets what the stand-in fmadm and fmdump report. Unseeded, they report a healthy host. */
export function seedFaults(host: StandInHost, { cases = [], ...rest }: StandInFaults) {
  const events = cases.map(({ time, uuid, msgId }) => ({ time, uuid, msgId, event: 'Diagnosed' }));
  host.write('fmd.json', { cases, events, ...rest });
}
