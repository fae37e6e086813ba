import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { SOLOPS } from '../support/cli.js';
import { describeNeeding } from '../support/needs.js';
import { eventually } from '../support/processes.js';
import { TmuxTerminal } from '../support/tmux.js';

const ABORTED = 134;
const SEGMENTATION_FAULT = 139;

describeNeeding({ programs: ['tmux'] }, 'when the terminal goes away', () => {
  it('the dashboard ends without dumping core', async () => {
    const terminal = new TmuxTerminal();
    const status = join(terminal.folder, 'status');
    // The shell outlives the terminal, to record how solops ended.
    const script = 'trap : HUP; ulimit -c 0; TERM=xterm "$0" "$1" --demo; echo $? >"$2.new"; mv "$2.new" "$2"';
    onTestFinished(() => terminal.tmux('kill-server').then(() => undefined));
    await terminal.tmux('new-session', '-d', '/bin/sh', '-c', script, process.execPath, SOLOPS, status);
    await terminal.sees('Pool tank');
    await terminal.tmux('kill-server');
    await eventually(() => existsSync(status)).toBe(true);
    expect([ABORTED, SEGMENTATION_FAULT]).not.toContain(Number(readFileSync(status, 'utf8')));
  });
});
