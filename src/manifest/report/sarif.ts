import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { FileReport } from '../diagnostic.js';
import { RULE_SECTIONS } from '../rules.js';

/** A SARIF 2.1.0 log, as code scanning services take it. */
export function toSarif(reports: readonly FileReport[], version: string): object {
  const rules = RULE_SECTIONS.flatMap(({ severity, rules }) =>
    Object.entries(rules).map(([id, text]) => ({
      id,
      shortDescription: { text },
      defaultConfiguration: { level: severity },
    })),
  );
  const results = reports.flatMap(({ path, diagnostics }) =>
    diagnostics.map(({ file = path, rule, severity, message, help, line, column }) => ({
      ruleId: rule,
      ruleIndex: rules.findIndex(({ id }) => id === rule),
      level: severity,
      message: { text: `${message}. ${help}` },
      locations: [
        {
          physicalLocation: {
            artifactLocation: { uri: uriOf(file) },
            region: { startLine: line, startColumn: column },
          },
        },
      ],
    })),
  );
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [{ tool: { driver: { name: 'solops', version, rules } }, columnKind: 'utf16CodeUnits', results }],
  };
}

function uriOf(path: string): string {
  return isAbsolute(path) ? pathToFileURL(path).href : path.split('/').map(encodeURIComponent).join('/');
}
