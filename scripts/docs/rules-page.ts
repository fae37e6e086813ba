import { RULE_SECTIONS } from '../../src/manifest/rules.js';

const INTRODUCTION = `# Validation rules

<!-- Generated from src/manifest/rules.ts by \`npm run docs\`. -->

An error means that the platform's \`svccfg validate\` or \`svccfg import\` (\`apply\`, for a profile) would fail. A warning
means that the file imports and then misbehaves. Every rule outside the first table can be
[silenced](validate.md#silencing-a-rule).
`;

export function rulesPage(): string {
  const sections = RULE_SECTIONS.map(({ title, severity, rules }) => {
    const rows = Object.entries(rules).map(([name, meaning]) => [`\`${name}\``, severity, meaning]);
    return `## ${title}\n\n${table(['Rule', 'Severity', 'Raised when'], rows)}\n`;
  });
  return [INTRODUCTION, ...sections].join('\n');
}

function table(heading: string[], rows: string[][]): string {
  const line = (cells: string[]) => `| ${cells.join(' | ')} |`;
  return [line(heading), `|${'---|'.repeat(heading.length)}`, ...rows.map(line)].join('\n');
}
