import type { Ui } from '../ui.js';
import { Picker } from './picker.js';

/** Asks before typed work is lost. The default keeps it. */
export function confirmDiscarding(ui: Ui, what: string, discard: () => void): void {
  const choices = [
    { name: 'keep', about: 'Go back', run: () => undefined },
    { name: 'discard', about: 'Lose it and go on', run: discard },
  ];
  ui.open(new Picker(ui, { title: `${what} is not saved`, choices }));
}
