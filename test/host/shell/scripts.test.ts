import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { changeScript, GREETING_SCRIPT, readScript, setupScript } from '../../../src/host/shell/scripts.js';
import { FINISH_SCRIPT, sharingScript, startScript } from '../../../src/host/shell/shared-scripts.js';
import { zoneReadScript } from '../../../src/host/zone/zone-scripts.js';
import { describeNeeding } from '../../support/needs.js';
import { scratchFolder } from '../../support/scratch.js';

it("uses nothing that Solaris 10's shell lacks, and no negative process id", () => {
  const command = { argv: ['svccfg', 'a'], input: 'x', attachment: { name: 'a', content: 'x' }, privileged: true };
  const reads = [command, { argv: ['svcs'] }].map((one, id) => ({ id, command: one }));
  const shared = [sharingScript('@'), startScript(reads, 'sudo'), FINISH_SCRIPT];
  const inZone = zoneReadScript(command, '@', { timeoutMs: 1, lateGroup: 2 });
  const scripts = [
    ...shared,
    inZone,
    setupScript('@'),
    GREETING_SCRIPT,
    readScript(command, 'sudo'),
    changeScript(command, 'sudo', 'x'),
  ];
  expect(scripts.join('')).not.toMatch(/\$\(|\(\(|\$\{\w+[#%]|\^|(^|\s)! |test -e |export \w+=|kill -\w+ +-/);
});

for (const shell of ['sh', 'ksh93']) {
  describeNeeding({ programs: [shell] }, `a change sent to ${shell}`, () => {
    it('runs only if all of it arrives', () => {
      const file = join(scratchFolder(), 'written');
      const script = changeScript({ argv: ['tee', file], input: 'one\ntwo\n' }, undefined, 'label').trimEnd();
      const send = (length: number) => spawnSync(shell, { input: setupScript('@') + script.slice(0, length) });
      for (const { index } of script.matchAll(/[\n)};|]/g)) send(index);
      expect(existsSync(file)).toBe(false);
      expect(send(script.length).stdout.toString()).toBe('one\ntwo\n@0\n');
    });
  });
}
