import { expect, it } from 'vitest';
import { detectFacts, isNonGlobalZone } from '../../src/host/platform.js';
import { replayHost } from '../support/replay.js';

function factsOf(uname?: string, release?: string, zone?: string) {
  const answer = (argv: string[], stdout: string | undefined) => ({ argv, stdout, exitCode: stdout ? 0 : 1 });
  const commands = [
    answer(['uname', '-a'], uname),
    answer(['cat', '/etc/release'], release),
    answer(['zonename'], zone),
  ];
  return detectFacts(replayHost(commands).runner);
}

it.each([
  ['SunOS a 5.10 Generic_150400-01 sun4v', '  Oracle Solaris 10 1/13 SPARC\n', 'solaris10'],
  ['SunOS a 5.10 Generic_Virtual sun4v', undefined, 'solaris10'],
  ['SunOS a 5.11 11.4.42.111.0 i86pc', undefined, 'solaris11'],
  ['SunOS a 5.11 snv_151a i86pc', '  Oracle Solaris 11 Express snv_151a X86\n', 'solaris11'],
  ['SunOS a 5.11 oi_151a8 i86pc', 'OpenIndiana Development\nCopyright 2011 Oracle Solaris 11\n', 'illumos'],
  ['SunOS a 5.11 omnios-r151050 i86pc', '  OmniOS v11 r151050\n', 'illumos'],
  ['Linux a 6.1.0 #1 SMP', undefined, 'other'],
  [undefined, undefined, 'other'],
])('takes %s with %j for %s', async (uname, release, platform) => {
  expect((await factsOf(uname, release)).platform).toBe(platform);
});

it('knows a non-global zone only when the host says so', async () => {
  const zones = await Promise.all(['web1\n', 'global\n', undefined].map((zone) => factsOf('SunOS a 5.11 x', '', zone)));
  expect(zones.map(isNonGlobalZone)).toEqual([true, false, false]);
  expect(zones[0]).toEqual({ hostname: 'a', platform: 'illumos', release: 'SunOS 5.11', version: 'x', zone: 'web1' });
});
