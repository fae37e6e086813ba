// Synthetic output of iostat and fmdump -eV, for the demo hosts, the benchmark and tests.

export interface SyntheticDisk {
  name: string;
  vendor?: string;
  product?: string;
  serial?: string;
  sizeBytes?: number;
  media?: number;
  transport?: number;
  predicted?: number;
  illegal?: number;
}

export interface SyntheticLoad {
  name: string;
  reads?: number;
  writes?: number;
  serviceMs?: number;
  active?: number;
}

export function driverText(disks: readonly SyntheticDisk[]): string {
  const block = (disk: SyntheticDisk) => {
    const { name, vendor = 'ACME', product = 'Spinner 4T', serial = '', sizeBytes = 4_000_787_030_016 } = disk;
    const { media = 0, transport = 0, predicted = 0, illegal = 0 } = disk;
    return `${name.padEnd(16)} Soft Errors: 0 Hard Errors: ${media} Transport Errors: ${transport} 
Vendor: ${vendor.padEnd(8)} Product: ${product.padEnd(16)} Revision: 0004 Serial No: ${serial} 
Size: ${(sizeBytes / 1e9).toFixed(2)}GB <${sizeBytes} bytes>
Media Error: ${media} Device Not Ready: 0 No Device: 0 Recoverable: 0 
Illegal Request: ${illegal} Predictive Failure Analysis: ${predicted} 
`;
  };
  return disks.map(block).join('');
}

export function loadText(samples: readonly (readonly SyntheticLoad[])[]): string {
  const row = ({ name, reads = 40, writes = 10, serviceMs = 6, ...load }: SyntheticLoad) => {
    const { active = ((reads + writes) * serviceMs) / 1000 } = load;
    const cells = [reads, writes, reads * 64, writes * 48, 0, active, 0, serviceMs].map((cell) => cell.toFixed(1));
    const busy = String(Math.min(100, Math.round(active * 60)));
    return ` ${cells.map((cell) => cell.padStart(6)).join(' ')}   0 ${busy.padStart(3)} ${name}\n`;
  };
  const heading = `                    extended device statistics              
    r/s    w/s   kr/s   kw/s   wait   actv wsvc_t asvc_t  %w  %b device
`;
  return samples.map((rows) => heading + rows.map(row).join('')).join('');
}

export const ERROR_LOG_HEADING = 'TIME                           CLASS\n';

export function reportText(name: string, epochSeconds: number, members: Record<string, string>): string {
  const [, day, month, year, clock] = new Date(epochSeconds * 1000).toUTCString().split(' ');
  const all = { class: `ereport.${name}`, ...members, __ttl: '0x1', __tod: `0x${epochSeconds.toString(16)} 0x0` };
  const lines = Object.entries(all).map(([key, value]) => `\t${key} = ${value}\n`);
  return `${month} ${day} ${year} ${clock}.000000000 ereport.${name}\nnvlist version: 0\n${lines.join('')}\n`;
}

/** The device id of a disk that is named by its world-wide name. */
export function devidOf(disk: string): string {
  return `id1,sd@n${disk.replace(/^c\d+t|d\d+$/g, '').toLowerCase()}`;
}

export function mediaErrorText(disk: string, epochSeconds: number): string {
  const members = { devid: devidOf(disk), 'driver-assessment': 'fatal', key: '0x3', asc: '0x11' };
  return reportText('io.scsi.cmd.disk.dev.rqs.merr', epochSeconds, members);
}

export function zfsErrorText(pool: string, disk: string, epochSeconds: number): string {
  return reportText('fs.zfs.io', epochSeconds, {
    pool,
    vdev_path: `/dev/dsk/${disk}s0`,
    vdev_devid: `${devidOf(disk)}/a`,
  });
}
