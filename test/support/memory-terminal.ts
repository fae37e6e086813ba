import { stripVTControlCharacters } from 'node:util';
import type { Capabilities } from '../../src/tui/terminal/capabilities.js';
import { FrameWriter } from '../../src/tui/terminal/frame-writer.js';
import { KeyDecoder } from '../../src/tui/terminal/key-decoder.js';
import type { Terminal, TerminalListeners } from '../../src/tui/terminal/terminal.js';
import type { Size } from '../../src/tui/widgets/size.js';

/** A terminal in memory, for the dashboard in the same process. */
export class MemoryTerminal implements Terminal {
  frame = '';
  /** The bytes that the last frame would have sent. */
  written = '';
  clipboard: string | undefined;
  reportsMouse = false;
  suspensions = 0;
  readonly emulator = {
    reportMouse: (isOn: boolean) => {
      this.reportsMouse = isOn;
    },
    copy: (text: string) => {
      this.clipboard = text;
    },
  };
  readonly #frames = new FrameWriter(true);
  #listeners: TerminalListeners | undefined;

  constructor(
    private dimensions: Size = { width: 80, height: 24 },
    readonly capabilities: Capabilities = { colours: 256, unicode: true, privateModes: true },
  ) {}

  get text() {
    return stripVTControlCharacters(this.frame);
  }

  get isTaken() {
    return this.#listeners !== undefined;
  }

  /** Bytes as a terminal would send them in one read. */
  send(input: string) {
    const decoder = new KeyDecoder();
    this.#listeners?.onKeys([...decoder.push(input), ...decoder.flush()]);
  }

  resize(size: Size) {
    this.dimensions = size;
    this.#listeners?.onResize();
  }

  size() {
    return this.dimensions;
  }

  take(listeners: TerminalListeners) {
    this.#listeners = listeners;
  }

  show(frame: string) {
    this.frame = frame;
    this.written = this.#frames.update(frame);
  }

  forget() {
    this.#frames.forget();
  }

  async suspend() {
    this.suspensions += 1;
    return true;
  }

  release() {
    this.#listeners = undefined;
  }
}
