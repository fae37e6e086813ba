import { afterAll, beforeAll, expect, it } from 'vitest';
import { sharingShell } from '../../../src/host/read-together.js';
import { describeNeeding } from '../../support/needs.js';
import { SSHD_PROGRAMS, Sshd } from '../../support/sshd.js';
import { runnerContract } from '../runner-contract.js';

// A login shell only hands over to /bin/sh, so tcsh need not be tried both ways.
const SHELLS = [
  ['tcsh', 'as the login shell', { loginShell: 'tcsh' }, false],
  ['ksh93', 'as /bin/sh', { scriptShell: 'ksh93' }, false],
  ['sh', 'and shared reads', {}, true],
  ['ksh93', 'and shared reads', { scriptShell: 'ksh93' }, true],
] as const;

for (const [shell, role, options, isShared] of SHELLS) {
  const programs = [...SSHD_PROGRAMS, shell, 'setsid', 'sha256sum'];
  describeNeeding({ programs }, `ssh with ${shell} ${role}`, () => {
    let sshd: Sshd;
    beforeAll(async () => {
      sshd = await Sshd.start(options);
    });
    afterAll(() => sshd.stop());

    it('learns what the host is, whatever the login prints', async () => {
      const host = await sshd.open();
      await host.runner.close();
      expect(host).toMatchObject({
        kind: 'ssh',
        name: 'standin',
        facts: { hostname: 'standin', platform: 'illumos', release: 'OmniOS v11 r151050', zone: 'global' },
      });
    });

    const open = async (openOptions) => {
      const host = await sshd.open(openOptions);
      return isShared ? { ...host, runner: sharingShell(host.runner) } : host;
    };
    runnerContract(() => ({ standIn: sshd.standIn, open }));
  });
}
