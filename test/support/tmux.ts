import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { onTestFinished, vi } from 'vitest';
import { shellQuote } from '../../src/host/quote.js';
import { SOLOPS } from './cli.js';
import { scratchFolder } from './scratch.js';

const PATIENCE_MS = 45_000;

export interface TerminalOptions {
  width?: number;
  height?: number;
  env?: Record<string, string>;
  cwd?: string;
}

/** A real terminal with a tmux server of its own, ended with the test. */
export class TmuxTerminal {
  readonly folder = scratchFolder();

  /** Runs the built solops. When it ends, the pane shows `exit=STATUS` and the terminal's settings. */
  static async solops(args: string[], { width = 80, height = 24, env = {}, cwd }: TerminalOptions = {}) {
    const terminal = new TmuxTerminal();
    const variables = { LC_ALL: 'C.UTF-8', TERM: 'xterm-256color', NO_COLOR: '', ...env };
    const assignments = Object.entries(variables).map(([name, value]) => `${name}=${value}`);
    const command = ['env', ...assignments, process.execPath, SOLOPS, ...args].map(shellQuote).join(' ');
    const recordPid = `sh -c 'echo $$ > "$0"; exec "$@"' ${terminal.folder}/pid`;
    const script = `echo before-solops; ${recordPid} ${command}; echo "exit=$?"; stty -a | grep -o -- '-*icanon'; exec cat`;
    onTestFinished(() => terminal.tmux('kill-server').then(() => undefined));
    const size = ['-x', String(width), '-y', String(height)];
    await terminal.tmux('new-session', '-d', ...size, '-c', cwd ?? terminal.folder, '/bin/sh', '-c', script);
    return terminal;
  }

  async tmux(...args: string[]) {
    const socket = join(this.folder, 'tmux');
    return (await execa('tmux', ['-u', '-S', socket, '-f', '/dev/null', ...args], { reject: false })).stdout;
  }

  screen(...flags: string[]) {
    return this.tmux('capture-pane', '-p', ...flags);
  }

  /** Keys by their tmux names, such as `Enter`, `C-c` or `j`. */
  async press(...keys: string[]) {
    for (const key of keys) await this.tmux('send-keys', key);
  }

  async type(text: string) {
    await this.tmux('send-keys', '-l', '--', text);
  }

  /** Waits until the screen shows all of these, and returns it. */
  sees(...wanted: (string | RegExp)[]) {
    return this.#until((screen) => wanted.every((one) => shows(screen, one)), `show ${wanted.join(' and ')}`);
  }

  stopsSeeing(unwanted: string | RegExp) {
    return this.#until((screen) => !shows(screen, unwanted), `stop showing ${unwanted}`);
  }

  /** The process id of solops. */
  pid() {
    return Number(readFileSync(join(this.folder, 'pid'), 'utf8'));
  }

  #until(holds: (screen: string) => boolean, what: string) {
    const look = async () => {
      const screen = await this.screen();
      if (!holds(screen)) throw new Error(`the screen did not ${what}:\n${screen}`);
      return screen;
    };
    return vi.waitFor(look, { timeout: PATIENCE_MS, interval: 40 });
  }
}

function shows(screen: string, wanted: string | RegExp) {
  return typeof wanted === 'string' ? screen.includes(wanted) : wanted.test(screen);
}
