import { printable } from '../../text/printable.js';
import { textWidth } from '../../text/width.js';

import type { Diagnostic, FileReport } from '../diagnostic.js';

/** Each diagnostic as `file:line:column`, the source line with a caret, and what to do. Empty for a clean file. */
export function formatDiagnostics({ path, diagnostics }: FileReport): string {
  return diagnostics.map((diagnostic) => formatDiagnostic(path, diagnostic)).join('\n');
}

function formatDiagnostic(path: string, diagnostic: Diagnostic): string {
  const { file = path, line, column, severity, message, rule, excerpt, help } = diagnostic;
  const margin = ' '.repeat(String(line).length + 2);
  const lines = [`${file}:${line}:${column}: ${severity}: ${message} [${rule}]`];
  if (excerpt) {
    const before = printable(excerpt.text.slice(0, excerpt.column - 1));
    lines.push(`  ${line} | ${excerpt.text}`, `${margin} | ${' '.repeat(textWidth(before))}^`);
  }
  if (help) lines.push(`${margin} = ${help}`);
  return lines.map(printable).join('\n');
}
