import { readFileSync, writeFileSync } from 'node:fs';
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
  static async solops(args: string[], options: TerminalOptions = {}) {
    const terminal = new TmuxTerminal();
    const command = terminal.#solopsCommand(args, options);
    const script = `echo before-solops; ${command}; echo "exit=$?"; stty -a | grep -o -- '-*icanon'; exec cat`;
    await terminal.#start(['/bin/sh', '-c', script], options);
    return terminal;
  }

  /** Runs the built solops as a job of an interactive shell, whose prompt is `outer>`. */
  static async solopsAsJob(args: string[], options: TerminalOptions = {}) {
    const terminal = new TmuxTerminal();
    writeFileSync(join(terminal.folder, 'job'), `exec ${terminal.#solopsCommand(args, options)}`);
    await terminal.#start(['env', 'ENV=', 'HISTFILE=', 'PS1=outer> ', '/bin/sh', '-i'], options);
    await terminal.sees('outer>');
    await terminal.enter(`sh ${terminal.folder}/job`);
    return terminal;
  }

  #solopsCommand(args: string[], { env = {} }: TerminalOptions) {
    const variables = { LC_ALL: 'C.UTF-8', TERM: 'xterm-256color', NO_COLOR: '', ...env };
    const assignments = Object.entries(variables).map(([name, value]) => `${name}=${value}`);
    const command = ['env', ...assignments, process.execPath, SOLOPS, ...args].map(shellQuote).join(' ');
    return `sh -c 'echo $$ > "$0"; exec "$@"' ${this.folder}/pid ${command}`;
  }

  async #start(command: string[], { width = 80, height = 24, cwd = this.folder }: TerminalOptions) {
    onTestFinished(() => this.tmux('kill-server').then(() => undefined));
    await this.tmux('new-session', '-d', '-x', String(width), '-y', String(height), '-c', cwd, ...command);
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

  /** Types a line, and Enter. */
  enter(text: string) {
    return this.type(`${text}\r`);
  }

  /** The modes that a full-screen program turns on. A plain terminal has none. */
  async modes() {
    const flags = '#{?alternate_on,alternate ,}#{?cursor_flag,,no-cursor }#{?mouse_any_flag,mouse,}';
    return (await this.tmux('display', '-p', flags)).trim();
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
