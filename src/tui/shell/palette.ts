import { type BoundAction, keyLabel } from '../keys.js';
import type { Ui, View } from '../ui.js';
import { type Choice, Picker } from '../views/picker.js';

/** Every action that applies, by name; also `host NAME`, and any service, pool or network to go to. */
export function paletteView(ui: Ui, actions: BoundAction[], switchHost: (name: string) => void): View {
  const choices = actions
    .filter((action) => !action.quiet && action.id !== 'palette')
    .map(({ name, keys, help, run }) => ({ name, about: `${keyLabel(keys[0] ?? '').padEnd(7)} ${help}`, run }));
  const more = (typed: string): Choice[] => {
    const hostName = /^host\s+(\S+)$/.exec(typed)?.[1];
    if (hostName) return [{ name: typed, about: `Switch to ${hostName}`, run: () => switchHost(hostName) }];
    return typed.length < 2 ? [] : itemsNamed(ui, typed.toLowerCase());
  };
  return new Picker(ui, { title: 'Commands', choices, more });
}

const MOST_ITEMS = 20;

function itemsNamed(ui: Ui, typed: string): Choice[] {
  return ui.data
    .items()
    .filter(({ name }) => name.toLowerCase().includes(typed))
    .slice(0, MOST_ITEMS)
    .map(({ screen, name }) => ({ name, about: 'Go to it', run: () => ui.goTo(screen, name) }));
}
