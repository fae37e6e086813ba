import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, it, vi } from 'vitest';
import { type OpenHostOptions, openHost } from '../../../src/open-host.js';
import { SolopsError, UsageError } from '../../../src/text/errors.js';
import { describeNeeding } from '../../support/needs.js';
import { scratchFolder } from '../../support/scratch.js';
import { SSHD_PROGRAMS, Sshd, type SshdOptions, silentHost, sshConfigFor } from '../../support/sshd.js';

const servers: { stop(): Promise<unknown> }[] = [];
afterEach(async () => {
  vi.unstubAllEnvs();
  for (const server of servers.splice(0)) await server.stop();
});

async function start(options?: SshdOptions) {
  const sshd = await Sshd.start(options);
  servers.push(sshd);
  return sshd;
}

async function hostnameOf(destination: string, options: OpenHostOptions) {
  const host = await openHost({ kind: 'ssh', destination }, options);
  await host.runner.close();
  return host.facts.hostname;
}

async function refusal(destination: string, options: OpenHostOptions) {
  const error = await hostnameOf(destination, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(SolopsError);
  return error;
}

describeNeeding({ programs: SSHD_PROGRAMS }, 'logging in', () => {
  it('goes through a jump host, with a configuration made for interactive logins', async () => {
    const [jump, target] = [await start({ name: 'jump' }), await start()];
    const interactive = 'RequestTTY force\nRemoteCommand tmux attach\nControlMaster auto\nControlPersist 10m';
    vi.stubEnv('SOLOPS_SSH_CONFIG', sshConfigFor([jump, target], `Host standin\nProxyJump jump\n${interactive}`));
    expect(await hostnameOf('standin', {})).toBe('standin');
    expect([jump.logins(), target.logins()]).toEqual([1, 1]);
  });

  it('keeps host key checks, and says what to do', async () => {
    const [sshd, other] = [await start(), await start()];
    const knowing = (file: string) => sshConfigFor([sshd], `UserKnownHostsFile ${file}\nLogLevel QUIET`);
    expect(await refusal('standin', { sshConfig: knowing('/dev/null') })).toMatchObject({
      message: 'cannot connect to standin: its host key is not known',
      help: expect.stringContaining('Run `ssh standin` once'),
    });
    const changed = await refusal('standin', { sshConfig: knowing(join(other.folder, 'known_hosts')) });
    expect(changed.message).toBe('cannot connect to standin: its host key has changed');
    expect(sshd.logins()).toBe(0);
  });

  it('names a refused key, and not the banner', async () => {
    const sshd = await start();
    writeFileSync(join(sshd.folder, 'user_key.pub'), '');
    const error = await refusal('standin', { sshConfig: sshd.config });
    expect(error.message).toMatch(/^cannot connect to standin: \S+ Permission denied \(publickey\)\.$/);
    expect(error.help).toContain('cannot ask for a password');
  });

  it('gives the lines for an old server, which work, and does not weaken anything itself', async () => {
    const sshd = await start({ settings: ['KexAlgorithms diffie-hellman-group1-sha1,diffie-hellman-group14-sha1'] });
    const { message, help } = await refusal('standin', { sshConfig: sshd.config });
    expect(message).toBe('cannot connect to standin: it offers no key exchange method that ssh accepts');
    expect(sshd.logins()).toBe(0);
    const lines = help.slice(help.indexOf('Host standin'));
    expect(lines).toContain('KexAlgorithms +diffie-hellman-group14-sha1\n');
    expect(await hostnameOf('standin', { sshConfig: sshConfigFor([sshd], lines) })).toBe('standin');
  });

  it('explains an account that cannot run a shell, and a server that allows one session', async () => {
    const locked = await start({ settings: ['ForceCommand echo This account is not available.'] });
    expect((await refusal('standin', { sshConfig: locked.config })).help).toContain('must be able to run /bin/sh');
    const single = await start({ settings: ['MaxSessions 1'] });
    expect((await refusal('standin', { sshConfig: single.config })).message).toContain('MaxSessions of 2 or more');
  });

  it('gives up on a silent host at the timeout, or when told to', async () => {
    const silent = await silentHost('mute');
    servers.push(silent);
    const sshConfig = sshConfigFor([silent]);
    const late = await refusal('mute', { sshConfig, connectTimeoutMs: 300 });
    expect(late.message).toMatch(/^cannot connect to mute: (no answer within|.*timed out)/);
    const cancelled = await refusal('mute', { sshConfig, connectTimeoutMs: 600_000, signal: AbortSignal.timeout(100) });
    expect(cancelled.message).toBe('cannot connect to mute: cancelled');
  });

  it('names a mistake in the configuration file', async () => {
    const broken = await refusal('standin', { sshConfig: sshConfigFor([], 'HostNmae x') });
    expect(broken.message).toMatch(/ssh_config: line 1: Bad configuration option: hostnmae/);
  });

  it.each(['', '-V', 'root@-V', 'root@', 'two words', 'a;b', 'a\nb'])('refuses the destination %j', async (name) => {
    expect(await refusal(name, { sshConfig: sshConfigFor([]) })).toBeInstanceOf(UsageError);
  });
});

it('says when ssh is not installed', async () => {
  const sshConfig = sshConfigFor([]);
  vi.stubEnv('PATH', scratchFolder());
  expect((await refusal('standin', { sshConfig })).message).toBe('cannot connect to standin: ssh is not installed');
});
