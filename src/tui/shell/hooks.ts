import type { Ui } from '../ui.js';

/** What the shell asks of the program around it. */
export interface ShellHooks extends Pick<Ui, 'lendTerminal' | 'copy'> {
  dryRun: boolean;
  redraw(): void;
  repaint(): void;
  quit(): void;
  suspend(): void;
  /** Absent on a terminal that has no mouse. */
  toggleMouse?(): void;
  chooseHost(): void;
  switchHost(name: string): void;
  /** Keeps the keys that come meanwhile for when the work is done. */
  holdKeys(work: Promise<void>): Promise<void>;
}
