import type { ReactElement } from 'react';
import { type Host, READ_ONLY_REFUSAL } from '../../host/host.js';
import type { TerminalLoan } from '../../host/interactive/loan.js';
import type { Plan } from '../../host/plan.js';
import { ownZoneName } from '../../zones/model.js';
import type { CommandHistory } from '../data/command-history.js';
import type { HostData } from '../data/host-data.js';
import { whyNotHere } from '../keys/needs.js';
import { type Actions, actionOn, type BoundAction, bindActions } from '../keys.js';
import { overviewScreen } from '../screens/overview.js';
import { SCREEN_NAMES, SCREENS } from '../screens/screens.js';
import type { Capabilities } from '../terminal/capabilities.js';
import type { KeyPress } from '../terminal/key-decoder.js';
import type { MouseReport } from '../terminal/mouse-report.js';
import type { ChangeOptions, PromptRequest, ScreenName, Ui, View } from '../ui.js';
import { Message } from '../views/message.js';
import { MouseAreas } from '../widgets/mouse-areas.js';
import type { Size } from '../widgets/size.js';
import type { Span, Tone } from '../widgets/styled.js';
import { Changes } from './changes.js';
import { footerHeight, footerLines } from './footer.js';
import { Frame } from './frame.js';
import { HEADER_HEIGHT, headerLines } from './header.js';
import type { ShellHooks } from './hooks.js';
import { type Lazy, lazy } from './lazy.js';
import { openShell } from './login.js';
import { PromptLine } from './prompt-line.js';
import { readAgain, type Session } from './session.js';
import { statusLines } from './status-lines.js';
import { ViewStack } from './view-stack.js';
import { zoneUi } from './zone-ui.js';

export const OVERLAYS = lazy(() => import('./overlays.js'));

/** Which view is on screen, and which action a key runs. */
export class Shell implements Ui {
  readonly changes: Changes;
  readonly #views = new ViewStack('overview', () => overviewScreen(this));
  readonly #mouseAreas = new MouseAreas();
  #prompt: PromptLine | undefined;
  #notice: Span | undefined;

  constructor(
    private session: Session,
    private readonly hooks: ShellHooks,
  ) {
    this.changes = new Changes(this, hooks.dryRun);
  }

  get host(): Host {
    return this.session.host;
  }

  get data(): HostData {
    return this.session.data;
  }

  get history(): CommandHistory {
    return this.session.history;
  }

  showSession(session: Session): void {
    this.#views.forgetHost();
    this.session = session;
  }

  /** Stops what the view on screen polls, until the next frame. */
  hide(): void {
    this.#views.hide();
  }

  dispose(): void {
    this.#views.forgetHost();
  }

  redraw(): void {
    this.hooks.redraw();
  }

  open(view: View): void {
    this.#views.open(view);
    this.redraw();
  }

  close(view: View): void {
    this.#views.close(view);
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
    this.changes.begin(this.session, { ...options, ui: this, makePlan });
  }

  copy(text: string): void {
    this.hooks.copy(text);
  }

  lendTerminal<T>(work: (loan: TerminalLoan) => Promise<T>): Promise<T> {
    return this.hooks.lendTerminal(work);
  }

  inZone(zone: string): Ui {
    if (zone === ownZoneName(this.host.facts)) return this;
    return zoneUi(this, this.session.zones.of(zone), (request) => this.changes.begin(this.session, request));
  }

  goTo(name: ScreenName, item?: string, zone?: string): void {
    this.#turnTo(name, () => {
      const { screen } = this.#views;
      const isAimed = item !== undefined || zone !== undefined;
      if (isAimed && screen.showZone?.(zone) === false) return;
      if (item !== undefined && !screen.reveal?.(item)) this.notify(`${item} is not listed here.`, 'warning');
    });
  }

  /** Returns whether the key only typed into a field. */
  press(press: KeyPress): boolean {
    if (press.mouse) {
      this.#point(press.mouse);
      return false;
    }
    this.#notice = undefined;
    if (this.#focus.type?.(press)) return true;
    const action = this.#actions().find(({ keys }) => keys.includes(press.name));
    if (!action) this.#explainIdleKey(press);
    else if (action.changes && this.changes.areRefused) this.notify(READ_ONLY_REFUSAL, 'warning');
    else this.attempt(action.run);
    return false;
  }

  draw(size: Size, capabilities: Capabilities): ReactElement {
    const view = this.#views.show();
    const hiddenChange = view === this.changes.last ? undefined : this.changes.last;
    const above = statusLines({ hiddenChange, prompt: this.#prompt, notice: this.#notice }, size.width);
    // A status line takes the place of a row of keys, so that the panes keep their size.
    const keyRows = Math.max(1, (view.isModal ? 1 : footerHeight(size)) - above.length);
    // The body first: which keys apply depends on the rows that it has just taken.
    const body = view.draw({
      width: size.width,
      height: Math.max(6, size.height - HEADER_HEIGHT - above.length - keyRows),
    });
    this.session.zones.show(this.#views.screen.zoneOnScreen, () => this.redraw());
    const header = headerLines(this.session, {
      host: this.#hostOnScreen,
      screen: this.#views.screenName,
      dryRun: this.hooks.dryRun,
      width: size.width,
      goTo: view.isModal ? undefined : (screen) => this.goTo(screen),
    });
    const keys = footerLines(this.#offered(), Boolean(this.#focus.isTyping), { width: size.width, height: keyRows });
    const parts = { header, body, footer: [...above, ...keys] };
    return <Frame {...size} {...parts} capabilities={capabilities} mouseAreas={this.#mouseAreas} />;
  }

  get #focus(): Omit<View, 'draw'> {
    return this.#prompt ?? this.#views.top;
  }

  get #hostOnScreen(): Host {
    const zone = this.#views.screen.zoneOnScreen;
    return zone === undefined ? this.host : this.session.zones.of(zone).host;
  }

  /** Keys that are typed while code loads are meant for what it opens, so they wait for it. */
  #use<T>(code: Lazy<T>, use: (loaded: T) => void): void {
    if (code.value) use(code.value);
    else this.attempt(() => this.hooks.holdKeys(code.load().then(use)));
  }

  #turnTo(name: ScreenName, onArrival: () => void): void {
    this.#use(SCREENS[name].maker, (make) => {
      this.#views.turnTo(name, () => make(this));
      onArrival();
      this.redraw();
    });
  }

  /** The mouse only selects and scrolls. It is off during a prompt, whose answer is for the row that is selected. */
  #point(report: MouseReport): void {
    if (this.#prompt) return;
    this.#notice = undefined;
    if (this.#mouseAreas.offer(report) || report.kind === 'click') return;
    const { up, down, previousField, nextField } = this.#focus.actions();
    const step = report.kind === 'wheel-up' ? up || previousField : down || nextField;
    if (step) step();
  }

  /** A key of this screen that does nothing must not leave the user wondering whether it did. */
  #explainIdleKey({ name }: KeyPress): void {
    if (this.#focus.isModal || this.#focus.isTyping || name.length > 1) return;
    const action = actionOn([SCREENS[this.#views.screenName].title, 'Everywhere'], name);
    if (action) this.notify(whyNotHere(action));
  }

  #actions(): BoundAction[] {
    const focus = this.#focus;
    return bindActions(focus.isModal ? focus.actions() : { ...this.#globalActions(), ...focus.actions() });
  }

  #offered(): BoundAction[] {
    return this.#actions().filter((action) => !(action.changes && this.changes.areRefused));
  }

  #globalActions(): Actions {
    const { hooks, changes } = this;
    const { covering } = this.#views;
    return {
      ...Object.fromEntries(SCREEN_NAMES.map((name) => [name, () => this.goTo(name)])),
      reload: () => {
        readAgain(this.session);
        this.notify('Reading the host again.');
      },
      commands: () =>
        changes.showUnseenOutcome() ||
        this.#use(OVERLAYS, (views) => this.open(views.commandsView(this, this.history))),
      switchHost: hooks.chooseHost,
      openShell: !this.host.readOnly && (() => openShell(this, this.#hostOnScreen)),
      suspend: hooks.suspend,
      toggleMouse: hooks.toggleMouse,
      redraw: hooks.repaint,
      palette: () => this.#openPalette(),
      help: () => this.#use(OVERLAYS, (views) => this.open(views.helpView(this, this.#offered()))),
      back: covering && (() => this.close(covering)),
      quit: () => this.#quit(),
    };
  }

  #openPalette(): void {
    const context = {
      // Taken at the key press, so that each action is for the row that was on screen then.
      applying: this.#offered(),
      screen: this.#views.screenName,
      hidesChanges: this.changes.areRefused,
      switchHost: this.hooks.switchHost,
      visit: (screen: ScreenName, onArrival: (applying: BoundAction[]) => void) =>
        this.#turnTo(screen, () => onArrival(this.#offered())),
    };
    this.#use(OVERLAYS, (views) => this.open(views.paletteView(this, context)));
  }

  #quit(): void {
    if (!this.changes.isIdle()) return;
    const { unsavedWork } = this.#views;
    if (unsavedWork) this.#use(OVERLAYS, (views) => views.confirmDiscarding(this, unsavedWork, this.hooks.quit));
    else this.hooks.quit();
  }
}
