import { describe, expect, it } from 'vitest';
import { outputsInText } from '../../src/health/saved/read-outputs.js';

describe('a prompt', () => {
  it.each([
    '# ',
    '$ ',
    '% ',
    'bash-3.2# ',
    '-bash-4.1$ ',
    'root@db1:~# ',
    'root@db1:/var/my files# ',
    '[root@db1 (lab) ~]# ',
    'db1% ',
    'db1 # ',
    '(venv) me@laptop:~$ ',
    'me@laptop ~ % ',
    'PS C:\\Users\\me> ',
    '❯ ',
    'root@db1:~#',
    '[root@db1 ~]#',
    'bash-3.2#',
    '[12:01:02] root@db1:~# ',
    '<root@db1>/# ',
    'db1:root /export # ',
    '➜  ~ ',
  ])('%j is told from output', (prompt) => {
    const { outputs, skipped } = outputsInText(`${prompt}svcs -x\n${prompt}`);
    expect([outputs, skipped]).toMatchObject([[{ command: 'svcs -x', lines: [], hasEnded: true }], []]);
  });

  it('may have been left out of a paste', () =>
    expect(outputsInText('pfexec svcs -xv').outputs[0].command).toBe('pfexec svcs -xv'));

  it.each([
    '  pool: tank',
    'zpool  1G  2G  3  4  5  6',
    'svcs: Pattern matched nothing',
    '00\t00\t10.0.2.9\t10.0.2.1\tZero\tnet\tsee > pntadm -L',
    '55% done',
    'tank  504M  280M  224M  55%  ONLINE  -',
    'tank/fs:<0x1f>',
    '        <metadata>:<0x0>',
    'Impact: 2 dependent services are not running.',
    'Fault class : fault.fs.zfs.device 100%',
    'Affects     : zfs://pool=tank/vdev=1 50%',
    'FRU: "Slot #5"',
    'name         pays in $ only',
    'root@db1 Macro :Rootpath="/a#b":',
    '<?xml version="1.0"?>',
  ])('is not seen in %j', (line) => expect(outputsInText(line).outputs).toMatchObject([{ lines: [{ text: line }] }]));
});
