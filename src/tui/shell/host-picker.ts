import type { Ui, View } from '../ui.js';
import { Picker } from '../views/picker.js';
import type { HostChoice } from './session.js';

export interface HostPickerOptions {
  known: HostChoice[];
  current: HostChoice;
  hostNamed(name: string): HostChoice;
  switchTo(choice: HostChoice): void;
}

export function hostPicker(ui: Ui, { known, current, hostNamed, switchTo }: HostPickerOptions): View {
  const choices = known.map((choice) => ({
    name: choice.name,
    about: choice.name === current.name ? 'On screen now' : '',
    run: () => switchTo(choice),
  }));
  const more = (typed: string) => {
    const isNew = typed !== '' && !known.some(({ name }) => name === typed);
    return isNew ? [{ name: typed, about: 'Connect with ssh', run: () => switchTo(hostNamed(typed)) }] : [];
  };
  return new Picker(ui, { title: 'Switch host: choose one, or type [user@]host', choices, more });
}
