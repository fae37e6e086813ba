import { formatDiagnostics } from '../../manifest/report/text.js';
import { asDiagnostic, type LocatedDiagnostic } from '../../manifest/spec/problem.js';
import { firstFew } from '../../text/format.js';
import { printable } from '../../text/printable.js';
import { note } from '../output.js';

const MAX_SHOWN = 100;

export function noteDiagnostics(diagnostics: readonly LocatedDiagnostic[]): void {
  // A flag, or a key of `each_instance`, has the same fault in each place where it is used.
  const texts = [...new Set(diagnostics.map(formatted))];
  for (const text of firstFew(texts, MAX_SHOWN)) note(text);
}

function formatted(diagnostic: LocatedDiagnostic): string {
  const { severity, rule, message, help = '', file = '', line } = diagnostic;
  if (line === undefined) {
    const lines = [`smfgen: ${file}: ${severity}: ${message} [${rule}]`, ...(help ? [`  = ${help}`] : [])];
    return lines.map(printable).join('\n');
  }
  return formatDiagnostics({ path: file, valid: severity !== 'error', diagnostics: [asDiagnostic(diagnostic)] });
}
