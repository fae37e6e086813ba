import { printable } from '../../text/printable.js';
import type { FileReport } from '../diagnostic.js';

/** Workflow commands, which GitHub Actions shows as annotations on the lines. */
export function formatGithub(reports: readonly FileReport[]): string {
  const lines = reports.flatMap(({ path, diagnostics }) =>
    diagnostics.map(({ severity, file = path, line, column, rule, message, help }) => {
      const properties = `file=${escapeProperty(file)},line=${line},col=${column},title=${escapeProperty(rule)}`;
      return `::${severity} ${properties}::${escapeData(message)}%0A${escapeData(help)}`;
    }),
  );
  return lines.join('\n');
}

function escapeData(text: string): string {
  return printable(text.replace(/[%\r\n]/g, encodeURIComponent));
}

function escapeProperty(text: string): string {
  return escapeData(text).replace(/[:,]/g, encodeURIComponent);
}
