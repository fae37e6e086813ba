import { RULE_SECTIONS } from '../../src/manifest/validate/rules.js';

const INTRODUCTION = `# Validation rules

<!-- Generated from src/manifest/validate/rules.ts by \`npm run docs\`. -->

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

/** Padded as the formatter would pad it. */
function table(heading: string[], rows: string[][]): string {
  const widths = heading.map((title, column) => Math.max(title.length, ...rows.map((row) => row[column]?.length ?? 0)));
  const line = (cells: string[]) => `| ${cells.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join(' | ')} |`;
  return [heading, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join('\n');
}
