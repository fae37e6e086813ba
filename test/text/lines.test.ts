import { describe, expect, it } from 'vitest';
import { cleanLine, outputLines, promptedCommand, typedAtPrompt } from '../../src/text/lines.js';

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
    expect(typedAtPrompt(`${prompt}zpool status -v`)).toBe('zpool status -v');
    expect(typedAtPrompt(prompt)).toBe('');
  });

  it('may have been left out of a paste', () => expect(typedAtPrompt('pfexec svcs -xv')).toBe('pfexec svcs -xv'));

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
  ])('is not seen in %j', (line) => expect(typedAtPrompt(line)).toBeUndefined());
});

describe('output lines', () => {
  it('lose marks, colour, window titles, returns and hard spaces', () => {
    expect(cleanLine('\uFEFF\x1b]0;my title\x07\x1b[?2004l\x1b[1;31ma\u00a0b\x1b[0m\x1b(B\r')).toBe('a b');
  });

  it('keep their numbers, and the blank lines between them', () => {
    expect(outputLines('\nhost# ls\none\n\ntwo\nhost# \n\n')).toEqual([
      { number: 3, text: 'one' },
      { number: 4, text: '' },
      { number: 5, text: 'two' },
    ]);
  });

  it('have a limit', () => expect(() => outputLines('x\n'.repeat(1_000_001))).toThrow('limit of 1000000 lines'));

  it('may end in a lone return', () => expect(outputLines('a\rb\r').map(({ text }) => text)).toEqual(['a', 'b']));

  it('come after the last command typed above them', () => {
    expect(promptedCommand('# cd /\n# fmadm faulty\n#\nout\n# exit')).toBe('fmadm faulty');
    expect(promptedCommand('out\n# exit')).toBeUndefined();
  });
});
