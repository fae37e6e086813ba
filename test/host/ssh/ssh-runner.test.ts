import { afterAll, beforeAll, expect, it } from 'vitest';
import { describeNeeding } from '../../support/needs.js';
import { SSHD_PROGRAMS, Sshd } from '../../support/sshd.js';
import { runnerContract } from '../runner-contract.js';

const SHELLS = [
  ['sh', 'as the login shell', {}],
  ['tcsh', 'as the login shell', { loginShell: 'tcsh' }],
  ['ksh93', 'as /bin/sh', { scriptShell: 'ksh93' }],
] as const;

for (const [shell, role, options] of SHELLS) {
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

    runnerContract(() => ({ standIn: sshd.standIn, open: (options) => sshd.open(options) }));
  });
}
