import { join } from 'node:path';
import { expect, it } from 'vitest';
import { solops } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';

const TABLE = `Name\tType\tValue\n${'='.repeat(50)}\nlab\tMacro\t:DNSdmain="café":\n`;

it.each([
  ['parse', 'dhtadm'],
  ['dhcp', 'macros', '--from'],
])('%s %s names the line whose code page it guessed, and says nothing of UTF-8', async (...args) => {
  const folder = scratchFolder({ legacy: Buffer.from(TABLE, 'latin1'), clean: TABLE });
  const [legacy, clean] = await Promise.all(['legacy', 'clean'].map((name) => solops([...args, join(folder, name)])));
  expect(legacy.stderr).toContain('legacy:3: warning: this is not UTF-8, so it was read as Latin-1');
  expect([legacy.stdout, legacy.exitCode, clean.stderr]).toEqual([clean.stdout, 0, '']);
  expect(legacy.stdout).toContain('café');
});
