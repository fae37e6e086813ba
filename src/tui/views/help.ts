import type { Binding } from '../keys/binding.js';
import { type BoundAction, KEY_GROUPS, keyLabel } from '../keys.js';
import type { Ui, View } from '../ui.js';
import { type Fact, facts, section, span } from '../widgets/styled.js';
import { Pager } from './pager.js';

const MOUSE: Fact[] = [
  ['  Click'.padEnd(14), 'Select a row, a screen, a tab or a choice; on a heading, sort by it. A click never confirms'],
  ['  Wheel', 'Scroll the pane under the mouse'],
];

/** The whole key table, with the groups that apply here first. */
export function helpView(ui: Ui, applying: BoundAction[]): View {
  const groups = new Set([...applying.map((action) => action.group), ...Object.keys(KEY_GROUPS)]);
  const describe = (group: string, width: number) => {
    const bindings: Binding[] = Object.values(KEY_GROUPS[group as keyof typeof KEY_GROUPS]);
    const labelled = (binding: Binding) => `  ${binding.keys.map(keyLabel).join(' ')}`.padEnd(14);
    return section(
      group,
      facts(
        bindings.map((binding) => [labelled(binding), binding.help]),
        width,
      ),
    );
  };
  return new Pager(ui, {
    title: () => [span('Keys', 'strong')],
    lines: (width) =>
      [...[...groups].flatMap((group) => describe(group, width)), ...section('Mouse', facts(MOUSE, width))].slice(1),
  });
}
