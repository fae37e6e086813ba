import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { completeName } from '../../src/cli/completion/names.js';
import { completionScript } from '../../src/cli/completion/script.js';
import { serviceNames } from '../../src/cli/completion/service-names.js';
import { createProgram } from '../../src/cli/program.js';
import { createSmfgenProgram } from '../../src/cli/smfgen/program.js';
import { SOLOPS, solops } from '../support/cli.js';
import { describeNeeding } from '../support/needs.js';
import { scratchFolder } from '../support/scratch.js';
import { seedServices } from '../support/services.js';
import { silentHost, sshConfigFor } from '../support/sshd.js';
import { StandInHost } from '../support/stand-in-host.js';
import { TmuxTerminal } from '../support/tmux.js';

const program = await createProgram();

/** Completes the word that ends in ^. */
function complete(typed: string) {
  const position = typed.split(' ').findIndex((word) => word.endsWith('^'));
  return completeName(program, position, typed.replace('^', '').split(' '));
}

describe('the names that complete a word', () => {
  it.each([
    ['--demo service restart ssh postg^', ['postgres']],
    ["service why 'site/postg^ --demo", ['site/postgres']],
    ['--demo service show svc\\:/site/postg^', ['svc:/site/postgres:default']],
    ['--demo service get postgres postg^', []],
    ['--demo pool scrub -s ^', ['backup', 'rpool', 'tank']],
    ['--demo pool online tank ^', []],
    ['--demo-host illumos --zone=sho^', ['--zone=shop']],
    ['--demo-host nope service show ^', []],
  ])('in `%s` are %j', async (typed, names) => {
    expect(await complete(typed)).toEqual(names);
  });

  it('are those of the zone on the line', async () => {
    const inZone = await complete('--demo-host illumos --zone shop service show site/^');
    expect(inZone).not.toEqual([]);
    expect(inZone).not.toEqual(await complete('--demo-host illumos service show site/^'));
  });

  it('each mean one instance', () => {
    const fmris = ['svc:/nfs/server:default', 'svc:/smb/server:default', 'svc:/net/physical:a', 'svc:/net/physical:b'];
    expect(serviceNames(fmris, 'phys')).toEqual(['physical:a', 'physical:b']);
    expect(serviceNames(fmris, 's')).toEqual(['smb/server']);
  });

  it('leave out a name that a shell would act on', async () => {
    const host = new StandInHost();
    seedServices(host, [{ fmri: 'svc:/site/a$(id):default' }, { fmri: 'svc:/site/ab:default' }]);
    const args = ['complete-names', '--', '2', 'service', 'show', 'site/a'];
    expect((await solops(args, { env: host.env })).stdout).toBe('site/ab');
  });

  it('of hosts come from the ssh configuration and what it includes', async () => {
    const folder = scratchFolder({
      '.ssh/config': 'Host db1 db* !db9 # db8\n  HostName db7\nInclude conf.d/*.conf config absent\n',
      '.ssh/conf.d/site.conf': 'host="db2"\r\nHost web db;id\n',
    });
    vi.stubEnv('HOME', folder);
    onTestFinished(() => void vi.unstubAllEnvs());
    expect(await complete(`--ssh-config ~/.ssh/config --host root@d^`)).toEqual(['root@db1', 'root@db2']);
  });
});

describeNeeding({ programs: ['ssh', 'ps'] }, 'completion on a host that never answers', () => {
  it('ends in silence, and leaves no ssh behind', async () => {
    const host = await silentHost('mute');
    onTestFinished(() => host.stop().then(() => undefined));
    // A login is given 15 seconds, so only the deadline of completion can end this in time.
    const config = sshConfigFor([host]);
    const args = ['complete-names', '--', '6', '--host', 'mute', '--ssh-config', config, 'service', 'show', ''];
    expect(await solops(args, { timeout: 14_000 })).toMatchObject({ exitCode: 0, stdout: '', stderr: '' });
    await vi.waitFor(async () => expect((await execa('ps', ['-A', '-ww', '-o', 'args'])).stdout).not.toContain(config));
  });
});

const SHELLS = {
  bash: { argv: ['bash', '--norc', '--noprofile'], prepare: '' },
  zsh: { argv: ['zsh', '-f'], prepare: 'autoload -U compinit; compinit -u -D' },
};

for (const shell of ['bash', 'zsh'] as const) {
  describeNeeding({ programs: [shell, 'tmux'] }, `Tab in ${shell}`, () => {
    it('completes commands, options, values and names', async () => {
      const scripts = [program, createSmfgenProgram()].map((one) => completionScript(one, shell));
      const folder = scratchFolder({
        solops: `#!/bin/sh\nexec '${process.execPath}' '${SOLOPS}' "$@"\n`,
        hosts: 'Host alpha\n',
        setup: [SHELLS[shell].prepare, ...scripts, 'PATH=$PWD:$PATH; PS1="ready> "'].join('\n'),
      });
      chmodSync(join(folder, 'solops'), 0o755);
      const terminal = new TmuxTerminal();
      onTestFinished(() => terminal.tmux('kill-server').then(() => undefined));
      const command = ['env', `HOME=${folder}`, `SOLOPS_SSH_CONFIG=${folder}/hosts`, ...SHELLS[shell].argv];
      await terminal.tmux('new-session', '-d', '-x', '120', '-y', '20', '-c', folder, ...command);
      await terminal.type('. ./setup\n');
      await terminal.sees('ready>');
      for (const [typed, completed] of [
        ['solops --host dhcp se', 'solops --host dhcp service'],
        ['solops pool scrub --dry', 'solops pool scrub --dry-run'],
        ['solops check --format ju', 'solops check --format junit'],
        ['solops check hos', 'solops check hosts'],
        ['smfgen --che', 'smfgen --check'],
        ['solops --demo service why svc:/site/postg', 'solops --demo service why svc:/site/postgres:default'],
        ['solops --host=root@al', 'solops --host=root@alpha'],
      ]) {
        await terminal.type(`${typed}\t`);
        await terminal.sees(`ready> ${completed}`);
        await terminal.press('C-u');
      }
    });
  });
}
