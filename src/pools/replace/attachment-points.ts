import type { Host } from '../../host/host.js';
import { query, type Source } from '../../host/source.js';

/** A disk's connection, as cfgadm knows it. */
export interface AttachmentPoint {
  /** What to give cfgadm. */
  id: string;
  /** A SATA port names its disk only while that is configured. */
  disk?: string;
  isConfigured: boolean;
}

export function loadAttachmentPoints(host: Host): Promise<Source<AttachmentPoint[]>> {
  return query(host, { argv: ['cfgadm', '-al'], privileged: true }, attachmentPointsIn);
}

/**
 * The SATA and SCSI disks of `cfgadm -al`. Other buses need no unconfiguring, or cannot be matched with a disk.
 *
 *     sata1/3::dsk/c1t3d0   disk   connected   configured     ok
 *     sata1/4               disk   connected   unconfigured   unknown
 *     c2::dsk/c2t3d0        disk   connected   configured     unknown
 */
function attachmentPointsIn(stdout: string): AttachmentPoint[] {
  const rows = stdout.matchAll(
    /^(sata\d+\/[\d.]+|c\d+(?=::))(?:::dsk\/(\w+))?\s+\S+\s+connected\s+(un)?configured\b/gm,
  );
  return Array.from(rows, ([, port = '', disk, un]) => ({
    id: port.startsWith('sata') ? port : `${port}::dsk/${disk}`,
    disk,
    isConfigured: un === undefined,
  }));
}
