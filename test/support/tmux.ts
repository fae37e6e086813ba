import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { execa } from 'execa';
import { onTestFinished } from 'vitest';
import { shellQuote } from '../../src/host/quote.js';
import { SOLOPS } from './cli.js';
import { scratchFolder } from './scratch.js';

const PATIENCE_MS = 60_000;

export interface TerminalOptions {
  width?: number;
  height?: number;
  env?: Record<string, string>;
  cwd?: string;
}

/** Polls until `check` gives something, and fails with `describe()` if it never does. */
export async function eventually<T>(check: () => T | Promise<T>, describe: () => string) {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(40)) {
    const result = await check();
    if (result) return result;
  }
  throw new Error(describe());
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

  #until(holds: (screen: string) => boolean, what: string) {
    let screen = '';
    const check = async () => {
      screen = await this.screen();
      return holds(screen) && screen;
    };
    return eventually(check, () => `the screen did not ${what}:\n${screen}`);
  }
}

function shows(screen: string, wanted: string | RegExp) {
  return typeof wanted === 'string' ? screen.includes(wanted) : wanted.test(screen);
}
