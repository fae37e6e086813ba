import type { Host } from '../../host/host.js';
import { changeStep, type Plan } from '../../host/plan.js';
import { FACT_COMMANDS } from '../../host/platform.js';
import { query, requireLoaded } from '../../host/source.js';
import { SolopsError } from '../../text/errors.js';
import { poolOperand } from '../commands.js';
import { sliceOf } from '../disks/names.js';
import { disksOf } from '../find.js';
import type { Pool } from '../model.js';
import { isUp, unfilledDisks } from '../redundancy.js';
import { deviceName } from '../replace/members.js';

/** Makes every disk of a root pool able to boot. It can be run again without harm. */
export async function prepareBootBlocks(host: Host, pool: Pool): Promise<Plan> {
  if (unfilledDisks(pool).size > 0) throw new SolopsError(`the resilver of ${pool.name} has not ended`);
  const commands =
    host.facts.platform === 'solaris10'
      ? await solaris10Commands(host, pool)
      : [['bootadm', 'install-bootloader', '-P', poolOperand(pool.name)]];
  const message = `${commands[0]?.[0]} reported no error. Boot blocks cannot be read back, so only a boot can prove them.`;
  return {
    title: `Install boot blocks on pool ${pool.name}`,
    steps: commands.map((argv) => changeStep(argv)),
    consequences: ['The boot loader is written to each of its disks. Without it, the host cannot boot from a new one.'],
    readBack: async () => ({ state: 'done', message }),
  };
}

/** Solaris 10 has a program for each processor, which takes one slice at a time. */
async function solaris10Commands(host: Host, pool: Pool): Promise<string[][]> {
  const slices = disksOf(pool).flatMap(({ vdev }) => (isUp(vdev) && sliceOf(vdev.name) ? deviceName(vdev.name) : []));
  if (slices.length === 0) throw new SolopsError(`${pool.name} is not on slices, which Solaris 10 needs to boot from`);
  // `uname -a` ends with the processor and the platform.
  const words = requireLoaded(await query(host, FACT_COMMANDS.uname, (stdout) => stdout.trim().split(/\s+/)));
  const [processor, platform] = words.slice(5);
  if (processor !== 'sparc' && processor !== 'i386') throw new SolopsError('`uname -a` does not name the processor');
  const command =
    processor === 'sparc'
      ? ['installboot', '-F', 'zfs', `/usr/platform/${platform}/lib/fs/zfs/bootblk`]
      : ['installgrub', '/boot/grub/stage1', '/boot/grub/stage2'];
  return slices.map((slice) => [...command, `/dev/rdsk/${slice}`]);
}
