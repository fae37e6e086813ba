import { eastAsianWidth } from 'get-east-asian-width';
import { printable } from '../../text/printable.js';

import type { Diagnostic, FileReport } from '../validate/diagnostic.js';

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
    lines.push(`  ${line} | ${excerpt.text}`, `${margin} | ${' '.repeat(cellsOf(before))}^`);
  }
  if (help) lines.push(`${margin} = ${help}`);
  return lines.map(printable).join('\n');
}

/** Near enough for a caret. `textWidth` knows emoji sequences too, but takes as long to load as a manifest to check. */
function cellsOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  return [...text.replace(/\p{M}/gu, '')].reduce(
    (cells, character) => cells + eastAsianWidth(character.codePointAt(0) ?? 0),
    0,
  );
}
