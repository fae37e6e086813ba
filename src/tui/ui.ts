import type { ReactElement } from 'react';
import type { Host } from '../host/host.js';
import type { TerminalLoan } from '../host/interactive/loan.js';
import type { Outcome, Plan } from '../host/plan.js';
import type { CommandHistory } from './data/command-history.js';
import type { HostData } from './data/host-data.js';
import type { Actions } from './keys.js';
import type { KeyPress } from './terminal/key-decoder.js';
import type { Size } from './widgets/size.js';
import type { Tone } from './widgets/styled.js';

/** What fills the middle of the terminal: a screen, or something opened over one. */
export interface View {
  draw(size: Size): ReactElement;
  actions(): Actions;
  /** Offered each key first. Returns whether it took the key. */
  type?(press: KeyPress): boolean;
  /** Letters go into a field just now, so the footer does not offer them. */
  readonly isTyping?: boolean;
  /** Only its own keys apply. */
  readonly isModal?: boolean;
  /** Called before the first frame that shows it, and again whenever it comes back. The place to start polling. */
  onShown?(): void;
  /** Called when it leaves the screen, or something covers it. A view that wraps another passes this on. */
  onHidden?(): void;
  /** Called when it is closed, to stop what it started. */
  dispose?(): void;
}

export interface PromptRequest {
  label: string;
  value?: string;
  onChange?(value: string): void;
  onAccept?(value: string): void;
  onCancel?(): void;
}

export type ScreenName = 'overview' | 'services' | 'faults' | 'pools' | 'dhcp' | 'manifests';

export interface Screen extends View {
  /** Selects an item by its name. Returns whether it is there. */
  reveal?(name: string): boolean;
  /** Turns to one of the host's zones, or without a name to its own. Returns whether that has anything to show. */
  showZone?(zone: string | undefined): boolean;
  /** The other zone that it shows, which is read in full for as long as it does. */
  readonly zoneOnScreen?: string;
  /** Names what quitting would lose. */
  readonly unsavedWork?: string;
}

export interface ChangeOptions {
  /** Called once the plan has run, not when it is declined. */
  onOutcome?(outcome: Outcome): void;
}

/** What the shell offers to views. */
export interface Ui {
  readonly host: Host;
  readonly data: HostData;
  readonly history: CommandHistory;
  /** For changes that no key press caused. */
  redraw(): void;
  open(view: View): void;
  close(view: View): void;
  /** Asks for one line of text at the foot of the screen. */
  prompt(request: PromptRequest): void;
  /** A line at the foot of the screen, until the next key. */
  notify(text: string, tone?: Tone): void;
  /** Runs work that may fail, and shows the failure. */
  attempt(work: () => void | Promise<void>): void;
  /** The only way to change a host: plan, confirm, apply, report. */
  change(makePlan: () => Plan | Promise<Plan>, options?: ChangeOptions): void;
  /** Sends text to the terminal's clipboard, and says so. */
  copy(text: string): void;
  /** Gives up the terminal while the work runs another program on it. */
  lendTerminal<T>(work: (loan: TerminalLoan) => Promise<T>): Promise<T>;
  goTo(screen: ScreenName, item?: string, zone?: string): void;
  /** The same for one of the host's zones: its views read and change only that zone. */
  inZone(zone: string): Ui;
}
