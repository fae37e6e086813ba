import type { Ui, View } from '../../ui.js';
import { type Choice, type Found, Picker } from '../../views/picker.js';
import { type ActionContext, actionChoices } from './actions.js';
import { Places } from './places.js';
import { forgetSearches, indexPlaces, rank } from './ranking.js';

export interface PaletteContext extends ActionContext {
  switchHost(name: string): void;
}

const TITLE = 'Find an action, service, zone, pool, disk or network';

/** Every action of every screen, every place to go to, and `host NAME`. */
export function paletteView(ui: Ui, context: PaletteContext): View {
  const actions = actionChoices(ui, context);
  const places = new Places(ui);
  const index = indexPlaces(places.all);
  const search = (typed: string): Found[] => {
    const hostName = /^host\s+(\S+)$/.exec(typed)?.[1];
    if (hostName) {
      const run = () => context.switchHost(hostName);
      return [{ choice: { name: typed, about: `Switch to ${hostName}`, run } }];
    }
    const named = actions.filter(({ name }) => name.toLowerCase() === typed.toLowerCase());
    const exact = new Set<Choice>([...named, ...places.meantBy(typed)]);
    const others = rank(typed, actions, index).filter(({ choice }) => !exact.has(choice));
    return [...[...exact].map((choice) => ({ choice })), ...others];
  };
  const choices = actions.filter(({ action }) => !action.quiet);
  return new Picker(ui, { title: TITLE, choices, search, onClosed: forgetSearches });
}
