import type { Binding } from '../../src/tui/keys/binding.js';
import { KEY_GROUPS, keyLabel } from '../../src/tui/keys.js';

const INTRODUCTION = `# Keys

<!-- Generated from src/tui/keys.ts by \`npm run docs\`. -->

The footer shows the keys that apply, \`?\` lists them all, and \`:\` finds any action by its name.
A key marked "plan" opens a plan to confirm, and is refused under \`--read-only\`.
`;

export function keysPage(): string {
  const { Everywhere, Lists, Dialogs, Forms, ...screens } = KEY_GROUPS;
  const groups = Object.entries<Record<string, Binding>>({ Everywhere, Lists, ...screens, Dialogs, Forms });
  return [INTRODUCTION, ...groups.map(([title, bindings]) => section(title, Object.values(bindings)))].join('\n');
}

function section(title: string, bindings: Binding[]): string {
  const rows = bindings.map(({ keys, name, help, changes }) => {
    const labels = keys.map((key) => `\`${keyLabel(key)}\``).join(' ');
    return `| ${labels} | ${name} | ${help}${changes ? ' (plan)' : ''} |`;
  });
  return [`## ${title}`, '', '| Key | Name | Does |', '|---|---|---|', ...rows, ''].join('\n');
}
