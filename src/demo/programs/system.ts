import type { DemoMachine, Program } from '../machine.js';
import { driverText, loadText, type SyntheticLoad } from '../output/disks.js';
import { isWorking, leavesOf } from '../pool-layout.js';

const SAMPLES_IN_LOOP = 45;
const SWAP = `swapfile                  dev    swaplo   blocks     free
/dev/zvol/dsk/rpool/swap  303,1       16  8388592  8388592
`;
/** The disks are on a SAS controller, which needs no unconfiguring. */
const ATTACHMENT_POINTS = `Ap_Id                          Type         Receptacle   Occupant     Condition
c5                             scsi-sas     connected    configured   unknown
`;

/** The programs that only read, and have little to say. */
export const SYSTEM_PROGRAMS = {
  uname: ({ facts }, [flags]) =>
    flags === '-a' ? { stdout: `SunOS ${facts.hostname} 5.11 ${facts.version} i86pc i386 i86pc\n` } : undefined,
  zonename: ({ facts }) => ({ stdout: `${facts.zone}\n` }),
  zoneadm: ({ zoneList }, args) => (args.join(' ') === 'list -cp' ? { stdout: zoneList } : undefined),
  diskinfo: ({ bays }) => ({ stdout: bays }),
  swap: (_, [flags]) => (flags === '-l' ? { stdout: SWAP } : undefined),
  cfgadm: (_, [flags]) => (flags === '-al' ? { stdout: ATTACHMENT_POINTS } : undefined),
  // Every account exists, since any start method runs.
  getent: (_, [database, name]) => ({ stdout: `${name}:x:100:${database === 'passwd' ? '100::/:' : ''}\n` }),
  iostat(machine, [flags, , count]) {
    if (flags === '-En') return { stdout: driverText(machine.disks) };
    // Beyond a first look it gives far more samples than are asked for, so that the loop is not noticed.
    return flags === '-xn' ? { stdout: loadText(loads(machine, count === '2' ? 2 : SAMPLES_IN_LOOP)) } : undefined;
  },
} satisfies Record<string, Program>;

function loads({ disks, pools }: DemoMachine, samples: number): SyntheticLoad[][] {
  const working = pools.flatMap(leavesOf).filter(isWorking);
  const withMedia = disks.filter(({ sizeBytes }) => sizeBytes !== 0);
  return Array.from({ length: samples }, (_, second) =>
    withMedia.map(({ name, product }, bay) => {
      if (!working.some((leaf) => leaf.name === name)) return { name, reads: 0, writes: 0, serviceMs: 0 };
      const wave = (cycles: number) => Math.sin((2 * Math.PI * cycles * second) / SAMPLES_IN_LOOP + bay);
      const serviceMs = (product?.includes('SSD') ? 0.3 : 7) * (1 + 0.3 * wave(4) + 0.2 * wave(13));
      return { name, reads: 90 + 30 * wave(2), writes: 40 + 20 * wave(9), serviceMs };
    }),
  );
}
