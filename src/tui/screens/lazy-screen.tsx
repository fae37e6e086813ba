import type { Screen, Ui } from '../ui.js';
import { ShownView } from '../views/shown-view.js';
import { Pane } from '../widgets/pane.js';
import { span } from '../widgets/styled.js';

/** A screen whose code is loaded when it is first shown, to keep it out of the way of the first frame. */
export function lazyScreen(ui: Ui, load: () => Promise<Screen>): Screen {
  let screen: Screen | undefined;
  let toReveal: string | undefined;
  const shown = new ShownView();
  ui.attempt(async () => {
    screen = await load();
    if (toReveal !== undefined) screen.reveal?.(toReveal);
    ui.redraw();
  });
  return {
    draw: (size) => {
      shown.set(screen);
      return screen?.draw(size) ?? <Pane {...size} title={[]} lines={[[span('Loading…', 'muted')]]} />;
    },
    onHidden: () => shown.set(undefined),
    actions: () => screen?.actions() ?? {},
    type: (press) => screen?.type?.(press) ?? false,
    reveal: (name) => {
      toReveal = name;
      return screen?.reveal?.(name) ?? true;
    },
    get isTyping() {
      return screen?.isTyping;
    },
    get unsavedWork() {
      return screen?.unsavedWork;
    },
  };
}
