import { type Line, notOutputOf, notUnderstood, outputLines, type ParseWarning } from '../../../text/lines.js';

/** One device as its driver knows it. The counts are since boot. A field that the driver does not print is absent. */
export interface DriverDisk {
  name: string;
  softErrors?: number;
  hardErrors?: number;
  transportErrors?: number;
  vendor?: string | null;
  /** Cut at 16 characters. */
  product?: string | null;
  revision?: string | null;
  /** Many releases cut it at 15 characters. */
  serial?: string | null;
  /** Printed under `-i`, in place of the serial. */
  devid?: string | null;
  sizeBytes?: number | null;
  mediaErrors?: number;
  deviceNotReady?: number;
  noDevice?: number;
  recoverable?: number;
  illegalRequests?: number;
  predictiveFailures?: number;
  nonAlignedWrites?: number;
  rpm?: number;
  heads?: number;
}

export interface IostatErrors {
  disks: DriverDisk[];
  warnings: ParseWarning[];
}

const COUNTS: Record<string, keyof DriverDisk> = {
  'Soft Errors': 'softErrors',
  'Hard Errors': 'hardErrors',
  'Transport Errors': 'transportErrors',
  'Media Error': 'mediaErrors',
  'Device Not Ready': 'deviceNotReady',
  'No Device': 'noDevice',
  Recoverable: 'recoverable',
  'Illegal Request': 'illegalRequests',
  'Predictive Failure Analysis': 'predictiveFailures',
  'Non-Aligned Writes': 'nonAlignedWrites',
  RPM: 'rpm',
  Heads: 'heads',
};
const TEXTS: Record<string, keyof DriverDisk> = {
  Vendor: 'vendor',
  Product: 'product',
  Model: 'product',
  Revision: 'revision',
  'Serial No': 'serial',
  'Device Id': 'devid',
};
const LABEL = new RegExp(`(${[...Object.keys(COUNTS), ...Object.keys(TEXTS), 'Size'].join('|')}):`);

/**
 * Reads `iostat -En` (show_disk_errors in iostat.c). Lines wrap by length and values may be blank or contain spaces,
 * so the text is split at the known labels.
 *
 *     c1t4d0           Soft Errors: 0 Hard Errors: 2 Transport Errors: 0
 *     Vendor: ACME     Product: Spinner 4T       Revision: 0001 Serial No:  Size: 4000.79GB <4000787030016 bytes>
 *     Media Error: 2 Device Not Ready: 0 No Device: 0 Recoverable: 0
 *     Illegal Request: 7 Predictive Failure Analysis: 0
 */
export function parseIostatErrors(text: string): IostatErrors {
  const lines = outputLines(text);
  const result: IostatErrors = { disks: [], warnings: [] };
  const firstLines = new Map<DriverDisk, Line>();
  for (const line of lines.filter((one) => one.text.trim() !== '')) {
    const [lead = '', ...fields] = line.text.split(LABEL).map((part) => part.trim());
    const startsDisk = fields[0] === 'Soft Errors' && /^\S+$/.test(lead);
    if (startsDisk) result.disks.push({ name: lead });
    const disk = result.disks.at(-1);
    if (disk && startsDisk) firstLines.set(disk, line);
    const isRead = disk && (startsDisk || lead === '') && readFields(disk, fields);
    if (!isRead) result.warnings.push(notUnderstood(line));
  }
  if (result.disks.length === 0) throw notOutputOf('iostat -En', lines);
  for (const [disk, line] of firstLines) {
    if (isCutOff(disk)) result.warnings.push(notUnderstood(line, 'the counts of this disk are cut off'));
  }
  return result;
}

/** False if a value is not what its label calls for, or the label has come before. */
function readFields(disk: DriverDisk, fields: string[]): boolean {
  let isRead = true;
  for (let index = 0; index < fields.length; index += 2) {
    const [label = '', value = ''] = fields.slice(index, index + 2);
    const key = COUNTS[label] ?? TEXTS[label] ?? 'sizeBytes';
    const parsed = label in TEXTS ? value || null : (label in COUNTS ? countIn : bytesIn)(value);
    if (parsed === undefined || key in disk) isRead = false;
    else Object.assign(disk, { [key]: parsed });
  }
  return isRead;
}

/** Other drivers add counters of their own after ours. */
function countIn(value: string): number | undefined {
  const digits = /^(\d+)(?:$|\s+[A-Z][\w -]{0,60}:)/.exec(value)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** An empty CD drive gives -1, which some releases print unsigned. */
function bytesIn(value: string): number | null | undefined {
  const digits = /<(-?\d+) bytes>$/.exec(value)?.[1];
  if (digits === undefined) return undefined;
  return Number.isSafeInteger(Number(digits)) && Number(digits) >= 0 ? Number(digits) : null;
}

/** A tape drive has no size and no further counts, but whatever has a size has them all. */
function isCutOff({ transportErrors, sizeBytes, illegalRequests }: DriverDisk): boolean {
  return transportErrors === undefined || (sizeBytes !== undefined && illegalRequests === undefined);
}
