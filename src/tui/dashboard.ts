import { atExit } from '../host/at-exit.js';
import { isTooSmall } from './shell/frame.js';
import { hostPicker } from './shell/host-picker.js';
import { InkCanvas } from './shell/ink-canvas.js';
import { closeSession, type DashboardOptions, type HostChoice, openSession, type Session } from './shell/session.js';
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

  constructor(
    private session: Session,
    private readonly options: DashboardOptions,
    private readonly terminal: Terminal,
  ) {
    this.#knownHosts = [...options.hosts];
    this.#canvas = new InkCanvas(
      (frame) => terminal.show(frame),
      (error) => this.#end?.reject(error),
    );
    this.#shell = new Shell(session, {
      dryRun: Boolean(options.dryRun),
      redraw: () => this.#drawSoon(),
      repaint: () => terminal.forget(),
      quit: () => this.#end?.resolve(),
      chooseHost: () => this.#chooseHost(),
      switchHost: (name) => this.#switchTo(options.hostNamed(name)),
    });
  }

  async run(): Promise<void> {
    const ticker = setInterval(() => this.#drawSoon(), TICK_MS);
    const leave = () => {
      this.terminal.release();
      const { lastWords } = this.#shell;
      if (lastWords) this.options.onLastWords?.(lastWords);
    };
    const callOff = atExit(leave);
    try {
      await new Promise<void>((resolve, reject) => {
        this.#end = { resolve, reject };
        this.#takeTerminal();
        this.session.data.start(() => this.#drawSoon());
        if (this.options.notice) this.#shell.notify(this.options.notice, 'warning');
      });
    } finally {
      this.#end = undefined;
      clearInterval(ticker);
      callOff();
      leave();
      this.#shell.closeAll();
      this.#canvas.close();
      await closeSession(this.session);
    }
  }

  #takeTerminal(): void {
    this.terminal.take({
      onKeys: (presses) => this.#press(presses),
      onResize: () => {
        this.terminal.forget();
        this.#drawSoon();
      },
      onClosed: () => this.#end?.resolve(),
    });
    this.#drawSoon();
  }

  #press(presses: KeyPress[]): void {
    for (const [index, press] of presses.entries()) {
      if (press.name === 'ctrl+c') this.#end?.resolve();
      // Nothing can be confirmed that cannot be seen.
      if (press.name === 'ctrl+c' || isTooSmall(this.terminal.size())) return;
      const onlyTyped = this.#shell.press(press);
      if (!onlyTyped || index === presses.length - 1) this.#draw();
    }
  }

  #drawSoon(): void {
    this.#scheduled ??= setImmediate(() => this.#draw());
  }

  #draw(): void {
    clearImmediate(this.#scheduled);
    this.#scheduled = undefined;
    if (!this.#end) return;
    try {
      const size = this.terminal.size();
      this.#canvas.draw(this.#shell.draw(size, this.terminal.capabilities), size.width);
    } catch (error) {
      this.#end.reject(error);
    }
  }

  #chooseHost(): void {
    const { hostNamed } = this.options;
    const known = this.#knownHosts;
    const switchTo = (choice: HostChoice) => this.#switchTo(choice);
    this.#shell.open(hostPicker(this.#shell, { known, current: this.session.choice, hostNamed, switchTo }));
  }

  /** The old host stays until the new one has answered. Keys are not read meanwhile, so none can go astray. */
  #switchTo(choice: HostChoice): void {
    if (!this.#shell.isIdle()) return;
    this.#shell.attempt(async () => {
      this.terminal.release();
      const opened = await openSession(choice, this.options).finally(() => this.#end && this.#takeTerminal());
      if (!this.#end) return closeSession(opened);
      void closeSession(this.session);
      this.session = opened;
      this.#shell.showSession(opened);
      opened.data.start(() => this.#drawSoon());
      if (!this.#knownHosts.some(({ name }) => name === choice.name)) this.#knownHosts.push(choice);
    });
  }
}
