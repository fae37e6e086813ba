import { it } from 'vitest';
import { describeNeeding } from '../support/needs.js';
import { TmuxTerminal } from '../support/tmux.js';
import { describeWithZfs } from '../support/zfs-fuse.js';

describeNeeding({ programs: ['tmux'] }, 'the Pools screen', () => {
  describeWithZfs('on a live zfs-fuse pool', (zfs) => {
    it('shows bandwidth under a write load, then takes a disk offline and online, and scrubs', async () => {
      const pool = await zfs.createMirror();
      const stopLoad = zfs.startWriteLoad(pool);
      const terminal = await TmuxTerminal.solops(['--local'], { width: 200, height: 50 });
      await terminal.sees('1 of 1 healthy');
      await terminal.press('4');
      await terminal.sees(new RegExp(`${pool.name} +ONLINE`), /write +[1-9][\d.]*[KM]B\/s/);
      await stopLoad();

      const confirm = async (key: string, command: string) => {
        await terminal.press(key);
        await terminal.sees(`$ zpool ${command}`, '[y/N]');
        await terminal.press('y');
        await terminal.sees('Done');
        await terminal.press('Enter');
      };
      await terminal.press('Enter');
      await confirm('x', `offline ${pool.name} ${pool.disks[0]}`);
      await terminal.sees(
        new RegExp(`${pool.name} +DEGRADED`),
        /mirror-0 +DEGRADED/,
        new RegExp(`${pool.disks[0]} +OFFLINE`),
      );

      await terminal.press('j', 'x');
      await terminal.sees('Nothing was changed', 'no other device can supply its data');
      await terminal.press('Enter', 'k');
      await confirm('o', `online ${pool.name} ${pool.disks[0]}`);
      await terminal.sees(/mirror-0 +ONLINE/, 'resilver finished');
      await confirm('b', `scrub ${pool.name}`);
      await terminal.sees('scrub finished');
    });
  });
});
