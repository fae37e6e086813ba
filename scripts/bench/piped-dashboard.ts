import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { SOLOPS } from './measure.js';

const END_OF_FRAME = '\x1b[?2026l';
const PATIENCE_MS = 60_000;

/** The built dashboard at 200x60, in colour, driven through pipes. */
export class PipedDashboard {
  readonly #child;
  #received = '';

  constructor(args: string[], env: Record<string, string> = {}) {
    const preload = resolve('scripts/bench/pipes-as-terminal.cjs');
    this.#child = spawn(process.execPath, ['--require', preload, SOLOPS, ...args], {
      env: { ...process.env, TERM: 'xterm-256color', LC_ALL: 'C.UTF-8', NO_COLOR: '', ...env },
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    this.#child.stdout.setEncoding('utf8').on('data', (text: string) => {
      this.#received += text;
    });
  }

  get pid(): number | undefined {
    return this.#child.pid;
  }

  /** Sends keys, and gives the time until a whole frame has arrived whose changes hold this text. */
  async until(wanted: string | RegExp, keys = ''): Promise<number> {
    const started = performance.now();
    const signal = AbortSignal.timeout(PATIENCE_MS);
    if (keys) this.#received = '';
    this.#child.stdin.write(keys);
    while (!this.#shows(wanted)) await once(this.#child.stdout, 'data', { signal });
    return performance.now() - started;
  }

  async quit(): Promise<void> {
    this.#child.stdin.write('\x03');
    await once(this.#child, 'exit');
  }

  #shows(wanted: string | RegExp): boolean {
    if (!this.#received.endsWith(END_OF_FRAME)) return false;
    const text = stripVTControlCharacters(this.#received);
    return typeof wanted === 'string' ? text.includes(wanted) : wanted.test(text);
  }
}
