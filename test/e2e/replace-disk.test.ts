import { expect, it } from 'vitest';
import { describeNeeding } from '../support/needs.js';
import { TmuxTerminal } from '../support/tmux.js';

/** Each key, and what the screen must show before the next. */
const KEYS = [
  ['Enter', 'Devices of tank'],
  ['r', '> Use the spare c0t5000C500A1B2D920d0'],
  ['Enter', /serial\s[\s│]*DEMO4184[\s\S]*\[y\/N\]/],
  ['y', 'It is not a good copy'],
  ['Enter', '> Keep the spare for good'],
  ['Enter', /\$ zpool detach tank c0t5000C500A1B2C3D4d0[\s\S]*\[y\/N\]/],
  ['y', 'Detached'],
  ['Enter', '> Close case 7c1e4b52'],
  ['Enter', /Mark disk c0t5000C500A1B2C3D4d0 as replaced[\s\S]*\$ fmadm replaced[\s\S]*\[y\/N\]/],
  ['y', 'no longer lists'],
  ['Enter', 'tank is healthy'],
  ['1', /1 open case[\s\S]*2 of 3 healthy/],
] as const;

describeNeeding({ programs: ['tmux'] }, 'the demo', () => {
  it('goes from the Overview to a healthy pool and a closed case, and back, in 12 keys', async () => {
    const terminal = await TmuxTerminal.solops(['--demo']);
    await terminal.sees(/> critical +Pool tank is DEGRADED/);
    for (const [key, shown] of KEYS) {
      await terminal.press(key);
      await terminal.sees(shown);
    }
    expect(KEYS.length).toBeLessThanOrEqual(12);
    expect(await terminal.screen()).not.toContain('C3D4');
  });
});
