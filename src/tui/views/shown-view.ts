import type { View } from '../ui.js';

/** The one of several views that is on screen. Tells each when it comes and when it goes, once each time. */
export class ShownView {
  #view: View | undefined;

  set(view: View | undefined): void {
    const before = this.#view;
    if (view === before) return;
    this.#view = view;
    before?.onHidden?.();
    view?.onShown?.();
  }

  /** For a view that is about to be disposed of. */
  drop(view: View): void {
    if (view === this.#view) this.set(undefined);
  }
}
