import { expect, it } from 'vitest';
import { solops } from '../support/cli.js';

it.each(['check', 'fault show ffffffff', 'fault repaired ffffffff --dry-run', 'service why web', 'dhcp audit'])(
  '`%s` suggests only commands that name its target and elevation',
  async (command) => {
    const { all } = await solops([...command.split(' '), '--demo', '--elevate', 'pfexec'], { all: true });
    const suggested = String(all).match(/\bsolops [^:\n]*/g) ?? [];
    expect(suggested).not.toEqual([]);
    expect(suggested.filter((text) => !text.startsWith('solops --demo --elevate pfexec '))).toEqual([]);
    expect(all).not.toMatch(/(?<!ssh HOST (?:pfexec )?)\b(?:zfs list|fmadm reset)/);
  },
);
