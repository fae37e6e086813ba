import type { Screen, ScreenName, View } from '../ui.js';
import { ShownView } from '../views/shown-view.js';

/** The screens that have been visited, and the views that are open over the current one. */
export class ViewStack {
  readonly #screens = new Map<ScreenName, Screen>();
  readonly #shown = new ShownView();
  #current: { name: ScreenName; create(): Screen };
  #opened: View[] = [];

  constructor(name: ScreenName, create: () => Screen) {
    this.#current = { name, create };
  }

  get screenName(): ScreenName {
    return this.#current.name;
  }

  get screen(): Screen {
    const { name, create } = this.#current;
    const screen = this.#screens.get(name) ?? create();
    this.#screens.set(name, screen);
    return screen;
  }

  /** The view that was opened last, if any covers the screen. */
  get covering(): View | undefined {
    return this.#opened.at(-1);
  }

  get top(): View {
    return this.covering ?? this.screen;
  }

  get unsavedWork(): string | undefined {
    return [...this.#screens.values()].find((screen) => screen.unsavedWork)?.unsavedWork;
  }

  /** The view to draw. It has been told that it is shown. */
  show(): View {
    this.#shown.set(this.top);
    return this.top;
  }

  hide(): void {
    this.#shown.set(undefined);
  }

  turnTo(name: ScreenName, create: () => Screen): void {
    this.closeAll();
    this.#current = { name, create };
  }

  open(view: View): void {
    this.#opened = [...this.#opened, view];
  }

  close(view: View): void {
    this.#opened = this.#opened.filter((other) => other !== view);
    this.#shown.drop(view);
    view.dispose?.();
  }

  closeAll(): void {
    for (const view of this.#opened) this.close(view);
  }

  /** Nothing of the old host stays on screen. A half-made manifest belongs to no host, so it is kept. */
  forgetHost(): void {
    this.hide();
    this.closeAll();
    for (const name of this.#screens.keys()) if (name !== 'manifests') this.#screens.delete(name);
  }
}
