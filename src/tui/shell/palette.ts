import { type BoundAction, keyLabel } from '../keys.js';
import { servicesMeant } from '../screens/services/patterns.js';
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
    return typed.length < 2 ? [] : itemsNamed(ui, typed);
  };
  return new Picker(ui, { title: 'Find an action, a service, a pool or a network', choices, more });
}

const MOST_ITEMS = 20;

/** First what svcs would take the word for, or what has just that name, and then whatever holds it. */
function itemsNamed(ui: Ui, typed: string): Choice[] {
  const meant = new Set([typed, ...servicesMeant(ui.data.feeds.services.value, typed).map(({ fmri }) => fmri)]);
  const part = typed.toLowerCase();
  const items = ui.data.items();
  const exact = items.filter(({ name }) => meant.has(name));
  const partial = items.filter(({ name }) => !meant.has(name) && name.toLowerCase().includes(part));
  return [...exact, ...partial].slice(0, MOST_ITEMS).map(({ screen, name }) => ({
    name,
    about: 'Go to it',
    isMeant: meant.has(name),
    run: () => ui.goTo(screen, name),
  }));
}
