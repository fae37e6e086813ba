import type { ReactElement } from 'react';
import type { Actions } from '../keys.js';
import type { View } from '../ui.js';
import { clickable } from '../widgets/mouse-areas.js';
import type { Size } from '../widgets/size.js';
import { type StyledLine, span } from '../widgets/styled.js';
import { ShownView } from './shown-view.js';

/** Several views in one place. Each is made when it is first shown, and draws the tab strip as its own title. */
export class Tabs<Name extends string> implements View {
  current: Name;
  readonly #names: Name[];
  readonly #made = new Map<Name, View>();
  readonly #shown = new ShownView();

  constructor(private readonly makers: Record<Name, () => View>) {
    this.#names = Object.keys(makers) as Name[];
    this.current = this.#names[0] as Name;
  }

  strip(): StyledLine {
    return this.#names.flatMap((name, index) => [
      span(index === 0 ? '' : ' '),
      ...clickable([name === this.current ? span(`[${name}]`, 'accent') : span(name, 'muted')], () => {
        this.current = name;
      }),
    ]);
  }

  actions(): Actions {
    const step = (by: number) => () => {
      this.current = this.#names.at((this.#names.indexOf(this.current) + by) % this.#names.length) as Name;
    };
    return { ...this.#view().actions(), nextTab: step(1), previousTab: step(-1) };
  }

  draw(size: Size): ReactElement {
    const view = this.#view();
    this.#shown.set(view);
    return view.draw(size);
  }

  onHidden(): void {
    this.#shown.set(undefined);
  }

  dispose(): void {
    this.onHidden();
    for (const view of this.#made.values()) view.dispose?.();
  }

  #view(): View {
    const view = this.#made.get(this.current) ?? this.makers[this.current]();
    this.#made.set(this.current, view);
    return view;
  }
}
