import type { Platform } from '../text/platform-names.js';

/** How many characters an excerpt keeps on each side of its column. */
export const EXCERPT_REACH = 100;

export type DiagnosticSeverity = 'error' | 'warning';

export interface Diagnostic {
  /** An error means that svccfg refuses the file; a warning, that it imports and then misbehaves. */
  severity: DiagnosticSeverity;
  rule: string;
  line: number;
  column: number;
  message: string;
  /** What to do about it. */
  help: string;
  /** Set when the line is in an included file rather than in the manifest itself. */
  file?: string;
  /** The text of the line, cut down around the column if it is very long. */
  excerpt?: { text: string; column: number };
}

/** What differs when the manifest was generated, since the author of a spec never sees its XML. */
export interface SpecWording {
  help?: string;
  /** For a message that names another line. `keyOn` gives the key, in backticks, that such a line came from. */
  message?: (keyOn: (line: number) => string) => string;
  /** The name of the method that an instance lacks. */
  missingMethod?: string;
}

export interface DetailedDiagnostic extends Diagnostic {
  inSpec?: SpecWording;
}

export interface FileReport {
  path: string;
  /** True when no diagnostic is an error. */
  valid: boolean;
  diagnostics: Diagnostic[];
  /** For a spec: the platform whose rules were applied, which may be the spec's own. */
  platform?: Platform;
  /** How many findings a flag or a comment silenced, if any. */
  silenced?: number;
  /** How many warnings were left out because there were too many, if any. */
  omitted?: number;
}
