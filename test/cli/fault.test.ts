import { expect, it } from 'vitest';
import { solops } from '../support/cli.js';
import { diskFault, seedFaults } from '../support/faults.js';
import { StandInHost } from '../support/stand-in-host.js';

it('lists and shows the cases of the demo', async () => {
  const list = await solops(['fault', 'list', '--demo', '-H', '-o', 'msgid', '-s', '-time']);
  expect(list.stdout).toBe('SMF-8000-YX\nZFS-8000-FD');
  const show = await solops(['fault', 'show', '7c1e', '--demo']);
  expect(show.stdout).toMatch(/^Article +https:\/\/support.oracle.com\/msg\/ZFS-8000-FD$/m);
  const history = await solops(['fault', 'history', '2d90', '--demo', '--json']);
  expect(JSON.parse(history.stdout).events.map(({ event }) => event)).toEqual(['Diagnosed', 'Repaired', 'Resolved']);
});

it('plays a repair through in the demo', async () => {
  expect(await solops(['fault', 'repaired', '7c1e', '--demo', '--yes'])).toMatchObject({
    exitCode: 0,
    stdout: expect.stringContaining('no longer lists'),
  });
});

it('fails, and prints no empty list, when fmd is down', async () => {
  const standIn = new StandInHost();
  seedFaults(standIn, { down: true });
  expect(await solops(['fault', 'list', '--json'], { env: standIn.env })).toMatchObject({
    exitCode: 1,
    stdout: '',
    stderr: expect.stringContaining('faults are unknown'),
  });
});

it.each([[[]], [['--yes', '--read-only']], [['--yes', '--dry-run']]])('changes nothing with %j', async (flags) => {
  const standIn = new StandInHost();
  seedFaults(standIn, { cases: [diskFault()] });
  await solops(['fault', 'repaired', 'Slot 05', ...flags], { env: standIn.env });
  expect(standIn.calls().filter((call) => call.startsWith('fmadm'))).toEqual(['fmadm faulty']);
});
