import type { Host } from '../../host/host.js';
import { type LoadOptions, mapSource, query, type Source } from '../../host/source.js';
import { DISK_COMMANDS } from './commands.js';
import { hasSuspect } from './latency.js';
import { type Diskinfo, parseDiskinfo } from './parse/diskinfo.js';
import { type IostatErrors, parseIostatErrors } from './parse/iostat-errors.js';
import { type IostatExtended, parseIostatExtended } from './parse/iostat-extended.js';

/** Each disk's model, serial, size and error counts, as its driver has them. */
export function loadDiskErrors(host: Host, { signal }: LoadOptions = {}): Promise<Source<IostatErrors>> {
  return query(host, DISK_COMMANDS.errors, orNoDisks(parseIostatErrors), { signal });
}

/** The bays, on a host that has diskinfo. A failing disk may be left out. */
export function loadDiskBays(host: Host, { signal }: LoadOptions = {}): Promise<Source<Diskinfo>> {
  const command = host.facts.platform === 'solaris11' ? DISK_COMMANDS.solarisBays : DISK_COMMANDS.illumosBays;
  return query(host, command, orNoDisks(parseDiskinfo), { signal });
}

/** Enough samples to tell whether a disk is slow or hung. It takes a second, and three more if one may be. */
export async function loadDiskLatency(host: Host, { signal }: LoadOptions = {}): Promise<Source<IostatExtended>> {
  const first = await query(host, DISK_COMMANDS.firstLook, parseIostatExtended, { signal });
  if (first.status !== 'loaded' || !hasSuspect(first.value.samples)) return first;
  const closer = await query(host, DISK_COMMANDS.closerLook, parseIostatExtended, { signal });
  return mapSource(closer, ({ samples, warnings }) => ({ samples: [...first.value.samples, ...samples], warnings }));
}

/** Some virtual disks keep no counts, and then the program prints nothing. */
function orNoDisks<Result>(parse: (text: string) => Result) {
  return (stdout: string) => (stdout.trim() === '' ? { disks: [], warnings: [] } : parse(stdout));
}
