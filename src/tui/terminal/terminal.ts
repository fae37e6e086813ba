import { closeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { atExit } from '../../host/at-exit.js';
import type { Size } from '../widgets/size.js';
import { type Capabilities, detectCapabilities } from './capabilities.js';
import { FrameWriter } from './frame-writer.js';
import { KeyDecoder, type KeyPress } from './key-decoder.js';

export interface TerminalListeners {
  onKeys(presses: KeyPress[]): void;
  onResize(): void;
  /** The terminal has gone away. */
  onClosed(): void;
}

/** What the dashboard needs of a terminal; tests and benchmarks supply their own. */
export interface Terminal {
  readonly capabilities: Capabilities;
  size(): Size;
  take(listeners: TerminalListeners): void;
  show(frame: string): void;
  /** Paint everything again with the next frame. */
  forget(): void;
  /** Gives the terminal back as it was found. It can be taken again. */
  release(): void;
}

// The alternate screen, a hidden cursor, no wrapping, and pastes marked as such.
const ENTER_MODES = '\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?2004h';
const LEAVE_MODES = '\x1b[?2004l\x1b[?7h\x1b[?25h\x1b[?1049l';
const ESCAPE_KEY_WAIT_MS = 40;

/** The process's own terminal. */
export class ProcessTerminal implements Terminal {
  readonly capabilities = detectCapabilities(process.env);
  readonly #frames = new FrameWriter(this.capabilities.privateModes);
  #undo: (() => void) | undefined;

  constructor() {
    // At exit Node restores each terminal that is still open, and aborts if one has hung up, as when ssh is cut off.
    const terminals = [0, 1, 2].filter(isatty);
    process.once('exit', () => {
      for (const descriptor of terminals) if (!isatty(descriptor)) closeSync(descriptor);
    });
  }

  size(): Size {
    const width = process.stdout.columns || 80;
    // Where wrapping cannot be turned off, writing to the last column would scroll.
    return { width: this.capabilities.privateModes ? width : width - 1, height: process.stdout.rows || 24 };
  }

  take({ onKeys, onResize, onClosed }: TerminalListeners): void {
    const { stdin, stdout } = process;
    const decoder = new KeyDecoder();
    let escapeTimer: NodeJS.Timeout | undefined;
    const onData = (input: string) => {
      clearTimeout(escapeTimer);
      onKeys(decoder.push(input));
      if (decoder.isWaiting) escapeTimer = setTimeout(() => onKeys(decoder.flush()), ESCAPE_KEY_WAIT_MS);
    };
    const release = () => this.release();
    const removeExitHook = atExit(release);
    // Before a crash is reported, or its message would vanish with the alternate screen.
    process.on('uncaughtExceptionMonitor', release);
    this.#undo = () => {
      clearTimeout(escapeTimer);
      removeExitHook();
      process.off('uncaughtExceptionMonitor', release);
      stdout.off('resize', onResize);
      stdout.write(this.capabilities.privateModes ? `\x1b[0m${LEAVE_MODES}` : '\x1b[0m\x1b[H\x1b[J');
      stdin.off('data', onData).off('end', onClosed).pause().setRawMode(false);
      stdin.off('error', onClosed);
    };
    stdin.setRawMode(true).setEncoding('utf8').on('data', onData).on('end', onClosed).on('error', onClosed).resume();
    stdout.on('resize', onResize);
    if (this.capabilities.privateModes) stdout.write(ENTER_MODES);
    this.forget();
  }

  show(frame: string): void {
    const bytes = this.#undo ? this.#frames.update(frame) : '';
    if (bytes) process.stdout.write(bytes);
  }

  forget(): void {
    this.#frames.forget();
  }

  release(): void {
    const undo = this.#undo;
    this.#undo = undefined;
    undo?.();
  }
}
