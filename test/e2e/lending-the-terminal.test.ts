import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { describeNeeding } from '../support/needs.js';
import { eventually, expectGone } from '../support/processes.js';
import { scratchFolder } from '../support/scratch.js';
import { OUTAGE, seedServices } from '../support/services.js';
import { SSHD_PROGRAMS, Sshd } from '../support/sshd.js';
import { StandInHost } from '../support/stand-in-host.js';
import { TmuxTerminal } from '../support/tmux.js';
import { addZones, listOneService } from '../support/zones.js';

const TAKEN = 'alternate no-cursor mouse';
const PROMPT = /outer>\s*$/;
// Shows its arguments and the file, and then obeys one line, in which $file is the file.
const PUPPET = 'for file do :; done; echo "puppet $1"; tail -n 4 "$file"; echo ready; read -r line; eval "$line"';

describeNeeding({ programs: ['tmux'] }, 'giving up the terminal', () => {
  it('returns from Ctrl-Z and from signals, at the new size, and a y typed ahead confirms nothing', async () => {
    const terminal = await TmuxTerminal.solopsAsJob(['--demo']);
    await terminal.sees('Pool tank');
    await terminal.press('2');
    await terminal.sees('> maintenance');
    await terminal.press('c');
    await terminal.sees('[y/N]');
    await terminal.press('C-z');
    await terminal.sees('Stopped', PROMPT);
    expect(await terminal.modes()).toBe('');
    await terminal.tmux('resize-window', '-x', '100', '-y', '30');
    await terminal.type('bg; fg\ry');
    await terminal.sees('[y/N]', /^└─{98}┘$/m);
    expect(await terminal.modes()).toBe(TAKEN);
    await terminal.press('n');
    await terminal.sees('Nothing was changed.');

    process.kill(terminal.pid(), 'SIGTSTP');
    await terminal.sees(PROMPT);
    expect(await terminal.modes()).toBe('');
    await terminal.enter('fg');
    await terminal.sees('[2 Services]');

    process.kill(terminal.pid(), 'SIGSTOP');
    await terminal.sees('outer>');
    await terminal.type('stty sane; clear; echo cleared; read go; fg\n');
    await terminal.sees(/^cleared$/m);
    await terminal.press('Enter');
    await terminal.sees('[2 Services]');
    await terminal.press('q');
    await terminal.sees(PROMPT);
    expect(await terminal.modes()).toBe('');
  });

  it('returns from an editor and a pager, however they end, and loses no edit', async () => {
    const folder = scratchFolder({ 'the puppet': PUPPET });
    const TMPDIR = scratchFolder();
    const puppet = `sh '${folder}/the puppet'`;
    const env = { VISUAL: `${puppet} --wait`, EDITOR: 'false', PAGER: `${puppet} -R`, TMPDIR };
    const terminal = await TmuxTerminal.solopsAsJob(['--demo'], { env });
    const obey = async (line: string) => {
      await terminal.sees(/ready\s*$/);
      await terminal.enter(`clear; ${line}`);
    };
    await terminal.sees('Pool tank');
    await terminal.type('6E');
    await terminal.sees('puppet --wait');
    expect(await terminal.modes()).toBe('');
    await obey(`printf '# mine\\nname: site/shop\\nstrat: /bin/shop\\n' > "$file"`);
    await terminal.sees('The edit was not taken', 'manifest.yaml:3', 'strat');
    await terminal.type('\rE\r');
    await terminal.sees('strat: /bin/shop');

    await terminal.press('C-z');
    await terminal.sees(PROMPT);
    await terminal.enter('fg; echo ready');
    await terminal.enter(`clear; printf '# mine\\nname: site/shop\\nstart: /bin/shop\\n' > "$file"`);
    await terminal.sees('The form has your edit.', 'unsaved', 'site/shop', 'valid');

    await terminal.press('E');
    await terminal.sees('# mine');
    await obey(`printf '\\033[?1003h'; stty -echo; kill -KILL $$`);
    await terminal.sees('SIGKILL', 'The form is as it was.');
    expect(await terminal.tmux('display', '-p', '#{mouse_all_flag}')).toBe('0');

    await terminal.type('\r2l');
    await terminal.sees('following', 'FATAL');
    await terminal.press('|');
    await terminal.sees('puppet -R', /ready\s*$/);
    await terminal.press('C-c');
    await terminal.sees('following', 'SIGINT');
    expect(readdirSync(TMPDIR).filter((name) => name.startsWith('solops.'))).toEqual([]);
    expect(await terminal.modes()).toBe(TAKEN);
  });

  it('returns from a local shell that is killed, says what is missing, and hangs a shell up on SIGTERM', async () => {
    const host = new StandInHost();
    seedServices(host);
    const env = { ...host.env, SHELL: '/bin/sh', PS1: 'inner> ', VISUAL: 'no-such-editor -w' };
    const terminal = await TmuxTerminal.solops(['--local'], { env });
    await terminal.sees('Overview');
    await terminal.press('$');
    await terminal.sees('this is a shell on standin', /inner>\s*$/);
    await terminal.enter('stty -icanon; kill -KILL $$');
    await terminal.sees('[1 Overview]', 'was ended by SIGKILL');
    await terminal.type('6E');
    await terminal.sees('The editor (no-such-editor -w) was not found');
    await terminal.type('\r$');
    await terminal.sees(/inner>\s*$/);
    await terminal.enter(`stty -a | grep -o -- '-*icanon'; echo "pid=$$"`);
    const screen = await terminal.sees(/^icanon$/m, /pid=\d+/);
    process.kill(terminal.pid(), 'SIGTERM');
    await expectGone([terminal.pid(), Number(/pid=(\d+)/.exec(screen)?.[1])]);
  });
});

describeNeeding({ programs: ['tmux', ...SSHD_PROGRAMS] }, 'giving up the terminal over ssh', () => {
  it('opens the host and a zone on the one connection, and Ctrl-C in a pager spares a running change', async () => {
    const login = 'PATH="$STAND_IN_PATH"; exec /bin/sh -c "${SSH_ORIGINAL_COMMAND:-exec /bin/sh -i}"';
    const sshd = await Sshd.start({ name: 'db1', settings: [`ForceCommand ${login}`] });
    onTestFinished(() => sshd.stop());
    const { standIn } = sshd;
    seedServices(standIn, OUTAGE);
    listOneService(addZones(standIn, { web1: {} }).web1, 'online');
    const wrap = (name: string, first: string) => {
      writeFileSync(join(standIn.bin, `real-${name}`), readFileSync(join(standIn.bin, name)), { mode: 0o755 });
      standIn.program(name, `${first}\nexec "${standIn.bin}/real-${name}" "$@"`);
    };
    wrap('zlogin', 'test $# = 1 && { test -t 0 && echo "logged in to $1"; read line; exit; }');
    wrap('svcadm', 'cd "$STAND_IN_ROOT"; : > started; until test -f go; do sleep 0.1; done');
    const env = { XDG_STATE_HOME: sshd.folder, PAGER: 'echo paging; cat -' };
    const terminal = await TmuxTerminal.solops(['--host', 'db1', '--ssh-config', sshd.config], { env });
    await terminal.sees('maintenance');
    await terminal.stopsSeeing('checking');

    await terminal.press('$');
    await terminal.sees('this is a shell on db1.', /^[#$]\s*$/m);
    await terminal.enter('echo "on $SSH_TTY"');
    await terminal.sees(/on \/dev\/pts/);
    await terminal.enter('exit');
    await terminal.sees('[1 Overview]');
    await terminal.type(':web1\r$');
    await terminal.sees('this is a shell on db1/web1', 'logged in to web1');
    await terminal.press('Enter');
    await terminal.sees('Services in zone web1');

    await terminal.type(':site/db\rc');
    await terminal.sees('[y/N]');
    await terminal.press('y');
    await eventually(() => existsSync(join(standIn.root, 'started'))).toBe(true);
    await terminal.press('Escape');
    await terminal.sees('Running:');
    await terminal.type('?|');
    await terminal.sees(/^paging$/m);
    await terminal.press('C-c');
    await terminal.sees('Running:');
    standIn.write('go', '');
    await terminal.sees('Done');
    expect(sshd.logins()).toBe(1);
  });
});
