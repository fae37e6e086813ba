import { closeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { atExit } from '../../host/at-exit.js';
import type { Size } from '../widgets/size.js';
import { type Capabilities, detectCapabilities, isEmulator } from './capabilities.js';
import { FrameWriter } from './frame-writer.js';
import { settle, stopUntilForeground, waitForForeground } from './job-control.js';
import { KeyDecoder, type KeyPress } from './key-decoder.js';

export interface TerminalListeners {
  onKeys(presses: KeyPress[]): void;
  /** All must be painted again, as after a resize. */
  onResize(): void;
  /** Another process has sent SIGTSTP. */
  onSuspend(): void;
  /** The terminal has gone away. */
  onClosed(): void;
}

/** What a terminal emulator has, and a console lacks. */
export interface Emulator {
  reportMouse(isOn: boolean): void;
  copy(text: string): void;
}

/** What the dashboard needs of a terminal; tests and benchmarks supply their own. */
export interface Terminal {
  readonly capabilities: Capabilities;
  readonly emulator?: Emulator;
  size(): Size;
  take(listeners: TerminalListeners): void;
  show(frame: string): void;
  /** Paint everything again with the next frame. */
  forget(): void;
  /** Gives the terminal back as it was found. It can be taken again. */
  release(): void;
  /** Stops the program, which has released the terminal, until `fg`. Returns false if it cannot be stopped. */
  suspend(scope: 'job' | 'process'): Promise<boolean>;
}

// The alternate screen, a hidden cursor, no wrapping, and pastes marked as such.
const ENTER_MODES = '\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?2004h';
const LEAVE_MODES = '\x1b[?2004l\x1b[?7h\x1b[?25h\x1b[?1049l';
// Buttons and the wheel, in the SGR form.
const MOUSE_ON = '\x1b[?1000h\x1b[?1006h';
// The modes that report motion too, in case an editor was killed while it had them on.
const MOUSE_OFF = '\x1b[?1003l\x1b[?1002l\x1b[?1000l\x1b[?1006l';

/** The process's own terminal. */
export class ProcessTerminal implements Terminal {
  readonly capabilities = detectCapabilities(process.env);
  readonly emulator: Emulator | undefined;
  readonly #frames = new FrameWriter(this.capabilities.privateModes);
  #reportsMouse = false;
  /** While it is settling, nothing is drawn and what is typed is dropped. */
  #state: 'unused' | 'settling' | 'taken' | 'released' = 'unused';
  #undo: (() => void) | undefined;

  constructor() {
    // At exit Node restores each terminal that is still open, and aborts if one has hung up, as when ssh is cut off.
    const terminals = [0, 1, 2].filter(isatty);
    process.once('exit', () => {
      for (const descriptor of terminals) if (!isatty(descriptor)) closeSync(descriptor);
    });
    if (!isEmulator(process.env)) return;
    this.emulator = {
      reportMouse: (isOn) => {
        this.#reportsMouse = isOn;
        if (this.#undo) process.stdout.write(this.#mouseModes);
      },
      copy: (text) => process.stdout.write(`\x1b]52;c;${Buffer.from(text).toString('base64')}\x07`),
    };
  }

  size(): Size {
    const width = process.stdout.columns || 80;
    // Where wrapping cannot be turned off, writing to the last column would scroll.
    return { width: this.capabilities.privateModes ? width : width - 1, height: process.stdout.rows || 24 };
  }

  take(listeners: TerminalListeners): void {
    const { stdin, stdout } = process;
    const stopListening = [this.#readKeys(listeners), this.#watchProcess(listeners)];
    this.#undo = () => {
      for (const stop of stopListening) stop();
      const mouseOff = this.emulator ? MOUSE_OFF : '';
      stdout.write(this.capabilities.privateModes ? `\x1b[0m${mouseOff}${LEAVE_MODES}` : '\x1b[0m\x1b[H\x1b[J');
      stdin.setRawMode(false).off('error', listeners.onClosed);
    };
    stdin.on('error', listeners.onClosed).setRawMode(true);
    if (this.capabilities.privateModes) stdout.write(ENTER_MODES + this.#mouseModes);
    this.forget();
    if (this.#state === 'unused') this.#state = 'taken';
    else void this.#settle(listeners);
  }

  show(frame: string): void {
    const bytes = this.#state === 'taken' ? this.#frames.update(frame) : '';
    if (bytes) process.stdout.write(bytes);
  }

  forget(): void {
    this.#frames.forget();
  }

  release(): void {
    const undo = this.#undo;
    if (!undo) return;
    this.#undo = undefined;
    this.#state = 'released';
    undo();
  }

  suspend(scope: 'job' | 'process'): Promise<boolean> {
    return stopUntilForeground(scope);
  }

  get #mouseModes(): string {
    if (!this.emulator) return '';
    return this.#reportsMouse ? MOUSE_OFF + MOUSE_ON : MOUSE_OFF;
  }

  /** What was typed before the dashboard is back on screen was not meant for it, and could confirm a plan. */
  async #settle({ onResize }: TerminalListeners): Promise<void> {
    const undo = this.#undo;
    this.#state = 'settling';
    // Only the foreground job hears of a resize, and Node asks for the size only then.
    process.kill(process.pid, 'SIGWINCH');
    await settle();
    if (this.#undo !== undo) return;
    this.#state = 'taken';
    onResize();
  }

  /** Returns the way to stop. */
  #readKeys({ onKeys, onClosed }: TerminalListeners): () => void {
    const decoder = new KeyDecoder();
    let timer: NodeJS.Timeout | undefined;
    const deliver = (presses: KeyPress[]) => {
      clearTimeout(timer);
      if (decoder.isWaiting) timer = setTimeout(() => deliver(decoder.flush()), decoder.patienceMs);
      if (this.#state === 'taken') onKeys(presses);
    };
    const onData = (input: string) => deliver(decoder.push(input));
    process.stdin.setEncoding('utf8').on('data', onData).on('end', onClosed).resume();
    return () => {
      clearTimeout(timer);
      process.stdin.off('data', onData).off('end', onClosed).pause();
    };
  }

  /** Returns the way to stop. */
  #watchProcess(listeners: TerminalListeners): () => void {
    const { onResize, onSuspend } = listeners;
    const release = () => this.release();
    // SIGSTOP cannot be caught, and meanwhile the user's shell has set the terminal up in its own way.
    const takeAgain = () => {
      release();
      waitForForeground();
      this.take(listeners);
    };
    const removeExitHook = atExit(release);
    // Before a crash is reported, or its message would vanish with the alternate screen.
    process.on('uncaughtExceptionMonitor', release).on('SIGTSTP', onSuspend).on('SIGCONT', takeAgain);
    process.stdout.on('resize', onResize);
    return () => {
      removeExitHook();
      process.off('uncaughtExceptionMonitor', release).off('SIGTSTP', onSuspend).off('SIGCONT', takeAgain);
      process.stdout.off('resize', onResize);
    };
  }
}
