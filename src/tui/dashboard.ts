import { atExit } from '../host/at-exit.js';
import type { TerminalLoan } from '../host/interactive/loan.js';
import { printable } from '../text/printable.js';
import { isTooSmall } from './shell/frame.js';
import { hostPicker } from './shell/host-picker.js';
import { InkCanvas } from './shell/ink-canvas.js';
import {
  closeSession,
  type DashboardOptions,
  type HostChoice,
  openSession,
  readAgain,
  type Session,
} from './shell/session.js';
import { Shell } from './shell/shell.js';
import type { KeyPress } from './terminal/key-decoder.js';
import { ProcessTerminal, type Terminal } from './terminal/terminal.js';

// Often enough for the ages on screen. A frame that has not changed writes nothing.
const TICK_MS = 1000;

/** Opens the first host, then runs the terminal UI until the user quits. */
export async function runDashboard(
  options: DashboardOptions,
  terminal: Terminal = new ProcessTerminal(),
): Promise<void> {
  const session = await openSession(options.hosts[0], options);
  await new Dashboard(session, options, terminal).run();
}

/** Joins the shell to a terminal and to a host. */
export class Dashboard {
  readonly #shell: Shell;
  readonly #canvas: InkCanvas;
  readonly #knownHosts: HostChoice[];
  #end: { resolve(): void; reject(error: unknown): void } | undefined;
  #scheduled: NodeJS.Immediate | undefined;
  #unhandledKeys: KeyPress[] = [];
  #areKeysHeld = false;
  /** Something else has the terminal. No frame is drawn meanwhile, so none counts as seen. */
  #isAway = false;
  #usesMouse: boolean;

  constructor(
    private session: Session,
    private readonly options: DashboardOptions,
    private readonly terminal: Terminal,
  ) {
    this.#knownHosts = [...options.hosts];
    this.#usesMouse = terminal.emulator !== undefined && options.mouse !== false;
    this.#canvas = new InkCanvas(
      (frame) => terminal.show(frame),
      (error) => this.#end?.reject(error),
    );
    this.#shell = new Shell(session, {
      dryRun: Boolean(options.dryRun),
      redraw: () => this.#drawSoon(),
      repaint: () => terminal.forget(),
      quit: () => this.#end?.resolve(),
      suspend: () => this.#suspend('job'),
      toggleMouse: terminal.emulator && (() => this.#toggleMouse()),
      copy: (text) => this.#copy(text),
      lendTerminal: (work) => this.#lendTerminal(work),
      holdKeys: (work) => this.#holdKeys(work),
      chooseHost: () => this.#chooseHost(),
      switchHost: (name) => this.#switchTo(options.hostNamed(name)),
    });
  }

  async run(): Promise<void> {
    const ticker = setInterval(() => this.#drawSoon(), TICK_MS);
    const leave = () => {
      this.terminal.release();
      const lastWords = this.#shell.changes.last?.lastWords;
      if (lastWords) this.options.onLastWords?.(lastWords);
    };
    const callOff = atExit(leave);
    try {
      await new Promise<void>((resolve, reject) => {
        this.#end = { resolve, reject };
        this.terminal.emulator?.reportMouse(this.#usesMouse);
        this.#takeTerminal();
        this.#startReading();
        if (this.options.notice) this.#shell.notify(this.options.notice, 'warning');
      });
    } finally {
      this.#end = undefined;
      clearInterval(ticker);
      callOff();
      leave();
      this.#shell.dispose();
      this.#canvas.close();
      await closeSession(this.session);
    }
  }

  /** A reading that brings no news changes only an age, which the next tick shows. */
  #startReading(): void {
    this.session.data.start((isNews) => isNews && this.#drawSoon());
  }

  #takeTerminal(): void {
    this.terminal.take({
      onKeys: (presses) => this.#receive(presses),
      onResize: () => {
        this.terminal.forget();
        this.#drawSoon();
      },
      onSuspend: () => this.#suspend('process'),
      onClosed: () => this.#end?.resolve(),
    });
    this.#drawSoon();
  }

  #receive(presses: KeyPress[]): void {
    this.#unhandledKeys = this.#unhandledKeys.concat(presses.filter(({ mouse }) => !mouse || this.#usesMouse));
    this.#handleKeys();
  }

  #handleKeys(): void {
    while (!this.#areKeysHeld) {
      const press = this.#unhandledKeys.shift();
      if (!press) return;
      if (press.name === 'ctrl+c') {
        this.#unhandledKeys = [];
        this.#end?.resolve();
      } else if (press.name === 'ctrl+z') {
        this.#suspend('job');
      } else if (!isTooSmall(this.terminal.size())) {
        // Nothing can be confirmed that cannot be seen, so a terminal that is too small takes no other key.
        const onlyTyped = this.#shell.press(press);
        if (!onlyTyped || this.#unhandledKeys.length === 0) this.#draw();
      }
    }
  }

  async #holdKeys(work: Promise<void>): Promise<void> {
    this.#areKeysHeld = true;
    try {
      await work;
    } catch (error) {
      // They were meant for a view that did not open.
      this.#unhandledKeys = [];
      throw error;
    } finally {
      this.#areKeysHeld = false;
    }
    this.#draw();
    this.#handleKeys();
  }

  #drawSoon(): void {
    this.#scheduled ??= setImmediate(() => this.#draw());
  }

  #draw(): void {
    clearImmediate(this.#scheduled);
    this.#scheduled = undefined;
    if (!this.#end || this.#isAway) return;
    try {
      const size = this.terminal.size();
      this.#canvas.draw(this.#shell.draw(size, this.terminal.capabilities), size.width);
    } catch (error) {
      this.#end.reject(error);
    }
  }

  /** Gives up the terminal for as long as the work takes. Keys are not read meanwhile, so none can go astray. */
  async #whileAway<T>(work: () => Promise<T>): Promise<T> {
    this.#isAway = true;
    this.#unhandledKeys = [];
    this.#shell.hide();
    this.terminal.release();
    try {
      return await work();
    } finally {
      this.#isAway = false;
      if (this.#end) this.#takeTerminal();
    }
  }

  #lendTerminal<T>(work: (loan: TerminalLoan) => Promise<T>): Promise<T> {
    const loan = {
      hasRunningChange: () => this.#shell.changes.last?.running !== undefined,
      suspend: () => this.terminal.suspend('job'),
    };
    return this.#whileAway(() => work(loan)).finally(() => readAgain(this.session));
  }

  /** A stopped process would leave a change halfway between two of its commands, and miss its deadlines. */
  #suspend(scope: 'job' | 'process'): void {
    if (this.#shell.changes.last?.running) {
      this.#shell.notify('Not suspended, because that would hold up the running change.', 'warning');
      return;
    }
    this.#shell.attempt(async () => {
      if (await this.#whileAway(() => this.terminal.suspend(scope))) readAgain(this.session);
      else this.#shell.notify('Not suspended: solops was not started from a shell with job control.', 'warning');
    });
  }

  #toggleMouse(): void {
    this.#usesMouse = !this.#usesMouse;
    this.terminal.emulator?.reportMouse(this.#usesMouse);
    this.#shell.notify(this.#usesMouse ? 'The mouse is on.' : 'The mouse is off, so the terminal selects text.');
  }

  /** The text is made printable, since a newline in it would run whatever it is pasted into. */
  #copy(text: string): void {
    const { emulator } = this.terminal;
    emulator?.copy(printable(text));
    if (emulator) this.#shell.notify(`Sent to the terminal's clipboard: ${text}`);
    else this.#shell.notify(`This console has no clipboard: ${text}`, 'warning');
  }

  #chooseHost(): void {
    const { hostNamed } = this.options;
    const known = this.#knownHosts;
    const switchTo = (choice: HostChoice) => this.#switchTo(choice);
    this.#shell.open(hostPicker(this.#shell, { known, current: this.session.choice, hostNamed, switchTo }));
  }

  /** The old host stays until the new one has answered. */
  #switchTo(choice: HostChoice): void {
    if (!this.#shell.changes.isIdle()) return;
    this.#shell.attempt(async () => {
      const opened = await this.#whileAway(() => openSession(choice, this.options));
      if (!this.#end) return closeSession(opened);
      void closeSession(this.session);
      this.session = opened;
      this.#shell.showSession(opened);
      this.#startReading();
      if (!this.#knownHosts.some(({ name }) => name === choice.name)) this.#knownHosts.push(choice);
    });
  }
}
