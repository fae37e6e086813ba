import type { HostFacts } from '../../../host/platform.js';
import { type DemoMachine, newMachine } from '../../machine.js';
import { type DemoPool, disk, GIGA, group, KILO, MEGA } from '../../pool-layout.js';
import { bootServices, readServiceTable } from '../boot.js';
import { DHCPD_DETAILS, dhcpdFiles } from './dhcpd.js';
import { BASE_SERVICES, GLOBAL_SERVICES } from './services.js';
import { demoZones } from './zones.js';

const FACTS: HostFacts = {
  hostname: 'petrel',
  platform: 'illumos',
  release: 'OmniOS v11 r151054',
  version: 'omnios-r151054-0000000000',
  zone: 'global',
};

const MODULES = `MODULE                   VERSION STATUS  DESCRIPTION
cpumem-retire            1.1     active  CPU/Memory Retire Agent
disk-transport           1.1     active  Disk Transport Agent
eft                      1.16    active  eft diagnosis engine
fmd-self-diagnosis       1.0     active  Fault Manager Self-Diagnosis
io-retire                2.0     active  I/O Retire Agent
syslog-msgs              1.1     active  Syslog Messaging Agent
zfs-diagnosis            1.0     active  ZFS Diagnosis Engine
zfs-retire               1.0     active  ZFS Retire Agent
`;

const SSD = { vendor: 'ATA', product: 'INTEL SSDSC2KB24', sizeBytes: 240_057_409_536 };
const SPINNER = { vendor: 'SEAGATE', product: 'ST2000NM0045', sizeBytes: 2_000_398_934_016 };
const DISKS = ['c1t0d0', 'c1t1d0', 'c2t0d0', 'c2t1d0', 'c2t2d0', 'c2t3d0'].map((name, index) => ({
  name,
  serial: `DEMO${7200 + index * 3}`,
  ...(name.startsWith('c1') ? SSD : SPINNER),
}));

/** The host behind `--demo-host illumos`. Its own services, its disks and its pools are sound. */
export function illumosMachine(): DemoMachine {
  const machine = { ...newMachine(FACTS), ...demoZones(FACTS), pools: pools(), disks: DISKS, bays: bays() };
  machine.faults.modules = MODULES;
  Object.assign(machine.files, dhcpdFiles());
  bootServices(machine, readServiceTable(BASE_SERVICES + GLOBAL_SERVICES, DHCPD_DETAILS));
  return machine;
}

function pools(): DemoPool[] {
  const mirror = (index: number, ...disks: string[]) => group(`mirror-${index}`, disks.map(disk));
  return [
    {
      name: 'rpool',
      state: 'ONLINE',
      sizeBytes: 222 * GIGA,
      fullness: 0.12,
      scan: ['scrub repaired 0 in 0 days 00:01:52 with 0 errors on Sun Mar  8 02:01:52 2026'],
      data: [mirror(0, 'c1t0d0', 'c1t1d0')],
      load: { read: 40 * KILO, write: 210 * KILO, operationBytes: 12 * KILO },
    },
    {
      name: 'zones',
      state: 'ONLINE',
      sizeBytes: 3712 * GIGA,
      fullness: 0.46,
      scan: ['scrub repaired 0 in 0 days 02:14:09 with 0 errors on Sun Mar  8 04:14:09 2026'],
      data: [mirror(0, 'c2t0d0', 'c2t1d0'), mirror(1, 'c2t2d0', 'c2t3d0')],
      load: { read: 9 * MEGA, write: 14 * MEGA, operationBytes: 48 * KILO },
    },
  ];
}

function bays(): string {
  const rows = DISKS.map(({ name, vendor, product, serial, sizeBytes }, slot) => {
    const size = `${(sizeBytes / GIGA).toFixed(2).padStart(7)} GiB`;
    const flags = product === SSD.product ? '---S' : '----';
    return `${['SCSI', name, vendor, product, serial, size, flags, `[0] Slot0${slot}`].join('\t')}\n`;
  });
  return rows.join('');
}
