import type { ReactElement } from 'react';
import { type Host, READ_ONLY_REFUSAL } from '../../host/host.js';
import type { Plan } from '../../host/plan.js';
import { ownZoneName } from '../../zones/model.js';
import type { HostData } from '../data/host-data.js';
import { type Actions, type BoundAction, bindActions, bindingOn } from '../keys.js';
import { SCREENS } from '../screens/screens.js';
import type { Capabilities } from '../terminal/capabilities.js';
import type { KeyPress } from '../terminal/key-decoder.js';
import type { ChangeOptions, PromptRequest, Screen, ScreenName, Ui, View } from '../ui.js';
import { ChangeDialog } from '../views/change-dialog.js';
import { commandsView } from '../views/commands.js';
import { confirmDiscarding } from '../views/discard.js';
import { helpView } from '../views/help.js';
import { Message } from '../views/message.js';
import { ShownView } from '../views/shown-view.js';
import type { Size } from '../widgets/size.js';
import type { Span, Tone } from '../widgets/styled.js';
import { footerHeight, footerLines } from './footer.js';
import { Frame } from './frame.js';
import { HEADER_HEIGHT, headerLines } from './header.js';
import { paletteView } from './palette.js';
import { PromptLine } from './prompt-line.js';
import type { Session } from './session.js';
import { statusLines } from './status-lines.js';
import { zoneUi } from './zone-ui.js';

/** What the shell asks of the program around it. */
export interface ShellHooks {
  dryRun: boolean;
  redraw(): void;
  repaint(): void;
  quit(): void;
  chooseHost(): void;
  switchHost(name: string): void;
}

/** Which view is on screen, and which action a key runs. */
export class Shell implements Ui {
  readonly #screens = new Map<ScreenName, Screen>();
  readonly #shown = new ShownView();
  #screenName: ScreenName = 'overview';
  #opened: View[] = [];
  #prompt: PromptLine | undefined;
  #notice: Span | undefined;
  #change: ChangeDialog | undefined;

  constructor(
    private session: Session,
    private readonly hooks: ShellHooks,
  ) {}

  get host(): Host {
    return this.session.host;
  }

  get data(): HostData {
    return this.session.data;
  }

  get lastWords(): string | undefined {
    return this.#change?.lastWords;
  }

  /** Nothing of the old host stays on screen. A half-made manifest belongs to no host, so it is kept. */
  showSession(session: Session): void {
    this.closeAll();
    for (const name of this.#screens.keys()) if (name !== 'manifests') this.#screens.delete(name);
    this.session = session;
  }

  closeAll(): void {
    this.#shown.set(undefined);
    for (const view of this.#opened) this.close(view);
  }

  redraw(): void {
    this.hooks.redraw();
  }

  open(view: View): void {
    this.#opened = [...this.#opened, view];
    this.redraw();
  }

  close(view: View): void {
    this.#opened = this.#opened.filter((other) => other !== view);
    this.#shown.drop(view);
    view.dispose?.();
    this.redraw();
  }

  prompt(request: PromptRequest): void {
    this.#prompt = new PromptLine(request, () => {
      this.#prompt = undefined;
    });
    this.redraw();
  }

  notify(text: string, tone?: Tone): void {
    this.#notice = { text, tone };
    this.redraw();
  }

  attempt(work: () => void | Promise<void>): void {
    (async () => work())().catch((error) => this.open(Message.ofError(this, error)));
  }

  change(makePlan: () => Plan | Promise<Plan>, options?: ChangeOptions): void {
    this.#changeIn(this, makePlan, options);
  }

  inZone(zone: string): Ui {
    if (zone === ownZoneName(this.host.facts)) return this;
    return zoneUi(this, this.session.zones.of(zone), (...request) => this.#changeIn(...request));
  }

  /** `ui` is the shell itself, or that of one of the host's zones. */
  #changeIn(ui: Ui, makePlan: () => Plan | Promise<Plan>, options: ChangeOptions = {}): void {
    if (this.#isReadOnly) {
      this.notify(READ_ONLY_REFUSAL, 'warning');
      return;
    }
    if (!this.isIdle()) return;
    const { history, data, zones } = this.session;
    const otherZone = ui === this ? undefined : ui.host.zone;
    this.#change = new ChangeDialog(ui, makePlan, {
      dryRun: this.hooks.dryRun,
      onOutcome: (plan, outcome) => {
        history.addOutcome(otherZone ? { ...plan, title: `${plan.title} in zone ${otherZone}` } : plan, outcome);
        void (otherZone ? zones.refresh(otherZone) : data.refresh());
        options.onOutcome?.(outcome);
      },
    });
    this.open(this.#change);
  }

  /** Whether the last change has ended and its outcome has been seen. If not, shows what stands in the way. */
  isIdle(): boolean {
    if (this.#showUnseenOutcome()) return false;
    const running = this.#change?.running;
    if (running) this.notify(`Still running: ${running}. Wait for it; Ctrl-C quits regardless.`, 'warning');
    return !running;
  }

  goTo(screen: ScreenName, item?: string, zone?: string): void {
    this.closeAll();
    this.#screenName = screen;
    const isAimed = item !== undefined || zone !== undefined;
    if (isAimed && this.#screen.showZone?.(zone) === false) return;
    if (item !== undefined && !this.#screen.reveal?.(item)) this.notify(`${item} is not listed here.`, 'warning');
  }

  /** Returns whether the key only typed into a field. */
  press(press: KeyPress): boolean {
    this.#notice = undefined;
    if (this.#focus.type?.(press)) return true;
    const action = this.#actions().find(({ keys }) => keys.includes(press.name));
    if (!action) this.#explainIdleKey(press);
    else if (action.changes && this.#isReadOnly) this.notify(READ_ONLY_REFUSAL, 'warning');
    else this.attempt(action.run);
    return false;
  }

  draw(size: Size, capabilities: Capabilities): ReactElement {
    const hiddenChange = this.#view === this.#change ? undefined : this.#change;
    const above = statusLines({ hiddenChange, prompt: this.#prompt, notice: this.#notice }, size.width);
    // A status line takes the place of a row of keys, so that the panes keep their size.
    const keyRows = Math.max(1, (this.#view.isModal ? 1 : footerHeight(size)) - above.length);
    this.#shown.set(this.#view);
    // The body first: which keys apply depends on the rows that it has just taken.
    const body = this.#view.draw({
      width: size.width,
      height: Math.max(6, size.height - HEADER_HEIGHT - above.length - keyRows),
    });
    const zone = this.#screen.zoneOnScreen;
    this.session.zones.show(zone, () => this.redraw());
    const header = headerLines(this.session, {
      host: zone === undefined ? this.host : this.session.zones.of(zone).host,
      screen: this.#screenName,
      dryRun: this.hooks.dryRun,
      width: size.width,
    });
    const keys = footerLines(this.#offered(), Boolean(this.#focus.isTyping), { width: size.width, height: keyRows });
    return <Frame {...size} capabilities={capabilities} header={header} body={body} footer={[...above, ...keys]} />;
  }

  get #isReadOnly(): boolean {
    return this.host.readOnly && !this.hooks.dryRun;
  }

  get #screen(): Screen {
    const screen = this.#screens.get(this.#screenName) ?? SCREENS[this.#screenName].create(this);
    this.#screens.set(this.#screenName, screen);
    return screen;
  }

  get #view(): View {
    return this.#opened.at(-1) ?? this.#screen;
  }

  get #focus(): Omit<View, 'draw'> {
    return this.#prompt ?? this.#view;
  }

  #showUnseenOutcome(): boolean {
    if (!this.#change?.unseenOutcome) return false;
    this.open(this.#change);
    return true;
  }

  /** A key of this screen that does nothing must not leave the user wondering whether it did. */
  #explainIdleKey({ name }: KeyPress): void {
    if (this.#focus.isModal || this.#focus.isTyping || name.length > 1) return;
    const binding = bindingOn(SCREENS[this.#screenName].title, name);
    if (binding) this.notify(`${name} (${binding.name}) does not apply here. Press : for what does.`);
  }

  #actions(): BoundAction[] {
    const focus = this.#focus;
    return bindActions(focus.isModal ? focus.actions() : { ...this.#globalActions(), ...focus.actions() });
  }

  #offered(): BoundAction[] {
    return this.#actions().filter((action) => !(action.changes && this.#isReadOnly));
  }

  #globalActions(): Actions {
    const top = this.#opened.at(-1);
    const screens = Object.keys(SCREENS).map((name) => [name, () => this.goTo(name as ScreenName)]);
    return {
      ...Object.fromEntries(screens),
      reload: () => {
        this.session.zones.expireAll();
        void this.data.refresh();
        this.notify('Reading the host again.');
      },
      commands: () => this.#showUnseenOutcome() || this.open(commandsView(this, this.session.history)),
      switchHost: this.hooks.chooseHost,
      redraw: this.hooks.repaint,
      palette: () => this.open(paletteView(this, this.#offered(), this.hooks.switchHost)),
      help: () => this.open(helpView(this, this.#offered())),
      back: top && (() => this.close(top)),
      quit: () => this.#quit(),
    };
  }

  #quit(): void {
    if (!this.isIdle()) return;
    const unsaved = [...this.#screens.values()].find((screen) => screen.unsavedWork)?.unsavedWork;
    if (unsaved) confirmDiscarding(this, unsaved, this.hooks.quit);
    else this.hooks.quit();
  }
}
